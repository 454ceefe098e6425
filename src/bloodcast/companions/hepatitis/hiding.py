"""What `suppress_below` does to the hepatitis counts."""

import pandas as pd

from bloodcast.companions.hepatitis.residual_risk import ASSAY
from bloodcast.privacy.pattern import is_small
from bloodcast.privacy.source import protect


def protected_strata(strata: pd.DataFrame, below: int) -> tuple[pd.DataFrame, dict[str, pd.DataFrame]]:
    """The strata with stand-ins, since a weighted total would give its counts away; and the lists of hidden counts."""
    hidden = {}
    for name in ("tested", "positive"):
        safe, hidden[f"hidden_{name}"] = protect(
            strata[["virus", "region", "sex", "age_group", name]], name, below, ["virus"]
        )
        strata = strata.assign(**{name: safe[name].to_numpy()})
    return strata, hidden


def hidden_assays(risk: pd.DataFrame, below: int) -> pd.DataFrame:
    """Those with few seroconverters. Their risk is that count times a known number, so it gets no stand-in."""
    return risk.loc[is_small(risk["seroconverters"].to_numpy(float), below), ASSAY]
