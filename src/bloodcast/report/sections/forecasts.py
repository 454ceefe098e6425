"""The slices of the supply and demand tables that several sections show, and the name and colour of each model."""

from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.artist import Artist
from matplotlib.axes import Axes

from bloodcast.base import notes
from bloodcast.base.terms import ALL, OPEN_AGE, SEXES, band_limits
from bloodcast.report import charts
from bloodcast.report.blocks import Appendix, Block, Paragraph, Table
from bloodcast.report.context import Context, pick

BEST, HELD = "recommended", "naive"
MOST_ROWS = 12
_PUBLISHED_MARKERS = "Ds^v"
_VARIANT_LINES = ("--", "-.", ":", "-")


class Forecasts:
    def __init__(self, context: Context) -> None:
        self.context = context
        self.words = context.words

    @cached_property
    def supply(self) -> pd.DataFrame:
        """Every model's national baseline, by year, sex and age group."""
        return self.context.rows("supply", scenario="baseline", region=ALL)

    @cached_property
    def totals(self) -> pd.DataFrame:
        return pick(self.supply, sex=ALL, age_group=ALL)

    @cached_property
    def need(self) -> pd.DataFrame:
        """Donations of all types that are needed, by method, variant and year."""
        return self.context.rows("demand", type=ALL)

    @cached_property
    def variants(self) -> list[str]:
        return list(pick(self.need, method=BEST)["variant"].unique()) if len(self.need) else []

    @cached_property
    def models(self) -> list[str]:
        """`recommended`, the other models in the order of their colours, then the rest as the table has them."""
        found = list(self.totals["model"].unique()) if len(self.supply) else []
        return [model for model in dict.fromkeys([*charts.MODEL_COLOURS, *found]) if model in set(found) - {"observed"}]

    @cached_property
    def origin(self) -> int:
        """The last year that the forecasts know of."""
        if self.context.has("headline"):
            return int(self.context.rows("headline")["origin"].iloc[0])
        years = self.context.rows("units", method="observed")["year"]
        return int(years[years <= (self.context.study.fit_until or years.max())].max())

    @cached_property
    def year(self) -> int:
        """The target year. A study of demand alone has no headline table, and follows the same rule here."""
        if self.context.has("headline"):
            return int(self.context.rows("headline")["year"].iloc[0])
        wanted = self.context.study.targets.year or 0
        return min(wanted if wanted > self.origin else self.origin + 5, int(pick(self.need, method=BEST)["year"].max()))

    @cached_property
    def need_by_type(self) -> pd.DataFrame:
        """In the target year. Where the units are newer than the donations, it may be observed already."""
        rows = self.context.rows("demand", method=BEST, year=self.year)
        return rows if len(rows) else self.context.rows("demand", method="observed", year=self.year)

    @cached_property
    def effort(self) -> pd.DataFrame:
        """The nation's baseline, by variant and year."""
        return self.context.rows("effort", scenario="baseline", region=ALL)

    @cached_property
    def today(self) -> int:
        """The year whose rates are "today's": the last that was no shock."""
        return int(self.effort["held_from"].iloc[0]) if len(self.effort) else self.origin

    @cached_property
    def ends(self) -> list[str]:
        """The variants that a committee is shown: those with the least and the most need in the target year."""
        if not self.variants:
            return list(self.effort["variant"].unique()) if len(self.effort) else []
        rows = (
            self.effort if len(self.effort) else pick(self.need, method=BEST).rename(columns={"donations": "required"})
        )
        needs = pick(rows, year=self.year).sort_values("required", kind="stable")["variant"]
        return list(dict.fromkeys([needs.iloc[0], needs.iloc[-1]]))

    @cached_property
    def age_groups(self) -> list[str]:
        """None where the donations have no ages."""
        found = set(self.supply["age_group"].unique()) if len(self.supply) else set()
        return [group for group in self.context.study.age_groups if group in found]

    @cached_property
    def people(self) -> str:
        """Whom the rates are over, as a key for words: `everyone` where the population has no ages."""
        warning = notes.worded("warning", "supply.population_without_ages")
        return "everyone" if len(self.context.rows("notes", text=warning.text)) else "donor_age"

    @cached_property
    def sexes(self) -> list[str]:
        return [sex for sex in SEXES if len(self.supply) and self.supply["sex"].eq(sex).any()]

    @cached_property
    def _basis(self) -> dict[str, str]:
        return dict(zip(self.totals["model"], self.totals["basis"], strict=True)) if len(self.supply) else {}

    def label(self, model: str) -> str:
        """A model's name, with what the reader must know of where it comes from."""
        name, basis = self.words.show(model, "model"), self._basis.get(model)
        if basis == "published" or (basis == "simulated" and not self.context.study.simulated):
            return self.words(f"marked_{basis}", name=name)
        return name

    def for_variant(self, text: str, variant: str) -> str:
        """`text`, with the demand variant where there are several."""
        return self.words("for_variant", text=text, variant=variant) if len(self.variants) > 1 else text

    def fitting(self, table: Table) -> list[Block]:
        """A table for the committee's part, unless its length would cost that part its eight pages."""
        if len(table.frame) <= MOST_ROWS:
            return [table]
        return [Paragraph(self.words("in_appendix", title=table.title)), Appendix([table])]

    def by_age(self, rows: pd.DataFrame) -> pd.DataFrame:
        """`rows` from the youngest group to the oldest, then the total."""
        return rows.take(np.argsort(list(map(first_age, rows["age_group"].tolist())), kind="stable"))

    def style(self, model: str) -> dict[str, Any]:
        """A model's fixed colour. Published forecasts, which cover few years, are marks in the ink of the data."""
        if model in charts.MODEL_COLOURS:
            return {"colour": charts.MODEL_COLOURS[model], "linestyle": ":" if model == "naive" else "-"}
        place = [other for other in self.models if other not in charts.MODEL_COLOURS].index(model)
        marker = _PUBLISHED_MARKERS[place % len(_PUBLISHED_MARKERS)]
        return {"colour": charts.GREY, "marker": marker, "markersize": 5, "linestyle": "None"}

    def ahead(self, rows: pd.DataFrame, observed: pd.DataFrame, value: str = "donations") -> pd.DataFrame:
        """A forecast, started at the last observation before it, so that its line and band leave from the data."""
        start = pick(observed, year=rows["year"].min() - 1)
        limits = {band: start[value] for band in ("lo80", "hi80", "lo95", "hi95") if rows[band].notna().any()}
        return pd.concat([start.assign(**limits), rows]) if len(start) else rows

    def draw_need(self, ax: Axes, variant: str) -> list[Artist]:
        rows = pick(self.need, method=BEST, variant=variant)
        label = self.for_variant(self.words.heading("required"), variant)
        style = _VARIANT_LINES[self.variants.index(variant) % len(_VARIANT_LINES)]
        return [charts.line(ax, rows, "donations", charts.RED, label, linestyle=style, linewidth=2, zorder=6)]

    def finish(self, ax: Axes, zero: bool = False) -> None:
        """The axes of a chart of donations by year."""
        charts.year_axis(ax, self.words)
        charts.count_axis(ax, self.words, self.words("axis.donations"), zero)

    def mark_untested(self, ax: Axes, rows: pd.DataFrame) -> None:
        """Shade the years of `rows` that lie further ahead than any forecast that could be checked."""
        if "beyond_test" in rows and len(years := rows.loc[rows["beyond_test"], "year"]):
            label = self.words.heading("beyond_test")
            ax.axvspan(years.min() - 0.5, years.max(), color=charts.PALE, alpha=0.5, lw=0, zorder=0, label=label)

    def mark_target(self, ax: Axes) -> None:
        ax.axvline(self.year, color=charts.GREY, linewidth=0.6, zorder=1)
        label = self.words("target_year")
        ax.text(self.year, 1.01, label, transform=ax.get_xaxis_transform(), ha="center", va="bottom", color=charts.GREY)


def sexes_shown(rows: pd.DataFrame) -> list[str]:
    """Women and men where the rows have them, and otherwise both together."""
    return [sex for sex in SEXES if rows["sex"].eq(sex).any()] or [ALL]


def first_age(group: str) -> int:
    return OPEN_AGE if group == ALL else band_limits(group)[0]


def interval(rows: pd.DataFrame, level: int, prefix: str = "") -> list[tuple[float, float]]:
    """A table's column of ranges."""
    return list(zip(rows[f"{prefix}lo{level}"], rows[f"{prefix}hi{level}"], strict=True))
