"""Donors as people, from the register's tables."""

import pandas as pd

from bloodcast.base import notes
from bloodcast.base.errors import TooLittleData
from bloodcast.blood.donors import hiding, stages
from bloodcast.blood.donors.ledger import KEYS, cohort_table, indicators, ledger
from bloodcast.blood.donors.returning import Returning
from bloodcast.blood.donors.window import Window
from bloodcast.blood.donors.yields import recruit_yields
from bloodcast.config.study import Study

_GROUP = ["sex", "age_from", "age_to", "years_since"]


def donors(
    study: Study,
    donor_years: pd.DataFrame,
    returns: pd.DataFrame,
    cohorts: pd.DataFrame,
    population: pd.DataFrame,
    hidden_counts: pd.DataFrame | None,
) -> dict[str, pd.DataFrame]:
    whole = Window.of(returns, study.age_groups, study.shock_years)
    fitted, below = whole.until(study.fit_until), study.suppress_below
    _say_what_first_means(whole)
    tables = {"donors": ledger(donor_years, whole), "donor_yield": cohort_table(cohorts, fitted)}
    tables |= _of_recruits(cohorts, fitted) | _of_known_donors(returns, donor_years, fitted)

    shown = tables["donors"]
    if hidden_counts is not None:
        tables["donors"] = hiding.without_thin_regions(tables["donors"], below)
        shown = hiding.ledger_as_shown(tables["donors"], hidden_counts, below)
        tables["hidden_donations"] = shown.loc[shown["donations"].isna(), KEYS]
        tables["hidden_cohorts"] = hiding.hidden_cohorts(tables["donor_yield"], shown, below)
        tables["recruit_yields"] = hiding.without_small(tables["recruit_yields"], "recruits", below)
        tables["segment_yields"] = hiding.without_small(tables["segment_yields"], "donors", below)
    return tables | {"donor_indicators": indicators(shown, population, study.ages[1])}


def _say_what_first_means(window: Window) -> None:
    if early := [year for year in window.years if year not in window.settled]:
        notes.note("donors.first_seen", early=", ".join(map(str, early)))
    if window.dated:
        notes.note("donors.first_dated", start=window.dated[0])


def _of_recruits(cohorts: pd.DataFrame, window: Window) -> dict[str, pd.DataFrame]:
    try:
        return {"recruit_yields": recruit_yields(cohorts, window)}
    except TooLittleData:
        notes.tell(notes.worded("left_out", "donors.no_yields"))
        return {"recruit_yields": pd.DataFrame(columns=[*_GROUP, "donations_per_recruit", "recruits"])}


def _of_known_donors(returns: pd.DataFrame, donor_years: pd.DataFrame, window: Window) -> dict[str, pd.DataFrame]:
    try:
        returning = Returning.of(returns, donor_years, window)
    except TooLittleData:
        notes.tell(notes.worded("left_out", "donors.no_run_off"))
        values = ["segment", "donors", "donations_per_donor", "came_back", "extra_donations"]
        return {
            "donor_run_off": pd.DataFrame(columns=stages.RUN_OFF.columns),
            "segment_yields": pd.DataFrame(columns=[*_GROUP, *values]),
        }
    return {
        "donor_run_off": returning.run_off().assign(basis="estimated"),
        "segment_yields": returning.segment_yields(donor_years),
    }
