import numpy as np
import pandas as pd
import pytest
import statsmodels.formula.api as formulas
from pandas.testing import assert_frame_equal
from statsmodels.genmod.families import Poisson

from bloodcast.blood.donors.yields import finnish_curve


def added_by_2018(tables, recruits):
    """By a tenth more of each year's `recruits` from 2014, at the last year's ages."""
    yields = tables["recruit_yields"]
    each = yields.groupby("years_since").apply(
        lambda rows: np.average(rows.donations_per_recruit, weights=rows.recruits)
    )
    return sum(0.1 * recruits[year] * each[2018 - year] for year in range(2014, 2019))


def test_the_curve_is_the_poisson_fit_of_statsmodels():
    rng = np.random.default_rng(1)
    cells = pd.MultiIndex.from_product([range(6), range(1, 7)], names=["cohort", "x"]).to_frame(index=False)
    cells["people"] = np.where(cells.cohort + cells.x <= 6, 900 - 20 * cells.x, 0)
    cells["given"] = rng.poisson(cells.people * cells.x**-0.5 * np.exp(0.3 * (cells.x == 1) - 0.03 * cells.cohort))
    seen = cells[cells.people > 0]
    fit = formulas.glm("given ~ C(cohort) + np.log(x) + (x == 1)", seen, family=Poisson(), exposure=seen.people).fit()
    levels, curve = finnish_curve(*(cells[name].to_numpy().reshape(6, 6) for name in ("given", "people")))
    assert np.outer(levels, curve).ravel() == pytest.approx(fit.predict(cells).to_numpy(), rel=1e-4)


@pytest.mark.parametrize("fit_until", [2013, 2018])
def test_yields_give_a_replay_of_trieste_within_a_point(trieste, reference, fit_until):
    folder = reference / "studies/trieste"
    rows = pd.concat(map(pd.read_csv, folder.glob("records/*.csv")))
    rows = rows[(rows.year - rows.birth_year).between(18, 70) & (rows.number_of_donations > 0)]
    joined = rows.groupby("donor").year.min()
    last = rows[rows.year == 2018].groupby("donor").number_of_donations.sum()
    replayed = 0.1 * last[joined[last.index] >= 2014].sum() / last.sum()
    assert replayed == pytest.approx(0.033, abs=0.0005)
    tables = trieste(fit_until=fit_until)
    assert added_by_2018(tables, joined.value_counts()) / last.sum() == pytest.approx(replayed, abs=0.01)


@pytest.mark.parametrize("dated", [True, False])
def test_yields_give_a_replay_of_a_simulated_register_within_a_point(donors_of, country, country_until_2014, dated):
    last = country[country.in_year == 2018]
    tables = country_until_2014 if dated else donors_of(country.drop(columns="first_donation_date"), fit_until=2014)
    added = added_by_2018(tables, country.groupby("joined").donor_id.nunique())
    assert added / len(last) == pytest.approx(0.1 * (last.joined >= 2014).mean(), abs=0.01)


def test_nothing_estimated_uses_a_year_after_fit_until(donors_of, country, country_until_2014):
    whole, cut = country_until_2014, donors_of(country[country.in_year <= 2014])
    for name in ("recruit_yields", "segment_yields", "donor_run_off", "donor_yield"):
        assert_frame_equal(whole[name], cut[name], obj=name)
    assert whole["donors"].year.max() == 2018


def test_the_run_off_is_what_the_simulated_donors_went_on_to_give(country, country_until_2014):
    run_off = country_until_2014["donor_run_off"].set_index("year")
    truth = country.query("joined <= 2014 < in_year").groupby("in_year").donor_id
    assert run_off.donors[:4].tolist() == pytest.approx(truth.nunique().tolist(), rel=0.1)
    assert run_off.donations[:4].tolist() == pytest.approx(truth.size().tolist(), rel=0.1)


def test_yields_where_half_of_each_years_donors_give_again_and_nobody_comes_back(donors_of):
    """Everyone starts at 30 and gives once a year. 2018 is a shock, in which only a quarter as many start."""
    rows = [
        (f"{cohort} {number}", cohort - 30, year, cohort)
        for cohort in range(2010, 2019)
        for year in range(cohort, 2019)
        for number in range((1024 if cohort < 2018 else 256) >> (year - cohort))
    ]
    records = pd.DataFrame(rows, columns=["donor_id", "birth_year", "year", "first_donation_date"])
    tables = donors_of(records, ages=[30, 49], age_groups=["30-49"], shock_years=[2018])
    recruits = tables["recruit_yields"].set_index("years_since")
    assert recruits.donations_per_recruit[:4].tolist() == pytest.approx([1, 1 / 2, 1 / 4, 1 / 8], abs=0.01)
    assert set(recruits.recruits) == {1024} and recruits.index.max() == 30
    assert recruits.donations_per_recruit[19] > 0 and not recruits.donations_per_recruit[20:].any()

    segments = tables["segment_yields"].set_index(["segment", "years_since"])
    now = segments.xs(0, level="years_since").loc[["first_time", "kept", "lapsed"]]
    assert now.donors.tolist() == [1024, 1016, 1016] and now.donations_per_donor.tolist() == [1, 1, 0]
    assert now.came_back.tolist() == pytest.approx([0.5, 0.5, 0])
    assert segments.extra_donations["kept"][:3].tolist() == pytest.approx([1, 1 / 2, 1 / 4])
    assert tables["donor_run_off"].donations[:2].tolist() == pytest.approx([1276 / 2, 1276 / 4])


def test_a_donor_kept_adds_only_what_they_would_not_have_given_anyway(donors_of):
    """A third give every year, and the others every other year: whoever lapses is back the next."""
    rows = [(n, 1980, year) for n in range(900) for year in range(2012, 2019) if n < 300 or (n + year) % 2]
    records = pd.DataFrame(rows, columns=["donor_id", "birth_year", "year"])
    segments = donors_of(records, age_groups=["16-69"])["segment_yields"].set_index(["segment", "years_since"])
    assert segments.came_back["lapsed", 0] == pytest.approx(1, abs=0.01)
    assert segments.extra_donations["kept"][:3].tolist() == pytest.approx([1, 0, 1], abs=0.03)
