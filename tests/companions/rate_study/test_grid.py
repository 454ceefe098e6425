import pandas as pd
import pytest

from bloodcast.base import notes
from bloodcast.base.errors import InputError
from bloodcast.companions.rate_study.config import RateStudy
from bloodcast.companions.rate_study.grid import build_grid, years_in_spans

SETTINGS = RateStudy(counts={"files": "unused.csv"})


def cells(years, **columns):
    rows = [(year, age, age, 1000.0) for year in years for age in (50, 51, 52)]
    return pd.DataFrame(rows, columns=["year", "age_from", "age_to", "exposure"]).assign(**columns)


def test_counts_of_both_sexes_are_not_projected_on_one():
    counts, men = cells(range(2000, 2004), events=10.0), cells([2004], sex="male")
    with pytest.raises(InputError, match="only one sex"):
        build_grid(counts, men, SETTINGS)
    grid = build_grid(counts, pd.concat([men, men.assign(sex="female")], ignore_index=True), SETTINGS)
    assert list(grid.cells.query("period == 2004")["exposure"]) == [2000] * 3


@pytest.mark.parametrize(("events", "warned"), [(10, True), (1, False)])
def test_a_year_of_zeros_is_warned_of_unless_events_are_rare(events, warned):
    counts = cells(range(2000, 2004), events=lambda rows: events * (rows["year"] != 2002))
    with notes.collected() as found:
        build_grid(counts, None, SETTINGS)
    assert any("no events at all in 2002" in text for _, text, _ in found) == warned


@pytest.mark.parametrize(
    ("spans", "length"),
    [
        ([], 1),
        ([(1990, 1994), (1995, 1999)], 5),
        ([(1990, 1995), (1995, 2000)], 5),
        ([(1990, 1994), (1995, 1999), (2000, 2002)], 5),
        ([(2017, 2018), (2018, 2019), (2020, 2021)], 1),
        ([(2016, 2017), (2018, 2019)], 2),
    ],
)
def test_spans_say_how_long_a_period_is(spans, length):
    assert years_in_spans(spans, []) == length


@pytest.mark.parametrize(
    ("spans", "message"),
    [([(1990, 1994), (1993, 1997), (1995, 1999)], "overlap"), ([(1987, 1989), (1990, 1994), (1995, 1999)], "length")],
)
def test_spans_that_make_no_grid_are_refused_until_the_odd_one_is_left_out(spans, message):
    with pytest.raises(InputError, match=f"{message}. List the first years"):
        years_in_spans(spans, [])
    assert years_in_spans(spans, [1990, 1995]) == 5


def test_five_year_periods_in_ten_year_bands_are_added_up_in_pairs():
    rows = [(year, age, age + 9, year - 1900.0, 1e4) for year in range(1985, 2020, 5) for age in (40, 50, 60)]
    grid = build_grid(pd.DataFrame(rows, columns=["year", "age_from", "age_to", "events", "exposure"]), None, SETTINGS)
    at_40 = grid.cells.query("age == 40")
    assert dict(zip(at_40["period"], at_40["events"], strict=True)) == {1990: 185, 2000: 205, 2010: 225}
