"""Sliders over the table `plans`. The page is given its rows, and holds no model."""

from collections import defaultdict
from typing import Any

import pandas as pd

from bloodcast.report import charts
from bloodcast.report.blocks import Paragraph, Section, Sliders
from bloodcast.report.context import Context, pick
from bloodcast.report.sections.forecasts import Forecasts

IN_PEOPLE = ["first_time_donors", "kept_donors", "returned_donors"]
ON_SUPPLY = [*IN_PEOPLE, "frequency"]
ON_NEED = ["clinical_use", "source_plasma"]


def build(context: Context) -> Section | None:
    if not context.has("plans", "effort"):
        return None
    data, w = Forecasts(context), context.words
    plans = context.rows("plans").sort_values("year", kind="stable")
    efforts = pick(data.effort, year=list(plans["year"].unique())).sort_values("year", kind="stable")
    if efforts[["held", "required"]].isna().any(axis=None):  # withheld
        return None
    variants = list(dict.fromkeys([data.ends[-1], *efforts["variant"]]))
    own = pick(plans, variant=variants[0])
    levers = [_lever(context, own, name) for name in (*ON_SUPPLY, *ON_NEED) if own[name].any()]
    aim = "need" if data.variants else "total"
    plan = {
        "years": plans["year"].unique().tolist(),
        "levers": levers,
        "variants": [
            _variant(context, pick(efforts, variant=name), pick(plans, variant=name), levers) for name in variants
        ],
        "each_recruit": _each_recruit(pick(own, year=data.year)),
        "lines": {
            "held": {"label": w.heading("held"), "colour": charts.INK, "dashes": "2 3"},
            "need": {"label": w(f"{aim}.line"), "colour": charts.RED, "dashes": "none"},
            "supply": {"label": w("with_plan"), "colour": charts.GREEN, "dashes": "none"},
        },
        # The page fills in the blanks that are left.
        "words": {
            "short": w(f"{aim}.short", year=data.year, gap="{gap}"),
            "spare": w(f"{aim}.spare", year=data.year, gap="{gap}"),
            "people": w("people", people="{people}"),
            **{key: w(key) for key in ("name", "config", "alt", "no_script", "sentence_gap")},
        },
    }
    assumed = context.has("recruits") and context.rows("recruits")["source"].eq("assumed").any()
    intro = w.sentences(w("intro", start=data.origin + 1), w("assumed") if assumed else w("register"))
    return Section(w("title"), [Paragraph(intro), Sliders(plan)])


def _lever(context: Context, plans: pd.DataFrame, name: str) -> dict[str, Any]:
    """Its steps, and for a lever on supply the donations that each adds, by year."""
    steps = sorted({0.0, *plans[name]})
    return {
        "name": name,
        "label": context.words(f"lever.{name}"),
        "key": "extra" if name in IN_PEOPLE else "change",
        "steps": steps,
        "on_need": name in ON_NEED,
        "more_supply": [
            plans["more_supply"][plans[name] == step].tolist() if step else [] for step in steps if name in ON_SUPPLY
        ],
    }


def _variant(
    context: Context, efforts: pd.DataFrame, plans: pd.DataFrame, levers: list[dict[str, Any]]
) -> dict[str, Any]:
    """`more_need` is by the places of the sliders on need, as in "3,10"."""
    on_need = {lever["name"]: lever["steps"] for lever in levers if lever["on_need"]}
    more_need = defaultdict(list)
    for *changes, more in plans.loc[plans[ON_SUPPLY].eq(0).all(axis=1), [*on_need, "more_need"]].to_numpy().tolist():
        places = [steps.index(change) for steps, change in zip(on_need.values(), changes, strict=True)]
        more_need[",".join(map(str, places))].append(more)
    return {
        "label": context.words.show(efforts["variant"].iloc[0], "variant"),
        "held": efforts["held"].round(1).tolist(),
        "required": efforts["required"].round(1).tolist(),
        "more_need": dict(more_need) if on_need else {},
    }


def _each_recruit(plans: pd.DataFrame) -> float:
    """The donations in the target year from one more first-time donor in every year."""
    people = plans["first_time_donors"]
    return float(plans["more_supply"][people.idxmax()] / people.max()) if people.any() else 0.0
