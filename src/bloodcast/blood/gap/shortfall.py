"""Required donations less forecast ones, with intervals and the chance of falling short."""

import numpy as np
import pandas as pd
from scipy import special

from bloodcast.base.frames import totals_of
from bloodcast.base.terms import ALL, UNKNOWN
from bloodcast.blood.demand.required import SOURCE_PLASMA
from bloodcast.config.demand import ANY_TYPE
from bloodcast.evaluation.backtest import last_tested, with_beyond_test
from bloodcast.evaluation.combine import RECOMMENDED
from bloodcast.evaluation.intervals import BANDS, CERTAIN, of_part

KEYS = ["model", "scenario", "method", "variant", "region", "year"]
# Between the log errors of supply and need, since a service collects to its orders. Korea's back-test gives 0.67.
TOGETHER = 0.5
_CELLS_AT_ONCE = 2_000_000


def gap_table(
    supply: pd.DataFrame, demand: pd.DataFrame, shares: pd.DataFrame, origin: int, draws: int, seed: int
) -> pd.DataFrame:
    """Every model against every method and variant. `shares` splits the nation's requirement among regions.

    Regions that have neither people nor units of their own have a supply and no requirement.
    """
    have, need = totals_of(supply, "sex", "age_group"), totals_of(demand, "type")
    regions = have.loc[have["region"] != ALL, "region"].unique()
    baseline = need[need["scenario"] == "baseline"]
    if len(shares):
        regional = baseline.merge(shares)
        regional["scale"] = of_part(regional["scale"], regional["share"])
        have = _with_zeros(have, "region", shares["region"].unique(), have["region"] != ALL)
    else:
        regional = baseline[baseline["method"] != "published"].merge(pd.DataFrame({"region": regions}), how="cross")
        regional = regional.assign(share=np.nan, scale=np.nan)
    regional["donations"] *= regional.pop("share")
    need = pd.concat([need.assign(region=ALL), regional])
    gap = _paired(have, need, ["scenario", "region", "year"], origin)
    recommended = (gap["model"] == RECOMMENDED) & (gap["method"] == RECOMMENDED)
    has_errors = gap[["scale", "scale_required", "required"]].notna().all(axis=1)
    uncertain = gap[has_errors & (recommended | (gap["region"] == ALL))]
    gap[[*BANDS, "chance"]] = _simulate(uncertain, draws, seed).reindex(gap.index)
    gap = gap[[*KEYS, "supply", "required", "shortfall", *BANDS, "chance", "basis"]]
    return with_beyond_test(gap, last_tested(supply, demand))


def gap_backtest(supply: pd.DataFrame, need: pd.DataFrame, draws: int, seed: int) -> pd.DataFrame:
    """The shortfall as forecast from each origin of both back-tests, and as it turned out."""
    have = totals_of(supply[supply["model"] == RECOMMENDED], "age_group")
    have = have.rename(columns={"forecast": "supply", "observed": "given"}).drop(columns=list(BANDS))
    gap = have.merge(need.astype({"origin": int, "year": int}), on=["origin", "year"], suffixes=("", "_required"))
    gap = gap.assign(forecast=gap["required"] - gap["supply"], observed=gap["needed"] - gap["given"])
    return gap.join(_simulate(gap, draws, seed))


def gap_by_type(
    supply_by_type: pd.DataFrame, demand: pd.DataFrame, origin: int, plasma_type: str = "plasma"
) -> pd.DataFrame:
    """The baseline gap for each donation type that demand names. Source plasma counts as `plasma_type`."""
    need = demand[(demand["scenario"] == "baseline") & ~demand["type"].isin([ALL, ANY_TYPE])]
    need = need.assign(type=need["type"].replace(SOURCE_PLASMA, plasma_type))
    by_type = need.groupby(["method", "variant", "year", "type"], as_index=False, sort=False)
    need = by_type.agg(donations=("donations", "sum"), known=("known", "all"))
    # A type that is needed and never given is short in full.
    gap = _paired(_with_zeros(supply_by_type, "type", need["type"].unique()), need, ["year", "type"], origin)
    return gap[["model", "method", "variant", "year", "type", "supply", "required", "shortfall", "basis"]]


def gap_by_blood_group(supply: pd.DataFrame, demand: pd.DataFrame, shares: pd.DataFrame, origin: int) -> pd.DataFrame:
    """Each model against the recommended need. Donations of an unknown group are shared out as the others are."""
    need = totals_of(
        demand[(demand["scenario"] == "baseline") & demand["method"].isin(["observed", RECOMMENDED])], "type"
    )
    need = need.merge(shares).assign(donations=lambda rows: rows["donations"] * rows["share"])
    keys, groups = ["model", "year", "basis"], shares["blood_group"].unique()
    if not any(group.endswith(("+", "-")) for group in groups):
        supply = supply.assign(blood_group=supply["blood_group"].str.rstrip("+-"))
    totals = supply.groupby(keys)["donations"].transform("sum")
    supply = supply.assign(donations=supply["donations"].where(supply["blood_group"] != UNKNOWN, 0))
    supply["donations"] *= totals / supply.groupby(keys)["donations"].transform("sum")
    have = supply.groupby([*keys, "blood_group"], as_index=False, sort=False)["donations"].sum()
    gap = _paired(_with_zeros(have, "blood_group", groups), need, ["year", "blood_group"], origin)
    return gap[["model", "variant", "year", "blood_group", "supply", "required", "shortfall", "basis"]]


def _with_zeros(supply: pd.DataFrame, column: str, levels: np.ndarray, among: pd.Series | None = None) -> pd.DataFrame:
    """Add rows without donations, for each of these levels that a model's year lacks."""
    keys = [name for name in ("model", "scenario", "year") if name in supply]
    cases = (supply if among is None else supply[among]).drop_duplicates(keys)[[*keys, "basis"]]
    zeros = cases.merge(pd.DataFrame({column: levels}), how="cross").assign(donations=0.0)
    return pd.concat([supply, zeros]).drop_duplicates([*keys, column])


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
    gap = gap[(past == (gap["method"] == "observed")) & ((past & gap["known"]) | (~past & ahead))]
    return gap.assign(shortfall=gap["required"] - gap["supply"]).reset_index(drop=True)


def _simulate(gap: pd.DataFrame, draws: int, seed: int) -> pd.DataFrame:
    """Quantiles of the shortfall and its chance, with the errors of supply and need joined by a normal copula.

    Each side's draws are evenly spaced quantiles, and all rows share them. Every pair has its mirror image, so that
    the chance passes one half just where the shortfall passes zero.
    """
    rng, half = np.random.default_rng(seed), (draws + 1) // 2
    levels = (np.arange(2 * half) + 0.5) / (2 * half)
    partners = 0.5 + (rng.permutation(levels[:half]) - 0.5) * rng.choice([-1, 1], half)
    unrelated = special.ndtri(np.append(partners, 1 - partners[::-1]))
    related = TOGETHER * special.ndtri(levels) + np.sqrt(1 - TOGETHER**2) * unrelated
    shuffled = levels[related.argsort().argsort()]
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
