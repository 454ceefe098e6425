"""A cohort of carriers, followed through a yearly Markov chain.

Within a year: treatment, then death from other causes, then the disease's own moves among those who are left.
"""

from itertools import product

import numpy as np
import pandas as pd

from bloodcast.base import notes
from bloodcast.base.errors import InputError
from bloodcast.base.terms import ALL, SEXES
from bloodcast.companions.hepatitis.config import NaturalHistory, Treatment
from bloodcast.companions.hepatitis.draws import TransitionDraws
from bloodcast.companions.hepatitis.transitions import KEY, death_probability, for_everyone, progression, warn_of_gaps
from bloodcast.models.markov import step

OTHER_DEATH = "other_death"


def natural_history(
    transitions: pd.DataFrame, settings: NaturalHistory, mortality: pd.DataFrame | None = None, seed: int = 1
) -> pd.DataFrame:
    """scenario, sex, start_age, years, age, state, share (in it then) and cumulative_incidence (ever in it by then).

    `transitions`: from, to, probability [, sex, age_from, age_to, low, high]. `mortality`: probability or rate, by
    sex and age likewise. With `low` and `high`, both results get 95% limits.
    """
    transitions = for_everyone(transitions)
    mortality = None if mortality is None else for_everyone(mortality)
    states = _states(transitions, settings, mortality is not None)
    start = np.array([settings.start_shares.get(state, 0.0) for state in states])
    dying = {state: OTHER_DEATH for state in states if state not in [*(settings.death_states or []), OTHER_DEATH]}
    named = {*transitions["sex"], *([] if mortality is None else mortality["sex"])}

    drawn = TransitionDraws(transitions, settings.draws, seed)

    tables = []
    for sex, start_age in product([sex for sex in SEXES if sex in named] or [ALL], dict.fromkeys(settings.start_ages)):
        ages = range(start_age, start_age + settings.years)
        years = [[drawn.around(progression(transitions, states, sex, age), states, sex, age)] for age in ages]
        if mortality is not None:
            for age, stages in zip(ages, years, strict=True):
                stages.insert(0, _moving(states, dying, death_probability(mortality, sex, age)))
        scenarios = {"baseline": years}
        if settings.treatment:
            scenarios["treatment"] = _treated(years, states, settings.treatment)
        for scenario, chain in scenarios.items():
            share, ever = follow(np.tile(start, (len(chain[0][-1]), 1)), chain)
            passed = np.arange(len(share)).repeat(len(states))
            cohort = {"scenario": scenario, "sex": sex, "start_age": start_age, "years": passed}
            values = {"state": states * len(share), **_summary(share, "share", "share_")}
            values |= _summary(ever, "cumulative_incidence", "")
            tables.append(pd.DataFrame(cohort | {"age": start_age + passed} | values))

    table = pd.concat(tables, ignore_index=True)
    followed = table[table["years"] < settings.years]
    warn_of_gaps(transitions, mortality, set(zip(followed["sex"], followed["age"], strict=True)))
    _note_structure(states, transitions, settings)
    return table


def follow(start: np.ndarray, years: list[list[np.ndarray]]) -> tuple[np.ndarray, np.ndarray]:
    """The share in each state, and the share ever in it: both [year, ..., state], from start[..., state].

    A year is a list of matrices [..., from, to].

    For the second share, each state has its own copy of the cohort, which loses whoever reaches that state. So
    someone who leaves a state and comes back counts once.
    """
    elsewhere = 1 - np.eye(start.shape[-1])
    stock, not_yet = start, start[..., None, :] * elsewhere
    share, ever = [start], [start]
    for matrices in years:
        reached = ever[-1]
        for matrix in matrices:
            stock, not_yet = step(stock, matrix), not_yet @ matrix
            reached, not_yet = reached + np.diagonal(not_yet, axis1=-2, axis2=-1), not_yet * elsewhere
        share.append(stock)
        ever.append(reached)
    return np.array(share), np.array(ever)


def _summary(values: np.ndarray, name: str, prefix: str) -> dict[str, np.ndarray]:
    """Columns from values[year, draw, state]: draw 0, and the limits of any others."""
    found = {name: values[:, 0]}
    if values.shape[1] > 1:
        found[f"{prefix}lo95"], found[f"{prefix}hi95"] = np.quantile(values[:, 1:], [0.025, 0.975], axis=1)
    return {column: figures.ravel() for column, figures in found.items()}


def _treated(years: list[list[np.ndarray]], states: list[str], treatment: Treatment) -> list[list[np.ndarray]]:
    cure = _moving(states, treatment.moves, treatment.uptake * treatment.success)
    return [[cure, *stages] if year >= treatment.from_year else stages for year, stages in enumerate(years, 1)]


def _moving(states: list[str], moves: dict[str, str], probability: float) -> np.ndarray:
    matrix = np.eye(len(states))
    for source, target in moves.items():
        matrix[states.index(source), states.index(source)] -= probability
        matrix[states.index(source), states.index(target)] += probability
    return matrix


def _states(transitions: pd.DataFrame, settings: NaturalHistory, with_mortality: bool) -> list[str]:
    """Every state, in the order in which the table first names it."""
    known = list(dict.fromkeys(transitions[["from", "to"]].to_numpy().ravel()))
    cures = settings.treatment.moves if settings.treatment else {}
    named = {"start": settings.start_shares, "death_states": settings.death_states or [], "treatment.moves": cures}
    problems = [
        f"{KEY}.{key}: the transitions have no state '{state}'. Choose from {', '.join(known)}."
        for key, states in named.items()
        for state in states
        if state not in known
    ]
    left = set(transitions.loc[(transitions["from"] != transitions["to"]) & (transitions["probability"] > 0), "from"])
    problems += [
        f"{KEY}.death_states: the transitions lead out of '{state}'. Remove it here, or remove those rows."
        for state in settings.death_states or []
        if state in left
    ]
    if with_mortality and OTHER_DEATH in known:
        problems.append(f"{KEY}: mortality adds the state {OTHER_DEATH}, which the transitions have too. Remove one.")
    if problems:
        raise InputError(*problems)
    return list(dict.fromkeys([*known, *cures.values(), *[OTHER_DEATH] * with_mortality]))


def _note_structure(states: list[str], transitions: pd.DataFrame, settings: NaturalHistory) -> None:
    """A misspelt state makes a dead end or an island, so both are named. One that is merely far off is neither."""
    moves = [*transitions.loc[transitions["probability"] > 0, ["from", "to"]].to_numpy()]
    moves += settings.treatment.moves.items() if settings.treatment else []
    reached = {OTHER_DEATH, *(state for state, share in settings.start_shares.items() if share)}
    for _ in states:
        reached |= {target for source, target in moves if source in reached}
    if islands := ", ".join(state for state in states if state not in reached):
        notes.warn("hepatitis.unreached_states", islands=islands)
    passable = {*transitions["from"], *(settings.death_states or []), OTHER_DEATH}
    if ends := ", ".join(state for state in states if state in reached - passable):
        notes.note("hepatitis.dead_ends", ends=ends)
    if OTHER_DEATH not in states:
        notes.note("hepatitis.no_background_mortality")
