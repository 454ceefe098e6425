"""From the user's counts to a regular grid of ages and periods."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import pandas as pd

from bloodcast.base import notes
from bloodcast.base.errors import InputError
from bloodcast.base.terms import ALL, OPEN_AGE, SEXES, band_label
from bloodcast.companions.rate_study.config import RateStudy
from bloodcast.companions.rate_study.scale import check_counts, check_future
from bloodcast.scale.doubts import checking

KEY = "config.yaml, rate_study"
_NEVER_ZERO = 20  # events in a usual year, from which a year without any is no matter of chance


@dataclass(frozen=True)
class RateGrid:
    """`cells`: sex, period, age (left ends), events, exposure. Events are NaN in the future."""

    cells: pd.DataFrame
    origin: int  # the last period to fit
    step: int  # the width of an age band
    labels: dict[int, str]  # of the age bands


def build_grid(counts: pd.DataFrame, future: pd.DataFrame | None, settings: RateStudy) -> RateGrid:
    """`counts`: year, [sex,] age_from, age_to, events, exposure. `future`: the same without events."""
    oldest = counts["age_to"].max()
    counts = _within(counts.assign(sex=counts.get("sex", ALL)), settings)
    step, labels = _bands(counts)
    _check_cells(counts, labels, "counts")
    if checking("rate_study", settings.check_scale):
        _warn_of_empty_years(counts)
        check_counts(counts)
    first, last = counts["year"].min(), counts["year"].max()
    cut = min(settings.fit_until or last, last)
    if cut < first:
        raise InputError(f"{KEY}.fit_until is {cut}, and the counts start in {first}. Choose a later year.")
    cut = counts.loc[counts["year"] <= cut, "year"].max()

    apart = int(np.gcd.reduce(counts["year"] - first)) or 1
    if (period_years := settings.period_years or 1) > np.diff(np.unique(counts["year"])).min(initial=period_years):
        raise InputError(
            f"{KEY}.period_years is {period_years}, but the counts have years that are closer together. "
            "Set it to the years that one row covers."
        )
    rows = counts
    if future is not None:
        future = _in_periods(_future(future, counts, labels, oldest), last, period_years)
        if settings.check_scale:
            check_future(future, counts)
        rows = pd.concat([counts, future])
    # Cohorts line up only where periods are as far apart as the age bands are wide.
    if ((counts["year"] - first) % step).any():
        rows = _pooled(rows, cut, step, apart if step % apart == 0 else 1)
    cells = rows.rename(columns={"year": "period", "age_from": "age"})[["sex", "period", "age", "events", "exposure"]]
    fitted = cells.loc[cells["period"] <= cut, "period"].unique()
    if len(fitted) < 3 or len(labels) < 3:
        raise InputError(
            f"{KEY}: an APC model needs three periods and three ages, and there are {len(fitted)} and {len(labels)} "
            f"up to {cut}. Add years or ages, or raise fit_until. Periods must be as long as the age bands are "
            f"wide ({step}), or add up to that without a gap."
        )
    if cells["period"].max() == fitted.max():
        notes.note("rate_study.no_forecast")
    return RateGrid(cells.sort_values(["sex", "period", "age"], ignore_index=True), int(fitted.max()), step, labels)


def years_in_spans(spans: list[tuple[int, int]], years: list[int]) -> int:
    """The common length of periods such as 1990-1994, among those that start in `years` if any are listed."""
    # In 1990-1995, 1995-2000 and in 2018/19, 2019/20, a period ends within the year in which the next starts.
    shared = len(spans) > 1 and all(one[1] == next_one[0] for one, next_one in pairwise(spans))
    spans = [span for span in spans if span[0] in years or not years]
    lengths = [last - first + (not shared) for first, last in spans]
    if not spans or set(lengths) == {2} and not shared and any(b[0] - a[0] == 1 for a, b in pairwise(spans)):
        return 1
    for (one, other), (length, next_length) in zip(pairwise(spans), pairwise(lengths), strict=True):
        overlap = other[0] < one[0] + length
        if overlap or next_length > length or (next_length < length and other != spans[-1]):
            raise InputError(
                f"{KEY}.counts: the periods {one[0]}-{one[1]} and {other[0]}-{other[1]} "
                f"{'overlap' if overlap else 'differ in length'}. List the first years of periods that are equally "
                "long and do not overlap under rate_study.years."
            )
    if lengths[-1] < lengths[0]:
        notes.warn("rate_study.short_period", first=spans[-1][0], last=spans[-1][1], years=lengths[0])
    return lengths[0]


def _within(counts: pd.DataFrame, settings: RateStudy) -> pd.DataFrame:
    if absent := sorted(set(settings.years) - set(counts["year"])):
        raise InputError(f"{KEY}.years: the counts have no {', '.join(map(str, absent))}. Remove them from the list.")
    counts = counts[counts["year"].isin(settings.years)] if settings.years else counts
    if settings.ages is None:
        return counts
    low, high = settings.ages
    counts = counts[(counts["age_to"] >= low) & (counts["age_from"] <= high)]
    cut = counts[(counts["age_from"] < low) | counts["age_to"].between(high + 1, OPEN_AGE - 1)]
    if len(cut):
        band = band_label(*cut[["age_from", "age_to"]].iloc[0])
        raise InputError(f"{KEY}.ages: {[low, high]} cuts through the band {band}. Start and end where bands do.")
    if counts.empty:
        raise InputError(f"{KEY}.ages: the counts have nobody aged {low} to {high}. Correct the ages.")
    return counts


def _bands(counts: pd.DataFrame) -> tuple[int, dict[int, str]]:
    """The common width of the age bands, and their labels. An open top band counts as one more step."""
    bands = counts[["age_from", "age_to"]].drop_duplicates().sort_values(["age_from", "age_to"])
    widths = (bands["age_to"] - bands["age_from"] + 1)[bands["age_to"] < OPEN_AGE]
    step = int(widths.mode().max()) if len(widths) else 1
    labels = [band_label(*band) for band in bands.to_numpy()]
    if (widths != step).any() or (np.diff(bands["age_from"]) != step).any():
        raise InputError(
            f"{KEY}.counts: the age bands must be equally wide and the same in every year, and they are "
            f"{', '.join(labels)}. Leave out the odd ones with rate_study.ages, or add them up."
        )
    return step, dict(zip(bands["age_from"], labels, strict=True))


def _check_cells(rows: pd.DataFrame, labels: dict[int, str], name: str) -> None:
    keys = ["sex", "year", "age_from"]
    every = pd.MultiIndex.from_product([rows["sex"].unique(), rows["year"].unique(), list(labels)], names=keys)
    exposure = rows.set_index(keys)["exposure"].reindex(every)
    if len(lacking := exposure.index[~(exposure > 0)]):
        sex, year, age = lacking[0]
        raise InputError(
            f"{KEY}.{name}: {len(lacking)} cells have no row or no exposure, the first in {year} at age {labels[age]} "
            f"(sex {sex}). Add them, with 0 events where there were none, or narrow rate_study.ages or years."
        )


def _warn_of_empty_years(counts: pd.DataFrame) -> None:
    totals = counts.groupby(["year", "sex"])["events"].sum()
    usual = totals.where(totals > 0).groupby("sex").transform("median")
    if empty := ", ".join(map(str, totals[(totals == 0) & (usual >= _NEVER_ZERO)].index.unique("year"))):
        notes.warn("rate_study.empty_years", years=empty)


def _future(future: pd.DataFrame, counts: pd.DataFrame, labels: dict[int, str], oldest: int) -> pd.DataFrame:
    """The years past the counts, added up to their sexes and age bands. `oldest` is where the counts' file ends."""
    last, sexes, starts = counts["year"].max(), set(counts["sex"]), np.array(list(labels))
    if sexes == {ALL} and "sex" in future and future.groupby("year")["sex"].nunique().min() < len(SEXES):
        raise InputError(
            f"{KEY}.future has only one sex in some or all years, and the counts name no sex. Add the other. If the "
            "counts are of that sex alone, say so under counts, as in `fixed: {sex: male}`."
        )
    future = future.assign(sex=ALL if sexes == {ALL} else future.get("sex", ALL))
    if not sexes <= set(future["sex"]):
        raise InputError(
            f"{KEY}.future must have the sexes that the counts have: {', '.join(sorted(sexes))}. Add them."
        )
    if future["year"].max() <= last:
        raise InputError(f"{KEY}.future has no year after {last}, where the counts end. Add later years.")
    top = counts["age_to"].max()
    future = future[(future["year"] > last) & future["sex"].isin(sexes)]
    reach = future["age_to"].max()
    future = future[(future["age_to"] >= starts[0]) & (future["age_from"] <= top)]

    band, end = (np.searchsorted(starts, future[name], side="right") - 1 for name in ("age_from", "age_to"))
    too_wide = (band != end) | (future["age_to"] > top) & (top < oldest)
    if too_wide.any():
        raise InputError(
            f"{KEY}.future: the band {band_label(*future.loc[too_wide, ['age_from', 'age_to']].iloc[0])} does not fit "
            "inside one age band of the counts. Give the same bands, or finer ones."
        )
    if (ends := future.groupby("year")["age_to"].max()).min() < (top if top < OPEN_AGE else starts[-1]):
        raise InputError(
            f"{KEY}.future ends at age {ends.min()}, and the counts at {labels[starts[-1]]}. Add the ages."
        )
    if top == oldest != reach:  # a bare 85 may mean 85-89 or 85+, and only the user knows which
        taken = band_label(starts[-1], future["age_to"].max())
        notes.warn("rate_study.top_band", band=labels[starts[-1]], taken=taken, start=starts[-1])
    summed = future.assign(age_from=starts[band]).groupby(["sex", "year", "age_from"], as_index=False)["exposure"].sum()
    _check_cells(summed, labels, "future")
    return summed


