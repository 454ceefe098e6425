"""Transition probabilities drawn within their 95% limits."""

import zlib

import numpy as np
import pandas as pd
from scipy import special

from bloodcast.base import notes
from bloodcast.base.errors import InputError
from bloodcast.base.terms import band_label
from bloodcast.companions.hepatitis.transitions import KEY, rows_at

_Z = special.ndtri(0.975)


class TransitionDraws:
    """Draws of each row of `transitions` that has limits.

    The angle arcsin(sqrt(p)) is normal, with one spread below the probability and another above. So the probability is
    the median, the limits are met on both sides, and no draw leaves 0 to 1. One move's rows for several ages or sexes
    rise and fall together, since they mostly come from one study; different moves are independent.
    """

    def __init__(self, transitions: pd.DataFrame, draws: int, seed: int) -> None:
        table = transitions.reindex(columns=transitions.columns.union(["low", "high"]))
        _check_limits(table)
        moves = table[table["from"] != table["to"]]
        self.rows, self.draws = moves.dropna(subset="low").reset_index(drop=True), draws
        self._values = [self._drawn(row, seed) for row in self.rows.to_dict("records")]
        if self.rows.empty:
            notes.note("hepatitis.no_limits")
        elif len(known := moves[moves["low"].isna()]):
            notes.note("hepatitis.some_limits", known=", ".join((known["from"] + " → " + known["to"]).unique()))

    def _drawn(self, row: dict, seed: int) -> np.ndarray:
        rng = np.random.default_rng([seed, zlib.crc32(f"{row['from']}>{row['to']}".encode())])
        z = special.ndtri((rng.permutation(self.draws) + 0.5) / self.draws)  # a Latin hypercube
        low, middle, high = np.arcsin(np.sqrt([row["low"], row["probability"], row["high"]]))
        angle = middle + z / _Z * np.where(z < 0, middle - low, high - middle)
        return np.sin(angle.clip(0, np.pi / 2)) ** 2

    def around(self, matrix: np.ndarray, states: list[str], sex: str, age: int) -> np.ndarray:
        """[draw, from, to]. Draw 0 is `matrix` itself, and the only one where no row has limits."""
        if self.rows.empty:
            return matrix[None]
        stay = np.eye(len(states))
        moving = np.tile(matrix * (1 - stay), (self.draws, 1, 1))
        for place, source, target in rows_at(self.rows, sex, age)[["from", "to"]].itertuples():
            moving[:, states.index(source), states.index(target)] = self._values[place]
        moving /= moving.sum(axis=-1, keepdims=True).clip(min=1)
        return np.concatenate([matrix[None], moving + stay * (1 - moving.sum(axis=-1, keepdims=True))])


def _check_limits(table: pd.DataFrame) -> None:
    given = table[table[["low", "high"]].notna().any(axis=1)]
    if len(wrong := given[~(given["probability"].between(given["low"], given["high"]) & (given["high"] <= 1))]):
        row = wrong.iloc[0]
        low, high = (f"{row[name]:g}" if pd.notna(row[name]) else "blank" for name in ("low", "high"))
        raise InputError(
            f"{KEY}.transitions ({row['from']} to {row['to']}, sex {row['sex']}, ages "
            f"{band_label(row['age_from'], row['age_to'])}): low is {low} and high {high}, around a probability of "
            f"{row['probability']:g}. Give both limits, one on each side and in its unit, or leave both blank."
        )
