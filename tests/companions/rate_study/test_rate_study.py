from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from bloodcast.base import notes
from bloodcast.base.errors import InputError
from bloodcast.companions.rate_study.analysis import analyse
from bloodcast.companions.rate_study.config import RateStudy
from bloodcast.companions.rate_study.grid import build_grid
from bloodcast.companions.rate_study.intervals import trend_changes
from bloodcast.companions.rate_study.rate_study_stage import rate_study
from bloodcast.companions.rate_study.stages import SOURCES
from bloodcast.config.load import load_study
from bloodcast.config.study import Study
from bloodcast.report.context import pick
from bloodcast.wiring.sources import Sources


def analysed(section, folder):
    study = Study(rate_study=section)
    return rate_study(study, Sources(folder).read(study, SOURCES))


def settings(**keys):
    return RateStudy(counts={"files": "unused.csv"}, **keys)


def rate(age, year):
    return np.exp(-9 + 0.07 * age + 0.01 * (year - 1980))


def counts(years=range(1970, 2001, 5), ages=range(30, 70, 5), width=5):
    age, year = (grid.ravel() for grid in np.meshgrid(ages, years))
    columns = {"year": year, "age_from": age, "age_to": age + width - 1}
    return pd.DataFrame(columns | {"events": 1e5 * rate(age, year), "exposure": 1e5})


def run(frame, future=None, **keys):
    return analyse(build_grid(frame, future, settings(**keys)), settings(**keys))


def from_files(folder: Path, name: str, **keys):
    source = {"files": f"{name}.csv", "columns": {"year": "period"}}
    study = RateStudy(counts=source, **keys)
    return analysed(study, folder / "data" / "apc")["rate_study"]


def test_a_steady_trend_is_carried_on_held_or_damped():
    table = pick(run(counts(), fit_until=1990)["rate_study"], year=2000, age_group="50-54").set_index("model")
    assert table.loc["apc_drift", "predicted"] == pytest.approx(1e5 * rate(50, 2000))
    assert table.loc["apc_damped", "predicted"] == pytest.approx(1e5 * rate(50, 1998.75))
    assert table.loc["apc_zero_drift", "predicted"] == pytest.approx(1e5 * rate(50, 1990))
    assert table["observed"].to_numpy() == pytest.approx(1e5 * rate(50, 2000))


def test_only_the_published_apc_forecast_moves_with_the_tie():
    noisy = counts().assign(events=lambda frame: np.random.default_rng(1).poisson(frame["events"]))
    first, second = (run(noisy, fit_until=1990, tie=tie) for tie in ((1925, 1930), (1940, 1945)))
    one, other = (
        pick(t["rate_study"], year=2000, age_group="all").set_index("model")["predicted"] for t in (first, second)
    )
    assert list(one.index[~np.isclose(one, other, rtol=1e-6)]) == ["apc"]
    assert pick(first["rate_study_ties"], tie_1=1940, year=2000)["predicted"].item() == pytest.approx(other["apc"])


def test_years_after_the_cut_off_change_no_forecast_or_interval():
    changed = counts()
    changed.loc[changed["year"] > 1990, "events"] *= 3
    one, other = (
        run(frame, fit_until=1990)["rate_study"].filter(regex="^(?!observed)") for frame in (counts(), changed)
    )
    pd.testing.assert_frame_equal(one, other)


def test_a_future_population_in_single_ages_and_by_sex_is_added_up():
    single = counts([2005], range(0, 100), 1).drop(columns="events").assign(exposure=1e4)
    future = pd.concat([single.assign(sex="female"), single.assign(sex="male")])
    table = run(counts([1990, 1995, 2000]), future, ages=(30, 64))["rate_study"]
    row = pick(table, model="apc_drift", year=2005, age_group="60-64")
    assert row["predicted"].item() == pytest.approx(1e5 * rate(60, 2005))
    assert row["observed"].isna().all()


def test_both_sexes_add_up_to_the_total():
    both = pd.concat([counts().assign(sex="female"), counts().assign(sex="male", exposure=5e4)])
    totals = pick(run(both, fit_until=1980)["rate_study"], model="apc_drift", year=2000, age_group="all")
    truth = 1e5 * rate(np.arange(30, 70, 5), 2000).sum()
    assert dict(zip(totals["sex"], totals["predicted"], strict=True)) == pytest.approx(
        {"all": 2 * truth, "female": truth, "male": truth}
    )


def test_yearly_counts_in_bands_are_pooled_to_end_at_the_cut_off():
    with notes.collected() as told:
        grid = build_grid(counts(range(1978, 2002)), None, settings(fit_until=1994))
    assert (list(grid.cells["period"].unique()), grid.origin) == ([1980, 1985, 1990, 1995], 1990)
    assert grid.cells["events"].iloc[0] == pytest.approx(1e5 * rate(30, np.arange(1980, 1985)).sum())
    assert "left out: 1978, 1979, 2000, 2001" in told[-1][1]


def test_a_top_band_that_may_be_open_is_questioned():
    with notes.collected() as told:
        build_grid(counts(), counts([2005], range(0, 75), 1).drop(columns="events").assign(exposure=2e4), settings())
    assert "write it as 65+" in told[0][1]


