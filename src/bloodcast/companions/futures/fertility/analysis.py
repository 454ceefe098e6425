"""The whole fertility analysis, from checked inputs to result tables."""

import numpy as np
import pandas as pd

from bloodcast.base import notes
from bloodcast.base.errors import InputError
from bloodcast.base.terms import band_limits
from bloodcast.companions.futures.fertility import covariates, own_rates, skill
from bloodcast.companions.futures.fertility.config import Fertility
from bloodcast.companions.futures.fertility.forecast import MIN_YEARS, Forecaster, years_known
from bloodcast.companions.futures.fertility.regions import Women, regions_of
from bloodcast.companions.futures.fertility.sources import Inputs
from bloodcast.companions.futures.fertility.tables import forecast_tables, replacement, with_world
from bloodcast.companions.futures.fertility.terms import OBSERVED, WORLD

HELD_OUT_YEARS = 15


def analyse(inputs: Inputs, settings: Fertility, seed: int = 1) -> dict[str, pd.DataFrame]:
    """The result tables by name, and `country_rates` for the projection."""
    forecaster = Forecaster(inputs.data, inputs.origin, settings.until, settings.draws, seed)
    countries, years = forecaster.past.countries, np.append(forecaster.past.years, forecaster.years)
    women = None if inputs.women is None else Women.of(inputs.women, countries, years)
    regions = regions_of(inputs.data, countries)
    totals, rates, cohorts, by_region = forecast_tables(forecaster, settings.policies, women, regions)
    _state_assumptions(inputs, settings, forecaster, women)
    _warn_of_reversed_effects(totals[totals["country"] == inputs.country])

    summary = replacement(totals, forecaster)
    summary.insert(1, "name", summary["country"].map(inputs.data.about(countries, "name")))
    summary["chosen"] = summary["country"] == inputs.country
    published = [with_world(table, forecaster, women).assign(name=name) for name, table in inputs.published.items()]
    columns = ["name", "country", "year", "tfr"]
    others = pd.concat(published)[columns] if published else pd.DataFrame(columns=columns)
    return {
        "fertility": totals,
        "fertility_by_age": rates[rates["country"].isin([inputs.country, WORLD]) | (rates["year"] % 10 == 0)],
        "fertility_cohorts": cohorts,
        "fertility_regions": by_region,
        "fertility_replacement": summary,
        "fertility_skill": _skill(inputs, settings, forecaster, seed),
        "fertility_published": others[others["country"].isin([*countries, WORLD])],
        "country_rates": _country_rates(*(table[table["country"] == inputs.country] for table in (totals, rates))),
    }


def _country_rates(totals: pd.DataFrame, rates: pd.DataFrame) -> pd.DataFrame:
    """scenario, year, age_from, age_to, asfr, each scenario with the past before it.

    `low` and `high` are the reference, scaled in every year to the 95% limits of its total fertility rate.
    """
    columns = ["scenario", "year", "age_from", "age_to", "asfr"]
    if rates.empty:
        return pd.DataFrame(columns=columns)
    rates = rates.copy()
    rates[["age_from", "age_to"]] = [band_limits(label) for label in rates["age_group"]]
    scenarios = dict(list(rates.groupby("scenario", sort=False)))
    past, reference = scenarios.pop(OBSERVED), scenarios["reference"]
    tfr = totals[totals["scenario"] == "reference"].set_index("year")
    for name, limit in (("low", "lo95"), ("high", "hi95")):
        scenarios[name] = reference.assign(asfr=reference["asfr"] * reference["year"].map(tfr[limit] / tfr["tfr"]))
    return pd.concat(pd.concat([past, future]).assign(scenario=name) for name, future in scenarios.items())[columns]


def _skill(inputs: Inputs, settings: Fertility, forecaster: Forecaster, seed: int) -> pd.DataFrame:
    first, last = settings.held_out or (inputs.origin - HELD_OUT_YEARS + 1, inputs.origin)
    if last > inputs.origin:
        raise InputError(f"fertility.held_out ends in {last}, but the data end in {inputs.origin}. End it by then.")
    if years_known(inputs.data, first - 1) < MIN_YEARS:
        notes.warn("futures.untested", needed=MIN_YEARS, first=first)
        return pd.DataFrame(columns=skill.COLUMNS)
    return skill.skill(skill.held_out(inputs.data, first, last, settings.draws, seed), forecaster.past)


def _state_assumptions(inputs: Inputs, settings: Fertility, forecaster: Forecaster, women: Women | None) -> None:
    past, policies = forecaster.past, settings.policies
    notes.note(
        "futures.pronatal_size",
        rise=policies.pronatal_rise,
        years=policies.pronatal_years,
        below=policies.pronatal_below,
    )
    if forecaster.ensemble:
        notes.note("futures.covariate_trend", years=covariates.TREND_YEARS, fading=1 - covariates.DAMPING)
    if alone := int((~forecaster.modelled).sum()):
        notes.note("futures.own_rates", alone=alone, countries=len(past.countries))
        notes.note("futures.own_fall", settled=own_rates.SETTLED, fall=own_rates.FALL)
    if early := [code for code, covered in zip(past.countries, past.covered, strict=True) if not covered[-1]]:
        listed = ", ".join(early[:5]) + (" ..." if len(early) > 5 else "")
        (notes.warn if inputs.country in early else notes.note)(
            "futures.filled_from_region", origin=past.origin, count=len(early), listed=listed
        )
    if settings.period_years == 1 and np.diff(np.unique(inputs.data.rates["year"])).min() > 1:
        notes.warn("futures.no_consecutive_years")
    if women and len(past.countries) > 1:
        count = int((~np.isnan(women.counts).all(axis=(1, 2))).sum())
        weights = "by_age" if women.by_age else "all_ages"
        notes.note("futures.world_mean", count=count, countries=len(past.countries), weights=weights)


def _warn_of_reversed_effects(totals: pd.DataFrame) -> None:
    mean = totals.groupby("scenario")["tfr"].mean()
    if any(mean[name] > 1.02 * mean["reference"] for name in ("education", "contraception") if name in mean):
        notes.warn("futures.reversed_effects")
