"""The Baseline that the recommended forecasts of supply and demand imply."""

import numpy as np
import pandas as pd

from bloodcast.base import notes
from bloodcast.base.frames import membership, ratio, sexes_in, to_array, totals_of
from bloodcast.base.terms import ALL
from bloodcast.base.years import pairs_without_shocks
from bloodcast.blood.gap.baseline import Baseline
from bloodcast.config.demand import Demand
from bloodcast.evaluation.combine import RECOMMENDED
from bloodcast.population.grid import Grid


def baseline_of(
    supply: pd.DataFrame,
    profile: pd.DataFrame,
    grid: Grid,
    groups: list[str],
    giving_again: pd.DataFrame | float,
    demand: Demand | None = None,
    units_by_age: pd.DataFrame | None = None,
) -> Baseline:
    """The recommended forecast, with each group's donations spread over its ages as in `profile`.

    `giving_again` is one year of a register's moves, or without one the share of donors assumed to give again.
    """
    rows = totals_of(supply[supply["model"] == RECOMMENDED], "region")
    years, ages = np.unique(rows["year"]), np.unique(profile["age"])
    sexes, grouping = sexes_in(rows), membership(ages, groups)
    shape = to_array(profile, "donations", year=years, sex=sexes, age=ages) + 1e-9
    scaling = to_array(rows, "donations", year=years, sex=sexes, age_group=groups) / (shape @ grouping)
    rates = ratio(shape * (scaling @ grouping.T), grid.at(years, ages).sum(axis=0))
    returning, retention = _returning_and_retention(giving_again, sexes, ages, grouping)
    use, known_until = None, 0
    if units_by_age is not None:
        known = pd.concat(units_by_age[units_by_age["method"] == method] for method in (RECOMMENDED, "observed"))
        use = {product: _use_rates(rows) for product, rows in known.groupby("product")}
        known_until = known.loc[known["method"] == RECOMMENDED, "year"].min() - 1
    return Baseline(years, ages, rates, returning, retention, demand, use, known_until)


def last_moves(moves: pd.DataFrame | None, origin: int, shock_years: list[int]) -> pd.DataFrame | None:
    """The register's rows for its last year up to the origin that follows a covered year, neither of them a shock."""
    if moves is None:
        return None
    linked = moves.loc[(moves["away"] == 1) & (moves["year"] <= origin), "year"].unique()
    usable = pairs_without_shocks(linked, shock_years)
    return moves[moves["year"] == max(usable)] if usable else None


def _use_rates(rows: pd.DataFrame) -> pd.DataFrame:
    """Units per person, years x groups, in the groups of the forecast, which comes first in `rows`."""
    rows = rows.drop_duplicates(["year", "age_group"])
    groups = rows.loc[rows["method"] == RECOMMENDED, "age_group"].unique()
    return rows.pivot(index="year", columns="age_group", values="per_1000")[groups].dropna() / 1000


def _returning_and_retention(
    giving_again: pd.DataFrame | float, sexes: tuple[str, ...], ages: np.ndarray, grouping: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """The two shares that Baseline defines, each as sexes x ages."""
    if isinstance(giving_again, pd.DataFrame):
        if ALL in (*sexes, *sexes_in(giving_again)):
            giving_again = pd.concat(giving_again.assign(sex=sex) for sex in sexes)
        now, before = giving_again["state"] != "none", giving_again["away"] == 1
        both, giving, gave = (
            to_array(giving_again[rows], "donors", sex=sexes, age=ages) @ grouping @ grouping.T
            for rows in (now & before, now, before)
        )
        returning, retention = ratio(both, giving), ratio(both, gave)
    else:
        returning, retention = np.full((2, len(sexes), len(ages)), giving_again)
        notes.note("gap.assumed_retention", share=giving_again)
    returning[:, 0] = 0
    return returning, retention
