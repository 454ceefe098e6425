"""Supply and demand under scenarios, and the size of lever that closes the gap. All are for the nation."""

import numpy as np
import pandas as pd

from bloodcast import notes
from bloodcast.config.demand import Demand
from bloodcast.config.scenarios import Scenario
from bloodcast.demand.required import types, variants
from bloodcast.demand.use import check_groups
from bloodcast.errors import InputError
from bloodcast.evaluation.combine import RECOMMENDED
from bloodcast.evaluation.intervals import CERTAIN
from bloodcast.frames import membership, ratio, to_array, to_frame, totals_of, with_totals
from bloodcast.gap.baseline import Baseline
from bloodcast.population.grid import Grid
from bloodcast.supply.tables import finished
from bloodcast.terms import ALL, SEXES, band_label, band_limits

LIMITS = {"recruitment": 3.0, "retention": 3.0, "frequency": 3.0, "clinical_use": -1.0}


def baseline_of(
    supply: pd.DataFrame,
    profile: pd.DataFrame,
    grid: Grid,
    groups: list[str],
    loyalty: pd.DataFrame | float,
    demand: Demand | None = None,
    units_by_age: pd.DataFrame | None = None,
) -> Baseline:
    """The recommended forecast, with each group's donations spread over its ages as in `profile`.

    `loyalty` is one year of a register's moves, or without one the share of donors assumed to give again.
    """
    rows = totals_of(supply[supply["model"] == RECOMMENDED], "region")
    years, ages = np.unique(rows["year"]), np.unique(profile["age"])
    grouping = membership(ages, groups)
    shape = to_array(profile, "donations", year=years, sex=SEXES, age=ages) + 1e-9
    scaling = to_array(rows, "donations", year=years, sex=SEXES, age_group=groups) / (shape @ grouping)
    rates = ratio(shape * (scaling @ grouping.T), grid.at(years, ages).sum(axis=0))
    returning, retention = _loyalty(loyalty, ages, grouping)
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
    calm = [year for year in linked if not {year, year - 1} & set(shock_years)]
    return moves[moves["year"] == max(calm)] if calm else None


def scenario_supply(
    name: str,
    scenario: Scenario,
    baseline: Baseline,
    grid: Grid,
    years: np.ndarray,
    supply: pd.DataFrame,
    groups: list[str],
) -> pd.DataFrame:
    """Rows for the supply table. They take the baseline's relative intervals, and have none past its last year."""
    _check(name, scenario, baseline, grid, years)
    ages, donations = baseline.donations(scenario, grid, years)
    beyond = [(ages[0], baseline.ages[0] - 1), (baseline.ages[-1] + 1, ages[-1])]
    groups = sorted([*groups, *(band_label(*band) for band in beyond if band[0] <= band[1])], key=band_limits)
    grouping = membership(ages, groups)
    table = to_frame(donations @ grouping, "donations", year=years, sex=SEXES, age_group=groups)
    people = grid.at(years, ages).sum(axis=0) * baseline.allowed(scenario, years, ages)
    table["population"] = (people @ grouping).ravel()
    table = with_totals(table, ["sex", "age_group"], ["donations", "population"])
    spreads = totals_of(supply[supply["model"] == RECOMMENDED], "region")[["year", "sex", "age_group", "scale", "df"]]
    return finished(table.merge(spreads, how="left").assign(model=RECOMMENDED, scenario=name, region=ALL, basis="real"))


def scenario_demand(
    name: str, scenario: Scenario, baseline: Baseline, grid: Grid, years: np.ndarray, demand: pd.DataFrame
) -> pd.DataFrame:
    """Rows for the demand table."""
    config = baseline.demand
    assert config
    axes = {"variant": variants(config), "year": years, "type": types(config)}
    table = to_frame(
        baseline.required(scenario, grid, years), "donations", scenario=[name], method=[RECOMMENDED], **axes
    )
    table = table.merge(demand[["method", *axes, "scale", "df"]], how="left")
    table.loc[table["year"] <= baseline.use_known_until, list(CERTAIN)] = list(CERTAIN.values())
    return table


