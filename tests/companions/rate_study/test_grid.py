import pandas as pd
import pytest

from bloodcast.base import notes
from bloodcast.base.errors import InputError
from bloodcast.companions.rate_study.config import RateStudy
from bloodcast.companions.rate_study.grid import build_grid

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
