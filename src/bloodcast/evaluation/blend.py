"""The one way from rolling forecasts to the recommended one, its intervals and its back-test.

Forecasts have model, origin, year, the columns that name a series, and forecast. What was observed has year, the same
series, and observed.
"""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from bloodcast.base import notes
from bloodcast.base.frames import totals_of, with_totals
from bloodcast.base.terms import ALL
from bloodcast.base.years import ordinary_spans
from bloodcast.evaluation.backtest import POOLED_HORIZON, against_observed, finest, reported, representative
from bloodcast.evaluation.combine import weights, with_recommended
from bloodcast.evaluation.intervals import BANDS, Priors, bands


@dataclass(frozen=True)
class Recipe:
    """All that differs between one blend and another."""

    package: str  # whose notes have the entries `forecast` and `series`
    members: list[str]  # the models in `recommended`
    fallback: str  # the model without a trend, for short histories
    part: str  # the column by which errors are measured and the back-test is shown
    totalled: list[str]  # the columns that get rows for `all`, as the observed table has them; `part` may be one
    priors: Priors

    @property
    def breakdowns(self) -> list[str]:
        """The columns that are added up before errors are measured."""
        return [column for column in self.totalled if column != self.part]


@dataclass(frozen=True)
class Outlook:
    forecasts: pd.DataFrame  # with totals, `scale` and `df`; earlier origins without their breakdowns
    backtest: pd.DataFrame  # model, origin, year, the part, forecast, observed and the bands
    weights: pd.DataFrame  # model, weight: at the last origin


def blend(
    forecasts: pd.DataFrame, observed: pd.DataFrame, origins: np.ndarray, shock_years: list[int], recipe: Recipe
) -> Outlook:
    """Weigh the members by their earlier errors, and learn each series' intervals from its own."""
    last, spans = origins[-1], ordinary_spans(origins, shock_years)

    by_part = forecasts.groupby(["model", "origin", "year", recipe.part], as_index=False)["forecast"].sum()
    without_shocks = totals_of(observed[~observed["year"].isin(shock_years)], *recipe.breakdowns)
    by_part = with_totals(by_part, [recipe.part], ["forecast"]) if recipe.part in recipe.totalled else by_part
    errors = finest(against_observed(by_part, without_shocks), recipe.part)
    weight = weights(by_part, errors, recipe.members, recipe.fallback, spans)
    forecasts = _with_totals(with_recommended(forecasts, weight), last, recipe)

    past = representative(against_observed(forecasts, observed), origins)
    forecasts = forecasts[(forecasts["origin"] == last) | (forecasts[recipe.breakdowns] == ALL).all(axis=1)]
    ahead = forecasts["year"] > forecasts["origin"]
    spread = recipe.priors.spread(forecasts[ahead], past, ["model", *recipe.breakdowns, recipe.part], spans)
    forecasts = pd.concat([spread, forecasts[~ahead]]).sort_index()
    recipe.priors.whole.state(notes.worded("assumption", f"{recipe.package}.series"))

    backtest = bands(totals_of(against_observed(forecasts, observed), *recipe.breakdowns))
    backtest = reported(backtest, origins, notes.worded("assumption", f"{recipe.package}.forecast"))
    return Outlook(
        forecasts=forecasts,
        backtest=backtest[["model", "origin", "year", recipe.part, "forecast", "observed", *BANDS]],
        weights=weight.loc[weight["origin"] == last, ["model", "weight"]],
    )


def _with_totals(forecasts: pd.DataFrame, last: int, recipe: Recipe) -> pd.DataFrame:
    """Add the totals. Earlier origins' breakdowns are many, so only those that intervals learn from are kept."""
    for column in recipe.totalled:
        forecasts = with_totals(forecasts, [column], ["forecast"])
        if column in recipe.breakdowns:
            learnt_from = forecasts["year"] <= np.minimum(forecasts["origin"] + POOLED_HORIZON, last)
            forecasts = forecasts[(forecasts["origin"] == last) | (forecasts[column] == ALL) | learnt_from]
    return forecasts
