import pandas as pd
import pytest
from made_up import population, read_text

from bloodcast.base import notes
from bloodcast.base.errors import InputError
from bloodcast.base.years import Span, span
from bloodcast.blood.pieces import as_piece, yearly_totals
from bloodcast.blood.supply.counts import merged, within_limits
from bloodcast.blood.supply.history import History
from bloodcast.blood.supply.rates import by_common_regions, rate_table

AGES = (16, 69)


def counts(bands=((16, 39), (40, 69)), years=(2000, 2001), regions=("all",), donations=5000.0):
    rows = [
        (r, y, s, *band, "all", donations) for r in regions for y in years for s in ("female", "male") for band in bands
    ]
    table = pd.DataFrame(rows, columns=["region", "year", "sex", "age_from", "age_to", "type", "donations"])
    return as_piece(table, files="a.csv")


def rates(table, people, check_scale=True):
    return rate_table(History.of(table, people, ["16-39", "40-69"]), AGES, check_scale)


def test_rates_are_donations_over_the_people_in_each_band():
    table = rates(counts(), population()).query("year == 2000 and sex == 'male'")
    assert table[["age_group", "population"]].values.tolist() == [["16-39", 240_000], ["40-69", 300_000]]
    assert table.rate.tolist() == pytest.approx([1 / 48, 1 / 60])


def test_bands_are_cut_to_the_age_limits_and_what_lies_outside_is_counted():
    with notes.collected() as said:
        kept, quality = within_limits(counts([(15, 39), (40, 69), (70, 150)]), AGES)
    assert set(zip(kept.age_from, kept.age_to, strict=True)) == {(16, 39), (40, 69)}
    assert quality.set_index("check").rows["outside the age limits"] == 4
    assert "20,000 donations in a.csv" in said[0][1]


@pytest.mark.parametrize(
    ("table", "message"),
    [
        (counts().iloc[:-1], "male donors in 2001, the bands 16-39 do not cover"),
        (counts().iloc[:-2], "2001 has no rows for male"),
        (counts(donations=0), "2000 has no donations at all"),
    ],
)
def test_a_missing_row_does_not_pass_for_zero(table, message):
    with pytest.raises(InputError, match=message):
        within_limits(table, AGES)


def test_counts_stand_over_records_and_a_disagreement_is_reported():
    records = read_text("region year sex age type donations\nall 2001 male 30 wb400 7\nall 2002 male 30 wb400 9")
    with notes.collected() as said:
        table = merged(counts(), records)
    assert yearly_totals(table).to_dict() == {2000: 20_000, 2001: 20_000, 2002: 9}
    assert "disagree for 2001: 20,000 against 7" in said[0][1]


@pytest.mark.parametrize(
    ("factor", "message"), [(0.001, "more donations .* than people"), (1000, "has only 20,000 donations")]
)
def test_a_population_off_by_a_thousand_stops_the_run_unless_overridden(factor, message):
    people = population(lambda table: 10_000 * factor)
    with pytest.raises(InputError, match=f"{message}.*check_scale"):
        rates(counts(), people)
    assert len(rates(counts(), people, check_scale=False)) == 8


def test_more_donations_than_people_in_one_band_stop_the_run():
    people = population(
        lambda table: 10_000 - 9_990.0 * ((table.year == 2001) & (table.sex == "female") & (table.age < 40))
    )
    with pytest.raises(
        InputError, match=r"in 2001, ages 16-39 \(female\) have more donations \(5,000\) than people \(240"
    ):
        rates(counts(), people)


def test_a_year_without_population_is_named():
    with pytest.raises(InputError, match="no population for 1999"):
        rates(counts(years=[1999, 2000]), population())


def test_a_region_that_vanishes_or_has_no_population_is_named():
    table = counts(regions=["north", "south"]).query("region == 'north' or year == 2000")
    with notes.collected() as said:
        by_common_regions(table, population())
    assert "south drop to zero in 2001" in said[0][1]
    with pytest.raises(InputError, match="no population for the regions south"):
        by_common_regions(table, population(regions=["north", "South"]))


def test_the_span_follows_fit_until_and_the_population():
    years = pd.Series(range(2010, 2021)).to_numpy()
    assert span(years, 2070, None, None) == Span(2020, 2035)
    assert span(years, 2028, 2018, None) == Span(2018, 2028)
    assert span(years, 2070, None, 2022).shown(2022, None) == Span(2020, 2022)
    with pytest.raises(InputError, match="no population for 2035: it ends in 2028"):
        span(years, 2028, None, 2035)


def test_a_target_year_that_is_now_observed_moves_five_years_past_the_data():
    with notes.collected() as said:
        assert span(pd.Series([2025]).to_numpy(), 2070, None, 2027).shown(2027, 2025).target(2025) == 2030
    assert "2025 is now observed" in said[0][1]
