"""Need tied to what happened. A service collects to its orders, so a past year needed about what it was given."""

from dataclasses import replace

import numpy as np
import pandas as pd
from scipy import optimize

from bloodcast.base import notes
from bloodcast.base.errors import InputError
from bloodcast.base.terms import ALL, UNKNOWN
from bloodcast.base.years import ordinary_years
from bloodcast.blood.demand.required import SOURCE_PLASMA, Conversion
from bloodcast.blood.pieces import by_level, yearly_totals
from bloodcast.config.demand import ANY_TYPE, Demand

STALE = 0.1  # a typed factor that is further off than this gets a warning
LEAST_DRAWN_ON = 2 / 3  # of the donations. Without types, less than all may just mean that some products are not listed
MOST_DRAWN_ON = 1.25  # where the litres, or the donations, are those of another year
_LARGEST_FACTOR = 1e6
COLUMNS = ["type", "year", "given", "needed", "factor"]


def conversion_of(
    demand: Demand, units: pd.DataFrame, counts: pd.DataFrame | None, shock_years: list[int], fit_until: int | None
) -> tuple[Conversion, pd.DataFrame]:
    """The conversion, and COLUMNS: each type's donations beside its need by the typed factors, in the year compared.

    `units` has year, product and units, and `counts` is the pieces of the donations.
    """
    typed, last = Conversion.typed(demand), fit_until or np.inf
    if counts is None:
        return typed, pd.DataFrame(columns=COLUMNS)
    only_later = units["year"].isin(counts.loc[counts["year"] > last, "year"]).any()
    counts = counts[counts["year"] <= last]
    used = units[units["year"] <= last].pivot(index="year", columns="product", values="units")[typed.products].dropna()
    given = _given(counts, used.index, typed)
    years = used.index.intersection(given.index)
    with_litres = years[years >= _first_litres(demand)]
    if not len(years):
        if demand.anchored and (demand.listed or not only_later):
            raise _no_overlap(used.index, given.index)
        if demand.anchored:
            notes.warn("demand.not_anchored", year=fit_until)
        _warn_of_distant_years(typed, used, yearly_totals(counts))
        return typed, pd.DataFrame(columns=COLUMNS)

    year = int(ordinary_years((with_litres if len(with_litres) else years).to_numpy(), shock_years)[-1])
    needed = _needed(typed, used.loc[year], given.columns)
    table = pd.DataFrame({"year": year, "given": given.loc[year], "needed": needed, "factor": 1.0})
    if not demand.anchored:
        _warn_of_stale_factors(typed, table, litres_known=bool(len(with_litres)))
        return typed, table.rename_axis("type").reset_index()
    as_typed = [] if len(with_litres) else _without_litres(demand, year, by_type=ALL not in given)
    if not_given := [kind for kind in _not_given(typed, used.loc[year], table) if kind not in as_typed]:
        notes.warn("demand.type_not_given", year=year, types=", ".join(not_given))
    if year in shock_years:
        notes.warn("demand.anchored_on_shock", year=year)
    conversion = _anchored(typed, used.loc[year], given.drop(columns=[*as_typed, *not_given]), shock_years)
    if not as_typed:
        _warn_of_unused_plasma(conversion, used.loc[year], given.loc[year])
    table["factor"] = [_factor(typed, conversion, kind) for kind in table.index]
    if demand.listed:
        table[["needed", "factor"]] = np.nan
    _note_anchoring(conversion, year, by_type=ALL not in given)
    return conversion, table.rename_axis("type").reset_index()


def _given(counts: pd.DataFrame, years: pd.Index, typed: Conversion) -> pd.DataFrame:
    """years x types, where some year has both types and units, and otherwise years x `all`.

    Donations of unknown type are shared out, and `any` stands for all the types that are not named.
    """
    by_type, totals = by_level(counts, "type", "donations", ["year"]), yearly_totals(counts)
    by_type = by_type.drop(columns=UNKNOWN, errors="ignore")
    by_type = by_type[by_type.any(axis=1)]
    if not by_type.index.isin(years).any():
        return totals.to_frame(ALL)
    by_type = by_type.mul(totals[by_type.index] / by_type.sum(axis=1), axis=0)
    plasma = typed.demand.source_plasma
    named = [kind for kind in typed.per_unit if kind != ANY_TYPE] + ([plasma.type] if plasma else [])
    by_type = by_type.reindex(columns=list(dict.fromkeys([*named, *by_type])), fill_value=0.0)
    if ANY_TYPE not in typed.per_unit:
        return by_type
    rest = by_type.drop(columns=named).sum(axis=1)
    return by_type[list(dict.fromkeys(named))].assign(**{ANY_TYPE: rest}) if rest.any() else totals.to_frame(ALL)


