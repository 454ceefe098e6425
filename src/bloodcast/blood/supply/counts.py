"""The donations that the rate models use: pieces with year, every breakdown and donations, within the age limits."""

import numpy as np
import pandas as pd

from bloodcast.base import notes
from bloodcast.base.errors import InputError
from bloodcast.base.frames import sexes_in
from bloodcast.base.terms import band_label, band_limits
from bloodcast.base.years import year_spans
from bloodcast.blood.pieces import (
    BREAKDOWNS,
    NOTABLE,
    TOLERANCE,
    WHOLE,
    as_piece,
    common_bands,
    has,
    scaled_to,
    yearly_totals,
)
from bloodcast.inputs.quality import Outcome

KEYS = ["piece", "files", "rough", "year", *WHOLE]
NOTABLE_DIFFERENCE = 0.001


def within_limits(counts: pd.DataFrame, ages: tuple[int, int]) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Pieces cut to the age limits, and quality rows for what was set aside or narrowed.

    What one piece shows to lie outside them is taken from the others of that year too.
    """
    parts, quality = zip(*(_cut(piece, ages) for _, piece in counts.groupby("piece")), strict=True)
    kept = pd.concat(parts, ignore_index=True)
    if len(parts) > 1:
        totals = kept.groupby(["year", "piece"])["donations"].transform("sum")
        kept["donations"] *= (totals.groupby(kept["year"]).transform("min") / totals).round(12)
        _warn_of_uncut_years(counts, kept, ages)
    found = pd.concat(quality)
    return kept, found[found["rows"] > 0]


def with_line_lists_grouped(counts: pd.DataFrame, groups: list[str]) -> pd.DataFrame:
    """KEYS and donations, with a line list's single ages added up by age group: it has people, not a table's cells."""
    single = counts["line_list"] & (counts["age_from"] == counts["age_to"])
    if not single.any():
        return counts[[*KEYS, "donations"]]
    first, last = np.array(list(map(band_limits, groups))).T
    group = np.searchsorted(first, counts["age_from"], side="right") - 1
    grouped = counts.assign(age_from=first[group], age_to=last[group])[single]
    one_of_each = grouped.drop_duplicates(["piece", "year", "sex"]).drop(columns=BREAKDOWNS["age"])
    zeros = one_of_each.assign(donations=0.0).merge(pd.DataFrame({"age_from": first, "age_to": last}), how="cross")
    rows = pd.concat([counts[~single], grouped, zeros])
    return rows.groupby(KEYS, as_index=False)["donations"].sum()


def merged(counts: pd.DataFrame | None, *from_records: pd.DataFrame | None) -> pd.DataFrame:
    """The counts, then the register's tables as last pieces. In a year that has counts, these only add breakdowns."""
    parts = [] if counts is None else [counts]
    for table in from_records:
        if table is None or table.empty:
            continue
        earlier = pd.concat(parts) if parts else None
        records = table.assign(age_from=table["age"], age_to=table["age"]) if "age" in table else table
        records = records.astype({name: "str" for name in BREAKDOWNS if name in records})
        records = as_piece(records, 0 if earlier is None else earlier["piece"].max() + 1, "donations.records")
        for year, rows in records.astype({"donations": float}).groupby("year"):
            beside = None if earlier is None else earlier[earlier["year"] == year]
            parts.append(rows if beside is None or beside.empty else _as_shares(rows, beside))
    if not any(map(len, parts)):
        raise InputError("donations: no complete year is left. Add a full year of records or counts.")
    table = pd.concat(parts, ignore_index=True).astype({"donations": float})
    table = table.groupby(KEYS, as_index=False)["donations"].sum()
    return table.astype(dict.fromkeys(["year", "age_from", "age_to"], int))


