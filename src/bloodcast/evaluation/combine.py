"""The recommended forecast: a weighted mean of models, by how they did before. The weights are our own.

Tables here have model, origin, year and forecast, the columns that name a series, and in `past` also observed.
"""

import numpy as np
import pandas as pd

RECOMMENDED = "recommended"
TREND_YEARS = 4
EQUAL_YEARS = 3  # equal weights count for as much as this many years of errors


def weights(
    forecasts: pd.DataFrame, past: pd.DataFrame, members: list[str], fallback: str, spans: dict[int, tuple[int, int]]
) -> pd.DataFrame:
    """origin, model, weight. At each origin only the errors known by then count.

    A forecast's error is the sum of its absolute errors over the observed total, divided by the root of its horizon.
    A model's skill is the inverse square of its errors relative to the members' mean on the same forecasts.
    Where an origin's first and last years (`spans`) are under TREND_YEARS apart, a change between them may well be
    chance, and `fallback`, which carries none on, takes a share of the weight.
    """
    past = past[past["model"].isin(members)].assign(miss=lambda rows: abs(rows["forecast"] - rows["observed"]))
    errors = past.groupby(["model", "origin", "year"], as_index=False)[["miss", "observed"]].sum()
    errors["error"] = errors["miss"] / errors["observed"] / np.sqrt(errors["year"] - errors["origin"]) + 1e-6
    errors["usual"] = errors.groupby(["origin", "year"])["error"].transform("mean")

    tables = []
    for origin, fitted in forecasts.groupby("origin")["model"].unique().items():
        models = [model for model in members if model in set(fitted)] or [fallback]
        known = errors[errors["year"] <= origin]
        sums = known.groupby("model")[["error", "usual"]].sum()
        skill = ((sums["usual"] / sums["error"]) ** 2).reindex(models).fillna(1).to_numpy(float)
        trust = known["year"].nunique() / (known["year"].nunique() + EQUAL_YEARS)
        weight = trust * skill / skill.sum() + (1 - trust) / len(models)
        seen = min((spans[origin][1] - spans[origin][0]) / TREND_YEARS, 1)
        shares = pd.Series(weight * seen, models).add(pd.Series({fallback: 1 - seen}), fill_value=0)
        shares = shares[shares > 0]
        tables.append(pd.DataFrame({"origin": origin, "model": shares.index, "weight": shares.to_numpy()}))
    return pd.concat(tables, ignore_index=True)


def with_recommended(forecasts: pd.DataFrame, weights: pd.DataFrame) -> pd.DataFrame:
    """Add the weighted mean. One weight serves all of a model's series, so that parts still add up."""
    members = forecasts.merge(weights, on=["origin", "model"])
    members["forecast"] *= members.pop("weight")
    keys = [name for name in forecasts if name not in ("model", "forecast")]
    mean = members.groupby(keys, as_index=False, sort=False)["forecast"].sum()
    return pd.concat([forecasts, mean.assign(model=RECOMMENDED)], ignore_index=True)
