"""Markov forecasts of donations: Tanaka's, and one that pools years and remembers lapsed donors."""

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from bloodcast.base.errors import InputError, TooLittleData
from bloodcast.base.frames import sexes_in, to_frame
from bloodcast.base.terms import ALL, MEMORY
from bloodcast.base.years import pairs_without_shocks, runs
from bloodcast.blood.supply.history import History
from bloodcast.blood.supply.rate_models import from_last_observed
from bloodcast.blood.supply.transitions import NONE, Moves, probabilities
from bloodcast.models.markov import step

POOLED_YEARS = 5


@dataclass(frozen=True)
class Chain:
    moves: Moves
    counts: np.ndarray  # as from Moves.counts
    base: int  # the year of the starting states
    mean_years: list[int]  # the years behind the mean donations

    def donations(self, years: np.ndarray) -> np.ndarray:
        """regions x years x sexes x ages x types, by age on the day, for years from the base on.

        Donations are the people in each state times that state's mean donations (Tanaka et al.).
        """
        return self._given(self._stocks(years), self.moves.means(self.mean_years))

    def all_types(self, years: np.ndarray, by_region: bool = True) -> np.ndarray:
        """The same, with the types added up. Without `by_region`, the one region is the nation."""
        stocks, means = self._stocks(years), self.moves.means(self.mean_years)
        stocks = stocks if by_region else stocks.sum(axis=1, keepdims=True)
        return self._given(stocks, means.sum(axis=-1, keepdims=True))[..., 0]

    def _given(self, stocks: np.ndarray, means: np.ndarray) -> np.ndarray:
        """`means` is sexes x ages x states x types."""
        by_age_at_year_end = np.einsum("yrsai,sait->rysat", stocks, means, optimize=True)
        return self._by_age_on_the_day(by_age_at_year_end)

    def _stocks(self, years: np.ndarray) -> np.ndarray:
        """People as years x regions x sexes x ages x states."""
        matrices, stocks = probabilities(self.counts), [self.moves.stock(self.base)]
        for year in range(self.base + 1, years.max() + 1):
            people = self.moves.people(year)
            stock = step(_a_year_older(stocks[-1], people), matrices)
            donors = stock[..., NONE + 1 :].sum(axis=-1)
            stock[..., NONE] = np.maximum(people - donors, 0)  # so that the states add up to the population
            stocks.append(stock)
        return np.array([stocks[year - self.base] for year in years])

    def _by_age_on_the_day(self, donations: np.ndarray) -> np.ndarray:
        """Give what was donated before the birthday back to the age before. Our own step."""
        before_birthday = donations * self.moves.before_birthday(self.mean_years)[..., None]
        after_birthday = donations - before_birthday
        return after_birthday[..., :-1, :] + before_birthday[..., 1:, :]

    def transitions(self) -> pd.DataFrame:
        """region, sex, age (the one moved from), from, to, donors, probability."""
        regions, states = self.moves.grid.regions, self.moves.states
        parts = [(regions, self.counts)]
        if regions != [ALL]:
            parts.append(([ALL], self.counts.sum(axis=0, keepdims=True)))
        axes = {"sex": self.moves.grid.sexes, "age": self.moves.ages - 1, "from": states, "to": states}
        table = pd.concat(
            to_frame(counts, "donors", region=names, **axes).assign(probability=probabilities(counts).ravel())
            for names, counts in parts
        )
        return table[(table["age"] >= self.moves.ages[0]) | (table["from"] == "none")]


def published_chain(history: History, pair: tuple[int, int] | None = None, base_year: str = "second") -> Chain:
    """The chain of Tanaka et al., from one pair of consecutive years (default: the last)."""
    moves, linked = _moves(history)
    if pair and pair[1] not in linked:
        raise InputError(
            f"config.yaml, markov.years: the records that are fitted do not cover both {pair[0]} and {pair[1]}. "
            f"Choose a pair such as [{linked[-1] - 1}, {linked[-1]}], or leave it out."
        )
    second = pair[1] if pair else linked[-1]
    base = second if base_year == "second" else second - 1
    return Chain(moves, moves.counts([second]), base, mean_years=[base])


def pooled(history: History, years: np.ndarray) -> np.ndarray:
    """Our own chain, on the last five pairs of years, in which lapsed donors have states of their own.

    A lapse can be seen only as far back as the records go, so a short register gets a short memory.
    """
    past = history.without_shocks
    moves, linked = _moves(history.until(past.years[-1]))
    unbroken = runs(linked)[-1]
    memory = min(MEMORY - 1, len(unbroken) // 2)
    # The first years serve only to tell who has lapsed.
    pool = pairs_without_shocks(unbroken[memory:], history.shock_years)[-POOLED_YEARS:]
    if not pool:
        raise TooLittleData("It needs records for two consecutive years without a shock.")
    moves = replace(moves, memory=memory)
    chain = Chain(moves, moves.counts(pool), base=linked[-1], mean_years=pool)
    donations = chain.all_types(np.append(past.years[-1], years), by_region=False)[0]
    return from_last_observed(past, donations, kept=np.ones(len(years)))


def last_moves(moves: pd.DataFrame, origin: int, shock_years: list[int]) -> pd.DataFrame:
    """year, sex, age, away, state, donors: the nation's moves in one year, if the register has such a year.

    It is the last up to the origin that follows a covered year, neither of them a shock.
    """
    linked = moves.loc[(moves["away"] == 1) & (moves["year"] <= origin), "year"].unique()
    rows = moves[moves["year"] == max(pairs_without_shocks(linked, shock_years), default=0)]
    return rows.groupby(["year", "sex", "age", "away", "state"], as_index=False)[["donors"]].sum()


def _a_year_older(stock: np.ndarray, people: np.ndarray) -> np.ndarray:
    """Everyone ages by one. The oldest leave, and the youngest enter in the state `none`."""
    aged = np.zeros_like(stock)
    aged[:, :, 1:] = stock[:, :, :-1]
    aged[:, :, 0, NONE] = people[:, :, 0]
    return aged


def _moves(history: History) -> tuple[Moves, list[int]]:
    """The moves by the population's regions, or as one nation, and the years that follow a covered year."""
    table = history.moves
    covered = [] if table is None else history.once("covered", lambda: sorted(table["year"].unique()))
    linked = [int(year) for year in covered if year - 1 in covered and year <= history.origin]
    if table is None or not linked:
        raise TooLittleData("It needs records for two consecutive years.")
    return history.once("moves", lambda: _on_the_grid(table, history)), linked


def _on_the_grid(moves: pd.DataFrame, history: History) -> Moves:
    grid = history.grid
    if not set(moves["region"].unique()) <= set(grid.regions):
        moves, grid = moves.assign(region=ALL), grid.nation
    if grid.sexes == (ALL,):
        moves = moves.assign(sex=ALL)
    elif sexes_in(moves) == (ALL,):
        raise TooLittleData("The counts are by sex, and the records are not.")
    return Moves(moves, grid, np.append(history.ages, history.ages[-1] + 1))
