"""The size of lever that closes a gap, and what each step of a lever does."""

from collections.abc import Callable
from functools import partial
from itertools import product

import numpy as np
import pandas as pd
from scipy import optimize

from bloodcast.base.frames import membership, to_frame, with_totals
from bloodcast.base.terms import ALL
from bloodcast.blood.gap.giving import Giving
from bloodcast.blood.gap.need import Need
from bloodcast.blood.gap.pools import IN_PEOPLE, MOST_CHANGE
from bloodcast.blood.gap.prospect import Prospect
from bloodcast.config.scenarios import MoreDonors, Scenario

RELEASED = ("recruitment", "retention", "frequency", "clinical_use")
ON_NEED = ("clinical_use", "source_plasma")
PLANNED = (*IN_PEOPLE, "frequency", *ON_NEED)
_SHARES = np.arange(-10, 6) / 50  # the steps of a lever on need
_STEPS = 20


def levers(prospect: Prospect, giving: Giving, names: list[str], year: int, covered_by: list[str]) -> pd.DataFrame:
    """What each lever alone must do, from next year, for `giving` to meet the need in `year`."""
    grid, years = prospect.grid, np.arange(prospect.years[0], year + 1)
    needed, given = prospect.need.total(Scenario(), grid, years[-1:])[:, 0], giving.total(Scenario(), grid, years)[-1]

    def shortfall(variant: int, lever: str, ages: str, change: float) -> float:
        scenario = Scenario.model_validate({lever: {"change": change} | ({} if ages == ALL else {"ages": ages})})
        if lever in ON_NEED:
            return float(prospect.need.total(scenario, grid, years[-1:])[variant, 0] - given)
        return float(needed[variant] - giving.total(scenario, grid, years)[-1])

    rows = []
    for (variant, name), lever in product(enumerate(prospect.need.variants), names):
        limit = -1.0 if lever in ON_NEED else giving.pools[lever].most if lever in IN_PEOPLE else MOST_CHANGE
        for ages in [ALL] if lever in ON_NEED else covered_by:
            change = _closing_change(partial(shortfall, variant, lever, ages), limit)
            rows.append((name, year, lever, ages, change, not np.isnan(change)))
    return pd.DataFrame(rows, columns=["variant", "year", "lever", "age_group", "change", "closes"])


def effort_levers(prospect: Prospect, year: int, covered_by: list[str]) -> pd.DataFrame:
    """As `levers`, against the effort. Those in people also get the same number of `people` a year that would do."""
    names = [*IN_PEOPLE, *RELEASED[:3], *_on_need(prospect)]
    table, rows = levers(prospect, prospect.held, names, year, covered_by), []
    effort = dict(zip(prospect.need.variants, _effort(prospect, year), strict=True))
    for row in table[table["lever"].isin(IN_PEOPLE)].itertuples():
        pool, ages = prospect.held.pools[row.lever], None if row.age_group == ALL else row.age_group
        today = pool.more(MoreDonors(change=1, ages=ages), _people(prospect, year), prospect.held.ages)[0].sum()
        people = effort[row.variant] / _each_brings(prospect, row.lever, ages, year)
        rows.append((row.Index, people, today, pool.source))
    return table.join(pd.DataFrame(rows, columns=["index", "people", "today", "source"]).set_index("index"))


def recruits(prospect: Prospect, year: int, groups: list[str]) -> pd.DataFrame:
    """The extra first-time donors, the same number in each year up to `year`, who make up the effort in that year."""
    pool, ages = prospect.held.pools["first_time_donors"], prospect.held.ages
    one = pool.more(MoreDonors(extra=1), _people(prospect, year), ages).sum(axis=1) @ membership(ages, groups)
    people = _effort(prospect, year) / _each_brings(prospect, "first_time_donors", None, year)
    axes = {"variant": prospect.need.variants, "year": np.arange(prospect.years[0], year + 1), "age_group": groups}
    table = to_frame(people[:, None, None] * one, "first_time_donors", **axes)
    return with_totals(table, ["age_group"], ["first_time_donors"]).assign(source=pool.source)