def _in_periods(future: pd.DataFrame, last: int, period_years: int) -> pd.DataFrame:
    """A yearly future, added up to periods that go on from the counts' last one, which starts in `last`."""
    if period_years == 1 or 1 not in np.diff(np.unique(future["year"])):
        return future
    periods = _added_up(future[future["year"] >= last + period_years], last, period_years, 1)
    if periods.empty:
        raise InputError(
            f"{KEY}.future has no {period_years} years in a row from {last + period_years} on, to make a period as the "
            "counts have them. Add years."
        )
    notes.note("rate_study.future_pooled", step=period_years)
    return periods


def _pooled(rows: pd.DataFrame, cut: int, step: int, apart: int) -> pd.DataFrame:
    """Add up rows that are `apart` years apart to periods of `step` years, one of which ends with the row of `cut`."""
    notes.note("rate_study.years_pooled", step=step)
    return _added_up(rows, cut + apart, step, apart)


def _added_up(rows: pd.DataFrame, start: int, step: int, apart: int) -> pd.DataFrame:
    """The whole periods of `step` years, one of which starts in `start`. Each takes its first year's name."""
    period = rows["year"] - (rows["year"] - start) % step
    in_step = (rows["year"] - start) % apart == 0
    held = rows["year"].where(in_step).groupby(period.to_numpy()).nunique()
    kept = (period.isin(held.index[held == step // apart]) & in_step).to_numpy()
    if dropped := ", ".join(map(str, np.unique(rows["year"][~kept]))):
        notes.warn("rate_study.years_left_out", years=dropped, step=step)
    grouped = rows.assign(year=period)[kept].groupby(["sex", "year", "age_from"], as_index=False)
    return grouped[[name for name in ("events", "exposure") if name in rows]].sum(skipna=False)
