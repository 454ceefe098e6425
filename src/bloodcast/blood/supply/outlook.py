"""From every model's rolling forecasts to the recommended one, intervals and the back-test."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from bloodcast.base import notes
from bloodcast.base.frames import to_frame, totals_of, with_totals
from bloodcast.base.terms import ALL, SEXES
from bloodcast.base.years import ordinary_spans
from bloodcast.blood.supply.history import History
from bloodcast.evaluation.backtest import POOLED_HORIZON, against_observed, reported, representative
from bloodcast.evaluation.breaks import warn_of_breaks
from bloodcast.evaluation.combine import weights, with_recommended
from bloodcast.evaluation.intervals import BANDS, Prior, bands, spread

MEMBERS = ["trend", "cohort", "steady", "markov_pooled"]
SERIES = ["region", "sex", "age_group"]
TOTAL_PRIOR = Prior(shock=0.025, trend=0.01)
PART_PRIOR = Prior(shock=0.04, trend=0.015)  # for an age group or a region


@dataclass(frozen=True)
class Outlook:
    forecasts: pd.DataFrame  # the forecast table with totals, `scale` and `df`; earlier origins for the nation only
    backtest: pd.DataFrame
    weights: pd.DataFrame  # at the last origin


def outlook(history: History, forecasts: pd.DataFrame) -> Outlook:
    """Combine the rolling forecasts of `history`, and learn each series' intervals from its earlier errors."""
    origin, happened = history.years[-1], observed(history)
    by_group = forecasts.groupby(["model", "origin", "year", "age_group"], as_index=False)["forecast"].sum()
    calm = totals_of(happened[~happened["year"].isin(history.shock_years)], "region", "sex")
    spans = ordinary_spans(history.years, history.shock_years)
    weight = weights(by_group, against_observed(by_group, calm), MEMBERS, "naive", spans)

    forecasts = with_totals(with_recommended(forecasts, weight), ["region"], ["forecast"])
    # Earlier origins' regional rows are many, and only those that intervals learn from are of any further use.
    useful = (
        (forecasts["origin"] == origin)
        | (forecasts["region"] == ALL)
        | (forecasts["year"] <= np.minimum(forecasts["origin"] + POOLED_HORIZON, origin))
    )
    forecasts = with_totals(forecasts[useful], ["sex", "age_group"], ["forecast"])
    past = representative(against_observed(forecasts, happened), history.years)
    forecasts = forecasts[(forecasts["origin"] == origin) | (forecasts[["region", "sex"]] == ALL).all(axis=1)]
    whole = (forecasts[["region", "age_group"]] == ALL).all(axis=1)
    ahead = forecasts["year"] > forecasts["origin"]
    forecasts = pd.concat(
        [
            spread(forecasts[ahead & whole], past, ["model", *SERIES], TOTAL_PRIOR, spans),
            spread(forecasts[ahead & ~whole], past, ["model", *SERIES], PART_PRIOR, spans),
            forecasts[~ahead],
        ]
    ).sort_index()

    TOTAL_PRIOR.state("total supply", "献血者数の合計")
    _note_shocks(history)
    backtest = bands(totals_of(against_observed(forecasts, happened), "region", "sex"))
    backtest = reported(backtest, history.years, "supply", "供給")
    columns = ["model", "origin", "year", "age_group", "forecast", "observed", *BANDS]
    weight = weight.loc[weight["origin"] == origin, ["model", "weight"]]
    return Outlook(forecasts, backtest[columns], weight)


def observed(history: History) -> pd.DataFrame:
    """region, year, sex, age_group, observed, with totals."""
    axes = {"region": history.grid.regions, "year": history.years, "sex": SEXES, "age_group": history.groups}
    # Sharing a band among its ages and adding them up again must give back whole numbers.
    return with_totals(
        to_frame((history.regional @ history.grouping).round(6), "observed", **axes), SERIES, ["observed"]
    )


def warn_of_jumps(counts: pd.DataFrame, history: History) -> None:
    """In the total, an age group or a donation type."""
    groups = pd.DataFrame(history.donations.sum(axis=1) @ history.grouping, history.years, history.groups)
    typed = counts[(counts["type"] != ALL) & counts["year"].isin(history.years)]
    types = typed.groupby(["year", "type"])["donations"].sum().unstack(fill_value=0)
    warn_of_breaks(groups.sum(axis=1).to_frame(ALL), groups.join(types), "donations", history.shock_years)


def _note_shocks(history: History) -> None:
    shocks = ", ".join(map(str, np.intersect1d(history.shock_years, history.years)))
    if shocks:
        notes.note(
            f"Shock years ({shocks}) set no level, trend or weight, except in the published models. Intervals still "
            "allow for shocks like them.",
            f"特異な年（{shocks}）は、論文どおりのモデルを除き、水準・傾向・重みの推定に用いていません。"
            "予測区間には同様の変動を見込んでいます。",
        )
