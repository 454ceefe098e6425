"""One year of one table of counts: every sum that results may show of it, and those it shares with other tables."""

from collections.abc import Iterator, Sequence
from itertools import combinations

import numpy as np
import pandas as pd
import scipy  # its parts load on first use, which a study without suppress_below is spared

from bloodcast.base.frames import among, with_totals
from bloodcast.base.terms import ALL, band_label, band_limits
from bloodcast.privacy.sums import TOTAL_WORTH, Sums, along, rows_of

AXES = ["region", "sex", "age_group"]
MIXES = ["type", "blood_group"]
"""These are known only for the nation, by sex and age group. Where a count is hidden, all regions get that mix."""


class CountTable:
    """`rows` has all the `keys`, with `all` in those by which it is not broken down."""

    def __init__(self, rows: pd.DataFrame, value: str, keys: list[str], groups: Sequence[str]) -> None:
        self.value, self.keys = value, keys
        self.breakdowns = [name for name in keys if (rows[name] != ALL).any()]
        self.mixes = [name for name in MIXES if name in self.breakdowns]
        self.touched = {band: _touched(band, groups) for band in rows["age_group"].unique()}
        parents = {band: span for band, within in self.touched.items() if (span := _span(within, band)) != band}
        self.rows = rows.assign(span=rows["age_group"].replace(parents))
        self.cells = _cells(self.rows, value, keys, self.mixes)
        equations = [along(self.cells[keys], name, parents if name == "age_group" else None) for name in keys]
        self.sums = Sums.of(self.cells[value].to_numpy(), equations, _worth(self.cells, parents))

    def with_stand_ins(self, values: np.ndarray, hidden: np.ndarray) -> pd.DataFrame:
        """The rows, given a value for each cell and whether it is hidden."""
        cells = self.cells.assign(**{self.value: values}, hidden=hidden)
        return _replaced(self.rows, cells, self.value, self.keys, self.mixes)

    def listed(self, hidden: np.ndarray) -> pd.DataFrame:
        """The keys to leave blank. An age group that takes a share of a hidden band would show part of its stand-in."""
        found = self.cells.loc[hidden, self.keys]
        shared = found[found["age_group"].map(lambda band: len(self.touched.get(band, ())) > 1).astype(bool)]
        return pd.concat([found, shared.assign(age_group=shared["age_group"].map(self.touched)).explode("age_group")])

    def finest_by(self, by: Sequence[str]) -> pd.DataFrame:
        """The cells that are broken down by these keys and no others, in the narrowest age bands that there are."""
        cells = self.cells[((self.cells[self.keys] != ALL) == np.isin(self.keys, by)).all(axis=1)]
        bands = self.rows["span" if set(by) & set(MIXES) else "age_group"]
        return cells[cells["age_group"].isin(bands)] if "age_group" in by else cells


def joined(margins: Sequence[CountTable]) -> Sums:
    """The cells of one margin after another. A sum that two of them have is hidden in both or in neither."""
    starts = np.cumsum([0, *(len(margin.cells) for margin in margins)])
    links = []
    for (one, first), (other, second) in combinations(zip(margins, starts, strict=False), 2):
        for by in _shared_breakdowns(one, other):
            sides = one.finest_by(by).assign(sign=1.0), other.finest_by(by).assign(sign=-1.0)
            both = pd.concat([sides[0].set_axis(sides[0].index + first), sides[1].set_axis(sides[1].index + second)])
            if "age_group" in by:
                both["age_group"] = both["age_group"].map(_blocks(both["age_group"].unique()))
            equation = both.groupby(one.keys).ngroup().to_numpy()
            places = equation, both.index.to_numpy()
            links.append(scipy.sparse.csr_array((both["sign"], places), shape=(equation.max() + 1, starts[-1])))
    return Sums.side_by_side([margin.sums for margin in margins], links)


def _shared_breakdowns(one: CountTable, other: CountTable) -> Iterator[tuple[str, ...]]:
    """The coarser ones too, since tables that differ in a detail may still agree in a total."""
    shared = [name for name in one.breakdowns if name in other.breakdowns]
    for size in range(len(shared) + 1):
        for by in combinations(shared, size):
            if len(one.finest_by(by)) and len(other.finest_by(by)):
                yield by


def _blocks(bands: Sequence[str]) -> dict[str, str]:
    """Each band's block, named after its first band. Bands that overlap are in one block."""
    blocks, name, end = {band: band for band in bands}, "", -1
    for band in sorted(filter(_is_band, bands), key=band_limits):
        first, last = band_limits(band)
        name, end = band if first > end else name, max(end, last)
        blocks[band] = name
    return blocks


def _is_band(label: str) -> bool:
    """It is neither `all` nor an unknown age."""
    return label[0].isdigit()


def _touched(band: str, groups: Sequence[str]) -> list[str]:
    if not _is_band(band):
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
    return pd.concat([part.reindex(columns=[*keys, value], fill_value=ALL) for part in parts], ignore_index=True)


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
    changed = pd.DataFrame({"sex": hidden["sex"], "span": hidden["age_group"].replace(spans)})
    anew = among(rows, changed, ["sex", "span"])
    made = rows[anew].drop_duplicates(AXES).drop(columns=mixes)
    made[value] = looked_up(made, AXES)
    for mix in mixes:
        shares = rows.loc[anew, ["sex", "span", mix]].drop_duplicates().sort_values(mix)
        shares["share"] = looked_up(shares.rename(columns={"span": "age_group"}), ["sex", "age_group", mix])
        shares["share"] /= shares.groupby(["sex", "span"])["share"].transform("sum")
        made = made.reset_index(names="place").merge(shares.fillna({"share": 0})).set_index("place")
        made[value] *= made.pop("share")
    return pd.concat([rows[~anew], made])
