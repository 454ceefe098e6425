"""Which counts to hide so that no small one follows from the rest, and values that can stand in for them.

A small count is safe when there is a *move*: whole numbers to add to the hidden counts that change it, keep every sum,
and leave each of the finest counts in its range. The reader cannot tell the table from the moved one. Moves are found
by linear programming, as in sequential methods of cell suppression. Zeros are shown, and never move.
"""

from __future__ import annotations

from dataclasses import dataclass
from itertools import count

import numpy as np
import scipy  # its parts load on first use, which a study without suppress_below is spared

from bloodcast.base import notes
from bloodcast.privacy.sums import Sums

_ON_THE_WAY = 0.25  # what is paid for moving a further small count in the first round, in blanks of the finest kind
_AT_ANY_PRICE = 1e6


@dataclass(frozen=True)
class Pattern:
    """`low` and `high` are the range that a reader is taken to know of each count."""

    hidden: np.ndarray
    low: np.ndarray
    high: np.ndarray


def is_small(values: np.ndarray, below: int) -> np.ndarray:
    return (values > 0) & (values < below)


def choose(sums: Sums, below: int) -> Pattern:
    """Hide the small counts, and as few others as give each of them a move."""
    known = np.isinf(sums.worth)
    hidden = is_small(sums.values, below)
    exposed = hidden & ~known
    links = abs(sums.equations)
    # Counts that no chain of sums joins are separate problems, and each round serves one count in each.
    part = scipy.sparse.csgraph.connected_components(links.T @ links, directed=False)[1]
    widened = np.full(len(part), int(below <= 2))  # under 2, to be small is to be 1
    rng = np.random.default_rng(0)
    for turn in count(1):
        low, high = _ranges(sums, below, widened)
        if not exposed.any():
            break
        first = np.flatnonzero(exposed)[np.unique(part[exposed], return_index=True)[1]]
        room = np.where(known, 0, np.ceil(low - sums.values)), np.where(known, 0, np.floor(high - sums.values))
        # The size of a count enters by its range alone, since the choice of blanks is there for all to see.
        price = np.where(hidden | known, 1e-3, sums.worth * (1 + 0.02 * np.log1p(low)))
        # Paying more in each round keeps the rounds few in a large table, and the blanks few in a small one.
        reward = exposed * _ON_THE_WAY * turn
        move = _best_move(sums, part, first, room, price, reward, rng)
        hidden |= move != 0
        exposed &= move == 0
        stuck = first[exposed[first]]
        # Once one range holds every count, no widening helps: the count follows from what the reader knows anyway.
        if len(lost := stuck[below * 2.0 ** widened[stuck] > 2 * sums.values.max() + 2 * below]):
            notes.warn("privacy.follows", below=below)
            exposed[lost] = False
        widened[np.isin(part, part[first[exposed[first]]])] += 1
    return Pattern(hidden, low, high)


def stand_ins(sums: Sums, pattern: Pattern) -> np.ndarray:
    """The values, with each hidden one as near the middle of its range as the sums allow.

    Nothing of a hidden count is used but its range. So whatever is made from these is the same after any move.
    """
    hidden, values = pattern.hidden, np.where(pattern.hidden, 0, sums.values)
    if not hidden.any():
        return values
    low, high, finest = pattern.low[hidden], pattern.high[hidden], sums.finest[hidden]
    values[hidden] = start = np.where(finest, (low + high) / 2, low)
    price = np.where(finest, 1 / low.clip(1), 0)  # the same change distorts a small count most
    values[hidden] += _cheapest(
        sums.equations[:, hidden], -sums.equations @ values, (low - start, high - start), (price, price)
    )
    return values


def _ranges(sums: Sums, below: int, widened: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """With `below` 5 these are 1-4, 5-9, 10-19, 20-29 and so on. Each widening joins neighbours. Totals have none."""
    values = sums.values
    width = np.where(widened > 0, below * 2.0**widened, np.where(values < 2 * below, below, 2 * below))
    start = values // width * width
    least = np.where(values < 1, 0, 1)
    low, high = np.maximum(start, least), start + width - (values % 1 == 0)
    return np.where(sums.finest, low, least), np.where(values == 0, 0, np.where(sums.finest, high, np.inf))


def _best_move(
    sums: Sums,
    part: np.ndarray,
    first: np.ndarray,
    room: tuple[np.ndarray, np.ndarray],
    price: np.ndarray,
    reward: np.ndarray,
    rng: np.random.Generator,
) -> np.ndarray:
    """For each part, the cheaper of the moves that raise and that lower its count in `first`."""

    def solved(parts: np.ndarray, direction: np.ndarray, reward: np.ndarray, whole: bool) -> np.ndarray:
        free = np.isin(part, parts) & (sums.values > 0)
        # A count that is paid for goes one step at most: it earns in its direction, and pays as much in the other.
        most = np.where(reward > 0, 1, np.inf)
        limits = np.maximum(room[0], -most)[free], np.minimum(room[1], most)[free]
        prices = (price + direction * reward)[free], (price - direction * reward)[free]
        move = np.zeros(len(part))
        move[free] = _cheapest(sums.equations[:, free], 0, limits, prices, whole)
        return move

    moves, costs = [], []
    forced = np.zeros(len(part))
    forced[first] = _AT_ANY_PRICE
    for way in (1, -1):
        direction = np.where(room[0] == 0, 1, np.where(room[1] == 0, -1, rng.choice([-1, 1], len(part))))
        direction[first] = way
        move = solved(part[first], direction, forced + reward, whole=False)
        if len(broken := np.unique(part[move % 1 != 0])):
            move = np.where(np.isin(part, broken), solved(broken, direction, forced, whole=True), move)
        moves.append(move)
        costs.append(np.bincount(part, (price - forced - reward) * (move != 0)))
    return np.where((costs[0] <= costs[1])[part], *moves)


def _cheapest(
    equations: scipy.sparse.csr_array,
    sides: np.ndarray | float,
    limits: tuple[np.ndarray, np.ndarray],
    prices: tuple[np.ndarray, np.ndarray],
    whole: bool = False,
) -> np.ndarray:
    """The changes within `limits` that make `equations @ changes` equal `sides`, at a price per step down and up."""
    both = scipy.sparse.hstack([-equations, equations], format="csr")
    found = scipy.optimize.milp(
        np.concatenate(prices),
        constraints=scipy.optimize.LinearConstraint(both, sides, sides) if both.shape[0] else None,
        bounds=scipy.optimize.Bounds(0, np.append(-limits[0], limits[1])),
        integrality=whole,
    )
    if not found.success:
        raise ValueError(f"no values fit the sums of the hidden counts: {found.message}")
    down, up = np.split(found.x, 2)
    return np.round(up - down, 6) + 0.0
