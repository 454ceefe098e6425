import numpy as np
import pandas as pd
import pytest
from made_up import population, read_text
from running import CHECKOUT
from scipy import optimize, stats

from bloodcast.base.errors import InputError, TooLittleData
from bloodcast.base.years import Span
from bloodcast.blood.demand.outlook import outlook
from bloodcast.blood.demand.required import Conversion, demand_table
from bloodcast.blood.demand.units_stage import check_products
from bloodcast.blood.demand.use import Use, constant, damped, trend, trend_limits
from bloodcast.config.load import load_study
from bloodcast.population.grid import Grid

JAPAN = load_study(CHECKOUT / "examples/japan_2020").demand
AGEING = Grid.of(population(lambda table: 1000.0 + 20 * (table.age >= 50) * (table.year - 2000), top=99))
SHARES = read_text("year age_from age_to share\n2000 0 49 0.4\n2000 50 150 0.6\n2005 0 49 0.2\n2005 50 150 0.8")
UNITS = pd.DataFrame(
    {"year": range(2000, 2006), "product": "red_cells", "units": [5000, 5100, 5050, 5300, 5250, 5500.0]}
)

# Tanaka et al., Table 1.
TABLE_1 = read_text("""
year wb200  wb400   plasma platelet
2020 134704 3232897 205723 865280
2022 133535 3204844 203420 862056
2025 129883 3117198 197104 844771
2027 126464 3035135 191428 826641
2030 120969 2903255 182413 796654
""").set_index("year")


def required_for_published_units(demand=JAPAN):
    units = pd.read_csv(CHECKOUT / "data/raw/published_units.csv").assign(method="published", scale=np.nan, df=np.nan)
    return demand_table(Conversion.typed(demand), units, 2020).pivot(
        index=["variant", "year"], columns="type", values="donations"
    )


def test_required_donations_match_tanakas_table_1():
    found = required_for_published_units()
    assert found.loc["low"].loc[TABLE_1.index, TABLE_1.columns].to_numpy() == pytest.approx(TABLE_1.to_numpy(), abs=1)
    # The table prints 485,255 and 760,371, which come from a mistyped wb400; docs/methods.md explains.
    in_2025 = found.xs(2025, level="year").loc[["low", "high"]]
    assert in_2025.source_plasma.tolist() == pytest.approx([507_130, 782_247], abs=1)
    assert in_2025["all"].tolist() == pytest.approx([4_796_086, 5_071_203], abs=2)


def test_litres_are_interpolated_then_held_and_never_ask_for_less_than_nothing():
    plasma = {
        "litres": {"v": {2022: 100, 2027: 600}, "none": {2025: 0}},
        "litres_per_donation": 0.5,
        "recovered_litres": {},
    }
    found = required_for_published_units(type(JAPAN)(**JAPAN.model_dump() | {"source_plasma": plasma}))
    assert found.source_plasma["v"].tolist() == pytest.approx([200, 200, 800, 1200, 1200, 1200])
    plasma["recovered_litres"] = {"wb400": 0.2}
    assert (
        required_for_published_units(type(JAPAN)(**JAPAN.model_dump() | {"source_plasma": plasma})).source_plasma == 0
    ).all()


