"""Whether the counts and the future of a rate study are whole, and in one unit."""

import numpy as np
import pandas as pd
from scipy.special import rel_entr

from bloodcast.base import notes
from bloodcast.scale.doubts import Limit, cell, figure, first_of, fold_change, jumps, likely_unit, refusal, steps
from bloodcast.scale.people import CELL, FEW, check_years

_COUNTS, _FUTURE = "rate_study.counts", "rate_study.future"
_SERIES = ["sex", "age_from"]
_CHANCE = 4.0  # standard deviations
_CELL_RATE = 3.0  # the factor by which one age's rate may move in a step, beside the other ages'
_YEARLY_MOVE, _PERIOD_MOVE = 0.2, 0.35  # of the log rate of all ages, beside its trend
_NOISE = 5.0  # times the series' usual move
_FUTURE_TOTAL, _MOST_FUTURE_TOTAL = Limit(2.0, 1.02), 4.0
_EXPOSURE_TOTAL = 1.8
_OLDEST = 90  # from here on, there can be more deaths than person-years


def check_counts(counts: pd.DataFrame) -> None:
    """`counts`: year, sex, age_from, age_to, events, exposure, with exposure in every cell."""
    _check_events(counts)
    moves = steps(counts, _SERIES, "year", ["events", "exposure"])
    _check_exposure(moves)
    _warn_of_moves(moves)


def check_future(future: pd.DataFrame, counts: pd.DataFrame) -> None:
    """Both on the same bands. The last period may be a short one, so the one before it vouches too."""
    future = future.merge(counts[["age_from", "age_to"]].drop_duplicates())
    years, first = np.unique(counts["year"]), future[future["year"] == future["year"].min()]
    # Counts for every fifth year beside a future for every year may be periods.
    period = int(np.diff(years).min()) if len(years) > 1 and 1 in np.diff(np.unique(future["year"])) else 1
    if all(faults := [_unlike(first, counts[counts["year"] == year], period) for year in years[:-3:-1]]):
        raise refusal(_FUTURE, faults[0])
    check_years(future, _FUTURE, "exposure")


def _unlike(future: pd.DataFrame, past: pd.DataFrame, period: int) -> str:
    """How one year of the future differs from one of the counts, if by more than a population can."""
    both = future.merge(past[[*_SERIES, "year", "exposure"]], on=_SERIES, suffixes=("", "_before"))
    year, then = both["year"].iloc[0], both["year_before"].iloc[0]
    # The median, since one cell in another unit must not pass for all of them.
    ratios = (both["exposure"] / both["exposure_before"]).groupby(both["sex"]).median()
    off = ratios[np.maximum(ratios, 1 / ratios) > min(_FUTURE_TOTAL.over(year - then), _MOST_FUTURE_TOTAL)]
    if len(off):
        rows = both[both["sex"].isin(off.index)]
        if len(off) < len(ratios):
            fix = f"Correct the {off.index[0]} rows."
        elif period > 1 and 0.5 < off.mean() * period < 2:
            fix = f"If a row of the counts covers {period} years, set rate_study.period_years: {period}."
        else:
            fix = f"To bring the future to the counts' unit, add `unit: {likely_unit(1 / off.mean())}` under it."
        return (
            f"the exposure is {figure(rows['exposure'].sum())} in {year}, and {figure(rows['exposure_before'].sum())} "
            f"in the counts of {then}. Both must be person-years over equally long periods, in one unit. {fix}"
        )
    odd = jumps(both, "exposure", CELL.over(year - then), FEW)
    if odd.empty:
        return ""
    row = odd.iloc[0]
    return (
        f"the exposure is {figure(row['exposure'])} ({cell(row)}), and {figure(row['exposure_before'])} in the counts "
        f"of {then}. One of the two is mistyped or in another unit. Correct it."
    )


def _check_events(counts: pd.DataFrame) -> None:
    most = counts["exposure"] * np.where(counts["age_from"] < _OLDEST, 1, 5)
    if len(odd := counts[(counts["events"] > most) & (counts["events"] >= 5)]):
        row = odd.iloc[0]
        raise refusal(
            _COUNTS,
            f"there are more events than exposure in {len(odd):,} cell(s), such as {figure(row['events'])} against "
            f"{figure(row['exposure'])} ({cell(row)}). If the exposure is in thousands, add "
            "`unit: {exposure: 1000}`. Otherwise correct the cell, or which column is which under `columns`.",
        )


