"""donations.counts, within the age limits."""

import pandas as pd

from bloodcast.blood.supply.counts import within_limits
from bloodcast.config.study import Study
from bloodcast.wiring.sources import Sources


def ingest_counts(study: Study, sources: Sources) -> dict[str, pd.DataFrame]:
    files = ", ".join(sources.quality["file"].unique())
    counts, quality = within_limits(sources["donations.counts"], study.ages, files)
    sources.checks.append(quality)
    return {"counts": counts}