def test_the_trend_and_its_limits_match_the_quasi_poisson_formulas():
    """The slope makes the fitted units' mean year the observed one. About that year, level and slope are unrelated."""
    units, t, later = UNITS.units.to_numpy() * [0.6, 0.6, 0.6, 0.8, 0.8, 0.8], np.arange(6), np.array([6, 15])
    people, centre = 100 * (1000 + 20 * t), np.average(t, weights=units)
    slope = optimize.brentq(lambda b: np.average(t, weights=people * np.exp(b * t)) - centre, -1, 1)
    level = units.sum() / (people * np.exp(slope * t)).sum()
    fitted, expected = level * people * np.exp(slope * t), level * np.array([112_000, 130_000]) * np.exp(slope * later)
    dispersion = ((units - fitted) ** 2 / fitted).sum() / 4
    variance = dispersion * (1 / fitted.sum() + (later - centre) ** 2 / (fitted * (t - centre) ** 2).sum())
    factor = np.exp(stats.t.ppf(0.975, 4) * np.sqrt(variance))

    by_age = outlook(UNITS, SHARES, AGEING, UNITS.year.to_numpy(), Span(2005, 2015), []).by_age
    found = by_age.query("method == 'trend' and age_group == '50+' and year in (2006, 2015)")
    assert found.units.tolist() == pytest.approx(expected, rel=1e-7)
    assert found.glm_lo95.tolist() == pytest.approx(expected / factor, rel=1e-7)
    assert found.glm_hi95.tolist() == pytest.approx(expected * factor, rel=1e-7)
    assert set(by_age.dropna(subset="glm_lo95").method) == {"trend"}


def test_the_trends_limits_cover_the_true_line_of_overdispersed_units():
    rng, years, grid = np.random.default_rng(0), np.arange(2000, 2008), Grid.of(population())
    line, covered = 5000 * np.exp(0.02 * np.arange(13)), []
    for _ in range(200):
        units = pd.DataFrame({"year": years, "units": 20 * rng.poisson(line[:8] / 20)})
        lower, upper = trend_limits(Use.of(units, None, grid, []), np.array([2012]))
        covered.append(lower.item() < line[12] < upper.item())
    assert 0.91 <= np.mean(covered) <= 0.99


@pytest.mark.filterwarnings("error")
def test_a_trend_through_two_years_has_no_limits_and_one_from_nothing_is_refused():
    def use(*units):
        return Use.of(pd.DataFrame({"year": [2000, 2001], "units": units}), None, Grid.of(population()), [])

    later = np.array([2003])
    assert trend(use(100, 110), later).item() == pytest.approx(133.1)
    assert np.isnan(trend_limits(use(100, 110), later)).all()
    assert trend(use(100, 0), later).item() == trend(use(0, 0), later).item() == 0
    with pytest.raises(TooLittleData, match="above zero before the last year"):
        trend(use(0, 100), later)


def test_constant_rates_follow_each_groups_population_and_skip_a_shock():
    years = np.array([2015])
    assert constant(Use.of(UNITS, SHARES, AGEING, []), years)[0] == pytest.approx([1100, 4400 * 1300 / 1100])
    assert damped(Use.of(UNITS, SHARES, AGEING, [2005]), years) == pytest.approx(
        damped(Use.of(UNITS[:-1], SHARES, AGEING, []), years)
    )


def test_later_units_and_shares_cannot_change_an_earlier_origin():
    def backtest(units, shares):
        found = outlook(units, shares, AGEING, units.year.to_numpy(), Span(2005, 2010), []).backtest
        return found.drop(columns="observed")

    changed = UNITS.assign(units=UNITS.units.where(UNITS.year < 2005, 9000)), SHARES.assign(share=[0.4, 0.6, 0.9, 0.1])
    pd.testing.assert_frame_equal(backtest(UNITS, SHARES), backtest(*changed))


def test_a_product_that_would_be_dropped_and_shares_that_do_not_add_up_are_refused():
    with pytest.raises(InputError, match="has the products red_cells, but .* plasma, platelets, red_cells"):
        check_products(UNITS, JAPAN, "demand.units")
    with pytest.raises(InputError, match="shares of 2000 add up to 0.5"):
        Use.of(UNITS, SHARES.assign(share=0.25), AGEING, [])


@pytest.mark.parametrize(("people", "band"), [("age >= 50", "0-49"), ("age < 45", "50")])
def test_an_age_band_without_people_is_refused(people, band):
    with pytest.raises(InputError, match=f"has the band {band}"):
        Use.of(UNITS, SHARES, Grid.of(population().query(people)), [])
