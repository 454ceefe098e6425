"""A rate study's events as rates, crude and standardised for age."""

import pandas as pd

from bloodcast.base.terms import ALL

PER = 100_000
RATES = ["observed_rate", "predicted_rate", "observed_standardised", "predicted_standardised"]


def with_rates(table: pd.DataFrame, origin: int) -> pd.DataFrame:
    """Add RATES to model, year, sex, age_group, observed, predicted, exposure.

    Only the totals over age have standardised rates. The standard is the exposure at `origin`, of all sexes together.
    """
    by_age, keys = table["age_group"] != ALL, ["model", "year", "sex"]
    standard = table[by_age & (table["year"] == origin)].groupby("age_group")["exposure"].sum()
    weight = table["age_group"].map(standard / standard.sum())
    for name in ("observed", "predicted"):
        rate = PER * table[name] / table["exposure"]
        weighted = (weight * rate)[by_age].groupby([table[key] for key in keys]).sum(min_count=len(standard))
        standardised = table[keys].join(weighted.rename("rate"), on=keys)["rate"].mask(by_age)
        table = table.assign(**{f"{name}_rate": rate, f"{name}_standardised": standardised})
    return table
