"""Data quality, assumptions, what was left out and why, and where everything came from."""

import pandas as pd

from bloodcast.inputs.quality import READ, USED, Outcome
from bloodcast.report.blocks import Block, Bullets, Callout, Heading, Paragraph, Section, Table
from bloodcast.report.context import Context, pick
from bloodcast.report.sections.forecasts import Forecasts

_MOST_NAMED = 25  # the table has the rest


def build(context: Context) -> Section | None:
    w, blocks = context.words, _quality(context)
    if below := context.study.suppress_below:
        said = [w("privacy.blank", below=below), w("privacy.estimates"), w("privacy.open")]
        blocks.insert(0, Callout(w("privacy.title"), said, summary=True))
    for level, items in (
        ("assumption", _settings(context) + context.notes("assumption")),
        ("left_out", context.notes("left_out")),
    ):
        blocks += [Heading(w(level)), Bullets(items)] if items else []
    blocks += _provenance(context)
    return Section(w("title"), blocks) if blocks else None


def left_out(context: Context) -> pd.DataFrame:
    """The checks by which rows or columns of the files went unused, other than those that hold no data."""
    rows = context.rows(
        "quality",
        action=[
            Outcome.of("unknown", "left_out", column="").action,
            Outcome.of("unknown", "set_aside", column="").action,
        ],
    )
    return rows[rows["rows"] != 0] if len(rows) else rows


def _quality(context: Context) -> list[Block]:
    w, rows = context.words, context.rows("quality")
    if rows.empty:
        return []
    read = pick(rows, check=READ.check)
    found = rows[~rows["check"].isin([READ.check, USED.check]) & (rows["rows"] != 0)]
    text = w("quality.read", rows=read["rows"].sum())
    text = w.sentences(text, w("quality.found" if len(found) else "quality.clean"))
    blocks: list[Block] = [Heading(w("quality.heading")), Paragraph(text)]
    if len(found):
        if w.language == "ja" and "check_ja" in found:  # the results of release 0.1 have only English
            found = found.assign(check=found["check_ja"], action=found["action_ja"])
        unused = found[found.index.isin(left_out(context).index)].head(_MOST_NAMED)
        named = [
            w("quality.unused_item", file=w.show(row.file, "file"), check=row.check, rows=row.rows)
            for row in unused.itertuples()
        ]
        blocks += [Callout(w("quality.unused"), named, summary=True)] if named else []
        frame = found[["file", "check", "rows", "action"]]
        blocks.append(Table(w("quality.table"), frame, {"rows": "exact"}, folded=len(frame) > 25))
    if len(read):
        used = pick(rows, check=USED.check)[["file", "rows"]].rename(columns={"rows": "used"})
        frame = read[["file", "rows"]].merge(used, how="left").dropna(axis=1, how="all")
        formats, caption = {"rows": "exact", "used": "exact"}, w("quality.used") if len(used) else ""
        blocks.append(Table(w("quality.files"), frame, formats, caption=caption, folded=len(frame) > 12))
    return blocks


def _settings(context: Context) -> list[str]:
    """What the config assumes, and no stage has cause to remark on."""
    study, w, items = context.study, context.words, []
    if context.has("supply"):
        items.append(w(f"settings.ages.{Forecasts(context).people}", low=study.ages[0], high=study.ages[1]))
    if study.year_start_month != 1:
        items.append(w("settings.fiscal", month=study.year_start_month))
    if study.demand and context.has("demand", "factors"):
        for product, takes in context.rows("factors").groupby("product", sort=False):
            parts = [w("settings.takes", donations=row.donations_per_unit, type=row.type) for row in takes.itertuples()]
            items.append(w("settings.unit", product=product, parts=parts))
        for variant, litres in study.demand.source_plasma.litres.items() if study.demand.source_plasma else ():
            parts = [w("settings.litres", litres=amount, year=year) for year, amount in litres.items()]
            items.append(w("settings.plasma", variant=variant, parts=parts))
    return items


def _provenance(context: Context) -> list[Block]:
    w, rows = context.words, context.rows("provenance")
    if rows.empty:
        return []
    inputs, software = pick(rows, kind="input"), pick(rows, kind="software")
    versions = [f"{name} {version}" for name, version in zip(software["name"], software["value"], strict=True)]
    blocks: list[Block] = [Heading(w("provenance.heading"))]
    if versions:
        blocks.append(Paragraph(w("provenance.software", versions=versions, seed=context.study.seed)))
    if len(inputs):
        frame = pd.DataFrame({"file": inputs["name"], "bytes": inputs["bytes"], "sha256": inputs["value"]})
        caption = w("provenance.caption")
        blocks.append(Table(w("provenance.inputs"), frame, {"bytes": "exact"}, caption=caption, folded=True))
    return blocks
