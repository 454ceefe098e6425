"""What the data lack and what that costs, and the warnings that a committee can read."""

import re

from bloodcast.base.terms import ALL
from bloodcast.report.blocks import Block, Bullets, Callout, Heading, Paragraph
from bloodcast.report.context import is_estimated, pick
from bloodcast.report.sections.data.section import left_out
from bloodcast.report.sections.forecasts import Forecasts

_OF_MODELS = ["link_records", "markov", "ac", "apc"]  # stages whose results stand in the appendix
_FOR_ANALYSTS = re.compile(r"[A-Za-z][._/][A-Za-z]|`|[a-z]: (true|false)")  # a config key, a code or a file
_MOST_LETTERS = 600


def blocks(data: Forecasts) -> list[Block]:
    w, lacking = data.words, _lacking(data)
    shown: list[Block] = [Heading(w("lacks.heading"), summary=True), Bullets(lacking, summary=True)] if lacking else []
    return [*shown, *_warnings(data)]


def _lacking(data: Forecasts) -> list[str]:
    context, w, said = data.context, data.words, []
    if len(data.supply):
        said += [w("lacks.ages")] * (not data.age_groups) + [w("lacks.sexes")] * (not data.sexes)
        past = pick(data.supply, model="observed")
        past = past[is_estimated(past)]
        for key, rows in (
            ("filled_ages", past[(past["sex"] == ALL) & (past["age_group"] != ALL)]),
            ("filled_sexes", past[past["sex"] != ALL]),
        ):
            if len(rows):
                said.append(w(f"lacks.{key}", years=_runs(data, sorted(rows["year"].unique()))))
        if context.has("recruits") and context.rows("recruits")["source"].eq("assumed").any():
            said.append(w("lacks.records"))
        said += [w("lacks.use")] * (not data.variants)
    if len(left_out(context)):
        said.append(w("lacks.left_out"))
    return said


def _runs(data: Forecasts, years: list[int]) -> list[str]:
    """`2011` and `2021 to 2025`."""
    starts = [year for year in years if year - 1 not in years]
    ends = [year for year in years if year + 1 not in years]
    return [data.words.show((start, end), "year") for start, end in zip(starts, ends, strict=True)]


def _warnings(data: Forecasts) -> list[Block]:
    w, rows = data.words, data.context.rows("notes", level="warning")
    if rows.empty:
        return [Paragraph(w("no_warnings"))]
    plain = rows[~rows["stage"].isin(_OF_MODELS) & ~rows["text"].map(lambda text: bool(_FOR_ANALYSTS.search(text)))]
    plain = plain[plain["text"].str.len().cumsum() <= _MOST_LETTERS]
    shown = list(plain["text_ja" if w.language == "ja" else "text"].unique())
    count = len(data.context.notes("warning"))
    return [Callout(w("warnings"), shown + [w("all_warnings", count=count)] * (count > len(shown)), "warning")]
