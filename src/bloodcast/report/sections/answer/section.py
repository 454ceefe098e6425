"""The brief: one page that says what to do, by when, and how sure it is. Its appendix has the warnings."""

from collections.abc import Sequence
from datetime import date

import pandas as pd

from bloodcast.report.blocks import (
    Appendix,
    Block,
    Bullets,
    Callout,
    Heading,
    Paragraph,
    Section,
    SideBySide,
    Table,
    Tiles,
)
from bloodcast.report.context import Context, is_simulated, pick
from bloodcast.report.sections.answer import actions, confidence
from bloodcast.report.sections.answer.figure import figure
from bloodcast.report.sections.forecasts import BEST, Forecasts, interval

SLIPPING = 0.005  # an expected total that is further below today's rates than this is remarked on
CAUSES = ["donor_population", "patient_population", "use_per_person", "plasma", "starting_gap"]


def build(context: Context) -> Section | None:
    if not context.has("headline", "effort") and not context.has("demand"):
        return None
    data, w = Forecasts(context), context.words
    blocks = _flags(data)
    if data.effort.empty:
        blocks += [*_need_alone(data), figure(data)]
    else:
        rows = pick(data.effort, year=data.year).set_index("variant").loc[data.ends]
        blocks += [Paragraph(_finding(data, rows), lead=True), *_figures(data, rows), figure(data)]
        columns = [_causes(data, rows), actions.ways(data, rows)]
        blocks += [SideBySide([column for column in columns if column]), *actions.places(data)]
    blocks += [Heading(w("sure.heading"), summary=True), Bullets(confidence.statements(data), summary=True)]
    return Section(_title(data), [*blocks, *_warnings(context)])


def of_findings(context: Context, others: Sequence[Section]) -> Section:
    """The brief of a study without blood: the finding of each analysis."""
    w, blocks = context.words, list[Block]()
    for section in others:
        leads = [block.text for block in section.walk() if isinstance(block, Paragraph) and block.lead]
        blocks += [Heading(section.title), Paragraph(leads[0])] if leads else []
    blocks = blocks or [Paragraph(w("no_findings"))]
    if count := len(context.notes("warning")):
        blocks.append(Paragraph(w("sure.warnings", count=count)))
    return Section(w("title.findings"), [*blocks, *_warnings(context)])


def _warnings(context: Context) -> list[Block]:
    w, warnings = context.words, context.notes("warning")
    return [Appendix([Callout(w("read_first"), warnings, "warning", summary=True)], w("warnings"))] if warnings else []


def _title(data: Forecasts) -> str:
    w, used = data.words, confidence.last_units(data)
    if len(data.supply) and used not in (None, data.origin):
        return w("title.two_ends", year=data.year, origin=data.origin, used=used)
    return w("title.outlook", year=data.year, origin=data.origin)


def _flags(data: Forecasts) -> list[Block]:
    """What a reader must know before any figure."""
    study, w, flags = data.context.study, data.words, list[Block]()
    if is_simulated(data.context.rows("headline")) and not study.simulated:
        flags.append(Callout(w("simulated"), [w("simulated_headline")], "warning", summary=True))
    wanted = study.targets.year
    if wanted and wanted <= data.origin:
        flags.append(Callout(w("over.title", year=wanted), [w("over.moved", year=data.year)], "warning", summary=True))
    title, seen = w("over.title", year=data.year), pick(data.totals, model="observed") if len(data.supply) else None
    if seen is not None and seen["year"].max() >= data.year:
        given = pick(seen, year=data.year)["donations"].max()
        said = [w("over.cut", origin=data.origin), w("over.given", given=given) if pd.notna(given) else ""]
        return [*flags, Callout(title, [w.sentences(*said)], "warning", summary=True)]
    over = date(data.year + 1, study.year_start_month, 1)
    return [*flags, Callout(title, [w("over.by_date", origin=data.origin)], "warning", shown_from=over)]


def _finding(data: Forecasts, rows: pd.DataFrame) -> str:
    w, least, most = data.words, rows["effort"].iloc[0], rows["effort"].iloc[-1]
    values = {"year": data.year, "today": data.today, "low": rows.index[0], "high": rows.index[-1]}
    if rows["effort"].hasnans:
        return w("finding.withheld", **values)
    if not data.variants:
        return w("finding.keep" if round(most) > 0 else "finding.kept", size=abs(most), **values)
    if len(rows) == 1:
        return w("finding.short" if round(most) > 0 else "finding.spare", size=abs(most), **values)
    key = "all_short" if round(least) > 0 else "some_short" if round(most) > 0 else "none_short"
    return w(f"finding.{key}", least=abs(least), most=abs(most), **values)


