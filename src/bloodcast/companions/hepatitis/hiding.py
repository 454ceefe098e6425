"""What `suppress_below` does to the hepatitis counts."""

import numpy as np
import pandas as pd

from bloodcast.base.terms import ALL
from bloodcast.companions.hepatitis.residual_risk import ASSAY
from bloodcast.privacy.pattern import is_small
from bloodcast.privacy.source import protect


def protected_strata(strata: pd.DataFrame, below: int) -> tuple[pd.DataFrame, dict[str, pd.DataFrame]]:
    """The strata with stand-ins, since a weighted total would give its counts away; and the lists of hidden counts."""
    hidden = {}
    for name in ("tested", "positive"):
        safe, hidden[f"hidden_{name}"] = protect(
            strata[["virus", "region", "sex", "age_group", name]], name, below, ["virus"]
        )
        strata = strata.assign(**{name: safe[name].to_numpy()})
    return strata, hidden


def hidden_assays(risk: pd.DataFrame, below: int) -> pd.DataFrame:
    """Those with few seroconverters. Their risk is that count times a known number, so it gets no stand-in."""
    return risk.loc[is_small(risk["seroconverters"].to_numpy(float), below), ASSAY]


def hidden_classes(classes: pd.DataFrame, strata: list[pd.DataFrame], below: int) -> dict[str, pd.DataFrame]:
    """A small class, or an estimate from one of the hidden `strata`, takes its virus's total and shares with it."""
    unknown = {
        row.virus for rows in strata for row in rows.itertuples() if row.region == row.sex == row.age_group == ALL
    }
    hidden = is_small(classes["people"].to_numpy(float), below) | (
        classes["estimated"] & classes["virus"].isin(unknown)
    )
    touched = classes["virus"].isin(classes.loc[hidden, "virus"])
    hidden |= touched & (classes["carrier_class"] == ALL)
    keys = classes[["virus", "carrier_class"]]
    return {"hidden_classes": keys[hidden], "hidden_class_shares": keys[touched]}


def hidden_steps(cascade: pd.DataFrame, below: int) -> dict[str, pd.DataFrame]:
    """A step is hidden if few reach it, or if few were lost since the last one that is shown."""
    hidden, shown = [], dict[str, float]()
    for virus, people in zip(cascade["virus"], cascade["people"], strict=True):
        hidden.append(bool(is_small(np.array([people, shown.get(virus, people) - people]), below).any()))
        if not hidden[-1]:
            shown[virus] = people
    own = pd.Series(hidden, cascade.index)
    after = own.groupby(cascade["virus"]).shift(fill_value=False)
    keys = cascade[["virus", "step"]]
    return {"hidden_steps": keys[own], "hidden_retained": keys[own | after]}
