"""What to aim for: the effort by year, the target rates and the levers. The appendix has them under every model."""

import pandas as pd

from bloodcast.base.terms import ALL
from bloodcast.report.blocks import Appendix, Block, Paragraph, Section, Table
from bloodcast.report.context import Context, pick
from bloodcast.report.sections.forecasts import BEST, MOST_ROWS, Forecasts, interval
from bloodcast.report.sections.gap import every_model, hindsight, levers, official, targets


def build(context: Context) -> Section | None:
    if not context.has("supply", "headline"):
        return None
    data, w = Forecasts(context), context.words
    title = w("appendix" if data.variants else "appendix_supply")
    details = Appendix([*every_model.blocks(data), *hindsight.cutoffs(data)], title)
    blocks = [*_by_year(data), *_prediction(data), *targets.for_effort(data), *official.blocks(data)]
    blocks += [*levers.blocks(data), *hindsight.outturn(data)]
    return Section(w("title"), [details, *blocks])


def _by_year(data: Forecasts) -> list[Block]:
    """The way to the target year, in as many steps as a short table holds."""
    w = data.words
    if data.effort.empty:
        return []
    ahead = range(data.origin + 1, data.year + 1)
    step = -(-len(ahead) * len(data.ends) // (MOST_ROWS // 2))
    rows = pd.concat(pick(data.effort, variant=variant, year=list(ahead[::-step])) for variant in data.ends)
    frame = rows[["variant", "year", "required", "held", "effort"]].assign(
        interval80=interval(rows, 80), expected=rows["expected"]
    )
    if data.context.has("gap"):
        gap = data.context.rows("gap", model=BEST, method=BEST, scenario="baseline", region=ALL)
        frame = frame.merge(gap[["variant", "year", "shortfall", "chance"]], how="left")
    frame = frame.drop(columns=["variant"] * (len(data.ends) == 1) + ["interval80"] * (not data.variants))
    table = Table(
        w("path.title"),
        frame,
        dict.fromkeys(frame, "rounded")
        | {
            "variant": "variant",
            "year": "year",
            "chance": "chance",
            "required": "rounded" if data.variants else "exact",
        },
        headings={"interval80": w("path.band"), "shortfall": w("path.shortfall")}
        | ({} if data.variants else {"required": w("path.total", year=data.today)}),
        caption=w("path.caption") if data.variants else w("path.caption_total"),
        strong=list(frame["year"] == data.year),
        summary=True,
    )
    return [Paragraph(w("path.need" if data.variants else "path.keep", today=data.today)), table]


def _prediction(data: Forecasts) -> list[Block]:
    """What recent trends and the generations would do to today's rates."""
    if data.effort.empty:
        return []
    w, row, said = data.words, pick(data.effort, year=data.year).iloc[0], []
    for name in ("trend", "cohort"):
        if abs(change := row[f"{name}_change"]) >= 1:
            said.append(w(f"beside.{name}.{'more' if change > 0 else 'fewer'}", size=abs(change), year=data.year))
    return [Paragraph(w.sentences(*said, w("beside.expected")), summary=True)] if said else []
