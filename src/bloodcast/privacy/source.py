"""Protect counts before any model sees them.

Blanks alone cannot protect a forecast. Each year of `naive`'s national total is one more weighted sum of the last
counts, and a few such sums give every one of them. So the hidden counts are replaced here, by stand-ins that keep every
figure that is shown and say nothing else. Whatever is made from them is then safe, in any table, figure or note.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd

from bloodcast.base import notes
from bloodcast.base.frames import with_totals
from bloodcast.base.terms import ALL, band_label, band_limits
from bloodcast.privacy.pattern import choose, is_small, stand_ins
from bloodcast.privacy.sums import TOTAL_WORTH, Sums, along, rows_of

AXES = ["region", "sex", "age_group"]
MIXES = ["type", "blood_group"]
"""These are known only for the nation, by sex and age group. Where a count is hidden, all regions get that mix."""


class Protected(NamedTuple):
    counts: pd.DataFrame
    hidden: pd.DataFrame
    """The keys of the hidden counts and totals, for the rule `Hidden` of a result table."""


def protect(
    counts: pd.DataFrame, value: str, below: int, per: Sequence[str] = ("year",), groups: Sequence[str] = ()
) -> Protected:
    """`counts` has no total rows, and any of region, sex, age_from with age_to, and MIXES. `groups` are age groups.

    Each year (or whatever `per` names) is protected by itself, so a later year never changes an earlier one's blanks.
    Without MIXES, the rows and their other columns stay as they are.
    """
    mixes = [name for name in MIXES if name in counts]
    hidden = [counts[list(per)].iloc[:0].assign(**dict.fromkeys([*AXES, *mixes], ALL))]
    if not below:
        return Protected(counts, hidden[0])
    rows = counts.reset_index(drop=True).astype({value: float})
    rows = rows.assign(**{name: rows[name].astype("str") if name in rows else ALL for name in [*AXES, *mixes]})
    if "age_from" in rows:
        rows["age_group"] = list(map(band_label, rows["age_from"], rows["age_to"]))
    parts = [rows[rows[value].isna()]]
    for key, own in rows.dropna(subset=value).groupby(list(per)):
        safe, cells = _one_table(own, value, below, mixes, groups)
        parts.append(safe)
        hidden.append(cells.assign(**dict(zip(per, key, strict=True))))
    found = pd.concat(hidden, ignore_index=True)
    if len(found):
        notes.note("privacy.stand_ins", below=below)
    return Protected(pd.concat(parts).sort_index(kind="stable")[counts.columns].reset_index(drop=True), found)


def _one_table(
    rows: pd.DataFrame, value: str, below: int, mixes: list[str], groups: Sequence[str]
) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The rows with stand-ins, and the keys of the hidden cells."""
    keys = [*AXES, *mixes]
    for name in keys:
        if rows[name].nunique() > 1 and (rows[name] == ALL).any():
            raise ValueError(f"counts to be protected hold totals over {name} beside their parts")
    mixes = [name for name in mixes if (rows[name] != ALL).any()]
    if not is_small(rows[value].to_numpy(), below).any():
        return rows, rows[keys].iloc[:0]
    touched = {band: _touched(band, groups) for band in rows["age_group"].unique()}
    parents = {band: span for band, within in touched.items() if (span := _span(within, band)) != band}
    rows = rows.assign(span=rows["age_group"].replace(parents))
    cells = _cells(rows, value, keys, mixes)

    equations = [along(cells[keys], name, parents if name == "age_group" else None) for name in keys]
    sums = Sums.of(cells[value].to_numpy(), equations, _worth(cells, parents))
    pattern = choose(sums, below)
    cells = cells.assign(**{value: stand_ins(sums, pattern)}, hidden=pattern.hidden)

    hidden = cells.loc[pattern.hidden, keys]
    # An age group that takes a share of a hidden band would show a share of its stand-in.
    shared = hidden[hidden["age_group"].map(lambda band: len(touched.get(band, ())) > 1).astype(bool)]
    shared = shared.assign(age_group=shared["age_group"].map(touched)).explode("age_group")
    return _replaced(rows, cells, value, keys, mixes), pd.concat([hidden, shared]).drop_duplicates()


def _touched(band: str, groups: Sequence[str]) -> list[str]:
    if band == ALL or not band[0].isdigit():  # an unknown age
        return []
    first, last = band_limits(band)
    return [group for group in groups if band_limits(group)[0] <= last and first <= band_limits(group)[1]]


def _span(groups: list[str], otherwise: str) -> str:
    return band_label(band_limits(groups[0])[0], band_limits(groups[-1])[1]) if groups else otherwise


def _cells(rows: pd.DataFrame, value: str, keys: list[str], mixes: list[str]) -> pd.DataFrame:
    """Every sum that a result may show or imply."""

    def summed(rows: pd.DataFrame, by: list[str]) -> pd.DataFrame:
        return rows.groupby(by, as_index=False)[value].sum()

    grouped = rows.assign(age_group=rows["span"])
    by_age = [summed(rows[rows["age_group"] != rows["span"]], AXES)]
    by_age.append(with_totals(summed(grouped, AXES), ["age_group"], [value]))
    parts = [with_totals(pd.concat(by_age), ["sex", "region"], [value])]
    parts += [with_totals(summed(grouped, [*AXES[1:], mix]), AXES[1:], [value]) for mix in mixes]
    return pd.concat(parts, ignore_index=True).reindex(columns=[*keys, value]).fillna(ALL)


def _worth(cells: pd.DataFrame, parents: dict[str, str]) -> np.ndarray:
    """Totals are worth more than their parts, and so the nation's total is hidden last."""
    levels = sum((cells[name] == ALL).astype(int) for name in AXES if cells[name].nunique() > 1)
    if parents:
        levels += ~cells["age_group"].isin(parents)
    of_a_mix = (cells[cells.columns.intersection(MIXES)] != ALL).any(axis=1)
    return (TOTAL_WORTH ** (levels - of_a_mix.astype(int)).clip(lower=0)).to_numpy(float)


def _replaced(rows: pd.DataFrame, cells: pd.DataFrame, value: str, keys: list[str], mixes: list[str]) -> pd.DataFrame:
    def looked_up(wanted: pd.DataFrame, by: list[str]) -> np.ndarray:
        totals = wanted[by].reindex(columns=keys, fill_value=ALL)
        return cells[value].to_numpy()[rows_of(totals, cells[keys])]

    if not mixes:
        return rows.assign(**{value: looked_up(rows, AXES) / rows.groupby(AXES)[value].transform("size")})
    # The rows of a mix would still add up to a hidden count, so its whole sex and age group is made anew.
    hidden = cells[cells["hidden"]]
    spans = dict(zip(rows["age_group"], rows["span"], strict=True))
    changed = pd.DataFrame({"sex": hidden["sex"], "span": hidden["age_group"].replace(spans)}).drop_duplicates()
    anew = rows_of(rows, changed) >= 0
    made = rows[anew].drop_duplicates(AXES).drop(columns=mixes)
    made[value] = looked_up(made, AXES)
    for mix in mixes:
        shares = rows.loc[anew, ["sex", "span", mix]].drop_duplicates().sort_values(mix)
        shares["share"] = looked_up(shares.rename(columns={"span": "age_group"}), ["sex", "age_group", mix])
        shares["share"] /= shares.groupby(["sex", "span"])["share"].transform("sum")
        made = made.reset_index(names="place").merge(shares.fillna({"share": 0})).set_index("place")
        made[value] *= made.pop("share")
    return pd.concat([rows[~anew], made])
