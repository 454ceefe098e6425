"""Check the sources of the fertility section."""

import datetime
from dataclasses import dataclass

import pandas as pd

from bloodcast.base import notes
from bloodcast.base.errors import InputError
from bloodcast.base.terms import OPEN_AGE
from bloodcast.companions.futures.fertility import ages
from bloodcast.companions.futures.fertility.config import Fertility
from bloodcast.companions.futures.fertility.covariates import CEILING
from bloodcast.companions.futures.fertility.past import Data
from bloodcast.companions.futures.fertility.scale import SUMMED, check_sources
from bloodcast.companions.futures.fertility.terms import COVARIATES, WORLD
from bloodcast.inputs.quality import Outcome
from bloodcast.scale.doubts import checking
from bloodcast.wiring.sources import Sources

ONLY_COUNTRY = "study"  # the code of a country whose files name none
STALE_YEARS = 5  # how far a country's data may end before the origin without a warning


@dataclass(frozen=True)
class Inputs:
    data: Data
    origin: int  # the last year of data
    country: str | None  # the code of the country that the study is about
    women: pd.DataFrame | None
    published: dict[str, pd.DataFrame]


def checked_inputs(settings: Fertility, sources: Sources, fit_until: int | None = None) -> Inputs:
    def set_aside(name: str, rows: pd.Series, why: Outcome) -> None:
        if rows.any():
            sources.checks.append(pd.DataFrame([why.row(f"fertility.{name}", rows.sum())]))

    tables = {name: table for name, table in sources.under("fertility").items() if "." not in name}
    published = sources.under("fertility.published")
    rates = tables["rates"]
    if "country" not in rates:
        rates["country"] = settings.country or ONLY_COUNTRY
    codes = list(rates["country"].unique())
    country = _chosen(settings.country, codes, tables.get("countries"))
    for name, table in (tables | {f"published.{name}": table for name, table in published.items()}).items():
        if "country" not in table:
            if not country:
                raise InputError(f"fertility.{name} has no column country. Add it, or set fertility.country.")
            table["country"] = country
        if name in tables and not table["country"].isin(codes).any():
            raise InputError(
                f"fertility.{name} has none of the countries of fertility.rates ({table['country'].iloc[0]} against "
                f"{codes[0]}). Use the same codes in both, or map them under `values`."
            )
        if name in tables:
            set_aside(name, ~table["country"].isin(codes), Outcome.of("no_rates", "left_out"))
            tables[name] = table[table["country"].isin(codes)]

    check_rates(rates, "fertility.rates", ["country", "year"])
    _check_periods(rates, settings.period_years)
    _check_limits(tables | {f"published.{name}": table for name, table in published.items()})
    if "women" in tables:
        _check_women(tables["women"], codes)
    if checking("fertility", settings.check_scale):
        check_sources(tables, published)
    data = Data(rates, settings.period_years, tables.get("tfr"), tables.get("covariates"), tables.get("countries"))
    origin = _origin(settings, data, fit_until)
    last_years = rates["year"] + settings.period_years - 1
    set_aside("rates", last_years > origin, Outcome.of("ends_after", "left_out", year=origin))
    if data.tfr is not None:
        set_aside("tfr", data.tfr["year"] > origin, Outcome.of("after", "left_out", year=origin))
    if country and country not in set(data.known_in(origin).rates["country"]):
        raise InputError(f"fertility.rates has no rates for {country} up to {origin}. Check observed_until.")
    _warn_of_early_ends(data.known_in(origin), origin)
    return Inputs(data, origin, country, tables.get("women"), published)


def check_rates(rates: pd.DataFrame, key: str, by: list[str]) -> None:
    """Stop unless each schedule, the rows that share `by`, is births per woman at all ages of childbearing."""
    wrong = rates[~rates["asfr"].between(0, 0.7)]
    if len(wrong):
        row, most = wrong.iloc[0], rates["asfr"].max()
        fix = "For rates per 1,000 women, add `unit: 0.001`." if most > 3.5 else SUMMED
        raise InputError(
            f"{key}: {row['asfr']:g} ({_place(row, by)}, age {row['age_from']}) cannot be births per woman and year. "
            + (fix if len(wrong) > 1 and row["asfr"] > 0 else f"Correct it. {fix}")
        )
    schedules = rates.assign(tfr=ages.total(ages.grouped(rates))).groupby(by, as_index=False)
    spans = schedules.agg(first=("age_from", "min"), last=("age_to", "max"), tfr=("tfr", "sum"))
    short = spans[(spans["first"] > ages.FIRST) | (spans["last"] < ages.LAST - ages.WIDTH)]
    if len(short):
        row = short.iloc[0]
        raise InputError(
            f"{key}: the rates of {_place(row, by)} cover ages {row['first']:.0f} to {row['last']:.0f} only. "
            f"Give all ages from {ages.FIRST} to {ages.LAST}, with 0 where there were no births."
        )
    if spans["tfr"].median() < 0.3:
        raise InputError(
            f"{key}: the rates typically add up to {spans['tfr'].median():.2g} children per woman. "
            "They must be births per woman and year: check `unit`."
        )