@pytest.mark.parametrize(
    ("frame", "future", "keys", "message"),
    [
        (counts(), None, {"ages": (32, 69)}, "cuts through the band 30-34"),
        (counts(), None, {"years": [1970, 1971]}, "the counts have no 1971"),
        (counts(), None, {"fit_until": 1975}, "needs three periods"),
        (counts(), None, {"fit_until": 1960}, "counts start in 1970"),
        (counts(), None, {"tie": (1931, 1932)}, "not two adjacent cohorts"),
        (counts().drop(index=9), None, {}, "the first in 1975 at age 35-39"),
        (counts().replace({"age_to": {69: 79}}), None, {}, "equally wide"),
        (counts(), counts([2005], range(30, 70, 10), 10), {}, "band 30-39 does not fit"),
        (counts(), counts([2005], range(30, 60, 5)), {}, "ends at age 59"),
        (counts(), counts([1995]), {}, "no year after 2000"),
        (counts(), None, {"fit_until": 1990, "nordpred": {"fit_from_age": 33}}, "must start a band"),
        (counts(range(1990, 2000), range(30, 40), 1), None, {"fit_until": 1995, "nordpred": {}}, "five-year steps"),
    ],
)
def test_counts_that_make_no_grid_are_explained(frame, future, keys, message):
    with pytest.raises(InputError, match=message):
        run(frame, future, **keys)


def test_liver_cancer_in_men_in_2010(reference):
    men = {"rate_study": {"counts": {"where": {"sex": "male"}}}}
    study = load_study(reference / "studies" / "liver", men).rate_study
    table = analysed(study, reference / "studies" / "liver")["rate_study"]
    row = pick(table, model="apc", year=2010, sex="male", age_group="all").iloc[0]
    assert (row["predicted"], row["observed"]) == pytest.approx((29_068.7, 19_444), abs=0.05)


def test_nordpred_matches_r(reference):
    future = {"files": "colon_no_future_population.csv", "columns": {"year": "period"}}
    table = from_files(reference, "colon_no", future=future, nordpred={"fit_from_age": 20, "use_from_age": 25})
    expected = pd.read_csv(reference / "data" / "apc" / "expected" / "nordpred_colon_no.csv")
    for model, column in (("nordpred_power5", "cases_power5"), ("nordpred_log", "cases_poisson")):
        predicted = pick(table, model=model).query("age_group != 'all'")["predicted"]
        assert predicted.to_numpy() == pytest.approx(expected[column].to_numpy(), rel=1e-5)


def test_intervals_cover_what_followed_in_real_series(reference):
    series = {
        "bladder_it": {"fit_until": 1965},
        "colon_no": {"fit_until": 1978},
        "lung_dk": {"fit_until": 1973},
        "testis_dk": {"fit_until": 1990, "years": list(range(1982, 1997)), "ages": (20, 49)},  # a yearly one
    }
    rows = pd.concat(pick(from_files(reference, name, **keys), stage="forecast") for name, keys in series.items())
    assert 0.72 < rows["observed"].between(rows["lo80"], rows["hi80"]).mean() < 0.92
    assert 0.9 < rows["observed"].between(rows["lo95"], rows["hi95"]).mean() < 0.995


def test_the_standardised_rate_leaves_out_ageing():
    # The rates stand still at 10, 20 and 60 per 100,000, while the oldest grow from 100,000 to 200,000 in 1980.
    frame = counts([1970, 1975, 1980], [50, 55, 60])
    frame["exposure"] = [1e5, 1e5, 1e5, 1e5, 1e5, 1.5e5, 1e5, 1e5, 2e5]
    frame["events"] = frame["exposure"] * np.tile([10, 20, 60], 3) / 1e5
    table = pick(run(frame)["rate_study"], model="apc")
    totals = pick(table, age_group="all")
    for name in ("observed", "predicted"):
        assert list(totals[f"{name}_rate"]) == pytest.approx([30, 120 / 3.5, 37.5])
        assert list(totals[f"{name}_standardised"]) == pytest.approx([37.5] * 3)
    assert list(pick(table, year=1975)["observed_rate"])[:3] == pytest.approx([10, 20, 60])


def with_slopes(slopes, people=1e9):
    """Counts whose log rate changes by these amounts a year, from one period to the next."""
    frame = counts(range(1970, 1971 + 5 * len(slopes), 5)).assign(exposure=people)
    level = np.repeat(5 * np.cumsum([0, *slopes]), 8)
    return frame.assign(events=people * rate(frame["age_from"], 1980) * np.exp(level))


def changes(frame):
    return trend_changes(frame.rename(columns={"events": "observed", "age_from": "age_group"}))


def test_the_changes_of_a_trend_are_the_sd_of_its_slopes_and_leave_out_chance():
    assert changes(with_slopes([0.01, 0.03, -0.01])) == pytest.approx(0.02, rel=1e-3)
    assert changes(with_slopes([0.04] * 3)) == 0
    steady, rng = with_slopes([0] * 30, people=1e3), np.random.default_rng(1)
    # About 40 events a period, whose noise alone moves a slope by 4% a year.
    assert np.median([changes(steady.assign(events=rng.poisson(steady["events"]))) for _ in range(20)]) < 0.015


def test_a_trend_that_has_changed_widens_the_band_before_any_earlier_forecast_could_fail():
    def width(slopes):
        table = run(with_slopes([*slopes, 0, 0]), fit_until=1980)["rate_study"]
        row = pick(table, model="apc_damped", year=1990, age_group="all").iloc[0]
        return np.log(row["hi80"] / row["lo80"])

    assert width([0.04, 0]) > 2.5 * width([0.02, 0.02])
