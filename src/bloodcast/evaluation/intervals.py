"""Prediction intervals, from the errors that the same method made before.

The log error of a forecast f, h years ahead, is Student's t with scale

    sqrt(k * w^2 * (shock^2 * h + trend^2 * h^2) + 1 / f)

Shocks add up like a random walk, an error in the trend grows in step with h, and 1 / f is Poisson noise. w widens the
errors of small series. k starts at one and moves toward the mean squared standardised error of the series' earlier
forecasts as those accumulate. The method is our own.
"""

from dataclasses import dataclass
from typing import TypeVar

import numpy as np
import pandas as pd
from scipy import special

from bloodcast.base import notes
from bloodcast.base.terms import ALL

Horizons = TypeVar("Horizons", pd.Series, np.ndarray)

BANDS = {"lo80": 0.1, "hi80": 0.9, "lo95": 0.025, "hi95": 0.975}
CERTAIN = {"scale": 0.0, "df": 100.0}  # for an observed figure among forecasts
LEAST_DF = 4  # of the t distribution, before any errors have been seen
_LEAST_SHARE = 1e-6
_WIDEST = 2.0  # a scale past this says no more, and would overflow


@dataclass(frozen=True)
class Prior:
    """The yearly errors to expect, on the log scale, before any have been seen."""

    shock: float
    trend: float
    years: float = 4  # it counts for as much as this many years of errors

    def variance(self, horizon: Horizons) -> Horizons:
        return self.shock**2 * horizon + self.trend**2 * horizon**2

    def state(self, what: notes.Note) -> None:
        notes.note("evaluation.prior", what=what, shock=self.shock, trend=self.trend)


@dataclass(frozen=True)
class Sizing:
    """How much more a small series errs than a total of a million: two powers, of its share and of that total."""

    of_share: float
    of_total: float

    def widening(self, share: Horizons, total: Horizons | float = 1e6) -> Horizons:
        return np.maximum(share, _LEAST_SHARE) ** -self.of_share * (np.maximum(total, 1) / 1e6) ** -self.of_total

    def applied(self, forecasts: pd.DataFrame, totalled: list[str], keys: list[str]) -> pd.DataFrame:
        """Add `widening`. The rows with `all` in each of `totalled` are the totals, one for each value of `keys`."""
        totals = forecasts["forecast"].where((forecasts[totalled] == ALL).all(axis=1))
        total = totals.groupby([forecasts[key] for key in keys]).transform("max")
        return forecasts.assign(widening=self.widening((forecasts["forecast"] + 0.5) / (total + 0.5), total))


# From the back-tests of Japan, Korea and Trieste: see benchmarks/accuracy.py.
SIZING = Sizing(of_share=0.18, of_total=0.04)


@dataclass(frozen=True)
class Priors:
    """Which prior a series gets: `whole` where it has `all` in every column of `split_by`, and otherwise `part`."""

    whole: Prior
    part: Prior
    split_by: tuple[str, ...] = ()

    def spread(
        self,
        forecasts: pd.DataFrame,
        past: pd.DataFrame,
        series: list[str],
        spans: dict[int, tuple[int, int]] | None = None,
    ) -> pd.DataFrame:
        """`spread`, with each series under its own prior."""
        is_whole = (forecasts[list(self.split_by)] == ALL).all(axis=1)
        return pd.concat(
            spread(forecasts[rows], past, series, prior, spans)
            for prior, rows in [(self.whole, is_whole), (self.part, ~is_whole)]
        )


def spread(
    forecasts: pd.DataFrame,
    past: pd.DataFrame,
    series: list[str],
    prior: Prior,
    spans: dict[int, tuple[int, int]] | None = None,
) -> pd.DataFrame:
    """Add `scale` and `df` to forecasts (series..., origin, year, forecast, and perhaps widening).

    `past` has the same columns and `observed`. A forecast learns only from rows of its own series whose year
    is not after its origin. Errors for one year overlap, so together they count as one. `spans` gives each
    origin's `ordinary_spans`, and horizons count from a span's last year, where the forecast really starts.
    """

    def expected_variance(rows: pd.DataFrame) -> pd.Series:
        start = rows["origin"].replace({origin: last for origin, (_, last) in (spans or {}).items()})
        return prior.variance(rows["year"] - start) * rows.get("widening", 1) ** 2

    past = past.dropna(subset=["forecast", "observed"])
    squared = np.log((past["observed"] + 0.5) / (past["forecast"] + 0.5)) ** 2 - 1 / (past["forecast"] + 0.5)
    past = past.assign(ratio=squared / expected_variance(past))
    by_year = past.groupby([*series, "year"], as_index=False)["ratio"].mean()
    known = forecasts[[*series, "origin"]].drop_duplicates().merge(by_year, on=series)
    known = known[known["year"] <= known["origin"]].groupby([*series, "origin"])["ratio"].agg(["sum", "count"])
    learnt = forecasts[[*series, "origin"]].join(known, on=[*series, "origin"]).fillna({"sum": 0, "count": 0})

    k = (prior.years + learnt["sum"].clip(lower=0)) / (prior.years + learnt["count"])
    variance = k * expected_variance(forecasts) + 1 / (forecasts["forecast"] + 0.5)
    return forecasts.assign(scale=np.sqrt(variance).clip(upper=_WIDEST), df=LEAST_DF + learnt["count"])


def of_part(scale: pd.Series, share: pd.Series) -> pd.Series:
    """The scale of the errors of a part that has no history of its own, from that of its whole."""
    return (scale * SIZING.widening(share)).clip(upper=_WIDEST)


def bands(table: pd.DataFrame, value: str = "forecast") -> pd.DataFrame:
    """Add lo80, hi80, lo95 and hi95 around the column `value`, from `scale` and `df`."""
    distinct, index = np.unique(table["df"].to_numpy(float), return_inverse=True)
    quantiles = {name: special.stdtrit(distinct, level)[index] for name, level in BANDS.items()}
    return table.assign(**{name: table[value] * np.exp(t * table["scale"]) for name, t in quantiles.items()})
