"""How often a rate study's intervals held what followed, on real series from many cut-offs.

BLOODCAST_REFERENCE=FOLDER python benchmarks/rate_study.py
"""

from pathlib import Path

import numpy as np
import pandas as pd
from reference import inside, reference_folder, show

from bloodcast.base import notes
from bloodcast.companions.rate_study.analysis import analyse
from bloodcast.companions.rate_study.config import RateStudy
from bloodcast.companions.rate_study.grid import build_grid
from bloodcast.companions.rate_study.stages import SOURCES
from bloodcast.config.load import load_study
from bloodcast.wiring.sources import Sources

SERIES = ("bladder_it", "colon_no", "lung_be", "lung_dk", "mortality_dk_male", "testis_dk")
LONGEST = 25  # years ahead


def forecasts(settings: RateStudy, root: Path) -> pd.DataFrame:
    """From every cut-off of a series in five-year steps, and from every second one of a yearly series."""
    sources = Sources(root).read({"rate_study": settings}, SOURCES)
    counts, future = sources["rate_study.counts"], sources.get("rate_study.future")
    grid = build_grid(counts, future, settings)
    years = np.unique(grid.cells["period"])
    tables = []
    for cut in years[2:-1] if grid.step > 1 else years[4:-1:2]:
        cut_off = settings.model_copy(update={"fit_until": int(cut)})
        table = analyse(build_grid(counts, future, cut_off), cut_off)["rate_study"]
        tables.append(table[table["year"].between(cut + 1, cut + LONGEST)])
    return pd.concat(tables)


def interval_score(rows: pd.DataFrame, level: int) -> pd.Series:
    """Gneiting and Raftery's, on the log scale: the width, plus a penalty for a miss. Lower is better."""
    low, high, observed = (np.log(rows[name] + 0.5) for name in (f"lo{level}", f"hi{level}", "observed"))
    outside = (low - observed).clip(lower=0) + (observed - high).clip(lower=0)
    return high - low + 2 / (1 - level / 100) * outside


def main() -> None:
    reference = reference_folder()
    source = {"columns": {"year": "period"}}
    studies = {name: RateStudy(counts=source | {"files": f"data/apc/{name}.csv"}) for name in SERIES}
    liver = reference / "studies" / "liver"
    with notes.collected():
        parts = [forecasts(settings, reference).assign(series=name) for name, settings in studies.items()]
        by_sex = forecasts(load_study(liver).rate_study.model_copy(update={"tie": None}), liver).query("sex != 'all'")
    rows = pd.concat([*parts, by_sex.assign(series="liver")])
    scores = rows.assign(
        level=np.where(rows["age_group"] == "all", "total", "one age"),
        in80=inside(rows, 80),
        in95=inside(rows, 95),
        score80=interval_score(rows, 80),
        score95=interval_score(rows, 95),
        error=abs(np.log((rows["predicted"] + 0.5) / (rows["observed"] + 0.5))),
    )
    for key in ("model", "series"):
        grouped = scores.groupby(["level", key])
        means = grouped[["in80", "in95", "score80", "score95", "error"]].mean()
        show(f"By {key}", means.assign(forecasts=grouped.size()), 2)


if __name__ == "__main__":
    main()
