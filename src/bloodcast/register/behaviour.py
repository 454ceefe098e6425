"""How simulated people live and give. The numbers are made up: plausible, and fitted to no real register."""

import numpy as np

from bloodcast.base.terms import STATES

# Where those who give go next, by last year's state: rows are STATES, columns STATES[1:].
_NEXT_STATE = np.array(
    [
        [0.09, 0.64, 0.14, 0.06, 0.02, 0.05],
        [0.45, 0.33, 0.10, 0.05, 0.02, 0.05],
        [0.03, 0.55, 0.33, 0.02, 0.01, 0.06],
        [0.01, 0.31, 0.61, 0.01, 0.01, 0.05],
        [0.04, 0.18, 0.06, 0.34, 0.26, 0.12],
        [0.01, 0.03, 0.02, 0.12, 0.68, 0.14],
        [0.01, 0.16, 0.14, 0.08, 0.19, 0.42],
    ]
)
_GIVES_AGAIN = np.array([0, 0.35, 0.42, 0.76, 0.46, 0.86, 0.80])  # by last year's state, for a man of 45
_RETURNS = np.array([0, 0, 0.20, 0.12, 0.08])  # by years since the last donation

GROUP_SHARES = {"O+": 0.38, "O-": 0.07, "A+": 0.34, "A-": 0.06, "B+": 0.09, "B-": 0.02, "AB+": 0.03, "AB-": 0.01}
MOST_DONATIONS = 18  # of one person in one year
MOVES_REGION = 0.02  # the chance in a year of a new draw of region


def chance_of_giving(male: np.ndarray, age: np.ndarray, previous: np.ndarray, away: np.ndarray) -> np.ndarray:
    """For someone who last gave `away` years ago (1..MEMORY), and was in STATES[previous] last year."""
    loyalty = 1 - 0.3 * np.minimum(((age - 45) / 28) ** 2, 1)
    return (_GIVES_AGAIN[previous] + _RETURNS[away]) * loyalty * np.where(male, 1, 0.85)


def chance_of_starting(male: np.ndarray, age: np.ndarray) -> np.ndarray:
    """For someone who has not given within memory."""
    return (0.004 + 0.035 * np.exp(-abs(age - 19) / 18)) * np.where(male, 1, 0.7)


def true_transitions(sex: str, age: int) -> np.ndarray:
    """The 6 x 7 probabilities from STATES[1:] to STATES, for a donor who is `age` at the end of the later year.

    They hold between the age limits. At the limits, the birthday leaves only part of the year to give in.
    """
    gives = chance_of_giving(np.array(sex == "male"), np.array(age), np.arange(1, len(STATES)), np.array(1))
    return np.column_stack([1 - gives, gives[:, None] * _NEXT_STATE[1:]])


def draw_states(previous: np.ndarray, rng: np.random.Generator) -> np.ndarray:
    """This year's state of people who give, as positions in STATES."""
    draw = rng.random(len(previous), np.float32)
    state = np.ones(len(previous), np.int8)
    for limits in _NEXT_STATE.cumsum(axis=1).T[:-1].astype(np.float32):
        state += draw > limits[previous]
    return state


def draw_donations(state: np.ndarray, rng: np.random.Generator) -> np.ndarray:
    """Donations that put each person in their state: people x TYPES."""
    given = np.zeros((len(state), 4), np.int8)
    # Per state: the fewest and most donations of small whole blood, standard whole blood and apheresis.
    ranges = {
        "wb200_only": ((1, 2), (0, 0), (0, 0)),
        "wb400_once": ((0, 0), (1, 1), (0, 0)),
        "wb400_repeat": ((0, 0), (2, 3), (0, 0)),
        "apheresis_once": ((0, 0), (0, 0), (1, 1)),
        "apheresis_repeat": ((0, 0), (0, 0), (2, MOST_DONATIONS)),
        "mixed": ((0, 0), (1, 2), (1, MOST_DONATIONS - 2)),
    }
    for name, (small, standard, apheresis) in ranges.items():
        who = np.flatnonzero(state == STATES.index(name))
        given[who, 0] = np.minimum(small[0] - 1 + rng.geometric(0.7, len(who)), small[1])
        given[who, 1] = np.minimum(standard[0] - 1 + rng.geometric(0.7, len(who)), standard[1])
        if apheresis[1]:
            visits = np.minimum(apheresis[0] - 1 + rng.geometric(0.3, len(who)), apheresis[1])
            given[who, 2] = rng.binomial(visits, 0.6)
            given[who, 3] = visits - given[who, 2]
    return given


def share_of_people(year: np.ndarray, male: np.ndarray, age: np.ndarray) -> np.ndarray:
    """People of one sex and age, as a share of the country in about 2020. Births peak in 1970, so it ages."""
    births = 0.55 + 0.45 * np.exp(-(((year - age - 1970) / 30) ** 2))
    survival = np.exp(-((age / np.where(male, 86, 91)) ** 8))
    return births * survival / 133
