"""From the user's counts to a regular grid of ages and periods."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from bloodcast.base import notes
from bloodcast.base.errors import InputError
from bloodcast.base.terms import ALL, OPEN_AGE, SEXES, band_label
from bloodcast.companions.rate_study.config import RateStudy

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
    _warn_of_empty_years(counts)
    first, last = counts["year"].min(), counts["year"].max()
    cut = min(settings.fit_until or last, last)
    if cut < first:
        raise InputError(f"{KEY}.fit_until is {cut}, and the counts start in {first}. Choose a later year.")
    cut = counts.loc[counts["year"] <= cut, "year"].max()

    rows = counts if future is None else pd.concat([counts, _future(future, counts, labels, oldest)])
    # Cohorts line up only where periods are as far apart as the age bands are wide.
    if ((counts["year"] - first) % step).any():
        rows = _pooled(rows, cut, step)
    cells = rows.rename(columns={"year": "period", "age_from": "age"})[["sex", "period", "age", "events", "exposure"]]
    fitted = cells.loc[cells["period"] <= cut, "period"].unique()
    if len(fitted) < 3 or len(labels) < 3:
        raise InputError(
            f"{KEY}: an APC model needs three periods and three ages, and there are {len(fitted)} and {len(labels)} "
            f"up to {cut}. Add years or ages, or raise fit_until. Pooled periods need every one of their years."
        )
    if cells["period"].max() == fitted.max():
        notes.note("rate_study.no_forecast")
    return RateGrid(cells.sort_values(["sex", "period", "age"], ignore_index=True), int(fitted.max()), step, labels)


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


def _pooled(rows: pd.DataFrame, cut: int, step: int) -> pd.DataFrame:
    """Add up years to periods of `step` years, one of which ends in `cut`. A period takes its first year's name."""
    period = rows["year"] - (rows["year"] - cut - 1) % step
    whole = rows["year"].groupby(period.to_numpy()).nunique().loc[lambda years: years == step].index
    notes.note("rate_study.years_pooled", step=step)
    kept = period.isin(whole).to_numpy()
    if dropped := ", ".join(map(str, np.unique(rows["year"][~kept]))):
        notes.warn("rate_study.years_left_out", years=dropped, step=step)
    grouped = rows.assign(year=period)[kept].groupby(["sex", "year", "age_from"], as_index=False)
    return grouped[["events", "exposure"]].sum(skipna=False)
