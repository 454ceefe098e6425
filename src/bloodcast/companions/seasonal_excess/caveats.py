"""What a reader must be told about a seasonal analysis: missing months, untested ones, and thin evidence."""

import numpy as np
import pandas as pd

from bloodcast.base import notes
from bloodcast.base.errors import InputError
from bloodcast.base.terms import ALL
from bloodcast.companions.seasonal_excess.baseline import FALSE_ALARM, SEARCH_YEARS
from bloodcast.companions.seasonal_excess.config import SeasonalExcess
from bloodcast.companions.seasonal_excess.months import labels

_FEW_YEARS = 5
_DISAGREEMENT = 0.02


def review(months: pd.DataFrame, indices: pd.DataFrame, settings: SeasonalExcess) -> None:
    """Warn about the assessed months of all regions and the total's indices. Stop if nothing could be judged."""
    total = months[months["region"] == ALL]
    if months["expected"].isna().all():
        need = f"{SEARCH_YEARS} years" if settings.searches else "two complete years with ordinary months"
        raise InputError(
            f"config.yaml, seasonal_excess: no month has a seasonal index, which takes at least {need} in each "
            "period. Add years, join periods, or mark fewer months as epidemic."
        )
    if missing := _spans(total[total["status"] == "missing"]):
        notes.warn(
            f"Seasonal excess: there are no usable counts for {missing}. Any excess in them is left out.",
            f"季節超過：{missing}は使用できるデータがありません。この間の超過は含まれていません。",
        )
    if absent := ", ".join(sorted(set(settings.epidemic_months) - set(labels(total)))):
        notes.warn(
            f"Seasonal excess: these epidemic_months lie outside the years analysed: {absent}.",
            f"季節超過：epidemic_monthsのうち{absent}は分析対象の期間外です。",
        )
    if len(untested := months[months["status"] == "untested"]):
        _untested(untested, total)
    if zeros := int((months["observed"] == 0).sum()):
        notes.warn(
            f"Seasonal excess: {zeros} monthly counts are zero, and stand as 0.5 in the fit. Leave missing ones blank.",
            f"季節超過：件数が0の月が{zeros}件あり、推定では0.5としました。欠測の場合は空欄にしてください。",
        )
    if "population" not in months:
        notes.note(
            "Seasonal excess: the counts have no population, so events per day stand in for rates.",
            "季節超過：人口の列がないため、率の代わりに1日あたりの件数を用いました。",
        )
    if settings.searches:
        tested = int(months["expected"].notna().sum())
        notes.note(
            f"Seasonal excess: {tested:,} months were searched, so about {FALSE_ALARM * tested:.0f} would pass their "
            "limit by chance. Chance gives a month marked clear in only one series in 40.",
            f"季節超過：延べ{tested:,}か月を検定したため、約{FALSE_ALARM * tested:.0f}か月は偶然でも限界を超えます。"
            "「明確」とされる月が偶然に生じるのは、40系列に1つ程度です。",
        )
    elif (fewest := indices.dropna(subset="index")["years"].min()) < _FEW_YEARS:
        notes.warn(
            f"Seasonal excess: an index rests on only {fewest} years. Limits of 1.96 SD from so few are too narrow.",
            f"季節超過：{fewest}年分だけに基づく季節指数があります。年数が少ないと、1.96 SDの限界は狭すぎます。",
        )


def _untested(untested: pd.DataFrame, total: pd.DataFrame) -> None:
    spans = _spans(untested)
    # An index needs two complete years, so the threshold must pass each calendar month's second lowest rate in those.
    complete = total[total.groupby("year")["observed"].transform("count") == 12]
    lowest = complete.sort_values("cause_rate").groupby(["period", "month"])["cause_rate"].nth(1).max()
    helps = (total["threshold"] <= lowest).any()
    lowest = np.ceil(np.round(10 * lowest, 6)) / 10
    notes.warn(
        f"Seasonal excess: {spans} could not be tested, for lack of ordinary months to compare with, "
        "and the totals leave them out. "
        + (f"A threshold above {lowest:.1f} gives every month an index." if helps else "Add years."),
        f"季節超過：{spans}は比較できる平常月が足りず検定できなかったため、合計に含まれていません。"
        + (
            f"判定基準を{lowest:.1f}より高くすると、すべての月で季節指数が得られます。"
            if helps
            else "年数を増やしてください。"
        ),
    )


def review_eras(eras: pd.DataFrame) -> None:
    for era in eras[(eras["age_group"] == ALL) & (eras["era"] != ALL)].itertuples():
        if era.seasons < (length := era.last_season - era.first_season + 1):
            notes.warn(
                f"Seasonal excess: the era '{era.era}' is averaged over {era.seasons} of its {length} seasons. "
                "The others are incomplete.",
                f"季節超過：時期「{era.era}」は{length}シーズンのうち、データのそろった{era.seasons}シーズンの平均です。",
            )


def review_ages(counts: pd.DataFrame, total: pd.DataFrame, by_age: pd.DataFrame) -> None:
    """Check the counts by age against the series of all ages, whose epidemic months they take."""
    if by_age["excess"].isna().all():
        raise InputError(
            "config.yaml, seasonal_excess.by_age.counts: too few of its months are among those analysed. "
            "Give the same years as in seasonal_excess.counts."
        )
    both = total.merge(counts.groupby(["year", "month"], as_index=False).agg(summed=("events", "sum")))
    if spans := _spans(both[abs(both["summed"] - both["observed"]) > _DISAGREEMENT * both["observed"]]):
        notes.warn(
            f"Seasonal excess: the counts by age differ from the total by more than {_DISAGREEMENT:.0%} in {spans}.",
            f"季節超過：{spans}は、年齢別の件数の合計が総数と{_DISAGREEMENT:.0%}を超えて異なります。",
        )


def _spans(months: pd.DataFrame) -> str:
    """`1998-01 – 1998-12, 2000-03` for rows with year and month."""
    serial = np.unique(months["year"] * 12 + months["month"] - 1)
    runs = np.split(serial, np.flatnonzero(np.diff(serial) > 1) + 1) if len(serial) else []
    return ", ".join(" – ".join(f"{n // 12}-{n % 12 + 1:02}" for n in sorted({run[0], run[-1]})) for run in runs)
