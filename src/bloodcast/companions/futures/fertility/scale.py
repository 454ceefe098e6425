"""Whether fertility rates are births per woman and year, and the other sources in their units."""

import pandas as pd

from bloodcast.companions.futures.fertility import ages
from bloodcast.companions.futures.fertility.terms import COVARIATES
from bloodcast.scale.doubts import Limit, cell, check_steps, fold_change, keys_of, refusal
from bloodcast.scale.people import check_people

MOST_CHILDREN, FEWEST_CHILDREN = 10.0, 0.3
SUMMED = "If each is the sum over the five ages of its band, or the births of five years, add `unit: 0.2`."
_TOTAL = Limit(2.5, 1.1)  # a famine's end or a ban on abortion has doubled a year's births
_CELL, _COVARIATE = Limit(8.0, 1.1), Limit(9.0, 1.1)
_COMMON = 0.03  # a rate from which no age moves beyond _CELL
_SMALL_COVARIATE = 5  # under which one may change by any factor
_OTHER_TOTAL = 2.0


def check_schedules(rates: pd.DataFrame, key: str) -> None:
    """`rates`: [country,] year, age_from, age_to, asfr."""
    totals = _totals(rates)
    # Many children take many years. In the UN's estimates for all countries since 1950, the five years of age with the
    # most births hold at most 42% of three children, 34% of five and 30% of seven.
    crowded = (totals["tfr"] > 3.3) & (totals["peak"] > 0.51 - 0.025 * totals["tfr"])
    if len(odd := totals[crowded | (totals["tfr"] > MOST_CHILDREN)]):
        row = odd.iloc[0]
        raise refusal(
            key,
            f"the rates of {cell(row)} add up to {row['tfr']:.1f} children per woman, {row['peak']:.0%} of them within "
            f"five years of age, which no population has. They must be births per woman and year. {SUMMED}",
        )
    if len(odd := totals[totals["tfr"] < FEWEST_CHILDREN]):
        raise refusal(
            key,
            f"the rates of {cell(odd.iloc[0])} add up to {odd['tfr'].iloc[0]:.2g} children per woman. Correct them, or "
            "leave that year out with `where`.",
        )
    check_steps(totals, key, "tfr", _TOTAL)
    check_steps(rates, key, "asfr", _CELL, _COMMON)


def check_sources(tables: dict[str, pd.DataFrame], published: dict[str, pd.DataFrame]) -> None:
    """The tables of the fertility section by their keys, each with a column `country`."""
    check_schedules(tables["rates"], "fertility.rates")
    if "tfr" in tables:
        check_steps(tables["tfr"], "fertility.tfr", "tfr", _TOTAL)
    if "women" in tables and "age_from" in tables["women"]:
        check_people(tables["women"], "fertility.women")
    if "child_mortality" in tables.get("covariates", ()) and tables["covariates"]["child_mortality"].max() < 1:
        raise refusal(
            "fertility.covariates",
            "child_mortality never reaches 1, and must be per 1,000 births. Add `unit: {child_mortality: 1000}`.",
        )
    for name in COVARIATES:
        if name in tables.get("covariates", ()):
            given = tables["covariates"][tables["covariates"][name] > 0]  # in a small state, no child may die
            check_steps(given, "fertility.covariates", name, _COVARIATE, _SMALL_COVARIATE)
    own = _totals(tables["rates"])
    others = {f"published.{name}": table for name, table in published.items()}
    for name, table in (others | {name: tables[name] for name in ("tfr",) if name in tables}).items():
        both = own.merge(table, on=["country", "year"], suffixes=("", "_given"))
        # A country's median, since a period's rates are held against its first year alone.
        far = fold_change(both["tfr"], both["tfr_given"]).groupby(both["country"]).transform("median") > _OTHER_TOTAL
        if far.any():
            row = both[far].iloc[0]
            raise refusal(
                f"fertility.{name}",
                f"it has {row['tfr_given']:.3g} children per woman ({cell(row)}), and fertility.rates add up to "
                f"{row['tfr']:.3g}. Correct the `unit` of one. The rates must be births per woman and year. {SUMMED}",
            )


def _totals(rates: pd.DataFrame) -> pd.DataFrame:
    """[country,] year, tfr, and peak: the share of the five-year group with the most births."""
    groups = pd.DataFrame(ages.grouped(rates), rates.index).groupby(keys_of(rates, "country", "year")).sum()
    tfr = ages.WIDTH * groups.sum(axis=1)
    return pd.DataFrame({"tfr": tfr, "peak": ages.WIDTH * groups.max(axis=1) / tfr}).reset_index()
