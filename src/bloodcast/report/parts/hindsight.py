"""One year as it was forecast from several cut-offs (Imada's Table 1), and as it turned out."""

import pandas as pd

from bloodcast.report.blocks import Block, Heading, Paragraph, Table
from bloodcast.report.context import pick
from bloodcast.report.forecasts import BEST, Forecasts
from bloodcast.terms import ALL


def cutoffs(data: Forecasts) -> list[Block]:
    w, rows = data.words, data.context.rows("cutoffs")
    tables: list[Block] = []
    finding = ""
    for model in data.models if len(rows) else ():
        own = pick(rows, model=model)
        years = sorted(own["fit_until"].unique())
        if len(years) < 2:
            continue
        by_year = {year: data.by_age(pick(own, fit_until=year)).set_index("age_group") for year in years}
        earlier, latest = by_year[years[-2]], by_year[years[-1]]
        frame = pd.DataFrame(index=latest.index)
        formats = {"change": "+rounded", "difference": "+decimal1"}
        for year in years[-4:]:
            names = w("cutoffs.donations", year=year), w("cutoffs.rate", year=year)
            frame[list(names)] = by_year[year][["donations", "rate"]]
            formats |= dict(zip(names, ("rounded", "percent"), strict=True))
        frame["change"] = latest["donations"] - earlier["donations"]
        frame["difference"] = 100 * (latest["rate"] - earlier["rate"])
        values = {"year": own["year"].iloc[0], "model": data.label(model), "earlier": years[-2], "latest": years[-1]}
        if not tables:
            finding = w("cutoffs.finding", was=earlier["donations"][ALL], now=latest["donations"][ALL], **values)
        title, caption, strong = w("cutoffs.title", **values), w("cutoffs.caption", **values), list(frame.index == ALL)
        tables.append(Table(title, frame.reset_index(), formats, caption=caption, strong=strong, folded=model != BEST))
    return [Heading(w("cutoffs.heading")), Paragraph(finding), *tables] if tables else []


def outturn(data: Forecasts) -> list[Block]:
    w, rows = data.words, data.context.rows("outturn")
    if rows.empty:
        return []
    year = rows["year"].iloc[0]
    frame = data.by_age(rows.drop_duplicates("age_group")).set_index("age_group")[["observed", "observed_rate"]]
    formats = {"observed": "exact", "observed_rate": "percent"}
    parts = [w("outturn.observed", year=year, observed=frame["observed"][ALL], rate=frame["observed_rate"][ALL])]
    forecasts = rows.dropna(subset=["fit_until", "forecast"])
    made = sorted(forecasts["fit_until"].unique())
    for origin in dict.fromkeys(made[:1] + made[-1:]):
        names = w("outturn.forecast", year=origin), w("outturn.error", year=origin)
        frame[names[0]] = pick(forecasts, fit_until=origin).set_index("age_group")["forecast"]
        frame[names[1]] = frame[names[0]] / frame["observed"].where(frame["observed"] > 0) - 1
        formats |= dict(zip(names, ("rounded", "+percent"), strict=True))
        parts.append(w("outturn.finding", origin=origin, forecast=frame[names[0]][ALL], error=frame[names[1]][ALL]))
    title = w("outturn.title", year=year)
    table = Table(title, frame.reset_index(), formats, strong=list(frame.index == ALL), summary=True)
    return [Heading(w("outturn.heading", year=year)), Paragraph(w.sentences(*parts)), table]
