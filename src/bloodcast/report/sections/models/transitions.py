"""The Markov model's moves between donor states, for the nation and by region: Tanaka's Figures 10 to 16."""

from typing import Any

import pandas as pd
from matplotlib.axes import Axes

from bloodcast.base.terms import ALL, STATES
from bloodcast.report import charts
from bloodcast.report.blocks import Block, Figure, Heading, Paragraph
from bloodcast.report.context import is_simulated, pick
from bloodcast.report.sections.forecasts import Forecasts, sexes_shown

_STATE_COLOURS = (charts.PALE, charts.GREEN, charts.SKY, charts.BLUE, charts.ORANGE, charts.RED, charts.INDIGO)


def blocks(data: Forecasts) -> list[Block]:
    w, rows = data.words, data.context.rows("transitions", region=ALL)
    if rows.empty:
        return []
    # A state that nobody is in has only borrowed rows.
    present = set(rows.loc[rows["donors"] != 0, "from"]) | set(rows.loc[rows["donors"] != 0, "to"])
    colours = {state: colour for state, colour in zip(STATES, _STATE_COLOURS, strict=True) if state in present}

    def figure(sex: str) -> Figure:
        def draw(ax: Axes, state: str) -> None:
            wide = pick(rows, sex=sex, **{"from": state}).pivot(index="age", columns="to", values="probability")
            # Non-donors nearly all stay so: only those who start giving are drawn.
            moved = [to for to in [*list(colours)[1:], "none"] if (state, to) != ("none", "none")]
            heights = wide.reindex(columns=moved).fillna(0).to_numpy().T
            labels = [w.show(to, "state") for to in moved]
            ax.stackplot(wide.index, heights, colors=[colours[to] for to in moved], labels=labels, linewidth=0)
            if (blank := wide.isna().any(axis=1)).any():
                hatched: dict[str, Any] = {
                    "hatch": "////",
                    "facecolor": "none",
                    "edgecolor": charts.LIGHT,
                    "linewidth": 0,
                }
                behind: dict[str, Any] = {"transform": ax.get_xaxis_transform(), "step": "mid", "zorder": 0}
                ax.fill_between(wide.index, blank.astype(float), label=w("withheld"), **hatched, **behind)
            ax.margins(x=0, y=0.05 if state == "none" else 0)
            charts.whole_axis(ax, w("axis.age"))
            charts.percent_axis(ax, w("transitions.axis"), zero=True)

        return Figure(
            f"transitions_{sex}",
            w("transitions.title", sex=sex),
            w("transitions.alt", sex=sex),
            draw,
            {state: w("transitions.panel", state=state) for state in colours},
            caption=w.sentences(w("transitions.caption"), w("transitions.blank") if rows["donors"].hasnans else ""),
            height=1.8,
            simulated=is_simulated(rows),
        )

    intro = w.sentences(w("transitions.intro"), w("transitions.simulated") if is_simulated(rows) else "")
    return [Heading(w("transitions.heading")), Paragraph(intro), *map(figure, sexes_shown(rows)), *_by_region(data)]


def _by_region(data: Forecasts) -> list[Block]:
    """The chance of giving next year, for non-donors and for the commonest kind of donor."""
    w, rows = data.words, data.context.rows("transitions")
    regions = [*rows.loc[rows["region"] != ALL, "region"].unique(), ALL]
    if len(regions) < 3:
        return []
    commonest = rows[rows["from"] != "none"].groupby("from")["donors"].sum().idxmax()
    rows = pick(rows, to="none", **{"from": ["none", commonest]})
    rows = rows.assign(row=pd.Index(regions).get_indexer(rows["region"]), value=100 * (1 - rows["probability"]))
    rows, labels = rows.assign(age_from=rows["age"], age_to=rows["age"]), [w.show(name, "region") for name in regions]
    tops = rows.groupby("from")["value"].quantile(0.99).fillna(100)

    def draw(ax: Axes, key: tuple[str, str]) -> None:
        state, sex = key
        own = pick(rows, sex=sex, **{"from": state})
        charts.surface(ax, own, "row", w("transitions.regional_scale"), (0, tops[state] or 100), across=True, words=w)
        charts.category_axis(ax, labels)
        charts.whole_axis(ax, w("axis.age"))
        ax.grid(False)

    panels = {
        (state, sex): w("surfaces.panel", what=w("transitions.panel", state=state), sex=sex)
        for state in ("none", commonest)
        for sex in sexes_shown(rows)
    }
    texts, caption = (w("transitions.regional"), w("transitions.regional_alt")), w("transitions.regional_caption")
    style: dict[str, Any] = {"height": charts.rows_height(labels), "simulated": is_simulated(rows)}
    return [Figure("transitions_by_region", *texts, draw, panels, caption=caption, **style)]
