"""The tables of donations.counts, made to agree and cut to the age limits."""

import pandas as pd

from bloodcast.blood.pieces import read_pieces
from bloodcast.blood.supply.counts import within_limits
from bloodcast.config.study import Study
from bloodcast.wiring.sources import Sources


def ingest_counts(study: Study, sources: Sources) -> dict[str, pd.DataFrame]:
    counts, quality = within_limits(read_pieces(sources, "donations.counts", "donations", ["year"]), study.ages)
    sources.checks.append(quality)
    return {"counts": counts}
