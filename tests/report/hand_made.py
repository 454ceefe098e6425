"""Small result tables with round numbers, so that what the report must say can be worked out by hand.

In 2020, 20 million people in two equal age groups gave 1,000,000 times.
Supply falls by 20,000 a year, to 900,000 in 2025. At today's rates it would fall by 30,000, to 850,000.
"""

from itertools import product

import numpy as np
import pandas as pd

from bloodcast.config.load import parse_study
from bloodcast.report.blocks import Bullets, Callout, Figure, Paragraph, Table
from bloodcast.report.build import compose

GROUPS = {"20-39": 0.4, "40-59": 0.6, "all": 1}
SEXES = {"female": 0.3, "male": 0.7, "all": 1}
BANDS = {"lo80": 0.95, "hi80": 1.05, "lo95": 0.9, "hi95": 1.1}
FUTURE = range(2021, 2027)


def study(**settings):
    return parse_study({"ages": [20, 59], "age_groups": ["20-39", "40-59"], **settings})


def banded(value, prefix=""):
    return {prefix + band: value * factor for band, factor in BANDS.items()}


def total(year, model="recommended"):
    return 1_000_000 - (30_000 if model == "naive" else 20_000) * max(year - 2020, 0)


def supply(regions=(), published=None, scenario=None):
    runs = [
        ("observed", "baseline", range(2018, 2021)),
        ("recommended", "baseline", FUTURE),
        ("naive", "baseline", FUTURE),
    ]
    runs += [(published, "baseline", [2025])] * bool(published) + [("recommended", scenario, FUTURE)] * bool(scenario)
    shares = {region: 1 / len(regions) for region in regions} | {"all": 1}
    rows = []
    for (model, name, years), region, sex, group in product(runs, shares, SEXES, GROUPS):
        for year in years:
            donations = total(year, model) * shares[region] * SEXES[sex] * GROUPS[group]
            people = 5e6 * shares[region] * (1 + (sex == "all")) * (1 + (group == "all"))
            keys = {"model": model, "scenario": name, "region": region, "year": year, "sex": sex, "age_group": group}
            values = {"donations": donations, "population": people, "rate": donations / people}
            limits = banded(np.nan if model in ("observed", published) else donations)
            rows.append(keys | values | limits | {"basis": "published" if model == published else "real"})
    return pd.DataFrame(rows)


def demand(needs, name="red_cells"):
    """`needs` maps each variant to its yearly need."""
    runs = [("observed", 2020), *(("recommended", year) for year in FUTURE)]
    units = [{"method": method, "year": year, "product": name, "units": 2e6, **banded(2e6)} for method, year in runs]
    rows = [
        {"method": method, "variant": variant, "year": year, "type": "all", "donations": need, **banded(need)}
        for (method, year), (variant, need) in product(runs, needs.items())
    ]
    return {"units": pd.DataFrame(units), "demand": pd.DataFrame(rows)}


def headline(variant="base", required=np.nan, chance=np.nan, first=np.nan):
    short = required - 900_000
    row = {
        "variant": variant,
        "origin": 2020,
        "year": 2025,
        "supply": 900_000,
        "required": required,
        "shortfall": short,
    }
    row |= banded(900_000, "supply_") | banded(required, "required_")
    row |= {f"shortfall_{band}": short + 1e6 * (factor - 1) for band, factor in BANDS.items()}
    return row | {"chance": chance, "first_likely_year": first, "basis": "real"}


def efforts(have, needs):
    """The effort, and its ways: a recruit a year brings 4 donations, a kept donor 5, and one won back 2."""
    totals = have.query("sex == age_group == 'all' and model != 'observed'")
    wide = totals.pivot(index=["scenario", "region", "year"], columns="model", values="donations").reset_index()
    wide["naive"] = wide["naive"].fillna(wide["recommended"])
    share = np.where(wide["region"] == "all", 1, 1 / max(wide["region"].nunique() - 1, 1))
    rows = pd.concat(wide.assign(variant=name, required=need * share, last=1e6 * share) for name, need in needs.items())
    rows = rows.rename(columns={"naive": "held", "recommended": "expected"}).reset_index(drop=True)
    rows = rows.assign(effort=rows["required"] - rows["held"], donor_population=rows["last"] - rows["held"])
    rows = rows.assign(plasma=rows["required"] - rows["last"], starting_gap=0, patient_population=0, use_per_person=0)
    rows = rows.assign(trend_change=30_000, cohort_change=-40_000, held_from=2020)
    rows = rows.assign(**{band: limit - rows["held"] for band, limit in banded(rows["required"]).items()})
    levers, recruits = [], []
    for name, need in needs.items():
        effort, keys = max(need - 850_000, 0), {"variant": name, "year": 2025, "source": "assumed"}
        for lever, brings in (("first_time_donors", 4), ("kept_donors", 5), ("returned_donors", 2)):
            sizes = {"people": effort / brings, "today": 100_000, "change": effort / brings / 100_000, "closes": True}
            levers.append(keys | sizes | {"lever": lever, "age_group": "20-59"})
        for group, part in (("20-39", 0.7), ("40-59", 0.3), ("all", 1)):
            recruits.append(keys | {"age_group": group, "first_time_donors": part * effort / 4})
    return {"effort": rows, "effort_levers": pd.DataFrame(levers), "recruits": pd.DataFrame(recruits)}


