"""Tanaka's four classes of carrier, and the cascade of care, from the user's figures."""

import numpy as np
import pandas as pd

from bloodcast.base import notes
from bloodcast.base.errors import InputError
from bloodcast.base.frames import totals_of
from bloodcast.base.terms import ALL
from bloodcast.companions.hepatitis.config import CLASSES

_KEY = "config.yaml, hepatitis.care"


def classes(given: pd.DataFrame, carriers: pd.DataFrame | None) -> pd.DataFrame:
    """virus, carrier_class, people, share, estimated, lo95, hi95, from a row per virus with a column per class.

    Where the undiagnosed are not given, they are the total in `carriers`, the table of that name.
    """
    totals = {} if carriers is None else _totals(carriers)
    tables = []
    for row in given.reindex(columns=["virus", *CLASSES]).to_dict("records"):
        virus = row["virus"]
        table = pd.DataFrame([row[name] for name in CLASSES], list(CLASSES), ["people"], float)
        table = table.assign(estimated=False, lo95=np.nan, hi95=np.nan)
        if pd.isna(row["undiagnosed"]):
            if virus not in totals:
                raise InputError(
                    f"{_KEY}.classes has no figure for the undiagnosed carriers of {virus}, and hepatitis.carriers "
                    "estimates none under that name. Add the column undiagnosed, or spell the virus alike in both."
                )
            table.loc["undiagnosed", ["people", "lo95", "hi95"]] = totals[virus]
            table.loc["undiagnosed", "estimated"] = True
            notes.note("hepatitis.undiagnosed_estimated", virus=virus)
        if blank := ", ".join(table.index[table["people"].isna()]):
            notes.warn("hepatitis.blank_classes", virus=virus, blank=blank)
        total = table["people"].sum(skipna=False)
        table.loc[ALL] = [total, table["estimated"].any(), np.nan, np.nan]
        table = table.assign(virus=virus, share=table["people"] / (total or np.nan))
        tables.append(table.rename_axis("carrier_class").reset_index())
    return pd.concat(tables, ignore_index=True)


def cascade(given: pd.DataFrame) -> pd.DataFrame:
    """Add to virus, step, order, people each step's `share` of the first, and what it `retained` of the one before."""
    table = given[["virus", "step", "order", "people"]].sort_values(["virus", "order"], ignore_index=True)
    if len(twice := table[table.duplicated(["virus", "order"])]):
        virus, order = twice[["virus", "order"]].iloc[0]
        raise InputError(f"{_KEY}.cascade: two steps of {virus} have the order {order:g}. Number them 1, 2, 3.")
    by_virus = table.groupby("virus", sort=False)
    before = by_virus[["step", "people"]].shift()
    if len(grown := table[table["people"] > before["people"]]):
        row = grown.iloc[0]
        raise InputError(
            f"{_KEY}.cascade: for {row['virus']}, more people reach '{row['step']}' than the step before it, "
            f"'{before.loc[grown.index[0], 'step']}'. Check `order`, and count at each step all who got that far."
        )
    return table.assign(
        share=table["people"] / by_virus["people"].transform("first").replace(0, np.nan),
        retained=table["people"] / before["people"].replace(0, np.nan),
    )


def _totals(carriers: pd.DataFrame) -> dict[str, list[float]]:
    totals = totals_of(carriers, "region", "sex", "age_group")
    return {row.virus: [row.carriers, row.lo95, row.hi95] for row in totals.itertuples()}
