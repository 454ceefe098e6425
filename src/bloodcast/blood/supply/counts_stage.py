"""The tables of donations.counts, made to agree and cut to the age limits."""

import pandas as pd

from bloodcast.blood.pieces import read_pieces
from bloodcast.blood.supply.counts import with_line_lists_grouped, within_limits
from bloodcast.config.study import Study
from bloodcast.wiring.sources import Sources


def ingest_counts(study: Study, sources: Sources) -> dict[str, pd.DataFrame]:
    assert study.donations.counts
    pieces = read_pieces(sources, "donations.counts", study.donations.counts, "donations", ["year"])
    counts, quality = within_limits(pieces, study.ages)
    sources.checks.append(quality)
    return {"counts": with_line_lists_grouped(counts, study.age_groups)}
