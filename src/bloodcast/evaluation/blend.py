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
from bloodcast.evaluation.backtest import against_observed, finest, learnt_from, reported
from bloodcast.evaluation.combine import weights, with_recommended
from bloodcast.evaluation.intervals import BANDS, SIZING, Prior, bands, spread


@dataclass(frozen=True)
class Recipe:
    """All that differs between one blend and another."""

    package: str  # whose notes have the entries `forecast` and `series`
    members: list[str]  # the models in `recommended`
    fallback: str  # the model without a trend, for short histories
    part: str  # the column by which errors are measured and the back-test is shown
    totalled: list[str]  # the columns that get rows for `all`, as the observed table has them; `part` may be one
    prior: Prior  # where there are totals, that of a total of a million

    @property
    def breakdowns(self) -> list[str]:
        """The columns that are added up before errors are measured."""
        return [column for column in self.totalled if column != self.part]


@dataclass(frozen=True)
class Outlook:
    forecasts: pd.DataFrame  # with totals, `scale` and `df`; earlier origins without their breakdowns
    backtest: pd.DataFrame  # model, origin, year, the part, forecast, observed, the bands, scale and df
    weights: pd.DataFrame  # model, weight: at the last origin
    last_tested: int  # the year that lies as far ahead as the longest forecast in the back-test


def blend(
    forecasts: pd.DataFrame, observed: pd.DataFrame, origins: np.ndarray, shock_years: list[int], recipe: Recipe
) -> Outlook:
    """Weigh the members by their earlier errors, and learn each series' intervals from its own."""
    last, spans = origins[-1], ordinary_spans(origins, shock_years)

    weight = weighed(forecasts, observed, origins, shock_years, recipe)
    forecasts = _with_totals(with_recommended(forecasts, weight), origins, recipe)
    if recipe.totalled:
        forecasts = SIZING.applied(forecasts, recipe.totalled, ["model", "origin", "year"])

    past = against_observed(forecasts[learnt_from(forecasts, origins)], observed)
    forecasts = forecasts[(forecasts["origin"] == last) | (forecasts[recipe.breakdowns] == ALL).all(axis=1)]
    ahead = forecasts["year"] > forecasts["origin"]
    scaled = spread(forecasts[ahead], past, ["model", *recipe.breakdowns, recipe.part], recipe.prior, spans)
    forecasts = pd.concat([scaled, forecasts[~ahead]]).sort_index().drop(columns="widening", errors="ignore")
    recipe.prior.state(notes.worded("assumption", f"{recipe.package}.series"))

    backtest = bands(totals_of(against_observed(forecasts, observed), *recipe.breakdowns))
    backtest = reported(backtest, origins, notes.worded("assumption", f"{recipe.package}.forecast"))
    return Outlook(
        forecasts=forecasts,
        backtest=backtest[["model", "origin", "year", recipe.part, "forecast", "observed", *BANDS, "scale", "df"]],
        weights=weight.loc[weight["origin"] == last, ["model", "weight"]],
        last_tested=int(last + (backtest["year"] - backtest["origin"]).to_numpy().max(initial=0)),
    )


def weighed(
    forecasts: pd.DataFrame, observed: pd.DataFrame, origins: np.ndarray, shock_years: list[int], recipe: Recipe
) -> pd.DataFrame:
    """origin, model, weight: by the members' errors in `recipe.part`, outside the shock years."""
    by_part = forecasts.groupby(["model", "origin", "year", recipe.part], as_index=False)["forecast"].sum()
    without_shocks = totals_of(observed[~observed["year"].isin(shock_years)], *recipe.breakdowns)
    by_part = with_totals(by_part, [recipe.part], ["forecast"]) if recipe.part in recipe.totalled else by_part
    errors = finest(against_observed(by_part, without_shocks), recipe.part)
    return weights(by_part, errors, recipe.members, recipe.fallback, ordinary_spans(origins, shock_years))


def _with_totals(forecasts: pd.DataFrame, origins: np.ndarray, recipe: Recipe) -> pd.DataFrame:
    """Add the totals. Earlier origins' breakdowns are many, so only those that intervals learn from are kept."""
    for column in recipe.totalled:
        forecasts = with_totals(forecasts, [column], ["forecast"])
        if column in recipe.breakdowns:
            shown = (forecasts["origin"] == origins[-1]) | (forecasts[column] == ALL)
            forecasts = forecasts[shown | learnt_from(forecasts, origins)]
    return forecasts
