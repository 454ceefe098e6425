"""Other people's forecasts of supply, and official targets."""

import pandas as pd

from bloodcast.base.errors import InputError
from bloodcast.blood.gap.targets import official_targets
from bloodcast.blood.supply.forecast import MODELS
from bloodcast.config.study import Study
from bloodcast.evaluation.combine import RECOMMENDED
from bloodcast.wiring.sources import Sources

OUR_MODELS = {"observed", RECOMMENDED, "markov", "ac", "apc", *MODELS}


def ingest_published(study: Study, sources: Sources) -> dict[str, pd.DataFrame]:
    tables = {}
    if (supply := sources.get("published.supply")) is not None:
        if clashes := OUR_MODELS & set(supply["model"]):
            raise InputError(
                f"published.supply: the model name '{min(clashes)}' is one of bloodcast's own. Rename it in the file, "
                "or under `values: {model: ...}` in config.yaml."
            )
        tables["published_supply"] = supply
    if (targets := sources.get("published.targets")) is not None:
        tables["official_targets"] = official_targets(targets, study.ages)
    return tables
