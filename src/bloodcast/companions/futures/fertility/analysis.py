"""The whole fertility analysis, from checked inputs to result tables."""

import numpy as np
import pandas as pd

from bloodcast.base import notes
from bloodcast.base.errors import InputError
from bloodcast.base.terms import band_limits
from bloodcast.companions.futures.fertility import covariates, skill
from bloodcast.companions.futures.fertility.config import Fertility
from bloodcast.companions.futures.fertility.forecast import MIN_YEARS, Forecaster, years_known
from bloodcast.companions.futures.fertility.sources import Inputs
from bloodcast.companions.futures.fertility.tables import Women, forecast_tables, replacement, with_world
from bloodcast.companions.futures.fertility.terms import OBSERVED, WORLD

HELD_OUT_YEARS = 15


def analyse(inputs: Inputs, settings: Fertility, seed: int = 1) -> dict[str, pd.DataFrame]:
    """The result tables by name, and `country_rates` for the projection."""
    forecaster = Forecaster(inputs.data, inputs.origin, settings.until, settings.draws, seed)
    countries, years = forecaster.past.countries, np.append(forecaster.past.years, forecaster.years)
    women = None if inputs.women is None else Women.of(inputs.women, countries, years)
    totals, rates, cohorts = forecast_tables(forecaster, settings.policies, women)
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
        notes.warn(
            f"The fertility forecast has not been tested: that needs {MIN_YEARS} years of rates before {first}.",
            f"出生率推計の検証は行っていません。検証には{first}年より前の出生率が{MIN_YEARS}年分必要です。",
        )
        return pd.DataFrame(columns=skill.COLUMNS)
    return skill.skill(skill.held_out(inputs.data, first, last, settings.draws, seed), forecaster.past)


def _state_assumptions(inputs: Inputs, settings: Fertility, forecaster: Forecaster, women: Women | None) -> None:
    past, policies = forecaster.past, settings.policies
    notes.note(
        f"The pro-natal scenario assumes {policies.pronatal_rise:g} more children per woman, phased in over "
        f"{policies.pronatal_years} years once the total fertility rate is under {policies.pronatal_below:g}. "
        "That size is a setting, not an estimate.",
        f"少子化対策シナリオは、合計特殊出生率が{policies.pronatal_below:g}を下回った年から{policies.pronatal_years}年"
        f"かけて{policies.pronatal_rise:g}上昇すると仮定しています。この大きさは設定値であり、推定値ではありません。",
    )
    if forecaster.ensemble:
        notes.note(
            f"A fertility covariate that ends early continues its trend of the last {covariates.TREND_YEARS} years, "
            f"which fades by {1 - covariates.DAMPING:.0%} a year.",
            f"途中で終わる出生率の共変量は、直近{covariates.TREND_YEARS}年の傾向を毎年"
            f"{1 - covariates.DAMPING:.0%}ずつ弱めながら延長しています。",
        )
    if alone := int((~forecaster.modelled).sum()):
        notes.note(
            f"Countries whose fertility is forecast from their own rates, without covariates: {alone} of "
            f"{len(past.countries)}. They have no education, contraception or combined scenario.",
            f"{len(past.countries)}か国中{alone}か国の出生率は、共変量を使わず自国の出生率だけから推計しています。"
            "これらの国には教育・避妊・複合のシナリオはありません。",
        )
    if early := [code for code, covered in zip(past.countries, past.covered, strict=True) if not covered[-1]]:
        listed = ", ".join(early[:5]) + (" ..." if len(early) > 5 else "")
        (notes.warn if inputs.country in early else notes.note)(
            f"Countries whose fertility data end before {past.origin}: {len(early)} ({listed}). "
            "Their remaining years are filled in from their region's trend.",
            f"{len(early)}か国（{listed}）の出生率データは{past.origin}年より前に終わるため、"
            "残りの年は地域の傾向から補っています。",
        )
    if settings.period_years == 1 and np.diff(np.unique(inputs.data.rates["year"])).min() > 1:
        notes.warn(
            "fertility.rates has no consecutive years, and each row is read as one year. "
            "If the rows are periods, set fertility.period_years.",
            "fertility.rates に連続する年がなく、各行を1年分として読んでいます。"
            "複数年の期間の値であれば fertility.period_years を設定してください。",
        )
    if women and len(past.countries) > 1:
        count = int((~np.isnan(women.counts).all(axis=(1, 2))).sum())
        kind = ("women by age", "年齢別の女性人口") if women.by_age else ("one figure for all ages", "年齢区分のない値")
        notes.note(
            f"The world's fertility is the mean of {count} of the {len(past.countries)} countries, weighted by "
            f"fertility.women ({kind[0]}). The weights are the same in every scenario.",
            f"世界の出生率は、{len(past.countries)}か国中{count}か国を fertility.women（{kind[1]}）で加重平均した"
            "ものです。重みはどのシナリオでも同じです。",
        )


def _warn_of_reversed_effects(totals: pd.DataFrame) -> None:
    mean = totals.groupby("scenario")["tfr"].mean()
    if any(mean[name] > 1.02 * mean["reference"] for name in ("education", "contraception") if name in mean):
        notes.warn(
            "In this fit, more schooling or contraception raises fertility. The covariates may move together too "
            "closely to be told apart, so do not rely on those scenarios. More countries would help.",
            "この推定では、教育や避妊の普及が出生率を高める結果になっています。共変量どうしの相関が強く、効果を"
            "分離できていない可能性があるため、これらのシナリオは信頼できません。国の数を増やすと改善します。",
        )
