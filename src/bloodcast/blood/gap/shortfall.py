"""Required donations less forecast ones, with intervals and the chance of falling short."""

import numpy as np
import pandas as pd
from scipy import special

from bloodcast.base import notes
from bloodcast.base.frames import totals_of
from bloodcast.base.terms import ALL
from bloodcast.evaluation.combine import RECOMMENDED
from bloodcast.evaluation.intervals import BANDS, CERTAIN

KEYS = ["model", "scenario", "method", "variant", "region", "year"]
PLAUSIBLE_NEED = (2 / 3, 1.25)  # required over given donations, in an observed year
_CELLS_AT_ONCE = 2_000_000


def gap_table(
    supply: pd.DataFrame, demand: pd.DataFrame, shares: pd.DataFrame, origin: int, draws: int, seed: int
) -> pd.DataFrame:
    """Every model against every method and variant. `shares` splits the nation's requirement among regions."""
    need = totals_of(demand, "type").assign(region=ALL)
    if (shares["region"] != ALL).any():
        regional = need[need["scenario"] == "baseline"].drop(columns="region").merge(shares)
        need = pd.concat([need, regional.assign(donations=regional["donations"] * regional.pop("share"))])
        notes.note("gap.regional_use")
    gap = _paired(totals_of(supply, "sex", "age_group"), need, ["scenario", "region", "year"], origin)
    recommended = (gap["model"] == RECOMMENDED) & (gap["method"] == RECOMMENDED)
    uncertain = gap[gap["scale"].notna() & gap["scale_required"].notna() & (recommended | (gap["region"] == ALL))]
    gap[[*BANDS, "chance"]] = _simulate(uncertain, draws, seed).reindex(gap.index)
    return gap[[*KEYS, "supply", "required", "shortfall", *BANDS, "chance", "basis"]]


def warn_of_mismatch(given: pd.Series, demand: pd.DataFrame) -> None:
    """Past needs were met, more or less. `given` is observed donations by year."""
    need = totals_of(demand[demand["method"] == "observed"], "type").groupby("year")["donations"].mean()
    year = need.index[abs(need.index - given.index.max()).argmin()]
    have = given.iloc[abs(given.index - year).argmin()]
    if not PLAUSIBLE_NEED[0] * have <= need[year] <= PLAUSIBLE_NEED[1] * have:
        notes.warn("gap.need_unlike_donations", year=year, needed=need[year], given=have)


def gap_by_type(supply_by_type: pd.DataFrame, demand: pd.DataFrame, origin: int) -> pd.DataFrame:
    """The baseline gap for each donation type that demand names. Source plasma counts as plasma."""
    need = demand[(demand["scenario"] == "baseline") & (demand["type"] != ALL)]
    need = need.assign(type=need["type"].replace("source_plasma", "plasma"))
    need = need.groupby(["method", "variant", "year", "type"], as_index=False, sort=False)["donations"].sum()
    # A type that is needed and never given is short in full.
    kinds = pd.DataFrame({"type": need.loc[need["type"] != "any", "type"].unique()})
    have = supply_by_type[["model", "year", "basis"]].drop_duplicates().merge(kinds, how="cross")
    have = have.merge(supply_by_type, how="left").fillna({"donations": 0})
    gap = _paired(have, need, ["year", "type"], origin)
    return gap[["model", "method", "variant", "year", "type", "supply", "required", "shortfall", "basis"]]


def _paired(supply: pd.DataFrame, need: pd.DataFrame, on: list[str], origin: int) -> pd.DataFrame:
    """Observed goes with observed, and forecast with forecast. Where use is known further, it stands in."""
    seen = need[need["method"] == "observed"]
    methods = need.loc[~need["method"].isin(["observed", "published"]), ["method"]].drop_duplicates()
    stand_ins = seen[seen["year"] > origin].drop(columns="method").merge(methods, how="cross")
    if "scale" in need:
        stand_ins = stand_ins.assign(**CERTAIN)
    need = pd.concat([need, stand_ins]).drop_duplicates(["method", "variant", *on])
    gap = supply.rename(columns={"donations": "supply"}).merge(
        need.rename(columns={"donations": "required"}), on=on, suffixes=("", "_required")
    )
    past = gap["model"] == "observed"
    ahead = (gap["year"] > origin) | (gap["basis"] == "published")
    gap = gap[(past == (gap["method"] == "observed")) & (past | ahead)]
    return gap.assign(shortfall=gap["required"] - gap["supply"]).reset_index(drop=True)


def _simulate(gap: pd.DataFrame, draws: int, seed: int) -> pd.DataFrame:
    """Quantiles of the shortfall and its chance, with the errors of supply and demand taken as independent.

    Each side's draws are evenly spaced quantiles, paired at random, and all rows share them. Every pair has its
    mirror image, so that the chance passes one half just where the shortfall passes zero.
    """
    rng, half = np.random.default_rng(seed), (draws + 1) // 2
    levels = (np.arange(2 * half) + 0.5) / (2 * half)
    partners = 0.5 + (rng.permutation(levels[:half]) - 0.5) * rng.choice([-1, 1], half)
    shuffled = np.append(partners, 1 - partners[::-1])
    parts = [pd.DataFrame(columns=[*BANDS, "chance"], dtype=float)]
    for (df, df_required), rows in gap.groupby(["df", "df_required"]):
        t, t_required = special.stdtrit(df, levels), special.stdtrit(df_required, shuffled)
        for start in range(0, len(rows), step := max(_CELLS_AT_ONCE // draws, 1)):
            some = rows.iloc[start : start + step]
            supply, scale, need, scale_required = (
                some[["supply", "scale", "required", "scale_required"]].to_numpy().T[..., None]
            )
            short = need * np.exp(scale_required * t_required) - supply * np.exp(scale * t)
            found = [*np.quantile(short, list(BANDS.values()), axis=1), (short > 0).mean(axis=1)]
            parts.append(pd.DataFrame(np.transpose(found), some.index, parts[0].columns))
    return pd.concat(parts)
