"""Residual risk by the incidence-window model: risk per donation = incidence x window days / 365."""

import numpy as np
import pandas as pd

from bloodcast.base import notes
from bloodcast.base.errors import InputError
from bloodcast.base.frames import totals_of
from bloodcast.base.terms import ALL
from bloodcast.companions.hepatitis import limits

ASSAY = ["virus", "assay", "period"]
_PER = 100_000
_ROUNDING = 0.05


def residual_risk(assays: pd.DataFrame) -> pd.DataFrame:
    """Risk per donation for rows of virus, assay, window_days [, period, incidence, seroconverters, person_years].

    `incidence` is per 100,000 person-years. The limits need `seroconverters`, and reflect their Poisson error only.
    """
    table = assays.assign(period=assays.get("period", ALL))
    table = table.reindex(columns=[*ASSAY, "window_days", "seroconverters", "person_years", "incidence"])
    found, person_years = table["seroconverters"], table["person_years"].where(table["person_years"] > 0)
    counted = _PER * found / person_years
    stated = table["incidence"]
    table["incidence"] = counted.fillna(stated)
    _check(
        table,
        {
            "has no incidence. Give it, or both seroconverters and person_years": table["incidence"].isna(),
            "has a negative incidence or count. Correct it": (table["incidence"] < 0) | (found < 0),
            "has more seroconverters than person_years. For thousands, add `unit: {person_years: 1000}`": found
            > person_years,
            "needs window_days above 0 and at most 365. Correct it": ~table["window_days"].between(0, 365, "right"),
            "has an incidence that is not seroconverters per 100,000 person_years. Correct it, leave it out, or add "
            "`unit: {incidence: 0.1}` if it is per million": (abs(counted - stated) > _ROUNDING * (counted + 1)),
            "has no seroconverters, and its upper limit needs person_years. Add both columns": (
                (table["incidence"] == 0) & counted.isna()
            ),
        },
    )

    window = table["window_days"] / 365
    per_case = window / person_years.fillna(_PER * found.where(found > 0) / table["incidence"])
    low, high = limits.poisson(found.to_numpy(float))
    risk = table["incidence"] / _PER * window
    if per_case.isna().any():
        notes.note("hepatitis.no_seroconverters")
    return table.assign(risk=risk, lo95=low * per_case, hi95=high * per_case, one_in=1 / risk.replace(0, np.nan))


def infectious_donations(risk: pd.DataFrame, donations: pd.DataFrame) -> pd.DataFrame:
    """Each assay's risk times `donations` (year, donations [, basis]). The limits are those of the risk."""
    table = risk[[*ASSAY, "risk", "lo95", "hi95"]].merge(donations, how="cross")
    values = {"infectious": table["risk"], "lo95": table["lo95"], "hi95": table["hi95"]}
    table = table.assign(**{name: value * table["donations"] for name, value in values.items()})
    return table[[*ASSAY, "year", "donations", *values, *(["basis"] if "basis" in table else [])]]


def forecast_donations(supply: pd.DataFrame) -> pd.DataFrame:
    """The recommended baseline's yearly totals, from the supply table."""
    rows = totals_of(supply, "region", "sex", "age_group").query("model == 'recommended' and scenario == 'baseline'")
    return rows[[name for name in ("year", "donations", "basis") if name in rows]]


def _check(table: pd.DataFrame, faults: dict[str, pd.Series]) -> None:
    problems = [
        f"config.yaml, hepatitis.residual_risk.assays: the row for {', '.join(v for v in row if v != ALL)} {fault}."
        for fault, wrong in faults.items()
        for row in table.loc[wrong, ASSAY].to_numpy()
    ]
    if problems:
        raise InputError(*problems[:10])
