"""The past by sex and age group, with each figure marked as given or filled in."""

import numpy as np
import pandas as pd

from bloodcast.base import notes
from bloodcast.base.frames import positions, to_frame, with_totals
from bloodcast.base.terms import ALL
from bloodcast.base.years import year_spans
from bloodcast.blood.supply.history import History, Split


def observed(history: History, column: str = "region") -> pd.DataFrame:
    """`column`, year, sex, age_group, observed and basis, with totals. A filled-in figure's basis is `estimated`."""
    split = history.split(column)
    if split is history.axes:
        return _labelled(history, split, column)
    parts, nation = _labelled(history, split, column), _labelled(history, history.axes, "region")
    nation = nation[nation["region"] == ALL].rename(columns={"region": column})
    return pd.concat([parts[parts[column] != ALL], nation], ignore_index=True).astype({"year": int})


def note_what_is_lacking(history: History) -> None:
    """Say which breakdowns were filled in or never given, and what that costs."""
    rows = _labelled(history, history.axes, "region")
    filled = rows[(rows["basis"] == "estimated") & (rows["region"] == ALL)]
    if len(history.ages) == 1:
        notes.warn("supply.population_without_ages")
    if history.groups == [ALL]:
        notes.note("supply.no_ages")
    if history.sexes == (ALL,):
        notes.note("supply.no_sexes")
    if len(years := filled.loc[filled["sex"] == ALL, "year"].unique()):
        notes.note("supply.ages_filled_in", years=year_spans(years))
    if len(years := filled.loc[filled["sex"] != ALL, "year"].unique()):
        notes.note("supply.sexes_filled_in", years=year_spans(years))
    if history.levels("region") != [ALL] and not history.knows("region"):
        notes.note("supply.regions_only_later", year=history.origin)
    elif history.levels("region") != history.grid.regions:
        notes.note("supply.regions_as_shares")


def _labelled(history: History, split: Split, column: str) -> pd.DataFrame:
    return history.once(("labelled", history.origin, column, *split.levels), lambda: _rows(history, split, column))


def _rows(history: History, split: Split, column: str) -> pd.DataFrame:
    axes = {column: split.levels, "year": split.years, "sex": history.sexes, "age_group": history.groups}
    table = with_totals(
        to_frame(split.donations @ history.grouping, "observed", **axes), [column, "sex", "age_group"], ["observed"]
    )
    starts, shape = history.group_starts, (len(split.years), 2, 2, len(history.groups) + 1)
    given = np.reshape([np.any([m.gives(starts) for m in own], axis=0) for own in split.margins.values()], shape)
    is_given = given[
        positions(table["year"], split.years),
        (table[column] == ALL).to_numpy(int),
        (table["sex"] == ALL).to_numpy(int),
        np.where(table["age_group"] == ALL, -1, positions(table["age_group"], history.groups)),
    ]
    # Sharing a band among its ages and adding them up again must give back whole numbers.
    return table.assign(observed=table["observed"].round(4), basis=np.where(is_given, "real", "estimated"))