def _place(row: pd.Series, by: list[str]) -> str:
    return ", ".join(str(int(row[name])) if name == "year" else row[name] for name in by)


def _chosen(wanted: str | None, codes: list[str], countries: pd.DataFrame | None) -> str | None:
    if wanted is None:
        return codes[0] if len(codes) == 1 else None
    names = (
        dict(zip(countries["name"], countries["country"], strict=True))
        if countries is not None and "name" in countries
        else {}
    )
    code = wanted if wanted in codes else names.get(wanted)
    if code not in codes:
        raise InputError(
            f"fertility.country: fertility.rates has no country '{wanted}'. Give one of its codes, such as {codes[0]}, "
            "or a name from fertility.countries."
        )
    return code


def _check_periods(rates: pd.DataFrame, period_years: int) -> None:
    steps = rates[["country", "year"]].drop_duplicates().sort_values("year").groupby("country")["year"].diff()
    if steps.min() < period_years:
        raise InputError(
            f"fertility.period_years is {period_years}, but fertility.rates has years {steps.min():.0f} apart. "
            "Set it to the years that one row covers."
        )


def _check_limits(tables: dict[str, pd.DataFrame]) -> None:
    limits = [(key, "tfr", 0.1, 12.0) for key in tables]
    limits += [("covariates", name, 0, CEILING.get(name, 1e6)) for name in COVARIATES]
    for key, column, low, high in limits:
        table = tables.get(key, pd.DataFrame())
        if column in table and len(wrong := table[(table[column] < low) | (table[column] > high)]):
            place = _place(wrong.iloc[0], ["country", "year"])
            raise InputError(
                f"fertility.{key}: {column} is {wrong[column].iloc[0]:g} for {place}, "
                f"outside {low:g} to {high:g}. Correct the value, or the column that it is read from."
            )
    if "covariates" in tables and tables["covariates"]["met_need"].max() <= 1:
        raise InputError("fertility.covariates: met_need never exceeds 1. Give it in percent, from 0 to 100.")
    if "countries" in tables and (twice := tables["countries"]["country"].duplicated()).any():
        raise InputError(
            f"fertility.countries lists {tables['countries']['country'][twice].iloc[0]} twice. Keep one row."
        )


def _check_women(women: pd.DataFrame, codes: list[str]) -> None:
    if WORLD in codes:
        raise InputError(f"fertility.rates has a country '{WORLD}', the name of the sum. Leave it out with `where`.")
    if "age_from" in women:
        spans = women[women["age_to"] < OPEN_AGE].groupby(["country", "year"]).agg({"age_from": "min", "age_to": "max"})
        if spans.empty or spans["age_from"].max() > ages.FIRST or spans["age_to"].min() < ages.LAST:
            raise InputError(
                f"fertility.women must cover ages {ages.FIRST} to {ages.LAST} in closed bands, in every country and "
                "year. Add the missing ages."
            )


def _warn_of_early_ends(known: Data, origin: int) -> None:
    """The smoothing carries every country up to the origin, and those years then pass for observed."""
    ends = known.rates.groupby("country")["year"].max() + known.period_years - 1
    if known.tfr is not None:
        ends = ends.clip(lower=known.tfr.groupby("country")["year"].max().reindex(ends.index, fill_value=0))
    if early := ", ".join(f"{code} ({end})" for code, end in ends.items() if end < origin - STALE_YEARS):
        notes.warn("futures.stale_countries", origin=origin, early=early)


def _origin(settings: Fertility, data: Data, fit_until: int | None) -> int:
    limit = min(year for year in (settings.observed_until, fit_until, 9999) if year)
    known = data.known_in(limit)
    if known.rates.empty:
        raise InputError(f"fertility.rates has nothing up to {limit}. Check observed_until and fit_until.")
    totals = [] if known.tfr is None else known.tfr["year"]
    origin = int(max([known.rates["year"].max() + data.period_years - 1, *totals]))
    if origin >= settings.until or origin > datetime.date.today().year:
        raise InputError(
            f"fertility: the inputs run to {origin}, so they include projections or leave nothing to forecast. "
            "Set fertility.observed_until to the last year of real data, before fertility.until."
        )
    return origin
