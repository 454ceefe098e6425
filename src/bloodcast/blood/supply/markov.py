"""Markov forecasts of donations: Tanaka's, and one that pools years and remembers lapsed donors."""

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from bloodcast.base.errors import InputError, TooLittleData
from bloodcast.base.frames import to_frame
from bloodcast.base.terms import ALL, MEMORY, SEXES
from bloodcast.base.years import calm_pairs
from bloodcast.blood.supply.history import History
from bloodcast.blood.supply.rate_models import from_last_observed
from bloodcast.blood.supply.transitions import Register, probabilities
from bloodcast.models.markov import step

POOLED_YEARS = 5


@dataclass(frozen=True)
class Chain:
    register: Register
    counts: np.ndarray  # as from Register.counts
    base: int  # the year of the starting states
    mean_years: list[int]  # the years behind the mean donations

    def donations(self, years: np.ndarray) -> np.ndarray:
        """regions x years x sexes x ages x types, by age on the day, for years from the base on."""
        register = self.register
        matrices, stocks = probabilities(self.counts), [register.stock(self.base)]
        for year in range(self.base + 1, years.max() + 1):
            people = register.people(year)
            aged = np.roll(stocks[-1], 1, axis=2)  # everyone ages by one, and the oldest leave
            aged[:, :, 0] = 0
            aged[:, :, 0, 0] = people[:, :, 0]
            stock = step(aged, matrices)
            stock[..., 0] = np.maximum(people - stock[..., 1:].sum(axis=-1), 0)
            stocks.append(stock)
        given = np.einsum("yrsai,sait->rysat", np.array(stocks)[years - self.base], register.means(self.mean_years))
        early = given * register.before_birthday(self.mean_years)[..., None]
        return (given - early)[..., :-1, :] + early[..., 1:, :]

    def transitions(self) -> pd.DataFrame:
        """region, sex, age (the one moved from), from, to, donors, probability."""
        regions, states = self.register.grid.regions, self.register.states
        parts = [(regions, self.counts)]
        if regions != [ALL]:
            parts.append(([ALL], self.counts.sum(axis=0, keepdims=True)))
        axes = {"sex": SEXES, "age": self.register.ages - 1, "from": states, "to": states}
        table = pd.concat(
            to_frame(counts, "donors", region=names, **axes).assign(probability=probabilities(counts).ravel())
            for names, counts in parts
        )
        return table[(table["age"] >= self.register.ages[0]) | (table["from"] == "none")]


def published_chain(history: History, pair: tuple[int, int] | None = None, base_year: str = "second") -> Chain:
    """Tanaka's chain, from one pair of consecutive years (default: the last)."""
    register, linked = _register(history)
    if pair and pair[1] not in linked:
        raise InputError(
            f"config.yaml, markov.years: the records that are fitted do not cover both {pair[0]} and {pair[1]}. "
            f"Choose a pair such as [{linked[-1] - 1}, {linked[-1]}], or leave it out."
        )
    second = pair[1] if pair else linked[-1]
    base = second if base_year == "second" else second - 1
    return Chain(register, register.counts([second]), base, [base])


def pooled(history: History, years: np.ndarray) -> np.ndarray:
    """Donations from a chain on the last five pairs of years, in which lapsed donors have states of their own.

    A lapse can be seen only as far back as the records go, so a short register gets a short memory.
    """
    past = history.ordinary
    register, linked = _register(history.until(past.years[-1]))
    run = next(length for length in range(1, len(linked) + 1) if linked[-1] - length not in linked)
    memory = min(MEMORY - 1, run // 2)
    usable = list(range(linked[-1] - run + 1 + memory, linked[-1] + 1))
    calm = calm_pairs(usable, history.shock_years)
    if not calm:
        raise TooLittleData("It needs records for two consecutive years without a shock.")
    register, pool = replace(register, memory=memory), calm[-POOLED_YEARS:]
    chain = Chain(register, register.counts(pool), linked[-1], pool)
    donations = chain.donations(np.append(past.years[-1], years)).sum(axis=(0, -1))
    return from_last_observed(past, donations, np.ones(len(years)))


def _register(history: History) -> tuple[Register, list[int]]:
    """The register by the population's regions, or as one nation, and the years that follow a covered year."""
    moves, grid = history.moves, history.grid
    covered = [] if moves is None else sorted(moves["year"].unique())
    linked = [int(year) for year in covered if year - 1 in covered]
    if moves is None or not linked:
        raise TooLittleData("It needs records for two consecutive years.")
    if not set(moves["region"].unique()) <= set(grid.regions):
        moves = moves.assign(region=ALL)
        grid = replace(grid, regions=[ALL], people=grid.people.sum(axis=0, keepdims=True))
    return Register(moves, grid, np.append(history.ages, history.ages[-1] + 1)), linked
