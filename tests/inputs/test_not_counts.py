"""Litres and rates do not pass for counts."""

import pytest

from bloodcast.inputs.schema import DONATION_COUNTS, UNITS


def table(header, *endings):
    return "\n".join([header, *(f"{2019 + i},{100 + i}{ending}" for i, ending in enumerate(endings))])


@pytest.mark.parametrize(
    "unit", ["litres", "L", "mL", "1,000 liters", "thousand L", "ℓ", "リットル", "%", "per 1,000 people"]
)
def test_donations_in_another_unit_stop_the_run_until_the_config_vouches_for_them(refusal, rows, unit):
    content = table("year,donations,unit", ",number", f',"{unit}"')
    said = refusal(content, DONATION_COUNTS)
    assert "data.csv, row 3" in said and "no count" in said and "unit: 1" in said
    assert rows(content, DONATION_COUNTS, unit=1) == [(2019, 100), (2020, 101)]
    assert rows(content, DONATION_COUNTS, where={"unit": "number"}) == [(2019, 100)]


@pytest.mark.parametrize("header", ["year,donations (litres)", "year,Donations [L]", "Given (litres)\n\nyear,value"])
def test_a_header_or_title_in_litres_stops_the_run(refusal, header):
    assert "is a volume" in refusal(table(header, "", ""), DONATION_COUNTS)


@pytest.mark.parametrize(
    "content",
    [
        table("year,donations,unit", ",400 mL bags", ",200mL換算"),
        table("year,donations,unit", ",Mobile", ",Central"),
        table("year,donations,unit", ",K", ",L"),
        table("year,donations,unit", ",Mobile K", ",Mobile L"),
        table("year,donations,unit", ",L'Aquila", ",Hôpital de l’Est"),
        table("year,donations,unit", ",Gunnar L. Centre", ",Central"),
        table("year,donations,unit", ",0.45 L bags", ",400ミリリットル献血"),
        table("year,Donations (450 millilitres)", "", ""),
        table("Dons (région de l'Est)\n\nyear,value", "", ""),
        table("year,donations,volume,unit", ",45,litres", ",46,litres"),
        table("year,donations (350 mL bags)", "", ""),
        table("Donations and plasma (litres)\n\nyear,donations", "", ""),
    ],
)
def test_bag_sizes_collecting_units_and_another_columns_unit_raise_no_alarm(rows, content):
    assert rows(content, DONATION_COUNTS) == [(2019, 100), (2020, 101)]


def test_an_l_among_codes_for_places_is_no_litre_but_beside_a_number_it_is(rows, refusal):
    assert len(rows(table("year,Limburg (L),Utrecht (UT)", ",5", ",6"), DONATION_COUNTS, across="region")) == 4
    for other in ("South", "South (N)", "South (n)"):
        assert "is a volume" in refusal(table(f"year,East (L),{other}", ",5", ",6"), DONATION_COUNTS, across="region")


def test_a_product_may_be_issued_in_litres_but_not_in_some_years_only(rows, refusal):
    header = "year,units,product,unit"
    assert len(rows(table(header, ",plasma,litres", ",plasma,L", ",red_cells,bags"), UNITS)) == 3
    assert "row 3" in refusal(table(header, ",plasma,bags", ",plasma,litres"), UNITS)
