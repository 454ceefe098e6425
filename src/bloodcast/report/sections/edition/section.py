"""What has changed since the last edition."""

import pandas as pd

from bloodcast.base.terms import ALL
from bloodcast.report.blocks import Appendix, Block, Bullets, Paragraph, Section, Table
from bloodcast.report.context import Context, pick

MOST_ROWS, MOST_YEARS = 20, 3


def build(context: Context) -> Section | None:
    if not context.has("edition_inputs"):
        return None
    w, inputs = context.words, context.rows("edition_inputs")
    number, _, date = inputs["edition"].iloc[0].partition("_")
    changes = [
        w(f"inputs.{kind}.{status}", names=", ".join(rows["name"]))
        for (kind, status), rows in inputs[inputs["status"] != "same"].groupby(["kind", "status"])
    ]
    blocks: list[Block] = [
        Paragraph(w.sentences(w("intro", number=str(int(number)), date=date), _what_changed(context))),
        Appendix([Bullets(changes or [w("inputs.none")]), *_settings(context)]),
    ]
    if context.has("supply") or context.has("units"):
        other_years = context.has("edition_settings") and len(
            context.rows("edition_settings", setting="year_start_month")
        )
        blocks += _gap(context)
        blocks += [Paragraph(w("other_years"))] if other_years else [*_forecast(context), *_revisions(context)]
    return Section(w("title"), blocks)


def _what_changed(context: Context) -> str:
    """A reader must know whether the outlook moved with the data or with the settings."""
    inputs = context.rows("edition_inputs", kind="input")
    files, settings = int((inputs["status"] != "same").sum()), len(context.rows("edition_settings"))
    which = "both" if files and settings else "files" if files else "settings" if settings else "neither"
    return context.words(f"changed.{which}", files=files, settings=settings)


def _settings(context: Context) -> list[Block]:
    w, rows = context.words, context.rows("edition_settings")
    if rows.empty:
        return [Paragraph(w("settings.none"))]
    table = rows[["setting", "before", "now"]].map(lambda value: w("settings.unset") if pd.isna(value) else str(value))
    return [Table(w("settings.table"), table, folded=len(table) > MOST_ROWS)]


def _gap(context: Context) -> list[Block]:
    w, gap = context.words, context.rows("edition_gap")
    if gap.empty:
        return []
    target = context.rows("headline")["year"].max()
    rows = pick(gap, year=gap["year"].iloc[abs(gap["year"] - target).argmin()])
    year, first = rows["year"].iloc[0], rows.iloc[0]
    said = [w("gap.supply", year=year, before=first["supply_before"], now=first["supply_now"])]
    measures = [
        name
        for name in ("effort", "supply", "required", "shortfall")
        if rows.reindex(columns=[f"{name}_before", f"{name}_now"]).notna().all(axis=None)
    ]
    if "effort" in measures:
        said = [*_moves(context, rows, "effort"), *said]
    if "shortfall" in measures:
        said += _moves(context, rows, "shortfall")
    table = pd.DataFrame(
        [
            (row["variant"], name, row[f"{name}_before"], row[f"{name}_now"])
            for _, row in rows.iterrows()
            for name in measures
        ],
        columns=["variant", "measure", "before", "now"],
    )
    table = table.assign(change=table["now"] - table["before"]).drop(columns="variant" if len(rows) == 1 else [])
    formats = {"before": "rounded", "now": "rounded", "change": "+rounded"}
    return [Paragraph(w.sentences(*said), summary=True), Appendix([Table(w("gap.table", year=year), table, formats)])]


def _moves(context: Context, rows: pd.DataFrame, measure: str) -> list[str]:
    w, said = context.words, []
    for _, row in rows.iterrows():
        text = w(f"gap.{measure}", year=row["year"], before=row[f"{measure}_before"], now=row[f"{measure}_now"])
        said.append(w("gap.variant", variant=row["variant"], text=text) if len(rows) > 1 else text)
    return said


def _forecast(context: Context) -> list[Block]:
    w, rows = context.words, context.rows("edition_forecast").dropna(subset="error")
    if rows.empty:
        return [Paragraph(w("forecast.none"))]
    results = []
    for row in pick(rows, measure="donations", item=ALL).itertuples():
        band = (
            "in80"
            if row.lo80 <= row.observed <= row.hi80
            else "in95"
            if row.lo95 <= row.observed <= row.hi95
            else "out"
        )
        said = w("forecast.result", year=row.year, forecast=row.forecast, observed=row.observed, error=row.error)
        results.append(w.sentences(said, w(f"forecast.{band}")))
    table = rows.assign(interval80=list(zip(rows["lo80"], rows["hi80"], strict=True)))
    table = table[["year", "measure", "item", "forecast", "interval80", "observed", "error"]]
    formats = {"forecast": "rounded", "interval80": "rounded", "observed": "exact", "error": "+percent"}
    details = Appendix([Table(w("forecast.table"), table, formats, strong=list(rows["item"] == ALL))])
    return [Paragraph(w.sentences(*results[-MOST_YEARS:])), details] if results else [details]


def _revisions(context: Context) -> list[Block]:
    w, rows = context.words, context.rows("edition_revisions")
    if rows.empty:
        return [Paragraph(w("revisions.none"))]
    size = abs(rows["change"] / rows["before"]).fillna(float("inf"))
    breakdowns = [name for name in ("region", "sex") if (rows[name] != ALL).any()]
    shown = ["year", "measure", *breakdowns, "item", "before", "now", "change"]
    table = rows.loc[size.nlargest(MOST_ROWS).index.sort_values(), shown]
    years = ", ".join(map(str, sorted(rows["year"].unique())))
    formats = {"before": "exact", "now": "exact", "change": "+exact"}
    details = Table(w("revisions.table"), table, formats, caption=w("revisions.caption"))
    return [Paragraph(w("revisions.some", n=len(rows), years=years)), Appendix([details])]
