"""How far to trust the brief, as far ahead as its own target year lies."""

import pandas as pd

from bloodcast.report.context import pick
from bloodcast.report.sections.forecasts import BEST, Forecasts

LOW_COVERAGE = 0.7  # of the 80% interval in the back-test


def last_units(data: Forecasts) -> int | None:
    """The last year of units that the forecast of need knows."""
    years = data.context.rows("units", method="observed").get("year", pd.Series())
    years = years[years <= (data.context.study.fit_until or years.max())]
    return int(years.max()) if len(years) else None


def statements(data: Forecasts) -> list[str]:
    w, used = data.words, last_units(data)
    tests = [_tested(data, "supply", data.year - data.origin)] if len(data.supply) else []
    if used is not None and used < data.year:
        tests.append(_tested(data, "demand", data.year - used))
    last = [w("sure.ends", month=(data.context.study.year_start_month - 2) % 12 + 1, year=data.year + w.fiscal)]
    if warnings := len(data.context.notes("warning")):
        last.append(w("sure.warnings", count=warnings))
    return list(filter(None, [_band(data), w.sentences(*tests), w.sentences(*last)]))


def _band(data: Forecasts) -> str:
    w = data.words
    if data.effort.empty:
        return w("sure.need")
    if not data.variants:
        return w("sure.population")
    rows = pick(data.effort, year=data.year, variant=data.ends)
    if rows["effort"].hasnans:
        return ""
    if data.year <= (last_units(data) or 0):
        return w("sure.use_known", year=data.year)
    if rows["lo80"].hasnans:
        return w("sure.no_band")
    low, high = rows["lo80"].min(), rows["hi80"].max()
    key = "short" if low > 0 else "either" if high > 0 else "spare"
    bands = rows.set_index("variant").loc[data.ends]
    ranges = [(row.lo80, row.hi80) for row in bands.itertuples()]
    said = (
        w("sure.band", band=ranges[0])
        if len(bands) == 1
        else w("sure.bands", low=bands.index[0], high=bands.index[-1], lower=ranges[0], upper=ranges[-1])
    )
    population = rows["donor_population"].iloc[0]
    # Without ages, the same people give and use blood, and the two effects of the population all but cancel.
    is_part = 1 <= population <= rows["effort"].max() and data.people == "donor_age"
    return w.sentences(said, w(f"sure.{key}"), w("sure.firm", size=population) if is_part else "")


def _tested(data: Forecasts, side: str, ahead: int) -> str:
    """The back-test at this many years ahead, or else at the furthest that it reached."""
    w, rows = data.words, data.context.rows("accuracy", side=side, model=BEST)
    reached = rows[rows["horizon"].between(1, ahead)].dropna(subset="total_error") if len(rows) else rows
    if reached.empty:
        return w(f"sure.{side}.untested")
    row = reached.loc[reached["horizon"].idxmax()]

    def years(count: int) -> str:
        return w("sure.one_year") if count == 1 else w("sure.years", count=count)

    tests = w("sure.one_test") if row["forecasts"] == 1 else w("sure.tests", count=row["forecasts"])
    values = {"ahead": years(ahead), "reached": years(row["horizon"]), "error": row["total_error"], "tests": tests}
    said = [w(f"sure.{side}.{'tested' if row['horizon'] == ahead else 'shorter'}", **values)]
    pooled = pick(rows, horizon=0)["coverage80"].max()
    if pooled < LOW_COVERAGE:
        said.append(w("sure.narrow", coverage=pooled))
    return w.sentences(*said)
