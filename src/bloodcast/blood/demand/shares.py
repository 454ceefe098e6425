"""The nation's need shared among regions, or among blood groups.

A product follows its own units where they have that breakdown, and otherwise the regions' people. What is left, such as
source plasma, is needed where it is given, and so makes no region or group short.
"""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from bloodcast.base import notes
from bloodcast.base.errors import InputError
from bloodcast.base.frames import membership, ratio, to_frame
from bloodcast.base.terms import ALL, UNKNOWN, band_limits
from bloodcast.base.years import ordinary_years
from bloodcast.blood.demand.required import SOURCE_PLASMA, Conversion
from bloodcast.blood.pieces import by_level, vanished
from bloodcast.population.grid import Grid
from bloodcast.privacy.pattern import is_small

KEYS = ["method", "variant", "year"]


@dataclass(frozen=True)
class Sharing:
    conversion: Conversion
    need: pd.DataFrame  # the demand table
    by_age: pd.DataFrame  # units by method, product, year and age group
    unit_pieces: pd.DataFrame
    counts: pd.DataFrame  # the pieces of the donations
    grid: Grid
    fit_until: int | None
    shock_years: list[int]
    suppress_below: int = 0

    def among(self, column: str) -> pd.DataFrame:
        """KEYS, `region` or `blood_group`, and share. It has no rows where need cannot be shared so."""
        units, counts = self.unit_pieces, self.counts
        if column == "blood_group":
            units, counts = _comparable(units, counts)
        own = by_level(units, column, "units", ["product", "year"])
        giving = by_level(counts, column, "donations", ["year"])
        own, giving = (table.drop(columns=UNKNOWN, errors="ignore") for table in (own, giving))
        people = self._by_people() if column == "region" and self.grid.regions != [ALL] else None
        _check(column, own, giving, people is not None)
        if giving.empty or (own.empty and people is None):
            return pd.DataFrame(columns=[*KEYS, column, "share"]).astype({"year": int, "share": float})

        _warn_of_vanished(column, own, giving)
        levels = giving.columns.union(own.columns).union([] if people is None else people.columns)
        need = self.need.pivot(index=KEYS, columns="type", values="donations")
        need = need[need.index.isin(self.by_age["method"].unique(), level="method")]
        cases, shared = need.index.droplevel("variant"), np.zeros((len(need), len(levels)))
        used = self.by_age.groupby(["product", "method", "year"])["units"].sum()
        for product, takes in self.conversion.per_unit.iterrows():
            if product in own.index.get_level_values("product"):
                shares = self._carried_on(own.loc[product], cases, None if people is None else people.loc[product])
            elif people is None:
                shares = self._as_given(counts, column, None, cases)
            else:
                shares = people.loc[product].reindex(cases)
            donations = used[product].reindex(cases).to_numpy() * takes.sum()
            shared += donations[:, None] * shares.reindex(columns=levels, fill_value=0).to_numpy()

        as_given = {kind: kind for kind in self.conversion.as_given}
        if plasma := self.conversion.demand.source_plasma:
            if own.empty:  # without figures of their own, regions bear source plasma as they bear the products
                shared *= 1 + ratio(need[[SOURCE_PLASMA]].to_numpy(), shared.sum(axis=1, keepdims=True))
            else:
                as_given[SOURCE_PLASMA] = plasma.type
        for name, kind in as_given.items():
            shares = self._as_given(counts, column, kind, cases).reindex(columns=levels, fill_value=0)
            shared += need[[name]].to_numpy() * shares.to_numpy()
        table = pd.DataFrame(ratio(shared, shared.sum(axis=1, keepdims=True)), need.index, levels.rename(column))
        return table.dropna().stack().reset_index(name="share")

    def _by_people(self) -> pd.DataFrame:
        """(product, method, year) x regions: the shares at the nation's rates of use by age."""
        years, groups = np.unique(self.by_age["year"]), sorted(self.by_age["age_group"].unique(), key=band_limits)
        people = self.grid.at(years).sum(axis=2) @ membership(self.grid.ages, groups)
        axes = {"region": self.grid.regions, "year": years, "age_group": groups}
        rows = self.by_age.merge(to_frame(ratio(people, people.sum(axis=0)), "share", **axes))
        rows["share"] *= rows["units"]
        return _as_shares(rows.groupby(["product", "method", "year", "region"])["share"].sum().unstack())

    def _carried_on(self, figures: pd.DataFrame, cases: pd.MultiIndex, people: pd.DataFrame | None) -> pd.DataFrame:
        """From years x levels to (method, year) x levels: an observed year's own shares, and then the last ones.

        Where the levels have `people`, the last shares move with them.
        """
        shares, last = _as_shares(figures), self._last_year(figures.index)
        is_observed = cases.get_level_values("method") == "observed"
        found = shares.reindex(np.where(is_observed, cases.get_level_values("year"), last)).set_axis(cases)
        if people is not None and last:
            growth = (people.reindex(cases) / people.loc["observed", last]).reindex(columns=found.columns)
            found *= np.where(is_observed[:, None], 1, growth.replace(np.inf, 1).fillna(1))
        return _as_shares(found)

    def _as_given(self, counts: pd.DataFrame, column: str, kind: str | None, cases: pd.MultiIndex) -> pd.DataFrame:
        """The shares of the donations of one type, or of all where no table has both that and `column`."""
        figures = by_level(counts[counts["type"] == kind], column, "donations", ["year"])
        too_small = is_small(figures.to_numpy(), self.suppress_below).any()  # only the nation's types are protected
        if too_small or not self._last_year(figures.index[figures.any(axis=1)]):
            figures = by_level(counts, column, "donations", ["year"])
        figures = figures.drop(columns=UNKNOWN, errors="ignore")
        figures = figures[figures.any(axis=1)]
        nearest = figures.reindex(np.unique(cases.get_level_values("year")), method="nearest")
        found = self._carried_on(figures, cases, None)
        return found.fillna(_as_shares(nearest).loc[cases.get_level_values("year")].set_axis(cases))

    def _last_year(self, years: pd.Index) -> int:
        """The last ordinary one that may be fitted, or 0."""
        fitted = years[years <= (self.fit_until or np.inf)].to_numpy()
        return int(ordinary_years(fitted, self.shock_years)[-1]) if len(fitted) else 0


