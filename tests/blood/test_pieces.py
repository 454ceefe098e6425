"""Tables with their own years and breakdowns, from the files to the results."""

import numpy as np
import pandas as pd
import pytest
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st
from made_up import GROUPS, population, read_text, results, tiny_study

import bloodcast
from bloodcast.base import notes
from bloodcast.base.errors import InputError
from bloodcast.base.frames import to_frame, totals_of
from bloodcast.base.terms import SEXES
from bloodcast.blood.pieces import BREAKDOWNS, agreeing, as_piece, vanished, with_unknown_shared
from bloodcast.blood.supply import rate_models
from bloodcast.blood.supply.counts import merged, within_limits
from bloodcast.blood.supply.forecast import rolling
from bloodcast.blood.supply.history import History
from bloodcast.blood.supply.observed import observed
from bloodcast.blood.supply.outlook import outlook
from bloodcast.notebook import read_history

AHEAD = np.arange(2011, 2014)


def truth(rng, years=range(2000, 2008)):
    axes = {"year": years, "region": ["east", "west"], "sex": SEXES, "age_from": [20, 30, 40], "type": ["a", "b"]}
    table = to_frame(rng.integers(50, 900, [len(levels) for levels in axes.values()]) * 1.0, "donations", **axes)
    return table.assign(age_to=table.age_from + 9)


def margin(table, place, years, *breakdowns):
    keys = ["year", *(column for name in breakdowns for column in BREAKDOWNS[name])]
    rows = table[table.year.isin(years)].groupby(keys, as_index=False).donations.sum()
    return as_piece(rows, place, f"table{place}.csv")


def history_of(*pieces, people=None):
    counts, _ = within_limits(agreeing(pd.concat(pieces, ignore_index=True), "donations", ["year"], "counts"), (20, 49))
    return History.of(counts, population() if people is None else people, GROUPS)


def piece(text, place=0):
    return as_piece(read_text(text).astype({"donations": float}), place, f"table{place}.csv")


@settings(max_examples=10)
@given(
    st.lists(
        st.tuples(
            st.sets(st.integers(2000, 2003), min_size=1), st.sets(st.sampled_from(["region", "sex", "age", "type"]))
        ),
        min_size=1,
        max_size=3,
    ),
    st.booleans(),
)
def test_every_given_figure_comes_back_and_only_given_figures_are_called_real(shapes, regions_have_people):
    table = truth(np.random.default_rng(len(shapes)))
    pieces = [margin(table, place, years, *sorted(names)) for place, (years, names) in enumerate(shapes)]
    history = history_of(*pieces, people=population(regions=["east", "west"]) if regions_have_people else None)
    table["age_group"] = table.age_from.astype(str) + "-" + table.age_to.astype(str)
    for column in ("region", "type"):
        found = observed(history, column)
        for by, rows in found.groupby([found[name] != "all" for name in (column, "sex", "age_group")]):
            keys = [name for name, kept in zip((column, "sex", "age_group"), by, strict=True) if kept]
            needs = {key.removesuffix("_group") for key in keys}
            years = set().union(*(years for years, names in shapes if needs <= names))
            real = rows[rows.basis == "real"].set_index(["year", *keys]).observed
            assert set(real.index.get_level_values("year")) == years
            assert real.to_numpy() == pytest.approx(
                table.groupby(["year", *keys]).donations.sum()[real.index], abs=0.01
            )


def test_a_year_without_ages_takes_the_rates_between_its_neighbours_and_the_last_one_holds_them():
    by_age = piece(
        """year age_from age_to donations
        2000 20 29 600\n2000 30 39 300\n2000 40 49 100\n2002 20 29 200\n2002 30 39 300\n2002 40 49 500"""
    )
    history = history_of(by_age, piece("year donations\n2001 2000\n2003 500", 1))
    assert history.donations[:, 0] @ history.grouping == pytest.approx(
        np.array([[600, 300, 100], [800, 600, 600], [200, 300, 500], [100, 150, 250]])
    )
    seen_in_2001 = history.until(2001)
    assert seen_in_2001.donations[-1, 0] @ history.grouping == pytest.approx([1200, 600, 200])


def test_no_later_table_reaches_back_past_an_origin():
    table, other = truth(np.random.default_rng(1)), truth(np.random.default_rng(2))
    early = [margin(table, 0, range(2000, 2006)), margin(table, 1, [2000, 2002], "sex", "age")]
    one, another = (history_of(*early, margin(later, 2, [2007], "sex", "age")).until(2005) for later in (table, other))
    without = history_of(*early)
    for model in (rate_models.naive, rate_models.trend, rate_models.cohort, rate_models.steady):
        assert model(one, AHEAD) == pytest.approx(model(another, AHEAD), rel=1e-12), model
        assert model(one, AHEAD) == pytest.approx(model(without, AHEAD), rel=1e-12), model


