import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from made_up import read_text

from bloodcast.base import notes
from bloodcast.base.errors import InputError
from bloodcast.blood.demand.anchor import conversion_of
from bloodcast.blood.demand.required import Conversion, demand_table
from bloodcast.blood.pieces import as_piece
from bloodcast.config.demand import Demand

UNITS = read_text("year product units\n2020 red 900\n2020 plt 40\n2021 red 1000\n2021 plt 50")
COUNTS = as_piece(
    read_text(
        """year type donations
        2020 wb400 560\n2020 platelet 90\n2020 plasma 200
        2021 wb400 600\n2021 platelet 100\n2021 plasma 300
        2022 wb400 610\n2022 platelet 105\n2022 plasma 330"""
    )
)
LISTED = {"red": ["wb400"], "plt": ["platelet"]}
TYPED = {"red": {"wb400": 0.5}, "plt": {"platelet": 2.1}}
PLASMA = {"litres": {"v": {2021: 200, 2025: 240}}, "recovered_litres": {"wb400": 0.2}, "litres_per_donation": 0.5}


def converted(takes, counts=COUNTS, shock_years=(), fit_until=None, **keys):
    demand = Demand(units={"files": "u.csv"}, donations_per_unit=takes, **keys)
    return conversion_of(demand, UNITS, counts, list(shock_years), fit_until)[0]


def need(conversion, year=2021, red=1000, plt=50):
    return dict(
        zip(conversion.types, conversion.donations(np.array([[red, plt]]), np.array([year]))[0, 0], strict=True)
    )


@pytest.mark.parametrize(
    ("takes", "keys"), [(LISTED, {}), (TYPED, {"anchor": True}), (LISTED | {"plt": TYPED["plt"]}, {})]
)
def test_each_type_is_needed_as_it_was_given_and_moves_with_its_product(takes, keys):
    conversion = converted(takes, **keys)
    assert need(conversion) == pytest.approx({"wb400": 600, "platelet": 100, "plasma": 300, "all": 1000})
    assert need(conversion, 2030, red=1100) == pytest.approx(
        {"wb400": 660, "platelet": 100, "plasma": 330, "all": 1090}
    )


def test_unmet_need_shocks_and_fit_until_move_the_anchor():
    assert need(converted(LISTED, unmet=0.2))["wb400"] == pytest.approx(750)
    for conversion in (converted(LISTED, shock_years=[2021]), converted(LISTED, fit_until=2020)):
        assert need(conversion, red=900)["wb400"] == pytest.approx(560)


def test_source_plasma_is_anchored_with_what_whole_blood_really_yields():
    """120 of the 200 litres are recovered. The other 80 took 300 donations, so 40 more take 150."""
    conversion = converted(TYPED, anchor=True, source_plasma=PLASMA)
    assert need(conversion)["source_plasma"] == pytest.approx(300)
    assert need(conversion, 2025)["source_plasma"] == pytest.approx(450)


def test_plasma_keeps_its_typed_factors_where_the_anchor_year_has_no_litres():
    with notes.collected() as said:
        found = need(converted(LISTED, source_plasma=PLASMA | {"litres": {"v": {2025: 240}}}), 2025)
    assert [found["wb400"], found["source_plasma"]] == pytest.approx([600, (240 - 120) / 0.5])
    assert "the need for plasma follows the typed factors" in said[0].text


def test_without_types_the_total_is_anchored():
    totals = as_piece(COUNTS.groupby("year", as_index=False).donations.sum())
    assert (
        need(converted(LISTED, totals))["all"]
        == need(converted(TYPED, totals, anchor=True))["all"]
        == pytest.approx(1000)
    )


@settings(max_examples=20)
@given(
    st.lists(st.sampled_from(["wb400", "platelet", "plasma", "any"]), min_size=1, unique=True),
    st.dictionaries(st.sampled_from(["wb400", "platelet", "plasma", "any"]), st.floats(0.01, 0.5), min_size=1),
    st.booleans(),
)
def test_the_anchor_years_need_is_its_total_however_the_products_are_described(listed, typed, with_plasma):
    conversion = converted({"red": listed, "plt": typed}, source_plasma=PLASMA if with_plasma else None)
    assert need(conversion)["all"] == pytest.approx(1000)


def test_a_stale_factor_gets_a_warning_and_keeps_its_number():
    with notes.collected() as said:
        conversion = converted(TYPED)
    assert need(conversion) == pytest.approx({"wb400": 500, "platelet": 105, "all": 605})
    assert [("took 500 donations (wb400), but 600 were given" in note.text) for note in said] == [True]


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"counts": COUNTS[COUNTS.year == 2022]}, "Units run from 2020 to 2021, and donations from 2022"),
        ({"counts": COUNTS[COUNTS.type != "platelet"]}, "donations_per_unit.plt: .*no factor can be measured"),
    ],
)
def test_what_cannot_be_anchored_is_asked_for(keys, message):
    with pytest.raises(InputError, match=message):
        converted(LISTED, **keys)


def test_litres_are_uncertain_and_are_not_held_backwards():
    ahead = pd.DataFrame(
        {"method": "m", "year": 2025, "product": ["red", "plt"], "units": [1000, 50], "scale": 0.0, "df": 9}
    )
    table = demand_table(
        converted(TYPED, source_plasma=PLASMA), pd.concat([UNITS.assign(method="observed"), ahead]), 2021
    )
    assert table.loc[~table.known, ["year", "type"]].values.tolist() == [[2020, "source_plasma"], [2020, "all"]]
    error_in_donations = 240 * np.sqrt(0.03**2 * 4 + 0.015**2 * 16) / 0.5
    row = table.query("year == 2025 and type == 'all'").iloc[0]
    assert row.scale * row.donations == pytest.approx(error_in_donations, rel=1e-3)


@pytest.mark.parametrize(
    ("kind", "needed_as", "needed"), [("platelet", "platelet", 105), ("plasma", "source_plasma", 160)]
)
def test_a_type_that_was_not_given_is_still_needed(kind, needed_as, needed):
    with notes.collected() as said:
        conversion = converted(TYPED, COUNTS[COUNTS.type != kind], anchor=True, source_plasma=PLASMA)
    assert need(conversion)[needed_as] == pytest.approx(needed)
    assert f"No donations of {kind} were given in 2021" in said[0].text


def test_anchoring_to_a_shock_is_warned_of():
    with notes.collected() as said:
        converted(LISTED, COUNTS[COUNTS.year > 2020], shock_years=[2021])
    assert "2021, a shock year" in said[0].text


def test_plasma_that_anchoring_cannot_account_for_is_warned_of():
    with notes.collected() as said:
        converted(LISTED, source_plasma=PLASMA | {"recovered_litres": {"wb400": 0.4}})
    assert "the donations of plasma count as spare" in said[0].text


def test_a_conversion_is_handed_on_whole():
    conversion = converted({"red": ["wb400"], "plt": {"wb400": 0.01}}, source_plasma=PLASMA)
    handed_on = Conversion.of(conversion.demand, conversion.as_table())
    assert list(handed_on.as_given) == ["platelet"] and handed_on.plasma_factor != 1
    assert need(handed_on) == need(conversion)