def _as_shares(figures: pd.DataFrame) -> pd.DataFrame:
    return figures.div(figures.sum(axis=1, skipna=False).replace(0, 1), axis=0)


def _comparable(*sides: pd.DataFrame) -> list[pd.DataFrame]:
    """By ABO alone, unless all the groups of both sides have RhD."""
    groups = {group for side in sides for group in side["blood_group"].unique()} - {ALL, UNKNOWN}
    if all(group.endswith(("+", "-")) for group in groups):
        return list(sides)
    return [side.assign(blood_group=side["blood_group"].str.rstrip("+-")) for side in sides]


def _check(column: str, own: pd.DataFrame, giving: pd.DataFrame, have_people: bool) -> None:
    if giving.empty:
        if not own.empty:
            notes.note("demand.breakdown_summed", column=column)
        return
    if own.empty:
        if have_people:
            notes.note("demand.regional_use")
        else:
            notes.tell(notes.worded("left_out", "demand.no_need_by", column=column))
        return
    only_using, only_giving = own.columns.difference(giving.columns), giving.columns.difference(own.columns)
    if column == "region" and len(only_using) and len(only_giving):
        raise InputError(
            f"demand.units has the regions {', '.join(only_using)}, which the donations lack, and they have "
            f"{', '.join(only_giving)}, which it lacks. Match the names under `values: {{region: ...}}` in "
            "config.yaml, or add sum_over: [region] to the units."
        )
    if len(only_using) or len(only_giving):
        notes.warn("demand.on_one_side", column=column, levels=", ".join([*only_using, *only_giving]))


def _warn_of_vanished(column: str, own: pd.DataFrame, giving: pd.DataFrame) -> None:
    """A missing row counts as zero, and the last year's shares are carried on. Supply warns of its own regions."""
    for product, figures in own.groupby("product"):
        for level, year in vanished(figures.droplevel("product")).items():
            notes.warn("demand.units_stop", product=product, level=level, year=year)
    for level, year in vanished(giving).items() if column == "blood_group" else ():
        notes.warn("demand.group_stops", level=level, year=year)