def supply_only(**names):
    have = supply(**names)
    return {"supply": have, "headline": pd.DataFrame([headline()]), **efforts(have, {"todays_total": 1e6})}


def both_sides(variants, name="red_cells", **names):
    """`variants` maps each name to its need, its chance of a shortfall in 2025, and its first likely year."""
    tables = demand({variant: figures[0] for variant, figures in variants.items()}, name)
    have = supply(**names).query("sex == 'all' and model != 'observed'")
    totals = have.query("age_group == 'all'")[["model", "scenario", "region", "year", "donations", "basis"]]
    gap = pd.concat(
        totals.rename(columns={"donations": "supply"}).assign(
            method="recommended", variant=key, required=need, chance=chance
        )
        for key, (need, chance, _) in variants.items()
    )
    gap = gap.assign(shortfall=gap["required"] - gap["supply"])
    gap = gap.assign(**{band: gap["shortfall"] + 1e6 * (factor - 1) for band, factor in BANDS.items()})
    targets = gap.query("year == 2025 and scenario == 'baseline' and region == 'all'").merge(
        have[["model", "scenario", "region", "year", "age_group", "donations", "population"]]
    )
    targets = targets.rename(columns={"donations": "forecast"}).assign(
        covered_by="20-59",
        extra=lambda rows: rows["shortfall"].clip(lower=0) * rows["age_group"].map(GROUPS),
        target=lambda rows: rows["forecast"] + rows["extra"],
        target_rate=lambda rows: rows["target"] / rows["population"],
        forecast_rate=lambda rows: rows["forecast"] / rows["population"],
    )
    rows = pd.DataFrame([headline(variant, *figures) for variant, figures in variants.items()])
    tables |= efforts(supply(**names), {variant: figures[0] for variant, figures in variants.items()})
    return tables | {"supply": supply(**names), "gap": gap.reset_index(drop=True), "targets": targets, "headline": rows}


def group_gaps(supply):
    """Each group needs 1,000 a year. `supply` has its donations in 2021 and in 2025."""
    rows = [
        (group, year, given) for group, both in supply.items() for year, given in zip((2021, 2025), both, strict=True)
    ]
    table = pd.DataFrame(rows, columns=["blood_group", "year", "supply"]).assign(
        model="naive", variant="base", required=1000
    )
    return {"gap_by_blood_group": table.assign(shortfall=table["required"] - table["supply"])}


def blocks(tables, section, kind, **settings):
    """A section's blocks of one kind, as they show at the start."""
    return [block for block in compose(study(**settings), tables)[section][0].walk() if isinstance(block, kind)]


def said(tables, section, **settings):
    return " ".join(block.text for block in blocks(tables, section, Paragraph, **settings))


def brief(tables, **settings):
    """The brief's sentences, but for those that wait for a date."""
    texts = []
    for block in compose(study(**settings), tables)["answer"][0].for_committee().walk():
        if isinstance(block, Paragraph):
            texts.append(block.text)
        elif isinstance(block, Bullets):
            texts += [item if isinstance(item, str) else ": ".join(item) for item in block.items]
        elif isinstance(block, Callout) and not block.shown_from:
            texts += [block.title, *block.items]
    return " ".join(texts)


def table_titled(tables, section, words):
    (found,) = (block.frame for block in blocks(tables, section, Table) if words in block.title)
    return found


def figure_names(tables, **settings):
    sections = compose(study(**settings), tables).values()
    return [block.name for section, _ in sections for block in section.walk(hidden=True) if isinstance(block, Figure)]
