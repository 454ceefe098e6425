"""Whole studies under suppress_below, as their reader gets them."""

import re
import shutil
from itertools import product

import numpy as np
import pandas as pd
import pytest
import yaml
from curious_reader import AXES, covering, given_away, observed_cells
from made_up import results, tiny_study
from matplotlib.figure import Figure as Canvas
from running import CHECKOUT, configure

import bloodcast
from bloodcast.base.errors import InputError
from bloodcast.base.terms import SEXES
from bloodcast.report import cells
from bloodcast.report.blocks import Figure, Paragraph, Table
from bloodcast.report.build import compose

YEARS, REGIONS, TYPES = range(2017, 2020), ["north", "south"], ["wb400", "plasma"]


def register_study(folder, seed):
    """A few hundred donors in two regions. Everyone is born on 1 January, so ages are plain. Gives their visits."""
    rng = np.random.default_rng(seed)
    donors = pd.DataFrame({"donor_id": [f"D{number}" for number in range(1000, 1000 + rng.choice([150, 500]))]})
    donors["sex"], donors["born"] = rng.choice(SEXES, len(donors), p=[0.2, 0.8]), rng.integers(1992, 2000, len(donors))
    donors["region"] = rng.choice(REGIONS, len(donors), p=[0.85, 0.15])
    visits = donors.merge(pd.DataFrame(product(YEARS, [0, 1]), columns=["year", "half"]), how="cross")
    visits = visits.assign(age=visits["year"] - visits["born"], type=rng.choice(TYPES, len(visits), p=[0.97, 0.03]))
    visits = visits[visits["age"].between(20, 25) & (rng.random(len(visits)) < 0.4)]
    days = pd.to_timedelta(182 * visits["half"] + rng.integers(0, 182, len(visits)), "D")
    dates = {"birth_date": visits["born"].astype(str) + "-01-01"}
    dates["donation_date"] = pd.to_datetime(visits["year"].astype(str)) + days
    visits[["donor_id", "sex", "region", "type"]].assign(**dates).to_csv(folder / "records.csv", index=False)

    people = pd.DataFrame(
        product(REGIONS, range(2017, 2023), SEXES, range(60)), columns=["region", "year", "sex", "age"]
    )
    people["population"] = rng.integers(480, 520, len(people))
    people.query("year < 2020").to_csv(folder / "population.csv", index=False)
    people.query("year >= 2020").to_csv(folder / "projected.csv", index=False)
    pd.DataFrame({"year": YEARS, "product": "red_cells", "units": 200}).to_csv(folder / "units.csv", index=False)
    config = {
        "ages": [20, 25],
        "age_groups": ["20-22", "23-25"],
        "draws": 200,
        "suppress_below": 5,
        "targets": {"year": 2019},
        "donations": {"records": {"files": "records.csv", "keep_incomplete_years": True}},
        "population": {"observed": {"files": "population.csv"}, "projected": {"files": "projected.csv"}},
        "demand": {"units": {"files": "units.csv"}, "donations_per_unit": {"red_cells": {"wb400": 1, "plasma": 0.02}}},
    }
    (folder / "config.yaml").write_text(yaml.safe_dump(config))
    return visits


def report_text(folder, tables, draw=True):
    """All the report's sentences and cells. Its figures are drawn too, though not saved."""
    texts = []
    for section, words in compose(bloodcast.load_study(folder), tables).values():
        for block in section.walk(hidden=True):
            if isinstance(block, Figure):
                if draw:
                    block.draw(Canvas().subplots(), next(iter(block.panels)))
                texts += [block.alt, block.caption]
            elif isinstance(block, Table):
                for row in block.frame.itertuples(index=False):
                    texts += map(words.show, row, cells.forms(block))
            else:
                texts += [block.text] if isinstance(block, Paragraph) else map(str, getattr(block, "items", []))
    assert not re.search(r"\bnan\b", "\n".join(texts), re.IGNORECASE)
    return "\n".join(texts)


def test_a_reader_of_all_the_tables_can_work_out_no_small_count(tmp_path):
    visits = register_study(tmp_path, seed=1)
    tables = bloodcast.forecast(tmp_path)
    keys = ["region", "year", "sex", "age", "type"]
    every = pd.MultiIndex.from_product([REGIONS, YEARS, SEXES, range(20, 26), TYPES], names=keys)
    truth = visits.groupby(keys).size().reindex(every, fill_value=0)
    # In its base year the Markov model repeats the nation's counts.
    repeated = tables["supply"].query("model == 'markov' and year == 2019 and region == 'all'")
    published = observed_cells(tables | {"supply": pd.concat([tables["supply"], repeated.assign(model="observed")])})
    assert published["shown"].isna().sum() > 20
    sums = covering(published, every.to_frame(), AXES)
    assert given_away(sums, published["shown"].to_numpy(), truth.to_numpy(), 5) == []
    assert tables["supply"].query("region == sex == age_group == 'all'")["donations"].notna().all()

    moves = tables["transitions"]["donors"]
    assert moves.hasnans and not moves.between(0, 5, inclusive="neither").any()
    assert "To protect" in report_text(tmp_path, tables)