def levers(baseline: Baseline, grid: Grid, year: int, covered_by: list[str]) -> pd.DataFrame:
    """What each lever alone must do, from next year, to close the gap in `year`."""
    config, years = baseline.demand, np.arange(baseline.years[0], year + 1)
    assert config

    def shortfall(variant: int, lever: str, ages: str, change: float) -> float:
        scenario = Scenario.model_validate({lever: {"change": change} | ({} if ages == ALL else {"ages": ages})})
        need = baseline.required(scenario, grid, years[-1:])[variant, 0, -1] if ages == ALL else unchanged[variant]
        return float(need - baseline.donations(scenario, grid, years)[1][-1].sum())

    unchanged, rows = baseline.required(Scenario(), grid, years[-1:])[:, 0, -1], []
    for variant, name in enumerate(variants(config)):
        for lever, limit in LIMITS.items():
            for ages in [ALL] if lever == "clinical_use" else covered_by:
                short, enough = 0.0, limit if shortfall(variant, lever, ages, 0) > 0 else 0.0
                closes = shortfall(variant, lever, ages, enough) <= 0
                while closes and abs(enough - short) > 1e-7:
                    middle = (short + enough) / 2
                    short, enough = (middle, enough) if shortfall(variant, lever, ages, middle) > 0 else (short, middle)
                rows.append((name, year, lever, ages, enough if closes else np.nan, closes))
    return pd.DataFrame(rows, columns=["variant", "year", "lever", "age_group", "change", "closes"])


def _use_rates(rows: pd.DataFrame) -> pd.DataFrame:
    """Units per person, years x groups, in the groups of the forecast, which comes first in `rows`."""
    rows = rows.drop_duplicates(["year", "age_group"])
    groups = rows.loc[rows["method"] == RECOMMENDED, "age_group"].unique()
    return rows.pivot(index="year", columns="age_group", values="per_1000")[groups].dropna() / 1000


def _loyalty(loyalty: pd.DataFrame | float, ages: np.ndarray, grouping: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    if isinstance(loyalty, pd.DataFrame):
        now, before = loyalty["state"] != "none", loyalty["away"] == 1
        both, giving, gave = (
            to_array(loyalty[rows], "donors", sex=SEXES, age=ages) @ grouping @ grouping.T
            for rows in (now & before, now, before)
        )
        returning, retention = ratio(both, giving), ratio(both, gave)
    else:
        returning, retention = np.full((2, len(SEXES), len(ages)), loyalty)
        notes.note(
            f"Without real donor records, changes in recruitment and retention assume that {loyalty:.0%} of donors "
            "give again the next year (assumed_retention).",
            f"実際の個票がないため、新規確保と継続率の試算では、献血者の{loyalty:.0%}が翌年も献血すると仮定しました"
            "（assumed_retention）。",
        )
    returning[:, 0] = 0
    return returning, retention


def _check(name: str, scenario: Scenario, baseline: Baseline, grid: Grid, years: np.ndarray) -> None:
    limits, donors = scenario.age_limits, [*scenario.recruitment, *scenario.retention, *scenario.frequency]
    if limits and (limits.ages[0] < grid.ages[0] or limits.ages[1] >= max(grid.ages[-1], baseline.ages[-1] + 1)):
        raise InputError(
            f"config.yaml, scenarios.{name}.age_limits: the population tells ages apart only from {grid.ages[0]} to "
            f"{grid.ages[-1] - 1}. Give a finer population, or narrow these ages."
        )
    for rates in (baseline.use or {}).values():
        check_groups(list(rates.columns), grid, f"the population of the scenario {name}")
    for change in donors:
        if change.ages and not membership(baseline.ages, [change.ages]).any():
            raise InputError(
                f"config.yaml, scenarios.{name}: nobody aged {change.ages} may donate. Choose ages within `ages`."
            )
    for lever in filter(None, [limits, *donors, *scenario.clinical_use]):
        if lever.start and not years[0] <= lever.start <= years[-1]:
            notes.warn(
                f"Scenario {name} has a change from {lever.start}, outside the forecast years {years[0]}-{years[-1]}. "
                "It acts only within them.",
                f"シナリオ {name} の変更開始年（{lever.start}年）は推計期間（{years[0]}～{years[-1]}年）の外です。"
                "推計期間内にのみ適用しています。",
            )
    if limits and (limits.ages[0] < baseline.ages[0] or limits.ages[1] > baseline.ages[-1]):
        notes.note(
            f"Scenario {name} admits ages at which nobody has been seen to give. They are assumed to give at the old "
            f"limit's rate, less {limits.yearly_decline:.0%} for each year beyond it.",
            f"シナリオ {name} で新たに対象となる年齢には実績がありません。従来の上限（下限）年齢の献血率から、"
            f"1歳ごとに{limits.yearly_decline:.0%}ずつ下がると仮定しました。",
        )
