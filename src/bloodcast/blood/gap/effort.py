"""Effort: the need less the donations that today's rates will bring, and its causes.

A service collects to its orders, so a model fitted to its past has learnt its recruiting, and need less such a forecast
hides the work. Held rates have learnt none.
"""

import numpy as np
import pandas as pd

from bloodcast.base.frames import to_frame, totals_of
from bloodcast.base.terms import ALL
from bloodcast.blood.gap.prospect import Prospect
from bloodcast.config.scenarios import Scenario
from bloodcast.evaluation.combine import RECOMMENDED
from bloodcast.evaluation.intervals import BANDS, bands, of_part

STEPS = ["last_need", "with_patients", "with_use", "with_plasma"]
CAUSES = ["starting_gap", "donor_population", "patient_population", "use_per_person", "plasma", "levers"]


def national_effort(name: str, scenario: Scenario, prospect: Prospect, errors: pd.DataFrame | None) -> pd.DataFrame:
    """The figures that `finished` needs. `errors` has the `scale` and `df` of need, by variant and year."""
    grid, years, need = prospect.grid, prospect.years, prospect.need
    axes = {"scenario": [name], "variant": need.variants, "region": [ALL], "year": years}
    table = to_frame(need.total(scenario, grid, years), "required", **axes)
    table = table.assign(**{step: values.ravel() for step, values in zip(STEPS, need.steps(grid, years), strict=True)})
    supply = {
        "held": prospect.held.total(scenario, grid, years),
        "without_levers": prospect.held.total(Scenario(), grid, years),
        "expected": prospect.expected.total(scenario, grid, years),
    }
    table = table.merge(pd.DataFrame(supply).assign(year=years, last_total=prospect.last_total))
    return table.assign(scale=np.nan, df=np.nan) if errors is None else table.merge(errors, how="left")


def regional_effort(
    nation: pd.DataFrame, supply: pd.DataFrame, shares: pd.DataFrame | None, held_from: int, need_from: int
) -> pd.DataFrame:
    """The same for each region, from the baseline's rows. Without demand, a region aims at its own last total."""
    totals = totals_of(supply[supply["region"] != ALL], "sex", "age_group")
    given = totals[(totals["model"] == "observed") & (totals["year"] == held_from)].set_index("region")["donations"]
    ahead = totals.pivot(index=["region", "year"], columns="model", values="donations")
    if "naive" not in ahead:
        return nation.iloc[:0]
    if given.empty:  # that year had no regions, and so has the forecast's first shares
        first = ahead["naive"].xs(nation["year"].min(), level="year")
        given = first * nation["last_total"].iloc[0] / first.sum()
    if shares is None:
        rows = nation.drop(columns="region").merge((given / given.sum()).reset_index(name="share"), how="cross")
        rows["last_share"] = rows["share"]
    else:
        known = pd.concat(shares[shares["method"] == method] for method in (RECOMMENDED, "observed"))
        known = known.drop_duplicates(["variant", "year", "region"])  # units may be newer than the donations
        rows = nation.drop(columns="region").merge(known.drop(columns="method"))
        then = shares[(shares["method"] == "observed") & (shares["year"] == need_from)]
        rows = rows.join(then.set_index(["variant", "region"])["share"].rename("last_share"), on=["variant", "region"])
        rows["last_share"] = rows["last_share"].fillna(rows["share"])
    if rows.empty:
        return nation.iloc[:0]
    rows["last_need"] *= rows["last_share"]
    for name in ("required", *STEPS[1:]):
        rows[name] *= rows["share"]
    rows["scale"] = of_part(rows["scale"], rows["share"])
    own = ahead.reindex(pd.MultiIndex.from_frame(rows[["region", "year"]]), fill_value=0)
    held, last_total = own["naive"].to_numpy(), rows["region"].map(given).fillna(0)
    return rows.assign(held=held, without_levers=held, expected=own[RECOMMENDED].to_numpy(), last_total=last_total)


def finished(rows: pd.DataFrame, supply: pd.DataFrame, held_from: int) -> pd.DataFrame:
    """Add the effort, its bands, which are those of need, and its causes, which add up to it."""
    rows = bands(rows, "required").assign(
        effort=rows["required"] - rows["held"],
        starting_gap=rows["last_need"] - rows["last_total"],
        donor_population=rows["last_total"] - rows["without_levers"],
        patient_population=rows["with_patients"] - rows["last_need"],
        use_per_person=rows["with_use"] - rows["with_patients"],
        plasma=rows["with_plasma"] - rows["with_use"],
        levers=rows["required"] - rows["with_plasma"] - rows["held"] + rows["without_levers"],
        held_from=held_from,
    )
    rows[list(BANDS)] = rows[list(BANDS)].sub(rows["held"], axis=0)
    models = totals_of(supply, "sex", "age_group").pivot(
        index=["scenario", "region", "year"], columns="model", values="donations"
    )
    rows = rows.join(models.reindex(columns=["trend", "cohort"]), on=["scenario", "region", "year"])
    rows = rows.assign(trend_change=rows["trend"] - rows["held"], cohort_change=rows["cohort"] - rows["held"])
    return rows.round(dict.fromkeys(["effort", *CAUSES], 4))
