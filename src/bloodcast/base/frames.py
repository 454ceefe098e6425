"""Between tidy tables and arrays with named axes."""

from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from typing import Any

import numpy as np
import pandas as pd

from bloodcast.base.terms import ALL, SEXES, band_limits


def to_frame(array: np.ndarray, value: str, **axes: Any) -> pd.DataFrame:
    """One row per element, with a column for each axis."""
    return to_columns({value: array}, **axes)


def to_columns(arrays: Mapping[str, np.ndarray], /, **axes: Any) -> pd.DataFrame:
    """As `to_frame`, for several arrays of one shape."""
    labels = {name: _index(axis).array for name, axis in axes.items()}
    places = np.indices([len(axis) for axis in labels.values()]).reshape(len(labels), -1)
    columns = {name: axis.take(place) for (name, axis), place in zip(labels.items(), places, strict=True)}
    return pd.DataFrame(columns | {name: array.flatten() for name, array in arrays.items()}, copy=False)


def to_array(frame: pd.DataFrame, value: str, **axes: Any) -> np.ndarray:
    """The sums of `value` at each combination of the axes' labels. Rows with other labels are left out."""
    found = np.array([positions(frame[name], labels) for name, labels in axes.items()])
    inside, shape = (found >= 0).all(axis=0), tuple(map(len, axes.values()))
    cells = np.ravel_multi_index(tuple(found[:, inside]), shape)
    return np.bincount(cells, frame[value].to_numpy(float)[inside], int(np.prod(shape))).reshape(shape)


def positions(column: pd.Series, labels: Iterable[Any]) -> np.ndarray:
    """Where each value stands among the labels, or -1."""
    index = _index(labels)
    if isinstance(column.dtype, pd.CategoricalDtype):
        return index.get_indexer(column.cat.categories)[column.cat.codes.to_numpy()]
    codes, distinct = pd.factorize(column)  # a long column has few distinct values
    return np.append(index.get_indexer(distinct), -1)[codes]


def among(table: pd.DataFrame, listed: pd.DataFrame, keys: Iterable[str]) -> np.ndarray:
    """Whether each row has the same keys as some row of `listed`."""
    return pd.MultiIndex.from_frame(table[list(keys)]).isin(pd.MultiIndex.from_frame(listed[list(keys)]))


def nearest_rows(by_year: pd.DataFrame, years: np.ndarray) -> np.ndarray:
    """years x columns: the row of each year, or else of the nearest, and of two as near the first."""
    return by_year.to_numpy()[abs(years[:, None] - by_year.index.to_numpy()).argmin(axis=1)]


def sexes_in(frame: pd.DataFrame) -> tuple[str, ...]:
    """The levels of a table's sex axis: both sexes, or the one level `all`."""
    return SEXES if (frame["sex"] != ALL).any() else (ALL,)


def with_totals(frame: pd.DataFrame, over: Sequence[str], values: Sequence[str]) -> pd.DataFrame:
    """Add the rows that have `all` in each of the columns `over`. A row that has it already must have no parts."""
    for column in over:
        if (is_part := frame[column] != ALL).any():
            keys = [name for name in frame if name != column and name not in values]
            totals = frame[is_part].groupby(keys, as_index=False, sort=False)[list(values)].sum()
            frame = pd.concat([frame, totals.assign(**{column: ALL})], ignore_index=True)
    return frame


def national(table: pd.DataFrame, keys: Sequence[str]) -> pd.DataFrame:
    """The table with its regions added up. `keys` includes region, and all other columns are summed."""
    return table.assign(region=ALL).groupby(list(keys), as_index=False).sum()


def totals_of(frame: pd.DataFrame, *columns: str) -> pd.DataFrame:
    """The rows that have `all` in these columns, without them."""
    is_total = np.all([np.ones(len(frame), bool), *(frame[name] == ALL for name in columns)], axis=0)
    return frame.drop(columns=list(columns))[is_total]


def membership(ages: np.ndarray, bands: Iterable[str]) -> np.ndarray:
    """ages x bands, one where the age lies in the band. `by_age @ membership` adds up to bands."""
    first, last = np.array([band_limits(band) for band in bands]).T
    return ((ages[:, None] >= first) & (ages[:, None] <= last)).astype(float)


def straddles(rows: pd.DataFrame, groups: Sequence[str]) -> np.ndarray:
    """Whether each row's band (age_from, age_to) reaches into more than one of these adjoining groups."""
    starts = np.array([band_limits(group)[0] for group in groups[1:]])
    return ((rows[["age_from"]].to_numpy() < starts) & (rows[["age_to"]].to_numpy() >= starts)).any(axis=1)


def ratio(top: np.ndarray, bottom: np.ndarray, otherwise: float = 0.0) -> np.ndarray:
    """top / bottom, and `otherwise` where the bottom is zero."""
    result = np.full(np.broadcast_shapes(np.shape(top), np.shape(bottom)), otherwise, dtype=float)
    return np.divide(top, bottom, out=result, where=np.asarray(bottom) != 0)


def _index(labels: Iterable[Any]) -> pd.Index:
    labels = tuple(labels)
    return _index_of_names(labels) if labels and isinstance(labels[0], str) else pd.Index(list(labels))


@lru_cache(maxsize=256)
def _index_of_names(names: tuple[str, ...]) -> pd.Index:
    """The same few lists come again for every model and origin, and an index of text is slow to make and to search."""
    return pd.Index(list(names))
