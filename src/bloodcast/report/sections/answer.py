"""The headline: supply, need and shortfall in the target year."""

from typing import Any

import pandas as pd
from matplotlib.axes import Axes

from bloodcast.report import charts
from bloodcast.report.blocks import Block, Callout, Figure, Paragraph, Section, Table, Tiles
from bloodcast.report.context import Context, is_simulated, pick
from bloodcast.report.forecasts import BEST, Forecasts
from bloodcast.report.numbers import as_coarse_as
from bloodcast.report.wording import Words
from bloodcast.terms import ALL

ORDER = 10
CLOSE_CALL = (0.4, 0.6)  # chances of a shortfall that deserve neither "likely" nor "unlikely"
BANDS = ("lo80", "hi80", "lo95", "hi95")


def build(context: Context) -> Section | None:
    if not context.has("headline") and not context.has("demand"):
        return None
    data, w = Forecasts(context), context.words
    rows = _headline(data)
    has_gap = rows["shortfall"].notna().all()
    blocks: list[Block] = [Paragraph(_gap_words(data, rows) if has_gap else _one_side_words(data, rows), lead=True)]
    if is_simulated(rows) and not context.study.simulated:
        blocks.append(Callout(w("simulated"), [w("simulated_headline")], "warning", summary=True))
    blocks += [Tiles(_tiles(data, row)) for _, row in rows.iterrows()]
    blocks.append(_figure(data, rows))
    if has_gap:
        blocks.append(Callout(w("meaning.title"), [w("meaning.shortfall"), *_target_words(data)], summary=True))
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
    verdicts = {_verdict(row) for _, row in rows.iterrows()}
    parts = [w(f"verdict.{verdicts.pop() if len(verdicts) == 1 else 'depends'}", year=data.year), _supply_words(data)]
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


def _verdict(row: pd.Series) -> str:
    if pd.isna(row["chance"]):
        return "short" if row["shortfall"] > 0 else "spare"
    return "likely" if row["chance"] > CLOSE_CALL[1] else "unlikely" if row["chance"] < CLOSE_CALL[0] else "close"


def _one_side_words(data: Forecasts, rows: pd.DataFrame) -> str:
    w = data.words
    if rows["supply"].notna().all():
        return w.sentences(_supply_words(data), w("supply_only"))
    needs = [data.for_variant(w("amount", value=row["required"]), row["variant"]) for _, row in rows.iterrows()]
    return w("demand_only", year=data.year, needs=w("alternatives").join(needs))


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
            w("tile.interval", level=level, range=_span(w, pair)) for level, pair in pairs.items() if pd.notna(pair[0])
        ]
        return label, w("amount", value=shown(name)), "\n".join(small) or w("tile.no_interval")

    tiles = [tile(w.heading("supply"), "supply")] if pd.notna(row["supply"]) else []
    if pd.notna(row["required"]):
        tiles.append(tile(data.for_variant(w.heading("required"), row["variant"]), "required"))
    if pd.notna(row["shortfall"]):
        short = row["shortfall"] > 0
        tiles.append(tile(w.heading("shortfall") if short else w("tile.surplus"), "shortfall", 1 if short else -1))
    if pd.notna(row.get("chance")):
        first = row["first_likely_year"]
        small = w("tile.first", year=first) if pd.notna(first) else w("tile.never", year=_last_year(data))
        tiles.append((w.heading("chance"), w.show(row["chance"], "chance"), small))
    return tiles


def _span(w: Words, pair: tuple[float, ...]) -> str:
    """`4.52 to 5.10 million`: a unit that both ends share is said once."""
    low, high = (w.show(end, "count") for end in pair)
    unit = " " + low.partition(" ")[2]
    return w("range", low=low.removesuffix(unit) if high.endswith(unit) else low, high=high)


def _target_words(data: Forecasts) -> list[str]:
    """What closing the gap asks of the population as a whole."""
    w, rows = data.words, data.context.rows("targets", model=BEST, method=BEST, age_group=ALL)
    short = rows[rows["extra"] > 0].drop_duplicates("variant") if len(rows) else rows
    if short.empty:
        return [w("meaning.surplus")] if len(rows) else []
    rates = [data.for_variant(w.show(row["target_rate"], "percent"), row["variant"]) for _, row in short.iterrows()]
    low, high = data.context.study.ages
    values = {"year": data.year, "low": low, "high": high, "forecast": short["forecast_rate"].iloc[0]}
    return [w("meaning.target", rates=w("alternatives").join(rates), **values)]


def _caveats(data: Forecasts, rows: pd.DataFrame) -> list[str]:
    context, w = data.context, data.words
    side, column = ("supply", "supply") if rows["supply"].notna().all() else ("demand", "required")
    items = [w("caveats.intervals" if rows[f"{column}_lo80"].notna().all() else "caveats.no_intervals")]
    tested = context.rows("accuracy", side=side, model=BEST, horizon=0)
    if len(tested):
        items.append(w(f"caveats.tested_{side}", error=tested["total_error"].iloc[0]))
    else:
        items.append(w("caveats.untested"))
    wanted = context.study.targets.year
    if wanted and wanted <= data.origin:
        items.append(w("caveats.moved", wanted=wanted, year=data.year))
    if context.study.fit_until:
        items.append(w("caveats.cut", origin=data.origin))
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
        data.finish(ax, zero=True)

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
