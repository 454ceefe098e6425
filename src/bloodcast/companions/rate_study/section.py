"""The rate study: forecasts beside what followed, and the effects behind them."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from bloodcast.base.terms import ALL, SEXES, band_limits
from bloodcast.companions.rate_study.section_rates import rate_blocks
from bloodcast.report import charts
from bloodcast.report.blocks import Block, Figure, Paragraph, Section, Table
from bloodcast.report.context import Context, pick
from bloodcast.report.wording import Words

SHOWN = "apc_damped"  # the forecast whose intervals are drawn
COLOURS = {
    "ac": charts.MODEL_COLOURS["ac"], "apc": charts.MODEL_COLOURS["apc"], SHOWN: charts.BLUE, "apc_drift": charts.SKY,
    "apc_zero_drift": charts.GREY, "nordpred_power5": charts.GREEN, "nordpred_log": charts.OLIVE,
}  # fmt: skip


def build(context: Context) -> Section | None:
    if not context.has("rate_study"):
        return None
    w, rows = context.words, context.rows("rate_study")
    prefix = "rate_study_" if context.has("rate_study_fit") else ""
    sexes = {sex: w.show(sex, "sex") for sex in SEXES if sex in set(rows["sex"])} or {ALL: ""}
    ahead = pick(rows, stage="forecast")

    blocks: list[Block] = _findings(w, rows, ahead, sexes) if len(ahead) else []
    blocks.append(_totals(w, pick(rows, age_group=ALL), sexes))
    if len(ahead):
        blocks += [Paragraph(w("models")), _by_model(w, ahead, sexes), _by_age(w, ahead, sexes)]
        blocks += _ties(w, context.rows("rate_study_ties", year=_telling_year(ahead)), sexes)
    blocks += rate_blocks(w, rows, SHOWN, sexes)
    fit = context.rows(f"{prefix}fit")[["sex", "model", "deviance", "df", "dispersion", "aic", "r2_cor"]]
    formats = {"deviance": "decimal1", "dispersion": "decimal2", "aic": "exact", "r2_cor": "decimal3"}
    blocks += [
        _effects(w, context.rows(f"{prefix}effects", model="apc")),
        Table(w("fit.title"), fit, formats, caption=w("fit.caption"), folded=True),
    ]
    return Section(w("title"), blocks)


def _telling_year(ahead: pd.DataFrame) -> int:
    """The last year that can be compared with what happened, or else the last of all."""
    compared = ahead.dropna(subset="observed")
    return int((compared if len(compared) else ahead)["year"].max())


def _findings(w: Words, rows: pd.DataFrame, ahead: pd.DataFrame, sexes: dict[str, str]) -> list[Block]:
    year, sentences = _telling_year(ahead), []
    for sex in sexes:
        total = pick(ahead, year=year, sex=sex, age_group=ALL).set_index("model")
        shown, seen = total.loc[SHOWN], total["observed"].iloc[0]
        values = {"apc": total.loc["apc", "predicted"], "damped": shown["predicted"], "observed": seen}
        key = "projected" if pd.isna(seen) else "compared"
        sentences.append(w(key, who=w(f"who.{sex}"), year=year, interval=(shown["lo80"], shown["hi80"]), **values))
    origin = pick(rows, stage="fitted")["year"].max()
    spaced = w("spaced") if np.diff(np.unique(rows["year"])).max() > 1 else ""
    return [Paragraph(w.sentences(w("fitted_until", origin=origin), *sentences, spaced), lead=True)]


def _lines(ax: Axes, w: Words, rows: pd.DataFrame, x: str) -> None:
    charts.bands(ax, pick(rows, model=SHOWN), COLOURS[SHOWN], w, x=x)
    for model, colour in COLOURS.items():
        if len(own := pick(rows, model=model)):
            charts.line(
                ax, own, "predicted", colour, w.show(model, "model"), x, linewidth=2.2 if model == SHOWN else 1.1
            )
    if len(seen := pick(rows, model="apc").dropna(subset="observed")):
        charts.line(ax, seen, "observed", charts.INK, w.heading("observed"), x, marker="o", linestyle="", zorder=4)
    charts.count_axis(ax, w, w("events"), zero=True)
    # An unlucky tie can send one line to the millions, which would flatten all the others.
    steady = rows[rows["model"] != "apc"][["predicted", "observed", "hi80"]].max().max()
    ax.set_ylim(top=min(ax.get_ylim()[1], 1.3 * steady))


def _totals(w: Words, totals: pd.DataFrame, sexes: dict[str, str]) -> Figure:
    def draw(ax: Axes, sex: str) -> None:
        rows = pick(totals, sex=sex)
        # The forecasts without a fitted series of their own start from the APC fit's last year.
        last = pick(rows, model="apc", stage="fitted").nlargest(1, "year")
        last = last.assign(**dict.fromkeys(("lo80", "hi80", "lo95", "hi95"), last["predicted"]))
        starts = [last.assign(model=model) for model in set(rows["model"]) - {"ac", "apc"}]
        _lines(ax, w, pd.concat([rows, *starts]), "year")
        charts.year_axis(ax, w)

    return Figure("rate_study_forecast", w("totals.title"), w("totals.alt"), draw, sexes, caption=w("totals.caption"))


def _by_age(w: Words, ahead: pd.DataFrame, sexes: dict[str, str]) -> Figure:
    year = _telling_year(ahead)
    rows = ahead[(ahead["year"] == year) & (ahead["age_group"] != ALL)]
    rows = rows.assign(age=[band_limits(band)[0] for band in rows["age_group"]])

    def draw(ax: Axes, sex: str) -> None:
        _lines(ax, w, pick(rows, sex=sex), "age")
        charts.whole_axis(ax, w("first_age"))

    return Figure("rate_study_by_age", w("by_age.title", year=year), w("by_age.alt"), draw, sexes)


def _by_model(w: Words, ahead: pd.DataFrame, sexes: dict[str, str]) -> Table:
    rows = pick(ahead, year=sorted({_telling_year(ahead), ahead["year"].max()}), sex=list(sexes), age_group=ALL)
    rows = rows.assign(
        interval80=list(zip(rows["lo80"], rows["hi80"], strict=True)),
        error=rows["predicted"] / rows["observed"].replace(0, np.nan) - 1,
        place=rows["model"].map(list(COLOURS).index),
    ).sort_values(["year", "sex", "place"])
    columns = ["year", *["sex"] * (ALL not in sexes), "model", "predicted", "interval80", "observed", "error"]
    formats = {"predicted": "exact", "interval80": "rounded", "observed": "exact", "error": "+percent"}
    frame = rows[columns].dropna(axis="columns", how="all")
    return Table(w("by_model"), frame, formats, strong=list(rows["model"] == SHOWN))


def _ties(w: Words, ties: pd.DataFrame, sexes: dict[str, str]) -> list[Block]:
    spans = []
    for sex in sexes:
        totals = pick(ties, sex=sex)["predicted"]
        spans.append(w("ties.span", who=w(f"who.{sex}"), count=len(totals), span=(totals.min(), totals.max())))
    return [Paragraph(w.sentences(w("ties.why", year=ties["year"].max()), *spans))]


def _effects(w: Words, effects: pd.DataFrame) -> Figure:
    finite = effects[np.isfinite(effects["estimate"])]
    ratios = finite.assign(**{name: np.exp(finite[name]) for name in ("estimate", "lo95", "hi95")})

    def draw(ax: Axes, term: str) -> None:
        for sex, rows in pick(ratios, term=term).groupby("sex"):
            charts.bands(ax, rows, charts.SEX_COLOURS[sex], x="level")
            charts.line(ax, rows, "estimate", charts.SEX_COLOURS[sex], w.show(sex, "sex") * (sex != ALL), "level")
        charts.whole_axis(ax, w(f"effects.{term}"))
        charts.log_axis(ax, w("effects.ratio"))

    panels = {term: w.show(term, "term") for term in ("age", "period", "cohort")}
    return Figure(
        "rate_study_effects", w("effects.title"), w("effects.alt"), draw, panels, caption=w("effects.caption")
    )
