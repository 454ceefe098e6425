"""The user's tables of probabilities by sex and age, checked and turned into yearly matrices."""

import numpy as np
import pandas as pd

from bloodcast.base import notes
from bloodcast.base.errors import InputError
from bloodcast.base.terms import ALL, OPEN_AGE, band_label

KEY = "config.yaml, hepatitis.natural_history"
_ROUNDING = 0.002  # how far printed probabilities may add up from one


def for_everyone(table: pd.DataFrame) -> pd.DataFrame:
    """A table without sex or age holds for both sexes, or at all ages."""
    defaults = {"sex": ALL, "age_from": 0, "age_to": OPEN_AGE}
    return table.assign(**{name: value for name, value in defaults.items() if name not in table})


def progression(transitions: pd.DataFrame, states: list[str], sex: str, age: int) -> np.ndarray:
    """states x states for one year. Whoever does not move stays, and a state without any rows is final."""
    _check_range(transitions, "probability", 1, "transitions")
    rows = rows_at(transitions, sex, age)
    who = f"at age {age}" + (f" ({sex})" if sex != ALL else "")
    if len(twice := rows[rows.duplicated(["from", "to"])]):
        source, target = twice[["from", "to"]].iloc[0]
        raise InputError(
            f"{KEY}.transitions: two rows give {source} to {target} {who}. Remove one, or narrow its ages."
        )
    if lacking := sorted(set(transitions["from"]) - set(rows["from"])):
        raise InputError(
            f"{KEY}.transitions has no row from {', '.join(lacking)} {who}, which the follow-up reaches. "
            "Add one, write the oldest band as open (such as 60+), or change start_ages or years."
        )

    matrix = np.eye(len(states))
    for source, moves in rows.groupby("from"):
        given = dict(zip(moves["to"], moves["probability"], strict=True))
        total, leaving = sum(given.values()), {state: p for state, p in given.items() if state != source}
        if (abs(total - 1) > _ROUNDING) if source in given else (total > 1 + _ROUNDING):
            terms = " + ".join(f"{p:g} ({state})" for state, p in given.items())
            fix = f"Make them add up to 1, or leave out the row from {source} to itself, which then takes the rest."
            raise InputError(
                f"{KEY}.transitions: the probabilities from {source} {who} add up to {total:g}: {terms}. "
                + (fix if source in given else "They may add up to 1 at most. Correct them.")
            )
        row = np.array([leaving.get(state, 0.0) for state in states]) / max(sum(leaving.values()), 1)
        row[states.index(source)] = max(1 - row.sum(), 0)
        matrix[states.index(source)] = row
    return matrix


def death_probability(mortality: pd.DataFrame, sex: str, age: int) -> float:
    """The chance of dying of other causes within a year, from a column `probability` or `rate`."""
    given = [name for name in ("probability", "rate") if name in mortality]
    if len(given) != 1:
        raise InputError(f"{KEY}.mortality needs one column of the two, probability or rate. Name it under `columns`.")
    _check_range(mortality, given[0], 1 if given == ["probability"] else 2, "mortality")
    rows = rows_at(mortality, sex, min(age, mortality["age_to"].max()))
    if len(rows) != 1:
        raise InputError(f"{KEY}.mortality has {len(rows)} rows for age {age} ({sex}). Give exactly one.")
    value = float(rows[given[0]].iloc[0])
    return value if given == ["probability"] else -np.expm1(-value)


def warn_of_gaps(transitions: pd.DataFrame, mortality: pd.DataFrame | None, people: set[tuple[str, int]]) -> None:
    """Say what stood in where the tables have nothing for a (sex, age) that the follow-up reaches."""
    given = [
        {(source, target) for source, target in rows_at(transitions, *person)[["from", "to"]].to_numpy()}
        for person in people
    ]
    if partial := ", ".join(f"{a} → {b}" for a, b in sorted(set().union(*given) - given[0].intersection(*given))):
        notes.warn("hepatitis.partial_transitions", partial=partial)
    if mortality is not None and max(age for _, age in people) > (top := mortality["age_to"].max()):
        notes.warn("hepatitis.mortality_ends", top=top)


def rows_at(table: pd.DataFrame, sex: str, age: int) -> pd.DataFrame:
    return table[table["sex"].isin([sex, ALL]) & (table["age_from"] <= age) & (table["age_to"] >= age)]


def _check_range(table: pd.DataFrame, column: str, highest: float, name: str) -> None:
    if len(wrong := table[~table[column].between(0, highest)]):
        row = wrong.iloc[0]
        move = f"{row['from']} to {row['to']}, " if "from" in row else ""
        raise InputError(
            f"{KEY}.{name} ({move}sex {row['sex']}, ages {band_label(row['age_from'], row['age_to'])}): "
            f"the {column} is {row[column]:g}. Give it per person and year, as 0.067 or 6.7%."
        )
