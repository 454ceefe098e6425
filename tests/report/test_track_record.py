"""What was forecast against what came, and the papers' figures. Donations were 1,000,000 in each of 2018-2020."""

import pandas as pd
from matplotlib.figure import Figure as Canvas
from report.hand_made import banded, blocks, figure_names, said, study, supply_only, table_titled

from bloodcast.report.blocks import Figure
from bloodcast.report.build import compose
from bloodcast.report.context import Context
from bloodcast.report.sections.forecasts import Forecasts
from bloodcast.report.wording import Words


def with_past(published=()):
    tables = supply_only()
    forecasts = [(2014, 2019, 1_200_000), (2014, 2020, 1_300_000), (2015, 2020, 970_000), (2019, 2020, 1_010_000)]
    tables["backtest"] = pd.DataFrame(
        {"model": "recommended", "origin": origin, "year": year, "age_group": "all", "forecast": value}
        | {"observed": 1e6, **banded(value)}
        for origin, year, value in forecasts
    )
    keys = {"scenario": "baseline", "region": "all", "sex": "all", "age_group": "all", "basis": "published"}
    theirs = pd.DataFrame(keys | {"model": name, "year": year, "donations": value} for name, year, value in published)
    return tables | {"supply": pd.concat([tables["supply"], theirs], ignore_index=True)}


def test_the_last_year_is_set_beside_the_forecast_of_five_years_before_and_the_worst_miss_is_owned():
    assert said(with_past(), "track_record") == (
        "2020 brought 1,000,000 donations. With the data up to 2015, this report's method forecasts 970,000, which "
        "is 3.0% too low. The method's largest miss within five years was for 2019, from 2014, when it was 20.0% too "
        "high."
    )


def test_published_forecasts_choose_the_year_and_one_for_a_year_to_come_is_not_judged():
    tables = with_past([("old_plan", 2019, 900_000), ("ministry", 2019, 1_050_000), ("ministry", 2025, 1)])
    assert "nearest published forecast was 5.0% too high, and the furthest 10.0% too low" in said(
        tables, "track_record"
    )
    table = table_titled(tables, "track_record", "donations in 2019")
    assert table.miss.round(3).tolist() == [0.2, -0.1, 0.05]
    assert table.made_by.tolist()[1:] == ["Old plan (published)", "Ministry (published)"]


def test_an_estimate_is_no_outcome_and_without_outcomes_there_is_no_section():
    tables = with_past()
    tables["supply"].loc[tables["supply"].model == "observed", "basis"] = "estimated"
    assert "track_record" not in compose(study(), tables)
    assert "track_record" not in compose(study(), supply_only())


def test_the_gaps_own_test_is_told():
    row = {"side": "gap", "model": "recommended", "horizon": 0, "forecasts": 4, "total_error": 0.02, "coverage80": 0.75}
    text = said(with_past() | {"accuracy": pd.DataFrame([row])}, "track_record")
    assert "(4 in all, up to five years ahead) missed by 2.0% of the need" in text


def test_only_the_years_beyond_any_test_are_shaded():
    tables, ax = supply_only(), Canvas().add_subplot()
    rows = pd.DataFrame({"year": range(2021, 2027)}).assign(beyond_test=lambda rows: rows.year > 2023)
    Forecasts(Context(study(), tables, Words("en"))).mark_untested(ax, rows)
    (shade,) = ax.patches
    assert (shade.get_x(), shade.get_width(), shade.get_label()) == (2023.5, 2.5, "Beyond any test")


def test_the_papers_figures_have_only_the_panels_that_the_study_can_fill():
    def panels(supply):
        return {one.name: list(one.panels) for one in blocks(supply_only() | {"supply": supply}, "models", Figure)}

    supply = supply_only()["supply"]
    supply = pd.concat([supply, supply[supply.model == "naive"].assign(model="ac")], ignore_index=True)
    assert panels(supply)["published_models"] == [("sex", "ac"), ("age_group", "ac")]
    assert panels(supply.query("sex == 'all'"))["published_models"] == [("age_group", "ac")]
    assert panels(supply.query("sex == age_group == 'all'")) == {"rates_over_time": [("recommended", "all")]}
    assert "published_models" not in figure_names(supply_only())


def test_transitions_are_drawn_by_region_for_non_donors_and_the_commonest_donors():
    donors = {"none": 900, "wb400_once": 20, "wb400_repeat": 80}
    keys = {"sex": "all", "age": 30, "to": "none", "probability": 0.5, "basis": "simulated"}
    rows = pd.DataFrame(
        keys | {"region": region, "from": state, "donors": count}
        for region in ("east", "west", "all")
        for state, count in donors.items()
    )
    figure = blocks(supply_only() | {"transitions": rows}, "models", Figure)[-1]
    assert list(figure.panels) == [("none", "all"), ("wb400_repeat", "all")]
    assert figure.simulated
    assert "transitions_by_region" not in figure_names(supply_only() | {"transitions": rows.query("region == 'all'")})
