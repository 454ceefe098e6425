"""Which rows of a matrix are sums of other rows, beyond chance."""

from collections.abc import Iterator
from math import comb, log2

import numpy as np

_MARGIN = 8  # bits: a chance match turns up in fewer than one table in 2**8
_NEAR = 0.02  # how far a total may be from its parts, as when it includes a few that are not listed
_MOST_CELLS = 0.9  # a sum may have a slip in the rest
_EXHAUSTIVE = 28  # rows among which every subset is tried
_FITTING_WORK = 2 * 10**8  # rows x rows x cells, over all least-squares fits


def twins(figures: np.ndarray) -> dict[int, int]:
    """Per row that repeats a later one wherever both have figures, that row. NaN is no figure."""
    pairs = set()
    for column in figures.T[:: max(figures.shape[1] // 200, 1)]:
        order = np.argsort(column, kind="stable")
        same = np.flatnonzero((np.diff(column[order]) == 0) & (column[order][1:] >= 20))
        pairs |= set(zip(order[same].tolist(), order[same + 1].tolist(), strict=True))
    found = {}
    for one, other in sorted(pairs):
        shared = ~np.isnan(figures[one] + figures[other])
        own = figures[one, shared]
        if np.array_equal(own, figures[other, shared]) and np.log2(np.unique(own[own > 0])).sum() >= 20:
            found[one] = other
    return found


def sums_of_others(figures: np.ndarray, steps: np.ndarray) -> dict[int, list[int]]:
    """Per row that is the sum of two or more others, those rows. `steps`: what each figure was rounded to.

    Small rows go first, and a sum is no part of a later one, so every level is traced to the finest rows.
    """
    values = np.nan_to_num(figures)
    free = np.ones(len(values), bool)
    fits = _worth_fitting(values, steps, np.isnan(figures).any(axis=1))
    found = {}
    for target in np.argsort(values.sum(axis=1), kind="stable").tolist():
        cells = ~np.isnan(figures[target])
        if not cells.any():
            continue
        own, step = (values, steps) if cells.all() else (values[:, cells], steps[:, cells])
        within = (own <= own[target] + step[target]).mean(axis=1) >= _MOST_CELLS
        others = free & own.any(axis=1) & (np.arange(len(own)) != target)
        rows = np.flatnonzero(others & within)
        if len(rows) < 2:
            continue
        for parts, tried in _candidates(own, target, rows, fits[target]):
            if len(parts) > 1 and _is_sum(own, step, target, parts, tried * len(own), len(parts) == others.sum()):
                found[target], free[target] = parts.tolist(), False
                break
    return found


def _worth_fitting(values: np.ndarray, steps: np.ndarray, has_gaps: np.ndarray) -> np.ndarray:
    """The rows that smaller ones may reproduce, largest first, as far as the work allows."""
    count, cells = values.shape
    order = np.argsort(values.sum(axis=1), kind="stable")
    left = np.zeros(count)
    left[: min(count, cells)] = abs(np.diag(np.linalg.qr(values[order].T, mode="r")))
    allowed = np.linalg.norm(steps[order], axis=1) * np.sqrt(count) + 1e-3 * np.linalg.norm(values[order], axis=1)
    chosen = order[(left <= allowed) | has_gaps[order]][::-1][: _FITTING_WORK // (count * count * max(cells, count))]
    return np.isin(np.arange(count), chosen)


def _candidates(values: np.ndarray, target: int, rows: np.ndarray, fit: bool) -> Iterator[tuple[np.ndarray, int]]:
    """Sets of `rows` that may add up to the target, each with the number of sets that it was picked from."""
    yield rows, 1
    sizes, wanted = values[rows].sum(axis=1), values[target].sum()
    for side in (np.flatnonzero(rows > target), np.flatnonzero(rows < target)[::-1]):
        if len(side):
            length = int(abs(sizes[side].cumsum() - wanted).argmin()) + 1
            yield rows[side[:length]], 2 * length
    edges = np.r_[0, sizes.cumsum()]
    ends = np.searchsorted((edges[1:] + edges[:-1]) / 2, edges[:-1] + wanted)
    for start in np.argsort(abs(edges[ends] - edges[:-1] - wanted))[:3]:
        yield rows[start : ends[start]], len(rows) * int(ends[start] - start)
    if fit:
        for search in (_exact_subset, _fitted_subset):
            parts = rows[search(values[rows], values[target])]
            yield parts, comb(len(rows), len(parts))


def _exact_subset(rows: np.ndarray, wanted: np.ndarray) -> np.ndarray:
    """Every subset of each half of the rows, matched by a checksum. This needs no more cells than a year or two."""
    if len(rows) > _EXHAUSTIVE:
        return np.zeros(len(rows), bool)
    weights = np.random.default_rng(0).integers(1, 2**62, len(wanted))
    half, halves = len(rows) // 2, []
    for checksums in np.split(rows.round().astype(np.int64) @ weights, [half]):
        sums = np.zeros(1, np.int64)
        for checksum in checksums:
            sums = np.r_[sums, sums + checksum]
        halves.append(sums)
    _, first, second = np.intersect1d(halves[0], wanted.round().astype(np.int64) @ weights - halves[1], False, True)
    bits = int(first[0]) | int(second[0]) << half if len(first) else 0
    return np.array([bits >> i & 1 for i in range(len(rows))], bool)


def _fitted_subset(rows: np.ndarray, wanted: np.ndarray) -> np.ndarray:
    from scipy.optimize import lsq_linear, nnls  # slow to import, and most tables never come here

    scale = np.sqrt(wanted + 1) * np.sqrt(wanted.max() + 1)
    if len(rows) > len(wanted):  # many sets fit, and only the bounds single out the right one
        return lsq_linear((rows / scale).T, wanted / scale, bounds=(0, 1), method="bvls").x > 0.5
    try:
        return nnls((rows / scale).T, wanted / scale, maxiter=10 * len(rows))[0] > 0.5
    except RuntimeError:  # it did not converge
        return np.zeros(len(rows), bool)


def _is_sum(values: np.ndarray, steps: np.ndarray, target: int, parts: np.ndarray, tried: int, of_all: bool) -> bool:
    """Whether the target is too close to the sum of `parts` for chance, given how many sets were `tried`.

    The rows vary in several directions, by their singular values. An unrelated row comes within `miss` of their sum
    with a chance of about miss / spread in each. Rows in one proportion throughout vary only in size, which is weak
    evidence: it counts only where the parts are all the other rows.
    """
    block = values[[target, *parts]]
    used = block.any(axis=0)
    block, step = block[:, used], steps[[target, *parts]][:, used]
    misses = block[0] - block[1:].sum(axis=0)
    rounded = abs(misses) <= np.minimum(step.sum(axis=0) / 2 + 1e-7 * block[0], 0.2 * block[0])
    if of_all and len(misses) >= 4:
        close = rounded | (abs(misses) <= _NEAR * block[0]) & (len(parts) > 2)
        if close.mean() > _MOST_CELLS and abs(misses.sum()) <= (_NEAR if len(parts) > 2 else 0.002) * block[0].sum():
            return True
    if (misses == 0).mean() >= _MOST_CELLS or rounded.mean() >= _MOST_CELLS and block[0].mean() > 100 * step.mean():
        block, misses = block[:, rounded], misses[rounded]
    if np.linalg.norm(misses) > _NEAR * np.linalg.norm(block[0]):
        return False
    grain = max(step.mean(), np.gcd.reduce(block.astype(np.int64), axis=None) * (block % 1 == 0).all(), 1e-9)
    spreads = np.linalg.svd(block, compute_uv=False)
    size, *shape = np.log2(np.maximum(spreads / max(np.linalg.norm(misses), grain / 2), 1))
    if not misses.any() and len(shape) and spreads[1] > grain * np.sqrt(len(misses)):
        shape.append(np.unique(block[:, (block[1:] > 0).sum(axis=0) > 1], axis=1).shape[1])  # a bit for each cell
    only_size_to_go_by = values.shape[1] == 1 and not misses.any()
    return (sum(shape) >= 4 or only_size_to_go_by) and size + sum(shape) >= log2(max(tried, 1)) + _MARGIN
