"""The tables of donations.counts, made to agree and cut to the age limits."""

import pandas as pd

from bloodcast.blood.pieces import read_pieces
from bloodcast.blood.supply.counts import in_groups, within_limits
from bloodcast.config.load import sources as sources_under
from bloodcast.config.study import Study
from bloodcast.wiring.sources import Sources


def ingest_counts(study: Study, sources: Sources) -> dict[str, pd.DataFrame]:
    counts, quality = within_limits(read_pieces(sources, "donations.counts", "donations", ["year"]), study.ages)
    listed = [
        place for place, (_, source) in enumerate(sources_under(study.donations.counts)) if "donations" in source.fixed
    ]
    counts = in_groups(counts, counts["piece"].isin(listed), study.age_groups) if listed else counts
    sources.checks.append(quality)
    return {"counts": counts}