def _needed(conversion: Conversion, units: pd.Series, kinds: pd.Index) -> pd.Series:
    """One year's need by the types that were given, as the mean of the variants. `units` is named after its year."""
    donations = conversion.donations(units.to_numpy()[None], np.array([units.name])).mean(axis=(0, 1))
    plasma = conversion.demand.source_plasma
    counted_as = [plasma.type if plasma and kind == SOURCE_PLASMA else kind for kind in conversion.types]
    return pd.Series(donations, counted_as).groupby(level=0).sum().reindex(kinds, fill_value=0.0)


def _not_given(typed: Conversion, units: pd.Series, compared: pd.DataFrame) -> list[str]:
    """The types needed and not given, where anchoring to nothing would lose a whole product, or the litres."""
    lacking = compared.index[(compared["given"] == 0) & (compared["needed"] > 0)]
    takes = [set(factors.index[factors > 0]) for product, factors in typed.per_unit.iterrows() if units[product] > 0]
    takes += [{typed.demand.source_plasma.type}] if typed.demand.source_plasma else []
    return sorted({kind for kinds in takes if kinds <= set(lacking) for kind in kinds})


def _anchored(typed: Conversion, units: pd.Series, given: pd.DataFrame, shock_years: list[int]) -> Conversion:
    demand, plasma = typed.demand, typed.demand.source_plasma
    wanted = given.loc[units.name] / (1 - demand.unmet)
    lists = demand.listed
    drawn_on = {*typed.per_unit.columns[typed.per_unit.any()], *(kind for takes in lists.values() for kind in takes)}
    drawn_on |= {ALL, *([plasma.type] if plasma else [])}
    last = ordinary_years(given.index.to_numpy(), shock_years)[-1]
    as_given = {kind: given.loc[:last, kind] for kind in given if kind not in drawn_on and given[kind].any()}
    conversion = replace(
        typed, per_unit=typed.per_unit.drop(columns=list(as_given), errors="ignore"), as_given=as_given
    )

    # Source plasma depends on what the other donations yield, so it comes after them.
    for kind in sorted(wanted.index.difference(list(as_given)), key=lambda kind: bool(plasma and kind == plasma.type)):
        conversion = _scaled(_measured(conversion, units, wanted, kind, lists), units, wanted, kind)
    for product in lists:
        if not conversion.per_unit.loc[product].any() and not (plasma and plasma.type in lists[product]):
            raise InputError(
                f"config.yaml, demand.donations_per_unit.{product}: {units.name} has no units of it, or no donations "
                f"of {' or '.join(lists[product])} that the other products leave, so no factor can be measured. Check "
                "the types, or give factors, as in {wb400: 1}."
            )
    return conversion


def _measured(
    conversion: Conversion, units: pd.Series, wanted: pd.Series, kind: str, lists: dict[str, list[str]]
) -> Conversion:
    """The products that list a type share equally what is left of it. With `kind` as `all`, a list is one type."""
    sharing = [product for product, takes in lists.items() if kind in (*takes, ALL) and units[product] > 0]
    left = max(wanted[kind] - _needed(conversion, units, wanted.index)[kind], 0)
    per_unit = conversion.per_unit.copy()
    for product in sharing:
        kinds = lists[product] if kind == ALL else [kind]
        per_unit.loc[product, kinds] = left / len(sharing) / len(kinds) / units[product]
    return replace(conversion, per_unit=per_unit)