def test_the_published_models_are_fitted_to_given_figures_only():
    table = truth(np.random.default_rng(1))
    full = margin(table, 0, range(2000, 2004), "sex", "age")
    with_totals = history_of(full, margin(table, 1, range(2004, 2008)))
    assert rate_models.published(with_totals, AHEAD, "ac") == pytest.approx(
        rate_models.published(history_of(full), AHEAD, "ac")
    )


def test_the_published_models_take_both_sexes_together_where_few_years_have_sex():
    table = truth(np.random.default_rng(1))
    by_age = margin(table, 0, range(2000, 2008), "age")
    both = rate_models.published(history_of(by_age, margin(table, 1, [2003], "sex")), AHEAD, "ac")
    assert both.shape[1] == 2
    assert both.sum(axis=1) == pytest.approx(rate_models.published(history_of(by_age), AHEAD, "ac")[:, 0])


def test_the_first_table_gives_the_total_and_a_small_difference_is_reported():
    with notes.collected() as said:
        history = history_of(
            piece("year donations\n2000 1010"), piece("year sex donations\n2000 female 400\n2000 male 600", 1)
        )
    assert history.donations.sum(axis=2) == pytest.approx(np.array([[404, 606]]))
    assert "table0.csv and table1.csv differ for 2000, at most by 10 donations (0.99%" in said[0].text


@pytest.mark.parametrize(
    ("women", "men", "message"),
    [(400, 630, "for 2000 they have 1,000 and 1,030"), (600, 400, "for 2000, female they have 400 and 600")],
)
def test_tables_that_contradict_each_other_stop_the_run(women, men, message):
    first = piece("year sex donations\n2000 female 400\n2000 male 600")
    later = piece(f"year sex type donations\n2000 female a {women}\n2000 male a {men}", 1)
    with pytest.raises(InputError, match=f"table0.csv and table1.csv contradict each other: {message}"):
        history_of(first, later)


def test_unknown_rows_belong_to_the_total_and_many_make_an_estimate():
    rows = piece(
        """year sex type donations
        2000 female a 300\n2000 male a 690\n2000 unknown a 10
        2001 female a 100\n2001 male a 300\n2001 unknown a 200\n2001 unknown b 400"""
    )
    history = history_of(with_unknown_shared(rows, "donations", ["year"]))
    found = observed(history).set_index(["year", "sex"])
    assert found.observed[2001].to_dict() == pytest.approx({"female": 250, "male": 750, "all": 1000})
    assert found.observed[2000, "all"] == 1000
    assert found.basis.unstack().female.tolist() == ["real", "estimated"]
    assert history.split("type").donations[:, 1].sum(axis=(1, 2)) == pytest.approx([600, 400])


def test_records_give_the_breakdowns_that_a_years_counts_lack():
    records = read_text("region year sex age type donations\nall 2000 male 25 a 30\nall 2000 female 45 b 10")
    counts, _ = within_limits(piece("year donations\n2000 400"), (20, 49))
    found = observed(History.of(merged(counts, records), population(), GROUPS)).set_index(["sex", "age_group"])
    assert found.loc[("male", "20-29"), ["observed", "basis"]].tolist() == [300, "estimated"]
    assert found.loc[("all", "all"), ["observed", "basis"]].tolist() == [400, "real"]


def rewritten(folder, tables, *names, **keys):
    """The named results of the tiny study, with these tables as its counts."""
    for place, table in enumerate(tables):
        table.to_csv(folder / f"piece{place}.csv", index=False)
    config = yaml.safe_load((folder / "config.yaml").read_text()) | keys
    config["donations"]["counts"] = [{"files": f"piece{place}.csv"} for place in range(len(tables))]
    (folder / "config.yaml").write_text(yaml.safe_dump(config))
    return results(folder, *names)


@pytest.mark.parametrize("ages_in_population", [True, False])
def test_yearly_totals_alone_give_a_tested_forecast(tmp_path, ages_in_population):
    tiny_study(tmp_path)
    for path in [] if ages_in_population else [tmp_path / "population.csv", tmp_path / "projected.csv"]:
        pd.read_csv(path).groupby("year", as_index=False).population.sum().to_csv(path, index=False)
    totals = pd.DataFrame({"year": range(2015, 2020), "donations": 30_000})
    names = "supply", "rates", "weights", "accuracy", "notes", "levers", "headline"
    found = rewritten(tmp_path, [totals], *names, **({"demand": None} if ages_in_population else {}))
    assert set(found["supply"].sex) == set(found["supply"].age_group) == set(found["rates"].age_group) == {"all"}
    people = found["supply"].query("model in ['observed', 'naive']").set_index("year")
    assert people.donations[2025] == pytest.approx(30_000 * people.population[2025] / people.population[2019])
    assert people.population[2015] == (546_000 if ages_in_population else 1_532_000)
    assert set(found["weights"].query("side == 'supply'").model) == {"trend", "steady"}
    assert found["accuracy"].query("side == 'supply' and model == 'steady'").total_error.max() == pytest.approx(0)
    assert found["notes"].text.str.contains("The donations have no ages").any()
    if not ages_in_population:
        frequency, headline = found["levers"].query("lever == 'frequency'"), found["headline"].iloc[0]
        assert frequency.change.item() == pytest.approx(headline.shortfall / headline.supply)
        assert frequency.age_group.item() == "all" and headline.shortfall > 0


