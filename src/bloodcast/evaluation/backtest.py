"""Forecasts from earlier origins, set against what followed, and their scores."""

import numpy as np
import pandas as pd

from bloodcast.base import notes
from bloodcast.base.terms import ALL

LONGEST_HORIZON = 10
POOLED_HORIZON = 5  # horizon 0 in the scores stands for 1 to this
FEW_YEARS = 3
SCORES = ["forecasts", "total_error", "group_error", "bias", "coverage80", "coverage95", "interval_score"]


def against_observed(forecasts: pd.DataFrame, observed: pd.DataFrame, longest: float = LONGEST_HORIZON) -> pd.DataFrame:
    """The forecasts that can be checked, with `observed` joined on all other columns of that table.

    This alone decides what is scored: weights, intervals and the back-test know only the rows that it returns.
    A series is not scored from an origin at which it had never been observed, since its forecast was then made up.
    """
    keys, horizon = list(observed.columns.drop("observed")), forecasts["year"] - forecasts["origin"]
    series = [observed[key] for key in keys if key != "year"] or np.zeros(len(observed))
    observed = observed.assign(since=observed["year"].groupby(series).transform("min"))
    past = forecasts[horizon.between(1, longest)].merge(observed, on=keys)
    return past[past["origin"] >= past["since"]].drop(columns="since").reset_index(drop=True)


def finest(past: pd.DataFrame, part: str) -> pd.DataFrame:
    """Each forecast's parts where they were all observed, and otherwise its row for `all`."""
    keys, is_total = [past[key] for key in ("model", "origin", "year")], past[part] == ALL
    parts, total = (past["observed"].where(rows).groupby(keys).transform("sum") for rows in (~is_total, is_total))
    has_parts = (parts >= total - 1e-3) & (~is_total).groupby(keys).transform("any")
    return past[is_total != has_parts]


def learnt_from(forecasts: pd.DataFrame, years: np.ndarray) -> pd.Series:
    """Whether intervals learn from each row: it is for the data's next year after its origin.

    Longer forecasts overlap, and would count one odd year many times. Those from one or two years of data are a poor
    guide.
    """
    next_years = pd.Series(years[3:], years[2:-1])
    is_next = forecasts["year"] == forecasts["origin"].map(next_years)
    return is_next & (forecasts["year"] - forecasts["origin"] <= POOLED_HORIZON)


def reported(past: pd.DataFrame, years: np.ndarray, what: notes.Note) -> pd.DataFrame:
    """The origins that are scored: from the data's third year on, or from its second if it has only three."""
    past = past[past["origin"].isin(years[1:] if len(years) <= 3 else years[2:])]
    tested = past["year"].nunique()
    if tested < FEW_YEARS:
        notes.warn("evaluation.too_little_history", what=what, years=len(years), tested=tested)
    return past


def with_beyond_test(table: pd.DataFrame, last_tested: int, name: str = "model") -> pd.DataFrame:
    """Add `beyond_test`: whether a forecast looks further ahead than any that the back-test could check."""
    is_forecast = table[name] != "observed" if name in table else True
    return table.assign(beyond_test=is_forecast & (table["year"] > last_tested))


def last_tested(*marked: pd.DataFrame | None) -> int:
    """The last year that is within the tests of all these tables."""
    return min(
        int(table["year"].where(table["beyond_test"], table["year"].max() + 1).min()) - 1
        for table in marked
        if table is not None
    )


def interval_score(rows: pd.DataFrame, over: pd.Series) -> pd.Series:
    """Gneiting and Raftery's, for the 80% band: its width plus ten times any miss, as a fraction of `over`."""
    outside = (rows["lo80"] - rows["observed"]).clip(lower=0) + (rows["observed"] - rows["hi80"]).clip(lower=0)
    return (rows["hi80"] - rows["lo80"] + 2 / 0.2 * outside) / over.where(over > 0)


def accuracy(backtest: pd.DataFrame, part: str) -> pd.DataFrame:
    """Scores by model and horizon, as fractions of the observed total. `part` is age_group or product.

    Coverage and the interval score are those of the rows for `all`, or of every row where there are none.
    `group_error` is from the years whose parts were observed.
    """
    keys = ["model", "origin", "year"]
    parts, y = finest(backtest, part), backtest["observed"]
    miss = abs(parts["forecast"] - parts["observed"]).where(parts[part] != ALL)
    cases = parts.assign(miss=miss).groupby(keys)[["forecast", "observed", "miss"]].sum(min_count=1)
    bands = backtest.assign(
        coverage80=y.between(backtest["lo80"], backtest["hi80"]),
        coverage95=y.between(backtest["lo95"], backtest["hi95"]),
        interval_score=interval_score(backtest, y),
    )
    bands = bands[bands[part] == ALL] if (bands[part] == ALL).any() else bands
    cases = cases.join(bands.groupby(keys)[SCORES[-3:]].mean()).reset_index()
    cases["bias"] = cases["forecast"] / cases["observed"] - 1
    cases = cases.assign(
        total_error=abs(cases["bias"]),
        group_error=cases["miss"] / cases["observed"],
        horizon=cases["year"] - cases["origin"],
    )
    by = pd.concat([cases[cases["horizon"] <= POOLED_HORIZON].assign(horizon=0), cases]).groupby(["model", "horizon"])
    return by[SCORES[1:]].mean().assign(forecasts=by.size())[SCORES].reset_index()
