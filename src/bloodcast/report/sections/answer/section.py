"""The headline: supply, need and shortfall in the target year."""

from typing import Any

import pandas as pd
from matplotlib.axes import Axes

from bloodcast.base.terms import ALL
from bloodcast.report import charts
from bloodcast.report.blocks import Block, Callout, Figure, Paragraph, Section, Table, Tiles
from bloodcast.report.context import Context, is_simulated, pick
from bloodcast.report.numbers import as_coarse_as
from bloodcast.report.sections.forecasts import BEST, Forecasts

CLOSE_CALL = (0.4, 0.6)  # chances of a shortfall that deserve neither "likely" nor "unlikely"
LOW_COVERAGE = 0.7  # of the 80% interval in the back-test
BANDS = ("lo80", "hi80", "lo95", "hi95")


def build(context: Context) -> Section | None:
    if not context.has("headline") and not context.has("demand"):
        return None
    data, w = Forecasts(context), context.words
    rows = _headline(data)
    has_gap = rows["shortfall"].notna().all()
    finding = [_verdict(data, rows), _gap_words(data, rows)] if has_gap else _one_side_words(data, rows)
    blocks: list[Block] = [Paragraph(text, lead=True) for text in finding]
    if is_simulated(rows) and not context.study.simulated:
        blocks.append(Callout(w("simulated"), [w("simulated_headline")], "warning", summary=True))
    blocks += [Tiles(_tiles(data, row)) for _, row in rows.iterrows()]
    blocks.append(_figure(data, rows))
    if has_gap:
        blocks.append(
            Callout(
                w("meaning.title"), [w("meaning.shortfall"), *_upkeep_words(data), *_target_words(data)], summary=True
            )
        )
    blocks.append(Callout(w("caveats.title"), _caveats(data, rows), summary=True))
    blocks.append(_table(data, rows))
    return Section(w("title", year=data.year), blocks)


def _headline(data: Forecasts) -> pd.DataFrame:
    if data.context.has("headline"):
        return data.context.tables["headline"]
    need = pick(data.need, method=BEST, year=data.year)
    names = {"donations": "required"} | {band: f"required_{band}" for band in BANDS}
    return need.rename(columns=names).assign(supply=float("nan"), shortfall=float("nan"))


def _gap_words(data: Forecasts, rows: pd.DataFrame) -> str:
    w = data.words
    parts = [_supply_words(data)]
    for _, row in rows.iterrows():
        sign = "short" if row["shortfall"] > 0 else "spare"
        need = w(f"need.{sign}", required=row["required"], gap=abs(as_coarse_as(row["shortfall"], row["required"])))
        parts.append(
            w("need.variant", variant=row["variant"], need=need) if len(rows) > 1 else w("need.one", need=need)
        )
    first = rows["first_likely_year"]
    if first.notna().all() and first.nunique() == 1:
        parts.append(w("first.all", year=first.iloc[0]))
    elif first.notna().any():
        years = [
            w("first.item", year=row["first_likely_year"], variant=row["variant"])
            for _, row in rows[first.notna()].iterrows()
        ]
        parts.append(w("first.some", years=years))
    elif rows["chance"].notna().all():
        parts.append(w("first.none", year=_last_year(data)))
    return w.sentences(*parts)


def _verdict(data: Forecasts, rows: pd.DataFrame) -> str:
    def judged(chance: float, shortfall: float) -> str:
        if pd.isna(chance):
            return "short" if shortfall > 0 else "spare"
        return "likely" if chance > CLOSE_CALL[1] else "unlikely" if chance < CLOSE_CALL[0] else "close"

    verdicts = set(map(judged, rows["chance"], rows["shortfall"]))
    return data.words(f"verdict.{verdicts.pop() if len(verdicts) == 1 else 'depends'}", year=data.year)


def _one_side_words(data: Forecasts, rows: pd.DataFrame) -> list[str]:
    w = data.words
    if len(data.supply):
        return [_supply_words(data), w("supply_only")]
    needs = _by_variant(data, rows, [w("amount", value=need) for need in rows["required"]])
    return [w("needed", year=data.year, needs=needs), w("demand_only")]