def plans(prospect: Prospect, year: int) -> pd.DataFrame:
    """The donations that each step of PLANNED adds to the held supply or to the need, in each year up to `year`.

    The steps of different levers add up, but for those on need, which are therefore given in every combination.
    """
    grid, years, need = prospect.grid, np.arange(prospect.years[0], year + 1), prospect.need
    settings: list[dict[str, float]] = [{lever: step} for lever in IN_PEOPLE for step in _steps(prospect, lever, year)]
    settings += [{"frequency": step / 100} for step in range(1, _STEPS + 1)]
    on_need = _on_need(prospect)
    settings += [dict(zip(on_need, steps, strict=True)) for steps in product(_SHARES, repeat=len(on_need))]
    held, needed = prospect.held.total(Scenario(), grid, years), need.total(Scenario(), grid, years)
    more_supply, more_need = np.zeros((2, len(settings), *needed.shape))
    for place, setting in enumerate(settings):
        config = {lever: {"extra" if lever in IN_PEOPLE else "change": step} for lever, step in setting.items()}
        scenario = Scenario.model_validate(config)
        if setting.keys() <= set(ON_NEED):
            more_need[place] = need.total(scenario, grid, years) - needed
        else:
            more_supply[place] = prospect.held.total(scenario, grid, years) - held
    table = to_frame(more_supply, "more_supply", setting=range(len(settings)), variant=need.variants, year=years)
    table = table.assign(more_need=more_need.ravel()).round(1)
    return table.join(pd.DataFrame(settings, columns=PLANNED).astype(float).fillna(0).round(6), on="setting")


def _on_need(prospect: Prospect) -> list[str]:
    if not isinstance(prospect.need, Need):
        return []
    return list(ON_NEED if prospect.need.conversion.demand.source_plasma else ON_NEED[:1])


def _people(prospect: Prospect, year: int) -> np.ndarray:
    return prospect.grid.nation.at(np.arange(prospect.years[0], year + 1), prospect.held.ages)[0]


def _effort(prospect: Prospect, year: int) -> np.ndarray:
    """By variant. A surplus asks for none."""
    grid, years = prospect.grid, np.array([year])
    needed, held = prospect.need.total(Scenario(), grid, years), prospect.held.total(Scenario(), grid, years)
    return (needed[:, 0] - held).clip(min=0)


def _each_brings(prospect: Prospect, lever: str, ages: str | None, year: int) -> float:
    """The donations in `year` from one more such donor in every year until then. NaN where that is none."""
    pool = prospect.held.pools[lever]
    brought = pool.donations(pool.more(MoreDonors(extra=1, ages=ages), _people(prospect, year), prospect.held.ages))
    return float(brought[-1].sum()) if brought[-1].sum() > 0 else np.nan


def _steps(prospect: Prospect, lever: str, year: int) -> np.ndarray:
    """Round numbers of people, to a little past what would make up the effort, as far as there are people for it."""
    pool = prospect.held.pools[lever]
    today = (pool.rates * _people(prospect, year)[0]).sum()
    wanted = np.fmax(1.1 * _effort(prospect, year).max() / _each_brings(prospect, lever, None, year), 0.1 * today)
    least = max(min(wanted, pool.most * today) / _STEPS, 1)
    power = 10 ** np.floor(np.log10(least))
    step = power * min(size for size in (1, 2, 5, 10) if size * power >= least)
    steps = step * np.arange(1, _STEPS + 1)
    return steps[steps <= max(pool.most * today, step)]


def _closing_change(shortfall: Callable[[float], float], limit: float) -> float:
    """The change at which the shortfall reaches zero: 0 if there is none, and NaN if even `limit` leaves some."""
    if shortfall(0) <= 1e-6:
        return 0.0
    if shortfall(limit) > 0:
        return np.nan
    return optimize.brentq(shortfall, 0, limit, xtol=1e-10)