def _scaled(conversion: Conversion, units: pd.Series, wanted: pd.Series, kind: str) -> Conversion:
    """With the one factor on a type that makes its need the wanted one."""
    plasma = conversion.demand.source_plasma

    def times(factor: float) -> Conversion:
        per_unit = conversion.per_unit * [factor if kind in (name, ALL) else 1 for name in conversion.per_unit]
        on_plasma = factor if plasma and kind in (plasma.type, ALL) else 1
        return replace(conversion, per_unit=per_unit, plasma_factor=conversion.plasma_factor * on_plasma)

    def excess(factor: float) -> float:
        return _needed(times(factor), units, wanted.index)[kind] - wanted[kind]

    # Need is not quite in proportion to the factor where these donations yield plasma themselves.
    return times(optimize.brentq(excess, 0, _LARGEST_FACTOR)) if excess(_LARGEST_FACTOR) > 0 else conversion


def _factor(typed: Conversion, anchored: Conversion, kind: str) -> float:
    plasma = typed.demand.source_plasma
    if plasma and kind in (plasma.type, ALL):
        return anchored.plasma_factor
    before, after = (
        one.per_unit.sum().sum() if kind == ALL else one.per_unit.sum().get(kind) for one in (typed, anchored)
    )
    return after / before if before else np.nan


def _first_litres(demand: Demand) -> int:
    return max(map(min, demand.source_plasma.litres.values())) if demand.source_plasma else 0


def _no_overlap(used: pd.Index, given: pd.Index) -> InputError:
    return InputError(
        "config.yaml, demand: need is anchored to a year with both donations and units, and there is none. Units run "
        f"from {used.min()} to {used.max()}, and donations from {given.min()} to {given.max()}. Add such a year, or "
        "type the factors and set demand.anchor: false."
    )


def _without_litres(demand: Demand, year: int, by_type: bool) -> list[str]:
    """The anchor year's need of plasma is unknown. Gives the types that therefore keep their typed factors."""
    assert demand.source_plasma
    kind = demand.source_plasma.type
    if by_type and not any(kind in takes for takes in demand.listed.values()):
        notes.warn("demand.plasma_not_anchored", year=year, type=kind)
        return [kind]
    notes.warn("demand.anchored_on_later_litres", year=year)
    return []


def _warn_of_stale_factors(typed: Conversion, table: pd.DataFrame, litres_known: bool) -> None:
    plasma = typed.demand.source_plasma
    for kind, (year, given, needed, _) in table.iterrows():
        if kind != ALL and (not needed or (plasma and not litres_known and kind == plasma.type)):
            continue
        least = LEAST_DRAWN_ON if kind == ALL and ANY_TYPE not in typed.per_unit else 1 - STALE
        most = MOST_DRAWN_ON if kind == ALL and not litres_known else 1 + STALE
        if not least * given <= needed <= most * given:
            notes.warn("demand.stale_factor", year=int(year), type=kind, needed=needed, given=given)


def _warn_of_unused_plasma(anchored: Conversion, units: pd.Series, given: pd.Series) -> None:
    """Where the other donations yield all the litres, no factor makes the plasma that was given needed."""
    plasma = anchored.demand.source_plasma
    if plasma and given.get(plasma.type, 0) > 0 and not _needed(anchored, units, given.index)[plasma.type]:
        notes.warn("demand.plasma_not_needed", year=units.name, type=plasma.type)


def _warn_of_distant_years(typed: Conversion, used: pd.DataFrame, totals: pd.Series) -> None:
    """Where no year has both, the nearest two must still be of a size."""
    year = used.index[abs(used.index - totals.index.max()).argmin()]
    given = totals.iloc[abs(totals.index - year).argmin()]
    needed = _needed(typed, used.loc[year], pd.Index([ALL]))[ALL]
    if not LEAST_DRAWN_ON * given <= needed <= MOST_DRAWN_ON * given:
        notes.warn("demand.stale_factor", year=year, type=ALL, needed=needed, given=given)


def _note_anchoring(conversion: Conversion, year: int, by_type: bool) -> None:
    notes.note("demand.anchored" if by_type else "demand.anchored_in_total", year=year)
    if conversion.demand.unmet:
        notes.note("demand.unmet", year=year, unmet=conversion.demand.unmet)
    if conversion.as_given:
        last = max(given.index[-1] for given in conversion.as_given.values())
        notes.note("demand.needed_as_given", types=", ".join(conversion.as_given), year=last)