def test_no_forecast_band_effect_scenario_or_note_depends_on_a_hidden_count(tmp_path):
    def forecast_with(small):
        folder = tiny_study(tmp_path, suppress_below=5, scenarios={"more": {"recruitment": {"change": 0.1}}})
        counts = pd.read_csv(folder / "counts.csv").set_index(["year", "sex", "age"])
        counts.loc[[(2019, "male", "40-49"), (2019, "female", "40-49")], "donations"] = [small, 0]
        counts.loc[(2019, "male", "20-29"), "donations"] = 4517 - small
        counts.loc[(2019, "female", "20-29"), "donations"] = 4000
        counts.query("year >= 2017").to_csv(folder / "counts.csv")
        return bloodcast.forecast(folder)

    one, four = forecast_with(1), forecast_with(4)
    for name in one.keys() - {"provenance"}:
        pd.testing.assert_frame_equal(one[name], four[name], obj=name)
    assert one["headline"]["shortfall"].notna().all()
    assert not one["cutoffs"]["donations"].between(0, 5, inclusive="neither").any()
    assert "lose the most" not in report_text(tmp_path, one, draw=False)


def test_a_threshold_above_all_but_the_total_leaves_a_report_that_claims_nothing_from_blanks(tmp_path):
    tables = bloodcast.forecast(tiny_study(tmp_path), suppress_below=25_000)
    assert tables["supply"].query("age_group != 'all'")["donations"].isna().all()
    assert not re.search(r"– (donations|more|fewer|short)|(to|of|at|about) –", report_text(tmp_path, tables))


def test_a_threshold_above_a_whole_year_is_refused_since_stand_ins_could_add_up_to_anything(tmp_path):
    with pytest.raises(InputError, match="suppress_below: all the donations of 2015 together are fewer than 100,000"):
        bloodcast.forecast(tiny_study(tmp_path), suppress_below=100_000)


DEATHS = {"counts": {"files": "monthly_deaths.csv", "columns": {"events": "deaths"}}, "epidemic_months": ["2009-01"]}


@pytest.mark.parametrize(
    ("example", "below", "counts"),
    [
        ("hepatitis", 12, {"hepatitis_carriers": "positive", "hepatitis_residual_risk": "seroconverters"}),
        ("rate_study", 60, {"rate_study": "observed"}),
        ("seasonal_excess", 11_400, {"seasonal_months": "observed"}),
    ],
)
def test_the_companions_hide_small_counts_and_show_the_others_as_they_are(tmp_path, example, below, counts):
    folder = shutil.copytree(CHECKOUT / "examples" / example, tmp_path / example)
    if example == "seasonal_excess":  # without its counts by cause and age, which would all be small
        (folder / "config.yaml").write_text(yaml.safe_dump({example: DEATHS}))
    if example == "hepatitis":  # the natural history has no counts, and takes most of the time
        configure(folder, lambda config: config["hepatitis"].pop("natural_history"))
    plain, tables = results(folder, *counts), bloodcast.forecast(folder, suppress_below=below)
    for name, column in counts.items():
        true, shown = plain[name][column], tables[name][column]
        small = true.between(0, below, inclusive="neither")
        assert small.any() and shown[small].isna().all() and shown.notna().any()
        np.testing.assert_allclose(shown.dropna(), true[shown.notna()])
    assert not re.search(r"(?<!\d) – ", report_text(folder, tables))


def test_the_rate_of_a_few_deaths_from_the_cause_is_blank(tmp_path):
    given = pd.read_csv(CHECKOUT / "examples/seasonal_excess/monthly_deaths.csv").query("year < 2013")
    given.to_csv(tmp_path / "deaths.csv", index=False)
    counts = {"files": "deaths.csv", "columns": {"events": "deaths", "cause_events": "influenza_deaths"}}
    (tmp_path / "config.yaml").write_text(yaml.safe_dump({"seasonal_excess": {"counts": counts, "threshold": 0.9}}))
    months = results(tmp_path, "seasonal_months", suppress_below=2)["seasonal_months"].merge(
        given, on=["year", "month"]
    )
    assert months["cause_rate"].hasnans
    assert list(months["cause_rate"].isna()) == list(months["influenza_deaths"] == 1)