def test_mixes_are_shares_and_estimates_are_labelled_and_never_scored(tmp_path):
    full = pd.read_csv(tiny_study(tmp_path) / "counts.csv")
    totals = full.groupby("year", as_index=False).donations.sum()
    shares = pd.DataFrame({"region": ["east", "west"], "type": ["wb400", "plasma"], "share": [0.25, 0.75]})
    mixed = totals.merge(shares, how="cross").assign(donations=lambda rows: rows.donations * rows.pop("share"))
    tables = [mixed.drop(columns="share", errors="ignore"), full[full.year.isin([2015, 2016, 2018])]]
    found = rewritten(tmp_path, tables, "rates", "supply", "supply_by_type", "backtest", demand=None)

    assert found["rates"].groupby("year").donations.sum().tolist() == totals.donations.tolist()
    assert set(found["rates"].region) == {"all"}
    nation = found["supply"].query("model == 'observed' and region == 'all'")
    assert set(nation.query("basis == 'estimated'").year) == {2017, 2019}
    assert set(found["backtest"].query("age_group != 'all'").year) == {2018}
    ahead = totals_of(found["supply"], "sex", "age_group").query("model == 'recommended' and year == 2024")
    ahead = ahead.set_index("region").donations
    assert ahead["east"] == pytest.approx(ahead["all"] / 4)
    types = found["supply_by_type"].query("model == 'recommended' and year == 2024").set_index("type").donations
    assert types["plasma"] == pytest.approx(ahead["west"])


def test_koreas_hidden_ages_come_back_from_its_totals(reference):
    folder = reference / "studies/korea"
    whole, _ = read_history(bloodcast.load_study(folder), folder)
    hidden = whole.years[1::2]
    counts = whole.counts.copy()
    counts.loc[counts.year.isin(hidden), ["sex", "age_from", "age_to"]] = "all", 16, 69
    people = to_frame(whole.grid.people, "population", year=whole.grid.years, sex=SEXES, age=whole.grid.ages)
    filled, true = (
        history.donations[1::2].sum(axis=1) @ whole.grouping
        for history in (History.of(counts, people, whole.groups), whole)
    )
    assert (abs(filled / true - 1).mean(axis=0) < 0.04).all()


def test_a_table_that_knows_the_sexes_says_where_anothers_unknown_rows_belong():
    first = piece(
        """year region sex donations
        2000 east male 300\n2000 east female 300\n2000 east unknown 150
        2000 west male 100\n2000 west female 100\n2000 west unknown 50"""
    )
    pieces = [
        with_unknown_shared(first, "donations", ["year"]),
        piece("year sex donations\n2000 male 600\n2000 female 400", 1),
    ]
    with notes.collected() as said:
        found = agreeing(pd.concat(pieces, ignore_index=True), "donations", ["year"], "counts")
    for _, rows in found.groupby("piece"):
        assert rows.groupby("sex").donations.sum().to_dict() == pytest.approx({"female": 400, "male": 600})
    assert found.groupby("region").donations.sum()[["east", "west"]].tolist() == pytest.approx([750, 250])
    assert not said


def test_a_breakdown_is_not_forecast_from_an_origin_before_its_first_table():
    table = truth(np.random.default_rng(0))
    history = history_of(margin(table, 0, range(2000, 2008)), margin(table, 1, [2006, 2007], "region", "sex", "age"))
    rows = rolling(history, {"naive": rate_models.naive}, 2009)
    early, late = rows[rows.origin < 2006], rows[rows.origin >= 2006]
    assert (early[["region", "sex", "age_group"]] == "all").all(axis=None)
    assert early.groupby("origin").forecast.first().tolist() == pytest.approx(table.groupby("year").donations.sum()[:6])
    assert set(late.region) >= {"east", "west"} and set(late.age_group) == set(GROUPS)

    past = history.until(2005)
    found = outlook(past, rolling(past, {"naive": rate_models.naive, "trend": rate_models.trend}, 2009))
    assert set(found.forecasts.region) == {"all"} and found.forecasts.scale.notna().all()


@pytest.mark.parametrize(("years", "warned"), [("2000 1000\n2001 1000", True), ("2000 1000", False)])
def test_a_step_from_ages_that_only_some_years_can_set_aside_is_warned_of(years, warned):
    by_age = piece("year age_from age_to donations\n2000 20 49 950\n2000 50 59 50", 1)
    with notes.collected() as said:
        within_limits(pd.concat([piece(f"year donations\n{years}"), by_age], ignore_index=True), (20, 49))
    assert any("No table has ages for 2001" in note.text for note in said) == warned


def test_only_a_sizeable_level_that_stays_away_has_vanished():
    figures = pd.DataFrame({"kept": 900, "gone": [200, 0, 0], "back": [200, 0, 200], "rare": [3, 2, 0]}, [1, 2, 3])
    assert vanished(figures) == {"gone": 2}
