"""How much of each lever makes up the effort, and in the appendix how much closes the expected shortfall."""

import pandas as pd

from bloodcast.report.blocks import Appendix, Block, Heading, Paragraph, Table
from bloodcast.report.context import pick
from bloodcast.report.sections.forecasts import Forecasts

_IN_A_SENTENCE = 8  # age groups
_FOR_COMMITTEE = ["first_time_donors", "kept_donors", "returned_donors", "frequency", "clinical_use", "source_plasma"]


def blocks(data: Forecasts) -> list[Block]:
    w, rows = data.words, data.context.rows("effort_levers")
    shown, details = list[Block](), list[Block]()
    if len(rows) and not rows["change"].eq(0).all():
        intro = w("levers.intro", start=data.origin + 1, year=data.year)
        shown = [Heading(w("levers.heading")), Paragraph(intro), _for_committee(data, rows), *_recruits(data)]
        details.append(_in_full(data, rows, w("levers.all", year=data.year)))
    expected = data.context.rows("levers")
    if len(expected) and not expected["change"].eq(0).all():
        details.append(_in_full(data, expected, w("levers.expected", year=data.year)))
    return [*shown, Appendix([Heading(w("levers.details")), *details])] if details else []


def _changes(data: Forecasts, rows: pd.DataFrame) -> pd.Series:
    """A change that is blank though it closes the gap is withheld."""
    w, change = data.words, rows["change"]
    return (
        change.astype(object)
        .mask(~rows["closes"].astype(bool), w("levers.cannot"))
        .mask(change == 0, w("levers.no_need"))
    )


def _for_committee(data: Forecasts, rows: pd.DataFrame) -> Table:
    """At the first range of covering ages, as in the brief."""
    w, rows = data.words, pick(rows, lever=_FOR_COMMITTEE).drop_duplicates(["variant", "lever"])
    first = rows.drop_duplicates("lever").set_index("lever")
    frame, formats = first[["age_group", "today"]].copy(), {"today": "rounded"}
    for variant in data.ends:
        own = pick(rows, variant=variant).set_index("lever")
        if own["change"].eq(0).all():
            continue
        people, change = (data.for_variant(w(f"levers.{name}"), variant) for name in ("people", "change"))
        frame[people], frame[change] = own["people"].where(own["closes"].astype(bool)), _changes(data, own)
        formats |= {people: "+rounded", change: "+percent"}
    frame = frame.drop(columns="age_group") if not data.age_groups else frame
    source = w("levers.assumed") if rows["source"].eq("assumed").any() else w("levers.register")
    caption = w.sentences(source, w("levers.two_ways"))
    return Table(w("levers.title", year=data.year), frame.reset_index(), formats, caption=caption, summary=True)


def _recruits(data: Forecasts) -> list[Block]:
    w, variant = data.words, data.ends[-1]
    rows = data.context.rows("recruits", variant=variant, year=data.year, age_group=data.age_groups)
    if len(rows) < 2 or not rows["first_time_donors"].gt(0).any():
        return []
    frame = data.by_age(rows)[["age_group", "first_time_donors"]]
    title = data.for_variant(w("levers.recruits", year=data.year), variant)
    table = Table(title, frame, {"first_time_donors": "rounded"}, caption=w("levers.recruits_caption"), summary=True)
    if len(frame) > _IN_A_SENTENCE:
        return [Paragraph(w("in_appendix", title=title)), Appendix([table])]
    parts = [w("levers.aged", people=row.first_time_donors, ages=row.age_group) for row in frame.itertuples()]
    return [Paragraph(w("levers.by_age", title=title, parts=parts), summary=True)]


def _in_full(data: Forecasts, rows: pd.DataFrame, title: str) -> Table:
    w, keys = data.words, ["lever", "age_group"]
    frame = rows[keys].drop_duplicates().set_index(keys)
    for variant, own in rows.groupby("variant", sort=False):
        frame[data.for_variant(w("levers.change"), variant)] = _changes(data, own.set_index(keys))
    return Table(title, frame.reset_index(), dict.fromkeys(frame, "+percent"), caption=w("levers.caption"), folded=True)
