"""One year as it was forecast from several cut-offs (Imada's Table 1), and as it turned out."""

import pandas as pd

from bloodcast.base.terms import ALL
from bloodcast.report.blocks import Appendix, Block, Heading, Paragraph, Table
from bloodcast.report.context import is_estimated, pick
from bloodcast.report.sections.forecasts import BEST, Forecasts

_LEAD_YEARS = 5  # how long before its year a target is usually set
_SHOWN = 3  # the latest cut-offs, as many as a page has room for


def cutoffs(data: Forecasts) -> list[Block]:
    w, rows = data.words, data.context.rows("cutoffs")
    if rows.empty or pick(rows, model=BEST, age_group=ALL)["donations"].count() < 2:
        return []
    year, totals = rows["year"].iloc[0], pick(rows, age_group=ALL)
    wide = totals.pivot(index="model", columns="fit_until", values="donations").iloc[:, -2 * _SHOWN :]
    wide = wide.loc[[model for model in data.models if model in wide.index]]
    (earlier, was), (latest, now) = list(wide.loc[BEST].items())[-2:]
    frame = wide.rename(index=data.label, columns=lambda origin: w("cutoffs.total", year=origin))
    formats, strong = dict.fromkeys(frame, "rounded"), list(wide.index == BEST)
    return [
        Heading(w("cutoffs.heading")),
        Paragraph(w("cutoffs.finding", year=year, earlier=earlier, was=was, latest=latest, now=now)),
        *(table for model in (BEST, "apc") for table in _by_age(data, pick(rows, model=model), model)),
        Table(w("cutoffs.models", year=year), frame.reset_index(), formats, strong=strong, folded=True),
    ]


def _by_age(data: Forecasts, rows: pd.DataFrame, model: str) -> list[Block]:
    w, years = data.words, sorted(rows["fit_until"].unique())[-_SHOWN:]
    if len(years) < 2:
        return []
    by_year = {year: data.by_age(pick(rows, fit_until=year)).set_index("age_group") for year in years}
    earlier, latest = by_year[years[-2]], by_year[years[-1]]
    frame, formats = pd.DataFrame(index=latest.index), {"change": "+rounded", "difference": "+decimal2"}
    for year, forecast in by_year.items():
        names = w("cutoffs.donations", year=year), w("cutoffs.rate", year=year)
        frame[list(names)] = forecast[["donations", "rate"]]
        formats |= dict(zip(names, ("rounded", "percent2"), strict=True))
    frame["change"] = latest["donations"] - earlier["donations"]
    frame["difference"] = 100 * (latest["rate"] - earlier["rate"])
    title = w("cutoffs.title", year=rows["year"].iloc[0], model=data.label(model))
    caption, strong = w("cutoffs.caption", earlier=years[-2], latest=years[-1]), list(frame.index == ALL)
    return [Table(title, frame.reset_index(), formats, caption=caption, strong=strong, folded=model != BEST)]


def outturn(data: Forecasts) -> list[Block]:
    w, rows = data.words, data.context.rows("outturn")
    if rows.empty or pick(rows, age_group=ALL)["observed"].hasnans:
        return []
    year = rows["year"].iloc[0]
    frame = data.by_age(rows.drop_duplicates("age_group")).set_index("age_group")[["observed", "observed_rate"]]
    formats = {"observed": "exact", "observed_rate": "percent2"}
    parts = [w("outturn.observed", year=year, observed=frame["observed"][ALL], rate=frame["observed_rate"][ALL])]
    forecasts = rows.dropna(subset=["fit_until", "forecast"])
    made = sorted(forecasts["fit_until"].unique())
    planned = [origin for origin in made if origin <= year - _LEAD_YEARS][-1:] or made[:1]
    for origin in dict.fromkeys(planned + made[-1:]):
        names = w("outturn.forecast", year=origin), w("outturn.error", year=origin)
        frame[names[0]] = pick(forecasts, fit_until=origin).set_index("age_group")["forecast"]
        frame[names[1]] = frame[names[0]] / frame["observed"].where(frame["observed"] > 0) - 1
        formats |= dict(zip(names, ("rounded", "+percent"), strict=True))
        parts.append(w("outturn.finding", origin=origin, forecast=frame[names[0]][ALL], error=frame[names[1]][ALL]))
    title = w("outturn.title", year=year)
    given = pick(data.supply, model="observed", sex=ALL, year=year)
    estimated = dict.fromkeys(
        ["observed", "observed_rate"], list(frame.index.isin(given["age_group"][is_estimated(given)]))
    )
    table = Table(
        title, frame.reset_index(), formats, estimated=estimated, strong=list(frame.index == ALL), summary=True
    )
    return [
        Heading(w("outturn.heading", year=year)),
        Paragraph(w.sentences(*parts)),
        Appendix([Heading(w("outturn.heading", year=year)), table]),
    ]
