"""Target donation rates: who is asked to make up the shortfall (Tanaka, Table 2)."""

import pandas as pd

from bloodcast.base.errors import InputError
from bloodcast.base.frames import totals_of, with_totals
from bloodcast.base.terms import ALL, band_label, band_limits

COLUMNS = [
    "model", "method", "variant", "year", "covered_by", "age_group",
    "forecast", "extra", "target", "target_rate", "population", "forecast_rate", "basis",
]  # fmt: skip


def targets(supply: pd.DataFrame, gap: pd.DataFrame, year: int, covered_by: list[str]) -> pd.DataFrame:
    """Spread the shortfall over the groups inside each covering range, in proportion to their forecast donations.

    A surplus asks for no extra.
    """
    chosen = "scenario == 'baseline' and model != 'observed' and year == @year"
    groups = totals_of(supply, "region", "sex").query(chosen).rename(columns={"donations": "forecast"})
    if (by_age := groups["age_group"] != ALL).any():
        groups = groups[by_age]
    else:
        covered_by = [ALL]
    groups = groups[["model", "age_group", "forecast", "population"]]
    keys = ["model", "method", "variant", "year", "basis"]
    table = totals_of(gap, "region").query(chosen)[[*keys, "shortfall"]]
    table = table.merge(pd.DataFrame({"covered_by": covered_by}), how="cross").merge(groups)

    inside = [_within(group, cover) for group, cover in zip(table["age_group"], table["covered_by"], strict=True)]
    # Ages that give nothing at all share by population.
    table["extra"] = (table["forecast"] + 1e-15 * table["population"]).where(pd.Series(inside, table.index, bool), 0)
    covering = table.groupby([*keys, "covered_by"])["extra"].transform("sum")
    table["extra"] *= table.pop("shortfall").clip(lower=0) / covering
    table = with_totals(table, ["age_group"], ["forecast", "extra", "population"])
    table["target"] = table["forecast"] + table["extra"]
    rates = {
        "target_rate": table["target"] / table["population"],
        "forecast_rate": table["forecast"] / table["population"],
    }
    return table.assign(**rates)[COLUMNS]


def official_targets(given: pd.DataFrame, ages: tuple[int, int]) -> pd.DataFrame:
    """name, year, age_group, rate. A band that spans all donor ages is `all`."""
    for row in given[given["rate"] > 1].head(1).itertuples():
        raise InputError(f"published.targets: {row.name} has the rate {row.rate:g}. Write 6.7% as 0.067 or as 6.7%.")
    first, last = given["age_from"].clip(lower=ages[0]), given["age_to"].clip(upper=ages[1])
    labels = [ALL if band == tuple(ages) else band_label(*band) for band in zip(first, last, strict=True)]
    return given.assign(age_group=labels)[["name", "year", "age_group", "rate"]]


def _within(group: str, cover: str) -> bool:
    (first, last), (low, high) = band_limits(group), band_limits(cover)
    return low <= first and last <= high
