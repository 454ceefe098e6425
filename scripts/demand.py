import pandas as pd

from bloodcast.base.years import Span, span
from bloodcast.blood.demand.outlook import complete_years, outlook, regional_shares
from bloodcast.blood.demand.required import demand_table
from bloodcast.evaluation.intervals import bands
from bloodcast.population.grid import Grid
from bloodcast.runner.job import Job, run


def main(job: Job) -> None:
    study, units, grid = job.study, job.read("units"), Grid.of(job.read("population"))
    assert study.demand
    origins = complete_years(units, study.demand, "demand.units")
    own, supply = span(origins, grid.years[-1], study.fit_until, study.forecast_until, "demand"), job.optional("span")
    leading = own if supply is None else Span(**supply.iloc[0].to_dict())
    years = own.alongside(leading.shown(study.forecast_until, study.targets.year))
    found = outlook(units, job.optional("age_shares"), grid, origins, years, study.shock_years, study.fit_until)

    every_method, published = found.units, job.optional("published_units")
    if published is not None:
        complete_years(published, study.demand, "published.units")
        every_method = pd.concat([every_method, published.assign(method="published")], ignore_index=True)
    demand = demand_table(study.demand, every_method)

    job.write("units", bands(every_method, "units").drop(columns=["scale", "df"]))
    job.write("units_by_age", found.by_age)
    job.write("demand/demand", demand)
    job.write("tables/demand", bands(demand, "donations").drop(columns=["scale", "df"]))
    job.write("regional_shares", regional_shares(found.by_age, grid, study.demand))
    job.write("backtest", found.backtest)
    job.write("weights", found.weights)


run(main)
