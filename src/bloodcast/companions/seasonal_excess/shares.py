"""Ohmi's comparisons: the ages in each season, the share certified, eras against one, pandemics against the rest."""

import numpy as np
import pandas as pd

from bloodcast.base import notes
from bloodcast.base.errors import InputError
from bloodcast.base.terms import ALL, band_limits
from bloodcast.companions.seasonal_excess.config import YOUNG_BELOW, ByAge

_KEY = "config.yaml, seasonal_excess"
KINDS = ("pandemic", "other")


def with_age_shares(ages: pd.DataFrame, settings: ByAge) -> pd.DataFrame:
    """Add each age's `share` of its season's excess and, in the rows for all ages, `young_share`.

    As in the paper, the first is of the counts, and the second of the standardised rate where there is one.
    """
    ages = ages.reset_index(drop=True)
    totals = ages[ages["age_group"] == ALL].set_index("season")
    totals = totals[(totals["excess"] != 0) & (totals["excess"].abs() >= settings.least_excess)]
    groups = ages[ages["age_group"] != ALL]
    starts = groups["age_group"].map(lambda band: band_limits(band)[0])
    limit, young_share = settings.young_below or YOUNG_BELOW, np.nan
    if limit in (possible := sorted(set(starts))[1:]):
        value = "standardised_rate" if settings.standard else "excess"
        young = groups[starts < limit].groupby("season")[value].sum() / totals[value]
        young_share = ages["season"].map(young).where(ages["age_group"] == ALL)
    elif settings.young_below:
        raise InputError(
            f"{_KEY}.by_age.young_below is {limit}, which does not divide the age bands that the tables share. "
            f"Choose one at which a later band starts ({', '.join(map(str, possible)) or 'none does'}), or remove it."
        )
    else:
        notes.note("seasonal_excess.no_young_share", age=limit)
    return ages.assign(share=ages["excess"] / ages["season"].map(totals["excess"]), young_share=young_share)


def with_ratios(eras: pd.DataFrame, base: str | None) -> pd.DataFrame:
    """Add `ratio`, to the same age in the era `base`: of rates where there are any, standardised ones for all ages."""
    value = eras["rate"].fillna(eras["excess"])
    value = value.mask((eras["age_group"] == ALL) & eras["standardised_rate"].notna(), eras["standardised_rate"])
    in_base = (eras["era"] == base).to_numpy()
    divisor = dict(zip(eras.loc[in_base, "age_group"], value[in_base].replace(0, np.nan), strict=True))
    return eras.assign(ratio=value / eras["age_group"].map(divisor))


def certified(months: pd.DataFrame, seasons: pd.DataFrame) -> pd.DataFrame:
    """Per complete season, the events that were put down to the cause, in any month, over the excess."""
    cause = months.groupby("season")["cause_events"].sum(min_count=12) if "cause_events" in months else pd.Series()
    table = seasons.assign(cause_events=seasons["season"].map(cause).astype(float))
    table = table[(table["months"] == 12) & table["cause_events"].notna()]
    return table.assign(certified_share=table["cause_events"] / table["excess"].where(table["excess"] > 0))


def pandemics(seasons: pd.DataFrame, listed: list[int]) -> pd.DataFrame:
    """The complete seasons that are `listed`, against the other complete ones."""
    if absent := sorted(set(listed) - set(seasons["season"])):
        raise InputError(
            f"{_KEY}.pandemic_seasons: there is no season {', '.join(map(str, absent))}. Name each by the year in "
            f"which it starts, from {seasons['season'].min()} to {seasons['season'].max()}."
        )
    whole = seasons[seasons["months"] == 12]
    if partial := ", ".join(map(str, sorted(set(listed) - set(whole["season"])))):
        notes.warn("seasonal_excess.partial_pandemics", seasons=partial)
    rows = []
    for kind, own in zip(KINDS, (whole["season"].isin(listed), ~whole["season"].isin(listed)), strict=True):
        excess = whole.loc[own, "excess"]
        rows.append(
            {
                "kind": kind,
                "seasons": len(excess),
                "excess_seasons": (excess != 0).sum(),
                **whole.loc[own, ["excess", "excess_low", "excess_high"]].sum(min_count=1),
                "per_season": excess.mean(),
                "per_excess_season": excess[excess != 0].mean(),
            }
        )
    return pd.DataFrame(rows)
