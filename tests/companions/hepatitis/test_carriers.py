import numpy as np
import pandas as pd
import pytest
from statsmodels.stats.proportion import proportion_confint

from bloodcast.base import notes
from bloodcast.base.errors import InputError
from bloodcast.companions.hepatitis import limits
from bloodcast.companions.hepatitis.carriers import carriers, population_in, strata_of
from bloodcast.report.context import pick

POPULATION = pd.DataFrame(
    [(2020, sex, age, 1000.0) for sex in ("female", "male") for age in range(101)],
    columns=["year", "sex", "age", "population"],
)
DONORS = pd.DataFrame(
    [("female", 16, 39, 2000, 0), ("female", 40, 150, 100, 2), ("male", 16, 39, 1000, 5), ("male", 40, 150, 200, 8)],
    columns=["sex", "age_from", "age_to", "tested", "positive"],
).assign(virus="HCV")


def run(donors=DONORS, population=POPULATION, shares=None):
    return carriers(strata_of(donors, population, shares or {"HCV": 0.7}, (16, 69)))


def test_carriers_are_prevalence_times_share_times_the_population_of_donor_age():
    total = pick(run(), sex="all", age_group="all").iloc[0]
    assert total["population"] == 2 * 54_000
    assert total["carriers"] == pytest.approx(0.7 * (30_000 * (0.02 + 0.04) + 24_000 * 0.005))
    assert set(run()["age_group"]) == {"16-39", "40-69", "all"}


def test_a_stratum_has_exact_limits_even_without_positives():
    strata = pick(run(), sex=["female", "male"], age_group=["16-39", "40-69"])
    exact = proportion_confint(strata["positive"], strata["tested"], method="beta")
    for name, limit in zip(("lo95", "hi95"), exact, strict=True):
        assert strata[name].to_numpy() == pytest.approx((0.7 * strata["population"] * limit).to_numpy())


def test_a_total_without_any_positives_keeps_an_upper_limit():
    total = pick(run(DONORS.assign(positive=0)), sex="all", age_group="all").iloc[0]
    assert (total["carriers"], total["lo95"]) == (0, 0)
    assert total["hi95"] == pytest.approx(0.7 * 30_000 / 100 * -np.log(0.025))


@pytest.mark.parametrize("prevalence", [0.0002, 0.002, 0.02])
def test_the_limits_of_a_total_cover_the_truth(prevalence):
    tested, people, truth = np.array([5000, 800, 60]), np.array([1e5, 2e5, 3e5]), prevalence * np.array([0.3, 1, 3])
    draws = np.random.default_rng(1).binomial(tested, truth, (1000, 3))
    low, high = np.transpose([limits.weighted_sum(positive, people / tested) for positive in draws])
    assert np.mean((low <= people @ truth) & (people @ truth <= high)) >= 0.95


def test_regions_add_up_and_an_untested_stratum_is_reported():
    population = pd.concat([POPULATION.assign(region="east"), POPULATION.assign(region="west")])
    donors = pd.concat([DONORS.assign(region="east"), DONORS.assign(region="west").iloc[:3]])
    with notes.collected() as told:
        totals = pick(run(donors, population), sex="all", age_group="all").set_index("region")["carriers"]
    assert totals.to_dict() == pytest.approx({"all": 1848, "east": 1344, "west": 504})
    assert any("13.9% of the people" in text for _, text, _ in told)


def test_the_last_observed_population_is_the_default():
    population = pd.concat([POPULATION.assign(projected=False), POPULATION.assign(year=2030, projected=True)])
    assert set(population_in(population, None)["year"]) == {2020}
    with pytest.raises(InputError, match="has no 1999"):
        population_in(population, 1999)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"donors": DONORS.assign(positive=150)}, r"\(HCV, female, 40\+\): 150 positive among 100"),
        ({"donors": DONORS.assign(region="east")}, "regions that the population lacks: east"),
        ({"donors": DONORS.replace({"age_from": {40: 70}})}, "outside the ages"),
        ({"population": POPULATION.query("age < 60")}, "population lacks some of those ages"),
        ({"shares": {"hcv": 0.7}}, "names hcv"),
    ],
)
def test_strata_that_cannot_be_used_are_explained(changes, message):
    with pytest.raises(InputError, match=message):
        run(**changes)


def test_no_total_of_both_sexes_is_given_for_ages_that_they_band_differently():
    bands = [("female", 16, 19), ("female", 20, 39), ("male", 16, 39), ("female", 40, 69), ("male", 40, 69)]
    donors = pd.DataFrame(bands, columns=["sex", "age_from", "age_to"]).assign(virus="HCV", tested=100, positive=1)
    both = pick(run(donors), sex="all").set_index("age_group")
    assert both["population"].to_dict() == {"40-69": 60_000, "all": 108_000}


def test_prevalence_has_exact_limits_whatever_the_viraemic_share():
    row = pick(run(shares={"HCV": 0}), sex="male", age_group="40-69").iloc[0]
    assert (row["prevalence_lo95"], row["prevalence_hi95"]) == pytest.approx(proportion_confint(8, 200, method="beta"))