def _figures(data: Forecasts, rows: pd.DataFrame) -> list[Block]:
    """The effort and what it is the difference of, and beside it the prediction."""
    w, first = data.words, rows.iloc[0]
    headline = data.context.rows("headline").set_index("variant")
    expected = headline.iloc[0]
    band = (expected["supply_lo80"], expected["supply_hi80"])

    def both(values: pd.Series) -> str:
        return w.show(tuple(values) if len(values) > 1 else values.iloc[0], "rounded")

    def variants(text: str) -> str:
        return w("tile.variants", low=rows.index[0], high=rows.index[-1]) if len(rows) > 1 else text

    spare = bool((rows["effort"] < 0).all())
    aim = w.heading("required") if data.variants else w("tile.total", year=data.today)
    tiles = [
        (
            w("tile.spare") if spare else w("tile.effort"),
            both(rows["effort"][::-1].abs() if spare else rows["effort"]),
            variants(w("tile.a_year")),
        ),
        (
            aim,
            both(rows["required"]) if data.variants else w.show(first["required"], "exact"),
            variants(w("tile.in_year", year=data.year) if data.variants else w("tile.to_keep")),
        ),
        (w.heading("held"), w.show(first["held"], "rounded"), w("tile.held", year=data.today)),
        (
            w.heading("expected"),
            w.show(expected["supply"], "rounded"),
            w("tile.band", band=band) if pd.notna(band[0]) else "",
        ),
    ]
    said = [w("expected.supply", supply=expected["supply"], year=data.year)] if pd.notna(expected["supply"]) else []
    for variant, row in headline.loc[data.ends].dropna(subset="shortfall").iterrows() if data.variants else ():
        text = w("expected.short" if row["shortfall"] > 0 else "expected.spare", size=abs(row["shortfall"]))
        if pd.notna(row["chance"]):
            text = w("expected.chance", text=text, chance=row["chance"])
        said.append(
            w("expected.variant", text=text, variant=variant) if len(rows) > 1 else w("expected.one", text=text)
        )
    if expected["supply"] < first["held"] * (1 - SLIPPING):
        said.append(w("expected.slipping", size=first["held"] - expected["supply"]))
    elif data.variants and expected["supply"] > first["held"] and not spare:
        said.append(w("expected.learnt"))
    said += [] if data.variants else [w("expected.no_need")]
    return [Tiles(tiles), Paragraph(w.sentences(*said), summary=True)]


def _causes(data: Forecasts, rows: pd.DataFrame) -> list[Block]:
    w, parts = data.words, rows[CAUSES].T
    parts = parts[parts.round().ne(0).any(axis=1)]
    if parts.empty or rows[["effort", *CAUSES]].isna().any(axis=None):
        return []
    heading = Heading(w("causes.heading"), summary=True)
    if not data.variants:
        key = "causes.fewer" if rows["effort"].iloc[0] > 0 else "causes.more"
        people = [pick(data.totals, year=year)["population"].max() for year in (data.today, data.year)]
        said = w(f"causes.people.{data.people}", before=people[0], after=people[1], today=data.today, year=data.year)
        return [heading, Paragraph(w.sentences(w(key), said, w("causes.mix") if data.age_groups else ""), summary=True)]
    parts = parts.loc[parts.abs().max(axis=1).sort_values(ascending=False, kind="stable").index]
    parts.loc["effort"] = rows["effort"]
    if data.people == "everyone":
        parts = parts.rename(index={"donor_population": "whole_population"})
    headings = {
        f"effort {variant}": w("causes.variant", variant=variant) if len(rows) > 1 else w("causes.adds")
        for variant in rows.index
    }
    frame = parts.add_prefix("effort ").rename_axis("cause").reset_index()
    formats, strong = dict.fromkeys(headings, "+rounded"), list(parts.index == "effort")
    return [
        heading,
        Table(w("causes.title", year=data.year), frame, formats, headings=headings, strong=strong, summary=True),
    ]


def _need_alone(data: Forecasts) -> list[Block]:
    w = data.words
    rows = pick(data.need, method=BEST, year=data.year).set_index("variant").loc[data.ends]
    needs = tuple(rows["donations"]) if len(rows) > 1 else rows["donations"].iloc[0]
    tiles = [
        (data.for_variant(w.heading("required"), variant), w.show(need, "rounded"), w("tile.band", band=band))
        for variant, need, band in zip(rows.index, rows["donations"], interval(rows, 80), strict=True)
    ]
    past = pick(data.need, method="observed", year=data.origin, variant=data.ends[-1])["donations"].dropna()
    tiles += [(w("tile.needed_then", year=data.origin), w.show(need, "rounded"), "") for need in past]
    finding = Paragraph(w("finding.need", year=data.year, need=needs), lead=True)
    return [finding, Tiles(tiles), Paragraph(w("demand_only"), summary=True)]
