import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
from made_up import population, read_text
from running import CHECKOUT

from bloodcast.base import notes
from bloodcast.base.errors import InputError
from bloodcast.base.years import Span
from bloodcast.blood.demand.outlook import complete_years, outlook, regional_shares
from bloodcast.blood.demand.required import demand_table
from bloodcast.blood.demand.use import Use, constant, damped, trend
from bloodcast.config.load import load_study
from bloodcast.population.grid import Grid

JAPAN = load_study(CHECKOUT).demand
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
    return demand_table(demand, units).pivot(index=["variant", "year"], columns="type", values="donations")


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
    with notes.collected() as said:
        found = required_for_published_units(type(JAPAN)(**JAPAN.model_dump() | {"source_plasma": plasma}))
    assert found.source_plasma["v"].tolist() == pytest.approx([200, 200, 800, 1200, 1200, 1200])
    assert "given for 2022-2027 only" in said[0][1]
    plasma["recovered_litres"] = {"wb400": 0.2}
    assert (
        required_for_published_units(type(JAPAN)(**JAPAN.model_dump() | {"source_plasma": plasma})).source_plasma == 0
    ).all()


def test_the_trend_matches_a_glm_in_statsmodels():
    use, years = Use.of(UNITS, SHARES, AGEING, []), np.array([2006, 2015])
    old_units = UNITS.units * [0.6, 0.6, 0.6, 0.8, 0.8, 0.8]
    old_people = 100 * (1000 + 20 * np.arange(6))
    glm = sm.GLM(old_units, sm.add_constant(np.arange(6)), sm.families.Poisson(), exposure=old_people).fit(scale="X2")
    expected = glm.predict([[1, 6], [1, 15]], exposure=[112_000, 130_000])
    assert trend(use, years)[:, 1] == pytest.approx(expected, rel=1e-7)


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


def test_an_older_region_needs_more():
    grid = Grid.of(
        population(
            lambda table: 1000.0 * ((table.age >= 50) == (table.region == "old")), regions=["old", "young"], top=99
        )
    )
    by_age = outlook(UNITS, SHARES, grid, UNITS.year.to_numpy(), Span(2005, 2006), []).by_age
    shares = regional_shares(by_age, grid, JAPAN).query("method == 'constant'")
    assert shares.share.tolist() == pytest.approx([0.8, 0.2])


def test_a_product_that_would_be_dropped_and_shares_that_do_not_add_up_are_refused():
    with pytest.raises(InputError, match="has the products red_cells, but .* plasma, platelets, red_cells"):
        complete_years(UNITS, JAPAN, "demand.units")
    with pytest.raises(InputError, match="shares of 2000 add up to 0.5"):
        Use.of(UNITS, SHARES.assign(share=0.25), AGEING, [])


@pytest.mark.parametrize(("people", "band"), [("age >= 50", "0-49"), ("age < 45", "50")])
def test_an_age_band_without_people_is_refused(people, band):
    with pytest.raises(InputError, match=f"has the band {band}"):
        Use.of(UNITS, SHARES, Grid.of(population().query(people)), [])
