"""Who gives again, by what they were in their last year with a donation and how long ago that was.

The Markov models take someone who has been away for four years to be like anyone else. Here nobody is forgotten, so
those who have given can be followed apart from new donors.
"""

from dataclasses import dataclass
from typing import Self

import numpy as np
import pandas as pd

from bloodcast.base.errors import TooLittleData
from bloodcast.base.frames import ratio, to_array
from bloodcast.base.terms import SEGMENTS
from bloodcast.base.years import pairs_without_shocks
from bloodcast.blood.donors.window import Window, shrunk

_KINDS = (*SEGMENTS, "unlinked")  # the last gave in a year whose year before is not in the records
_RETURNED, _KEPT = _KINDS.index("returned"), _KINDS.index("kept")
_POOLED = 5  # years
_FADING = 0.75  # of the chance of coming back, in each year past the longest absence that was seen
_RUN_OFF_YEARS = 10


@dataclass(frozen=True)
class Returning:
    """A stock is people as ... x sexes x ages x kinds x years away, where 0 years away are that year's donors."""

    window: Window
    returns: pd.DataFrame
    chances: np.ndarray  # of giving in the next year, shaped like a stock
    means: np.ndarray  # donations per donor, as sexes x ages x kinds

    @classmethod
    def of(cls, returns: pd.DataFrame, donor_years: pd.DataFrame, window: Window) -> Self:
        """From the register's tables of those names. Nothing after the window's last year is used."""
        returns, donor_years = _with_kinds(returns, window), _with_kinds(donor_years, window)
        linked = [year for year in window.years if window.covers(year - 1, year)]
        pool = (pairs_without_shocks(linked, window.shock_years) or linked)[-_POOLED:]
        if not any(window.covers(year - 2, year) for year in pool):
            raise TooLittleData("Nobody can be seen to come back after a year away.")
        axes = {"sex": window.sexes, "age": window.ages, "kind": _KINDS}
        recent = donor_years[donor_years["year"].isin(pool)]
        donors, donations = (to_array(recent, name, **axes) for name in ("donors", "donations"))
        usual = ratio(donations.sum(axis=(0, 1)), donors.sum(axis=(0, 1)), otherwise=1)
        means = shrunk(_of_the_group(donations, window), _of_the_group(donors, window), usual)
        return cls(window, returns, _chances(returns, window, pool), means)

    def run_off(self) -> pd.DataFrame:
        """year, donors and donations of everyone who has given so far."""
        origin = self.window.years[-1]
        donors, donations = self._followed(_stock(self.returns, self.window, origin), _RUN_OFF_YEARS + 1)
        table = pd.DataFrame({"donors": donors.sum(axis=0), "donations": donations.sum(axis=0), "origin": origin})
        return table.assign(year=origin + table.index).iloc[1:]

    def segment_yields(self, donor_years: pd.DataFrame) -> pd.DataFrame:
        """The table SEGMENT_YIELDS."""
        window, members = self.window, self.window.members
        year = window.ordinary([year for year in window.years if window.covers(year - 1, year)])[-1]
        axes = {"sex": window.sexes, "age": window.ages, "segment": SEGMENTS}
        last = donor_years[donor_years["year"] == year]
        active, given = (to_array(last, name, **axes) for name in ("donors", "donations"))
        stock = _stock(self.returns, window, year) + 1e-9  # a group without people has its ages and kinds evenly
        away = np.arange(stock.shape[-1])
        lapsed, likely_to_return = stock * (away == 1), stock * self.chances * (away > 1)

        def by_segment(of_active: np.ndarray, of_lapsed: np.ndarray) -> np.ndarray:
            both = np.concatenate([of_active, of_lapsed.sum(axis=(2, 3))[..., None]], axis=-1)
            return np.einsum("sak,ag->sgk", both, members)[..., None]

        donors, weights = by_segment(active, lapsed), active + 1e-9
        coming_back = by_segment(weights * self.chances[:, :, : len(SEGMENTS), 0], lapsed * self.chances)
        extra = np.full((*donors.shape[:-1], len(window.years_since)), np.nan)
        extra[:, :, _KEPT], extra[:, :, _RETURNED] = self._gain(lapsed, _KEPT), self._gain(likely_to_return, _RETURNED)
        values = {
            "donors": donors.round(),
            "donations_per_donor": ratio(by_segment(given, lapsed * 0), donors),
            "came_back": coming_back / by_segment(weights, lapsed),
            "extra_donations": extra,
        }
        return window.table(values, segment=[*SEGMENTS, "lapsed"], years_since=window.years_since)

    def _gain(self, absent: np.ndarray, kind: int) -> np.ndarray:
        """sexes x groups x years_since: what it adds if one of the `absent` gives after all, and so becomes `kind`."""
        one = np.einsum("saki,ag->gsaki", absent, self.window.members)
        one = ratio(one, one.sum(axis=(2, 3, 4), keepdims=True))
        change = -one
        change[..., kind, 0] += one.sum(axis=(3, 4))
        return self._followed(change, len(self.window.years_since))[1].swapaxes(0, 1)

    def _followed(self, stock: np.ndarray, years: int) -> tuple[np.ndarray, np.ndarray]:
        """Donors and donations as ... x sexes x years, from the stock's own year on."""
        donors, donations = [], []
        for _ in range(years):
            donors.append(stock[..., 0].sum(axis=(-2, -1)))
            donations.append((stock[..., 0] * self.means).sum(axis=(-2, -1)))
            giving = stock * self.chances
            moved = np.zeros_like(stock)
            moved[..., 1:] = (stock - giving)[..., :-1]
            moved[..., _KEPT, 0] = giving[..., 0].sum(axis=-1)
            moved[..., _RETURNED, 0] = giving[..., 1:].sum(axis=(-2, -1))
            stock = np.zeros_like(stock)
            stock[..., 1:, :, :] = moved[..., :-1, :, :]  # a year older
        return np.stack(donors, axis=-1), np.stack(donations, axis=-1)


