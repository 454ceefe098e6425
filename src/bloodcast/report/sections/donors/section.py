"""Who gives: the ledger, its indicators, and what today's donors would give if nobody new came."""

from typing import Any

import pandas as pd
from matplotlib.axes import Axes

from bloodcast.base.terms import ALL
from bloodcast.report import charts
from bloodcast.report.blocks import Appendix, Block, Figure, Paragraph, Section, Table, Tiles
from bloodcast.report.context import Context, pick
from bloodcast.report.sections.donors import recruits

_COLOURS = {"kept": charts.BLUE, "returned": charts.SKY, "first_time": charts.ORANGE}
_TILES = {
    "donations_per_1000": "decimal1",
    "first_time_share": "percent0",
    "twice_or_more_share": "percent0",
    "retention": "percent0",
}
_AHEAD = 5  # years


def build(context: Context) -> Section | None:
    if not context.has("donors"):
        return None
    totals = context.rows("donors", region=ALL, sex=ALL, age_group=ALL).set_index("year")
    if totals["donors"].isna().all():
        return None
    # Without the year before, nobody can be seen to be kept or to have lapsed.
    linked = totals[(totals.index - 1).isin(totals.index)]
    year, run_off = int(totals.index.max()), context.rows("donor_run_off")
    finding = context.words.sentences(*_this_year(context, totals, linked), _without_new(context, totals, run_off))
    blocks: list[Block] = [Paragraph(finding, lead=True)] if finding else []
    blocks += _indicators(context, year)
    if len(linked):
        blocks += [_figure(context, totals, linked, run_off), Appendix([_ledger(context, int(linked.index.max()))])]
    return Section(context.words("title"), [*blocks, Appendix(recruits.blocks(context))])


def _this_year(context: Context, totals: pd.DataFrame, linked: pd.DataFrame) -> list[str]:
    w, year = context.words, totals.index.max()
    last = totals.loc[year]
    said = [w("gave", year=year, donors=last["donors"])] if pd.notna(last["donors"]) else []
    parts = last[[*_COLOURS, "lapsed"]]
    return said + ([w("parts", **parts)] if said and year in linked.index and parts.notna().all() else [])


def _without_new(context: Context, totals: pd.DataFrame, run_off: pd.DataFrame) -> str:
    if run_off.empty:
        return ""
    later = run_off.iloc[_AHEAD - 1]
    share = later["donations"] / totals["donations"][later["origin"]]
    return context.words("run_off", origin=later["origin"], year=later["year"], share=share) if pd.notna(share) else ""


def _indicators(context: Context, year: int) -> list[Block]:
    w, rows = context.words, context.rows("donor_indicators", region=ALL).set_index("year")
    # In the records' first year, everyone is seen for the first time.
    rows = rows.assign(first_time_share=rows["first_time_share"].where(rows["first_time_share"] < 1))
    tiles = []
    for name, form in _TILES.items():
        value, before = rows[name][year], rows[name].get(year - 1)
        if pd.notna(value):
            earlier = w("year_before", value=w.show(before, form), year=year - 1) if pd.notna(before) else ""
            tiles.append((w(f"tiles.{name}"), w.show(value, form), earlier))
    return [Tiles(tiles)] if tiles else []


def _figure(context: Context, totals: pd.DataFrame, linked: pd.DataFrame, run_off: pd.DataFrame) -> Figure:
    w = context.words

    def draw(ax: Axes, panel: Any) -> None:
        if panel == "ledger":
            whole = linked.dropna(subset=list(_COLOURS))  # a stack that lacks a part would read as a fall
            below = 0 * whole["kept"]
            for name, colour in _COLOURS.items():
                ax.bar(whole.index, whole[name], 0.75, bottom=below, color=colour, label=w.heading(name))
                below = below + whole[name]
            ax.bar(linked.index, -linked["lapsed"], 0.75, color=charts.LIGHT, label=w.heading("lapsed"))
            ax.axhline(0, color=charts.INK, linewidth=0.8)
            charts.count_axis(ax, w, w("figure_text.people"))
        else:
            seen = totals.reset_index()
            charts.observed(ax, seen, "donations", w.heading("observed"))
            ahead = pd.concat([pick(seen, year=run_off["origin"].iloc[0]), run_off])
            charts.line(ax, ahead, "donations", charts.RED, w("figure_text.estimate"), linestyle="--")
            charts.count_axis(ax, w, w("axis.donations"), zero=True)
        charts.year_axis(ax, w)

    panels = {"ledger": w("figure_text.ledger")} | ({"run_off": w("figure_text.run_off")} if len(run_off) else {})
    early = context.rows("donor_yield", early=True)
    caption = w.sentences(w("figure_text.caption"), w("figure_text.first_seen") if len(early) else "")
    return Figure("donors", w("figure_text.title"), w("figure_text.alt"), draw, panels, caption=caption, height=2.3)


def _ledger(context: Context, year: int) -> Table:
    w, rows = context.words, context.rows("donors", region=ALL, year=year).set_index(["sex", "age_group"])
    order = [(ALL, group) for group in context.study.age_groups]
    order += [(sex, ALL) for sex in ("female", "male", ALL) if (sex, ALL) in rows.index]
    frame = rows.reindex(order)[["donors", *_COLOURS, "lapsed", "donations_per_donor"]]
    names = [w.show(sex, "sex") if sex != ALL else w.show(group, "ages") for sex, group in order]
    frame.insert(0, "group", names)
    formats = dict.fromkeys(frame.columns[1:], "exact") | {"donations_per_donor": "decimal2"}
    return Table(w("ledger", year=year), frame, formats, strong=[key == (ALL, ALL) for key in order])
