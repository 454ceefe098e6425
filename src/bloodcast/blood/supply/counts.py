"""The donations that the rate models use: region, year, sex, age_from, age_to, type, donations."""

import numpy as np
import pandas as pd

from bloodcast.base import notes
from bloodcast.base.errors import InputError
from bloodcast.base.frames import sexes_in
from bloodcast.base.terms import ALL, UNKNOWN, UNKNOWN_AGE, band_label
from bloodcast.inputs.quality import Outcome

KEYS = ["region", "year", "sex", "age_from", "age_to", "type"]
NOTABLE_DIFFERENCE = 0.001


def within_limits(counts: pd.DataFrame, ages: tuple[int, int], file: str) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Aggregated counts cut to the age limits, and quality rows for what was set aside or narrowed."""
    low, high = ages
    counts = _by_sex_and_age(counts, file)
    outside = (counts["age_to"] < low) | (counts["age_from"] > high)
    narrowed = ~outside & ((counts["age_from"] < low) | (counts["age_to"] > high))
    quality = pd.DataFrame(
        [
            Outcome.of("outside", "set_aside").row(file, outside.sum()),
            Outcome.of("past_limit", "narrowed", ages=f"{low}-{high}").row(file, narrowed.sum()),
        ]
    )
    lost = counts.loc[outside, "donations"].sum()
    if lost:
        notes.warn(
            "supply.outside_ages", lost=lost, file=file, share=lost / counts["donations"].sum(), low=low, high=high
        )
    kept = counts.assign(**{name: counts.get(name, ALL) for name in ("region", "sex", "type")})[~outside]
    kept = kept.assign(age_from=kept["age_from"].clip(lower=low), age_to=kept["age_to"].clip(upper=high))
    _check_complete(kept, ages, file)
    return kept[[*KEYS, "donations"]], quality[quality["rows"] > 0]


def _by_sex_and_age(counts: pd.DataFrame, file: str) -> pd.DataFrame:
    """The rows that the rate models can place, summed over blood groups."""
    if lacking := [name for name, column in (("age", "age_from"),) if column not in counts]:
        raise InputError(
            f"{file} is not broken down by {' or '.join(lacking)}, which the models need. Under donations.counts, "
            f"add columns: {{{lacking[0]}: THEIR_HEADER}}."
        )
    for name in [name for name in ("sex", "age_from", "region", "type") if name in counts]:
        unknown = counts[name].isin([UNKNOWN, UNKNOWN_AGE])
        if share := counts.loc[unknown, "donations"].sum() / max(counts["donations"].sum(), 1):
            notes.warn("inputs.unknown_left_out", source=file, share=share, value="donations", name=name.split("_")[0])
        counts = counts[~unknown]
    return counts.groupby([name for name in counts if name in KEYS], as_index=False)[["donations"]].sum()


def merged(counts: pd.DataFrame | None, record_counts: pd.DataFrame | None) -> pd.DataFrame:
    """Counts where there are any, and the records' totals in the other years."""
    parts = [] if counts is None else [counts]
    if record_counts is not None:
        records = record_counts.rename(columns={"age": "age_from"}).assign(age_to=lambda table: table["age_from"])
        if counts is not None:
            _compare(counts, records)
            records = records[~records["year"].isin(counts["year"])]
        parts.append(records[[*KEYS, "donations"]])
    table = pd.concat(parts, ignore_index=True).astype(
        {"region": "str", "sex": "str", "type": "str", "donations": float}
    )
    if table.empty:
        raise InputError("donations: no complete year is left. Add a full year of records or counts.")
    return table.astype(dict.fromkeys(["year", "age_from", "age_to"], int))


def _check_complete(counts: pd.DataFrame, ages: tuple[int, int], file: str) -> None:
    """A missing row must not pass for zero donations. Only single ages may be left out for having none."""
    if counts.empty:
        raise InputError(f"{file}: no row lies within the ages {ages[0]}-{ages[1]}. Check `ages` in config.yaml.")
    bands = counts.groupby(["year", "sex", "age_from", "age_to"], as_index=False)["donations"].sum()
    for year, rows in bands.groupby("year"):
        if not rows["donations"].any():
            raise InputError(f"{file}: {year} has no donations at all. Fill the year in, or remove its rows.")
        for sex in sexes_in(counts):
            first, last = (rows.loc[rows["sex"] == sex, name].to_numpy() for name in ("age_from", "age_to"))
            if not len(first):
                raise InputError(f"{file}: {year} has no rows for {sex} donors. Add them, or remove the year.")
            if (first[1:] <= last[:-1]).any():
                raise InputError(f"{file}: in {year}, regions or types have different age bands. Give all the same.")
            if (last > first).any() and (last - first + 1).sum() < ages[1] - ages[0] + 1:
                raise InputError(
                    f"{file}: for {sex} donors in {year}, the bands {', '.join(map(band_label, first, last))} do not "
                    f"cover the ages {ages[0]}-{ages[1]}. Add the missing rows, or change `ages` in config.yaml."
                )


def _compare(counts: pd.DataFrame, records: pd.DataFrame) -> None:
    ours, theirs = (table.groupby("year")["donations"].sum() for table in (counts, records))
    for year in np.intersect1d(ours.index, theirs.index):
        if ours[year] != theirs[year]:
            tell = notes.warn if abs(theirs[year] / ours[year] - 1) > NOTABLE_DIFFERENCE else notes.note
            tell("supply.counts_unlike_records", year=year, counts=ours[year], records=theirs[year])