def _with_kinds(rows: pd.DataFrame, window: Window) -> pd.DataFrame:
    """Someone first seen in the records' second year has been away, and may well have given before."""
    unsure = (rows["segment"] == "first_time") & ~rows["year"].isin(window.settled)
    kind = rows["segment"].mask(unsure, "returned")
    return rows.assign(kind=kind.mask((kind == "returned") & ~(rows["year"] - 1).isin(window.years), "unlinked"))


def _stock(returns: pd.DataFrame, window: Window, year: int) -> np.ndarray:
    """Everyone who had given by `year`, by their last donation until then."""
    last = returns[(returns["year"] <= year) & ~returns["next_year"].between(1, year)]
    rows = last.assign(away=year - last["year"], age=last["age"] + year - last["year"])
    return to_array(rows, "donors", sex=window.sexes, age=window.ages, kind=_KINDS, away=window.years_since)


def _chances(returns: pd.DataFrame, window: Window, pool: list[int]) -> np.ndarray:
    """For last year's donors, by sex, age group and kind. After an absence, sex and age group give one factor."""
    may_give = window.may_give(window.ages + 1)[:, None, None]
    waiting = np.zeros((len(window.sexes), len(window.ages), len(_KINDS), len(window.years_since)))
    giving = waiting.copy()
    for year in pool:
        in_sight = np.array([window.covers(year - 1 - away, year) for away in window.years_since])
        waiting += _stock(returns, window, year - 1) * in_sight * may_give
        giving += _stock(returns[returns["next_year"] == year], window, year - 1) * in_sight

    overall = ratio(giving.sum(axis=(0, 1, 2)), waiting.sum(axis=(0, 1, 2)))
    by_kind = shrunk(giving.sum(axis=(0, 1)), waiting.sum(axis=(0, 1)), overall)
    longest = np.flatnonzero(waiting.any(axis=(0, 1, 2))).max(initial=0)
    by_kind[:, longest:] = by_kind[:, [longest]] * _FADING ** np.arange(by_kind.shape[1] - longest)

    giving, waiting = _of_the_group(giving, window), _of_the_group(waiting, window)
    came_back, expected = (people[..., 1:].sum(axis=(2, 3), keepdims=True) for people in (giving, waiting * by_kind))
    chances = by_kind * shrunk(came_back, expected, 1)
    chances[..., 0] = shrunk(giving[..., 0], waiting[..., 0], by_kind[:, 0])
    return np.minimum(chances * may_give, 1)


def _of_the_group(by_age: np.ndarray, window: Window) -> np.ndarray:
    """sexes x ages x ..., with the sum over its age group at each age."""
    return np.einsum("sa...,ab->sb...", by_age, window.members @ window.members.T)
