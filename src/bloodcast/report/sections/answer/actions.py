"""What to do: the ways to make up the effort, in people, and the blood group and regions to begin with."""

import pandas as pd

from bloodcast.base.terms import ALL, band_label, band_limits
from bloodcast.report.blocks import Block, Bullets, Heading, Paragraph
from bloodcast.report.context import pick
from bloodcast.report.sections import balances
from bloodcast.report.sections.forecasts import Forecasts

IN_PEOPLE = ("first_time_donors", "kept_donors", "returned_donors")
_NAMED_GROUPS = 4


def ways(data: Forecasts, efforts: pd.DataFrame) -> list[Block]:
    """Each lever in people, for the variants that ask for an effort, at the first range of covering ages."""
    w, short = data.words, list(efforts.index[efforts["effort"].round() > 0])
    if efforts["effort"].hasnans or not data.context.has("effort_levers"):
        return []
    if not short:
        said = w("ways.none", year=data.year) if data.variants else w("ways.none_to_keep", year=data.year)
        worst = data.effort[data.effort["year"] < data.year].nlargest(1, "effort")
        earlier = [w("ways.earlier", year=row.year, size=row.effort) for row in worst.itertuples() if row.effort >= 1]
        return [Heading(w("ways.heading_none"), summary=True), Paragraph(w.sentences(said, *earlier), summary=True)]
    rows = data.context.rows("effort_levers", variant=short, lever=list(IN_PEOPLE))
    rows = pick(rows, age_group=rows["age_group"].iloc[0])
    items = [_way(data, lever, pick(rows, lever=lever)) for lever in IN_PEOPLE]
    intro = [w("ways.intro", start=data.origin + 1, year=data.year)]
    if len(efforts) > 1:
        intro.append(w("ways.between", low=short[0], high=short[-1]) if short[1:] else w("ways.only", high=short[0]))
    source = w("ways.assumed") if rows["source"].eq("assumed").any() else w("ways.register")
    return [
        Heading(w("ways.heading"), summary=True),
        Paragraph(w.sentences(*intro), summary=True),
        Bullets(items, summary=True),
        Paragraph(source, summary=True),
    ]


def _way(data: Forecasts, lever: str, rows: pd.DataFrame) -> str | tuple[str, str]:
    w, rows = data.words, rows.sort_values("people")
    if rows["people"].hasnans or not rows["closes"].any():
        return w(f"ways.{lever}.cannot")
    people = tuple(rows["people"]) if len(rows) > 1 else rows["people"].iloc[0]
    today, ages = rows["today"].iloc[0], rows["age_group"].iloc[0]
    said = [w("ways.today", today=today) if pd.notna(today) else ""]
    if ages not in (ALL, band_label(*data.context.study.ages)) and data.age_groups:
        said.append(w("ways.aged", ages=ages))
    elif lever == "first_time_donors":
        said.append(_younger_half(data, rows["variant"].iloc[-1]))
    if not rows["closes"].all():
        said.append(w("ways.not_all", high=rows["variant"].iloc[-1]))
    text = w(f"ways.{lever}.do", people=people)
    return (text, w.sentences(*said)) if any(said) else text


def _younger_half(data: Forecasts, variant: str) -> str:
    """The youngest age groups that together give at least half of the recruits."""
    rows = data.context.rows("recruits", variant=variant, year=data.year, age_group=data.age_groups)
    if len(rows) < 2 or rows["first_time_donors"].hasnans:
        return ""
    people = data.by_age(rows).set_index("age_group")["first_time_donors"]
    shares = people.cumsum() / people.sum()
    last = (shares >= 0.5).idxmax()
    ages = band_label(band_limits(people.index[0])[0], band_limits(last)[1])
    return data.words("ways.younger", share=shares[last], ages=ages)


def places(data: Forecasts) -> list[Block]:
    items = list(filter(None, [_blood_group(data), _regions(data)]))
    return [Heading(data.words("where.heading"), summary=True), Bullets(items, summary=True)] if items else []


def _blood_group(data: Forecasts) -> str:
    w, gaps = data.words, balances.group_gaps(data)
    if gaps.empty:
        mix = balances.group_mix(data)
        named = mix.dropna(subset="share").head(_NAMED_GROUPS).itertuples() if len(mix) else ()
        shares = [w("where.share", group=row.blood_group, share=row.share) for row in named]
        return w("where.mix", shares=shares) if shares else ""
    first = balances.first_short(gaps)
    if first is None:
        said = w("where.no_group_shown" if gaps["shortfall"].hasnans else "where.no_group", year=data.year)
    else:
        said = w(
            "where.group", group=first["blood_group"], year=first["year"], size=first["shortfall"], share=first["share"]
        )
    return w.sentences(_at_highest(data, said), w("where.withheld") if gaps["shortfall"].hasnans else "")


def _regions(data: Forecasts) -> str:
    w, rows = data.words, balances.regional_efforts(data)
    if rows.empty or rows["effort"].hasnans:  # a withheld region may be the first
        return ""
    most, least = rows.iloc[0], rows.iloc[-1]
    if not data.variants:
        return w("where.loses", region=most.name, size=most["effort"]) if most["effort"] >= 1 else ""
    said = [
        w("where.receives", region=most.name, size=most["effort"]) if most["effort"] >= 1 else "",
        w("where.sends", region=least.name, size=-least["effort"]) if least["effort"] <= -1 else "",
    ]
    return _at_highest(data, w.sentences(*said)) if any(said) else ""


def _at_highest(data: Forecasts, text: str) -> str:
    return data.words("where.variant", text=text, variant=data.ends[-1]) if len(data.ends) > 1 else text
