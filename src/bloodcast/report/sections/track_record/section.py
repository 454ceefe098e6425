"""What was forecast from earlier years, by us and by others, against what came."""

from typing import Any

import pandas as pd
from matplotlib.axes import Axes

from bloodcast.base.terms import ALL
from bloodcast.report import charts
from bloodcast.report.blocks import Appendix, Block, Figure, Paragraph, Section, Table
from bloodcast.report.context import Context, pick
from bloodcast.report.sections.forecasts import BEST, Forecasts, interval

LEAD_YEARS = 5  # how long before its year a target is usually set
MOST_PUBLISHED = 4  # in the committee's table; the appendix has them all
_FORMATS = {"forecast": "rounded", "interval80": "rounded", "observed": "exact", "miss": "+percent", "year": "plain"}


def build(context: Context) -> Section | None:
    data, w = Forecasts(context), context.words
    blocks, details = [], [*_published_units(data), *_shortfall(data)]
    if len(data.supply):
        came = pick(data.totals, model="observed", basis=["real", "simulated"]).dropna(subset="donations")
        came = came[came["donations"] > 0]
        ours, theirs = _checked(_ours(data), came), _checked(pick(data.totals, basis="published"), came)
        if len(ours) or len(theirs):
            blocks = _one_year(data, came, ours, theirs)
        details = [*_published_supply(data, theirs), *details]
    return Section(w("title"), [*blocks, Appendix(details)]) if blocks or details else None


def _ours(data: Forecasts) -> pd.DataFrame:
    """The back-test, and the forecast itself, whose first years may have come where `fit_until` is set."""
    earlier = data.context.rows("backtest", model=BEST, age_group=ALL).rename(columns={"forecast": "donations"})
    return pd.concat([earlier, pick(data.totals, model=BEST).assign(origin=data.origin)], ignore_index=True)


def _checked(forecasts: pd.DataFrame, came: pd.DataFrame) -> pd.DataFrame:
    """The forecasts whose year has come, with `forecast`, `observed` and `miss`."""
    observed = forecasts["year"].map(came.set_index("year")["donations"])
    rows = forecasts.assign(forecast=forecasts["donations"], observed=observed).dropna(subset=["forecast", "observed"])
    return rows.assign(miss=rows["forecast"] / rows["observed"] - 1)


def _one_year(data: Forecasts, came: pd.DataFrame, ours: pd.DataFrame, theirs: pd.DataFrame) -> list[Block]:
    """The last year that others forecast, or else the last that we did. It is never chosen by how well it went."""
    w, year = data.words, (theirs if len(theirs) else ours)["year"].max()
    for_year, others = pick(ours, year=year).sort_values("origin"), pick(theirs, year=year)
    early = for_year[for_year["origin"] <= year - LEAD_YEARS].tail(1)
    shown = pd.concat([early if len(early) else for_year.head(1), for_year.tail(1)]).drop_duplicates("origin")

    parts = [w("came", year=year, observed=pick(came, year=year)["donations"].iloc[0])]
    if len(shown):
        first = shown.iloc[0]
        parts.append(w("ours", origin=first["origin"], forecast=first["forecast"], miss=_miss(data, first["miss"])))
    if len(others):
        nearest, furthest = (_miss(data, extreme(others["miss"], key=abs)) for extreme in (min, max))
        parts.append(w("theirs_one", miss=nearest) if len(others) == 1 else w("theirs", best=nearest, worst=furthest))
    if len(near := ours[ours["year"] - ours["origin"] <= LEAD_YEARS]) > 1:
        worst = near.loc[near["miss"].abs().idxmax()]
        parts.append(w("worst", origin=worst["origin"], year=worst["year"], miss=_miss(data, worst["miss"])))

    rows = pd.concat([shown, others.head(MOST_PUBLISHED)])
    names = [w("from", origin=origin) for origin in shown["origin"]]
    names += [data.label(model) for model in others["model"].head(MOST_PUBLISHED)]
    frame = pd.DataFrame(
        {
            "made_by": names,
            "forecast": rows["forecast"].array,
            "interval80": interval(rows, 80),
            "miss": rows["miss"].array,
        }
    )
    caption = w.sentences(w("rerun"), w("advantage") if len(others) else "") if len(shown) else ""
    path = ours[ours["origin"].isin(shown["origin"].head(1)) & (ours["year"] <= year)]
    return [
        Paragraph(w.sentences(*parts), lead=True),
        _figure(data, came, path, theirs[theirs["model"].isin(others["model"].head(MOST_PUBLISHED))]),
        Table(w("table", year=year), frame, _FORMATS, caption=caption),
    ]


def _miss(data: Forecasts, miss: float) -> str:
    return data.words("exact") if abs(miss) < 0.0005 else data.words("high" if miss > 0 else "low", miss=abs(miss))


def _figure(data: Forecasts, came: pd.DataFrame, path: pd.DataFrame, theirs: pd.DataFrame) -> Figure:
    w = data.words
    came = came[came["year"] >= pd.concat([path["year"], theirs["year"]]).min() - LEAD_YEARS]

    def draw(ax: Axes, _: Any) -> None:
        charts.observed(ax, came, "donations", w("what_came"))
        if len(path):
            rows = data.ahead(path, came)
            charts.line(ax, rows, "donations", charts.BLUE, w("from", origin=path["origin"].iloc[0]))
            charts.bands(ax, rows.drop(columns=["lo95", "hi95"]), charts.BLUE, w)
        for model, own in theirs.groupby("model", sort=False):
            charts.line(ax, own, "donations", label=data.label(model), **data.style(model))
        data.finish(ax)
        ax.set_xlabel("")

    return Figure("track_record", w("figure"), w("alt"), draw, height=2.0)


def _shortfall(data: Forecasts) -> list[Block]:
    return [
        Paragraph(data.words("shortfall", error=row.total_error, held=row.coverage80, count=row.forecasts))
        for row in data.context.rows("accuracy", side="gap", horizon=0).itertuples()
    ]


def _published_supply(data: Forecasts, theirs: pd.DataFrame) -> list[Block]:
    frame = theirs.assign(made_by=theirs["model"].map(data.label))[["made_by", "year", "forecast", "observed", "miss"]]
    return [Table(data.words("all_published"), frame, _FORMATS)] if len(frame) else []


def _published_units(data: Forecasts) -> list[Block]:
    """Beside each, our own forecast from the earliest year that can be tested."""
    context, keys = data.context, ["year", "product"]
    if not context.has("units"):
        return []
    came = context.rows("units", method="observed")[[*keys, "units"]].rename(columns={"units": "observed"})
    rows = context.rows("units", method="published").rename(columns={"units": "forecast"}).merge(came, on=keys)
    frame = rows.assign(miss=rows["forecast"] / rows["observed"].where(rows["observed"] > 0) - 1)
    frame = frame[[*keys, "forecast", "observed", "miss"]]
    if context.has("backtest_units"):
        ours = context.rows("backtest_units", method=BEST).sort_values("origin").drop_duplicates(keys)
        ours = ours.assign(our_miss=ours["forecast"] / ours["observed"].where(ours["observed"] > 0) - 1)
        frame = frame.merge(ours[[*keys, "our_miss", "origin"]].rename(columns={"origin": "fit_until"}), how="left")
    formats = _FORMATS | {"our_miss": "+percent", "fit_until": "plain"}
    return [Table(data.words("published_units"), frame.sort_values(keys), formats)] if len(frame) else []