def _by_variant(data: Forecasts, rows: pd.DataFrame, texts: list[str]) -> str:
    """`6.4% with low demand or 6.7% with high demand`."""
    w = data.words
    if len(data.variants) > 1:
        texts = [w("with_variant", text=text, variant=name) for text, name in zip(texts, rows["variant"], strict=True)]
    return w("alternatives").join(texts)


def _supply_words(data: Forecasts) -> str:
    supply = data.context.tables["headline"]["supply"].iloc[0]
    before = pick(data.totals, model="observed", year=data.origin)["donations"].sum()
    change = supply / before - 1 if before and pd.notna(supply) else float("nan")
    key = "alone" if pd.isna(change) else "level" if abs(change) < 0.005 else "up" if change > 0 else "down"
    return data.words(
        f"supply.{key}", year=data.year, supply=supply, change=abs(change), origin=data.origin, before=before
    )


def _last_year(data: Forecasts) -> int:
    return int(data.context.rows("gap", model=BEST, scenario="baseline")["year"].max())


def _tiles(data: Forecasts, row: pd.Series) -> list[tuple[str, str, str]]:
    w = data.words

    def tile(label: str, name: str, sign: int = 1) -> tuple[str, str, str]:
        def shown(column: str) -> float:
            return sign * as_coarse_as(row[column], row["required"]) if name == "shortfall" else row[column]

        pairs = {level: tuple(shown(f"{name}_{end}{level}") for end in ("lo", "hi"))[::sign] for level in (80, 95)}
        small = [
            w("tile.interval", level=level, range=w.span(*pair)) for level, pair in pairs.items() if pd.notna(pair[0])
        ]
        return label, w("amount", value=shown(name)), "\n".join(small) or w("tile.no_interval")

    tiles = [tile(w.heading("supply"), "supply")] if pd.notna(row["supply"]) else []
    if pd.isna(row["required"]):
        now, then = (pick(data.totals, model=m, year=y) for m, y in (("observed", data.origin), (BEST, data.year)))
        before = w("tile.before", rate=now["rate"].max(), year=data.origin)
        tiles.append((w("tile.rate"), w.show(then["rate"].max(), "percent"), before))
    else:
        tiles.append(tile(data.for_variant(w.heading("required"), row["variant"]), "required"))
    if pd.notna(row["shortfall"]):
        short = row["shortfall"] > 0
        tiles.append(tile(w.heading("shortfall") if short else w("tile.surplus"), "shortfall", 1 if short else -1))
    if pd.notna(row.get("chance")):
        first = row["first_likely_year"]
        small = w("tile.first", year=first) if pd.notna(first) else w("tile.never", year=_last_year(data))
        tiles.append((w.heading("chance"), w.show(row["chance"], "chance"), small))
    return tiles


def _upkeep_words(data: Forecasts) -> list[str]:
    """The recommended forecast is not one of unchanged effort where it leans on a model that holds the total."""
    weight = data.context.rows("weights", side="supply", model="steady")
    naive = pick(data.totals, model="naive", year=data.year)
    if weight.empty or not naive["donations"].count():
        return []
    return [data.words("meaning.upkeep", weight=weight["weight"].iloc[0], naive=naive["donations"].iloc[0])]


def _target_words(data: Forecasts) -> list[str]:
    """What closing the gap asks of the population as a whole."""
    w, rows = data.words, data.context.rows("targets", model=BEST, method=BEST, age_group=ALL)
    if len(rows) and rows["extra"].hasnans:  # withheld
        return []
    short = rows[rows["extra"] > 0].drop_duplicates("variant") if len(rows) else rows
    if short.empty:
        return [w("meaning.surplus")] if len(rows) else []
    (low, high), forecast = data.context.study.ages, short["forecast_rate"].iloc[0]
    # A small gap needs a second decimal, or the target would read the same as the forecast.
    form = "percent2" if (short["target_rate"] - forecast).min() < 0.002 else "percent"
    rates = _by_variant(data, short, [w.show(rate, form) for rate in short["target_rate"]])
    return [w("meaning.target", year=data.year, low=low, high=high, rates=rates, forecast=w.show(forecast, form))]