def _check_exposure(moves: pd.DataFrame) -> None:
    """A registry that takes in more people has more events too. Exposure that jumps by itself is in another unit."""
    totals = moves.groupby(["sex", "year", "year_before"], as_index=False).sum().drop(columns=["age_from", "age_to"])
    for rows, limit in ((moves, CELL.jump), (totals, _EXPOSURE_TOTAL)):
        jump = fold_change(rows["exposure"], rows["exposure_before"])
        rate = _log_rate_ratio(rows["events"], rows["events_before"], rows["exposure"] / rows["exposure_before"])
        alone = -rate * np.sign(rows["exposure"] - rows["exposure_before"]) > 0.7 * np.log(jump)
        if len(odd := rows[(jump > limit) & alone & _beyond_chance(rows, rows["exposure"] / rows["exposure_before"])]):
            row = odd.iloc[0]
            raise refusal(
                _COUNTS,
                f"the exposure is {figure(row['exposure'])} ({first_of(odd)}) after {figure(row['exposure_before'])} "
                f"in {row['year_before']:.0f}, while the events go from {figure(row['events_before'])} to "
                f"{figure(row['events'])}. One of the two is mistyped, in another unit, or for another number of "
                "years. Correct it.",
            )


def _warn_of_moves(moves: pd.DataFrame) -> None:
    """Years whose events, at the age rates of the year before, break with the trend. Then single cells that do."""
    moves = moves.assign(expected=moves["events_before"] * moves["exposure"] / moves["exposure_before"])
    totals = moves.groupby(["sex", "year", "year_before"], as_index=False)[
        ["events", "events_before", "expected"]
    ].sum()
    totals = totals[(totals["events"] > 0) & (totals["events_before"] > 0)]  # a year of zeros has its own warning
    totals["move"] = np.log(totals["events"] / totals["expected"])
    for _, series in totals.groupby("sex"):
        last_named = None
        for _, row in series[_breaks(series)].iterrows():
            # The way back from an odd year is no second finding.
            if row["year_before"] != last_named:
                last_named = row["year"]
                values = {"sex": row["sex"], "year": row["year"], "before": int(row["year_before"])}
                notes.warn("rate_study.year_breaks", change=np.expm1(row["move"]), **values)

    moves = moves.merge(totals[["sex", "year", "move"]])
    odds = moves["exposure"] / moves["exposure_before"] * np.exp(moves["move"])
    far = abs(_log_rate_ratio(moves["events"], moves["events_before"], odds)) > np.log(_CELL_RATE)
    if len(odd := moves[far & _beyond_chance(moves, odds, _CHANCE + 1)]):
        row = odd.loc[abs(odd["events"] - odd["expected"]).idxmax()]
        notes.warn("rate_study.cell_breaks", cell=cell(row), before=int(row["year_before"]))


def _breaks(series: pd.DataFrame) -> np.ndarray:
    """Each step is held against the trend and the noise of the others, without those next to it if there are enough."""
    years, move = (series["year"] - series["year_before"]).to_numpy(), series["move"].to_numpy()
    trend, noise = np.zeros((2, len(move)))
    for step in range(len(move)):
        distance = abs(np.arange(len(move)) - step)
        others = distance > (1 if (distance > 1).any() else 0)
        if others.any():
            slope = np.median(move[others] / years[others])
            trend[step], noise[step] = slope * years[step], np.median(abs(move - slope * years)[others])
    least = np.maximum(np.where(years == 1, _YEARLY_MOVE, _PERIOD_MOVE), _NOISE * noise * (len(move) > 5))
    odds = series["expected"] / series["events_before"] * np.exp(trend)
    return (abs(move - trend) > least) & (abs(move) > _YEARLY_MOVE) & _beyond_chance(series, odds).to_numpy()


def _log_rate_ratio(events: pd.Series, before: pd.Series, odds: pd.Series) -> pd.Series:
    return np.log((events + 0.5) / (before + 0.5) / odds)


def _beyond_chance(rows: pd.DataFrame, odds: pd.Series, deviations: float = _CHANCE) -> pd.Series:
    """Whether the events fall on the two years otherwise than by these odds: the binomial likelihood ratio test."""
    both = rows["events"] + rows["events_before"]
    expected = both * odds / (1 + odds)
    deviance = 2 * (rel_entr(rows["events"], expected) + rel_entr(rows["events_before"], both - expected))
    return deviance > deviations**2
