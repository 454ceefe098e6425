"""What the supply rules' scripts share."""

import pandas as pd

from bloodcast.base.frames import with_totals
from bloodcast.base.years import Span
from bloodcast.blood.supply.diagnostics import describe
from bloodcast.blood.supply.forecast import published_model, rolling
from bloodcast.blood.supply.history import History
from bloodcast.blood.supply.outlook import SERIES
from bloodcast.runner.job import Job


def read_history(job: Job, shock_years: list[int] | None = None) -> tuple[History, Span]:
    """All the years of the data, which may go past the span's origin."""
    history = History.of(
        job.read("counts"), job.read("population"), job.study.age_groups, shock_years, job.optional("moves")
    )
    return history, Span(**job.read("span").iloc[0].to_dict())


def run_published(job: Job, model: str) -> None:
    """The rule `ac` or `apc`."""
    history, span = read_history(job)
    history = history.until(span.origin)
    for name, table in describe(history, model, job.study.apc.tie, span.future).items():
        if job.wants(name):
            job.write(name, table)
    write_forecasts(job, rolling(history, {model: published_model(model, job.study.apc.tie)}, span.end), span)


def write_forecasts(job: Job, forecasts: pd.DataFrame, span: Span, basis: str = "real") -> None:
    """Every origin for the rules downstream, and the last one for the user who runs this rule alone."""
    job.write("forecasts", forecasts)
    last = with_totals(forecasts[forecasts["origin"] == span.origin], SERIES, ["forecast"])
    job.write("supply", last.rename(columns={"forecast": "donations"}).assign(basis=basis))