def _cut(counts: pd.DataFrame, ages: tuple[int, int]) -> tuple[pd.DataFrame, pd.DataFrame]:
    (low, high), file = ages, counts["files"].iloc[0]
    outside = (counts["age_to"] < low) | (counts["age_from"] > high)
    ageless = (counts["age_from"] == WHOLE["age_from"]) & (counts["age_to"] == WHOLE["age_to"])
    narrowed = ~outside & ~ageless & ((counts["age_from"] < low) | (counts["age_to"] > high))
    quality = pd.DataFrame(
        [
            Outcome.of("outside", "set_aside").row(file, outside.sum()),
            Outcome.of("past_limit", "narrowed", ages=f"{low}-{high}").row(file, narrowed.sum()),
        ]
    )
    if lost := counts.loc[outside, "donations"].sum():
        share = lost / counts["donations"].sum()
        notes.warn("supply.outside_ages", lost=lost, file=file, share=share, low=low, high=high)
    kept = counts[~outside]
    kept = kept.assign(age_from=kept["age_from"].clip(lower=low), age_to=kept["age_to"].clip(upper=high))
    _check_complete(kept, ages, file)
    return kept, quality


def _warn_of_uncut_years(counts: pd.DataFrame, kept: pd.DataFrame, ages: tuple[int, int]) -> None:
    """A year without ages keeps the donations that the other years lose, which makes a step in the totals."""
    lost = 1 - yearly_totals(kept) / yearly_totals(counts)
    with_ages = [year for (year, _), rows in counts.groupby(["year", "piece"]) if has(rows, "age")]
    uncut = lost.index.difference(with_ages)
    if len(uncut) and lost.max() > NOTABLE:
        notes.warn("supply.outside_ages_unknown", years=year_spans(uncut.to_numpy()), low=ages[0], high=ages[1])


def _check_complete(counts: pd.DataFrame, ages: tuple[int, int], file: str) -> None:
    """A missing row must not pass for zero donations. Only single ages may be left out for having none."""
    if counts.empty:
        raise InputError(f"{file}: no row lies within the ages {ages[0]}-{ages[1]}. Check `ages` in config.yaml.")
    bands = counts.groupby(["year", "sex", "age_from", "age_to"], as_index=False)["donations"].sum()
    for year, rows in bands.groupby("year"):
        if not rows["donations"].any():
            raise InputError(f"{file}: {year} has no donations at all. Fill the year in, or remove its rows.")
        for sex in sexes_in(rows):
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


def _as_shares(records: pd.DataFrame, counts: pd.DataFrame) -> pd.DataFrame:
    """One year's records, scaled to its counts, and no finer than those in any breakdown that they have."""
    pieces, year = [piece for _, piece in counts.groupby("piece")], records["year"].iloc[0]
    counted, recorded = pieces[0]["donations"].sum(), records["donations"].sum()
    difference = abs(recorded / counted - 1)
    if difference > 1e-9:
        tell = notes.warn if difference > NOTABLE_DIFFERENCE else notes.note
        tell("supply.counts_unlike_records", year=year, counts=counted, records=recorded)
    added = [name for name in BREAKDOWNS if has(records, name) and not any(has(piece, name) for piece in pieces)]
    if not added:
        return records.iloc[:0]
    records = records.assign(**{name: WHOLE[name] for name in ("region", "type", "blood_group") if name not in added})
    if not has(records, "age"):
        records = records.assign(age_from=counts["age_from"].min(), age_to=counts["age_to"].max())
    elif "age" not in added:
        banded = next((piece for piece in pieces if has(piece, "age")), pieces[0])
        starts = common_bands(banded, banded)
        band = (np.searchsorted(starts, records["age_from"], side="right") - 1).clip(0)
        ends = np.append(starts[1:] - 1, max(banded["age_to"].max(), records["age_to"].max()))
        records = records.assign(age_from=starts[band], age_to=ends[band])
    for piece in reversed(pieces):
        records = scaled_to(piece, records, "donations")
    return records.assign(rough=" ".join(BREAKDOWNS) if difference > TOLERANCE else "")