def _caveats(data: Forecasts, rows: pd.DataFrame) -> list[str]:
    context, w = data.context, data.words
    side, column = ("supply", "supply") if len(data.supply) else ("demand", "required")
    items = [w("caveats.intervals" if rows[f"{column}_lo80"].notna().all() else "caveats.no_intervals")]
    if len(data.supply) and ((rows["shortfall_lo95"] < 0) & (rows["shortfall_hi95"] > 0)).any():
        items.append(w("caveats.either"))
    tested = context.rows("accuracy", side=side, model=BEST, horizon=0)
    if len(tested):
        items.append(w(f"caveats.tested_{side}", error=tested["total_error"].iloc[0]))
        if tested["coverage80"].iloc[0] < LOW_COVERAGE:
            items.append(w("caveats.narrow", coverage=tested["coverage80"].iloc[0]))
    else:
        items.append(w("caveats.untested"))
    if len(data.supply) and len(others := pick(data.totals, basis="published", year=data.year)["donations"]):
        items.append(w("caveats.published", figures=w.span(others.min(), others.max()), year=data.year))
    wanted = context.study.targets.year
    if wanted and wanted <= data.origin:
        items.append(w("caveats.moved", wanted=wanted, year=data.year))
    if context.study.fit_until:
        items.append(w("caveats.cut", origin=data.origin))
    if len(data.supply) and (happened := pick(data.totals, model="observed", year=data.year))["donations"].count():
        items.append(w("caveats.happened", year=data.year, observed=happened["donations"].iloc[0]))
    if warnings := len(context.notes("warning")):
        items.append(w("caveats.warnings", count=warnings))
    return [w.sentences(*items)]


def _figure(data: Forecasts, rows: pd.DataFrame) -> Figure:
    w = data.words
    kind = "demand" if data.supply.empty else "both" if data.variants else "supply"

    def draw(ax: Axes, _: Any) -> None:
        if kind != "demand":
            observed = pick(data.totals, model="observed")
            ahead = data.ahead(pick(data.totals, model=BEST), observed)
            charts.observed(ax, observed, "donations", w("chart.observed"))
            charts.line(ax, ahead, "donations", charts.BLUE, w("chart.forecast"), linewidth=2.4)
            charts.bands(ax, ahead, charts.BLUE, w)
        for variant in data.variants:
            data.draw_need(ax, variant, shaded=kind == "demand")
        data.mark_target(ax)
        data.finish(ax)

    alt = w(f"chart.{kind}.alt", year=data.year, supply=rows["supply"].iloc[0], required=rows["required"].iloc[0])
    title, caption = w(f"chart.{kind}.title"), w(f"chart.{kind}.caption")
    return Figure("headline", title, alt, draw, caption=caption, simulated=is_simulated(rows))


def _table(data: Forecasts, rows: pd.DataFrame) -> Table:
    w, lines = data.words, []
    for _, row in rows.iterrows():
        for name in ("supply", "required", "shortfall"):
            if pd.notna(row[name]):
                label = w.heading(name) if name == "supply" else data.for_variant(w.heading(name), row["variant"])
                lines.append([label, row[name], *(row[f"{name}_{band}"] for band in BANDS)])
    frame = pd.DataFrame(lines, columns=["quantity", "forecast", *BANDS]).drop_duplicates().dropna(axis=1, how="all")
    return Table(
        w("table.title", year=data.year),
        frame,
        dict.fromkeys(["forecast", *BANDS], "rounded"),
        caption=w("table.caption") if rows["shortfall"].notna().any() else "",
        simulated=is_simulated(rows),
        folded=True,
        summary=True,
    )
