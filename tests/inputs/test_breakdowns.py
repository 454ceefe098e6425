"""Whatever breakdowns a table of donations has: own types, blood groups, and rows marked unknown."""

from dataclasses import replace

import pandas as pd
import pytest
from pydantic import ValidationError

from bloodcast.config.study import Study
from bloodcast.inputs.blood_groups import parse_blood_group
from bloodcast.inputs.codes import parse_type
from bloodcast.inputs.schema import DONATION_COUNTS as COUNTS
from bloodcast.inputs.schema import UNITS

OWN = {"wb320": "small", "wb400": "standard", "Multi component": "apheresis"}


@pytest.mark.parametrize(
    ("group", "spellings"),
    [
        ("O-", "O-|O neg|RH(-)O|0 Rh neg|O Negativo|O型Rh(－)|O−|o -ve|O-negative|O Rh(D) negative|0-|Rh- O형"),
        ("O+", "0 Rh pos|O Positivo|O pos|OPOS|O-Positive|O型 Rh陽性|O +ve"),
        ("A+", "A RhD positive|A+|RH(+)A|A Rh+|a_pos|A-Rh+|A positif"),
        ("AB-", "AB-|AB Rh negativ|Rh(-)AB|AB négatif"),
        ("O", "O|O型|0|Group O|blood_o|type O"),
        ("B", "B|B형"),
        (None, "|Rh+|positive|ABO|C|A+-|other|A1B2|10|no|neg"),
    ],
)
def test_blood_groups_in_their_usual_spellings(group, spellings):
    assert dict.fromkeys(spellings.split("|"), group) == {t: parse_blood_group(t) for t in spellings.split("|")}


def test_a_type_is_one_of_the_study_s_own():
    codes = ["WB320", "400mL", "multi_component", "成分献血", "whole blood", "plasma"]
    assert [parse_type(code, OWN) for code in codes] == ["wb320", "wb400", *["Multi component"] * 2, None, None]


def test_demand_names_only_the_study_s_types():
    demand = {"units": {"files": "u.csv"}, "donations_per_unit": {"red_cells": {"wb320": 1}}}
    study = {"demand": demand, "population": {"observed": {"files": "p.csv"}}}
    assert Study(**study, donations={"types": OWN}).donations.types == OWN
    with pytest.raises(ValidationError, match="'wb320' is not a donation type"):
        Study(**study)
    with pytest.raises(ValidationError, match="reserved"):
        Study(donations={"types": {"Total": "small"}})


def test_own_types_are_checked_against_their_group_s_subtotal(rows, refusal):
    text, schema = "year,wb320,wb400,whole blood,apheresis\n2020,1,2,3,4\n", replace(COUNTS, types=OWN)
    assert rows(text, schema) == [(2020, "Multi component", 4), (2020, "wb320", 1), (2020, "wb400", 2)]
    assert "parts add up to 3" in refusal(text.replace(",3,", ",9,"), schema)


def test_codes_of_one_type_are_added_up_but_a_repeated_code_is_not(rows, refusal):
    text = "year,type,donations\n2020,platelet,5\n2020,multiple,7\n2020,plasma,1\n2020,total,13\n"
    mapped = {"type": {"multiple": "platelet"}}
    assert rows(text, COUNTS, values=mapped) == [(2020, "plasma", 1), (2020, "platelet", 12)]
    assert "are both for" in refusal(text + "2020,Multiple,8\n", COUNTS, values=mapped)


def test_counts_need_only_a_year(read):
    assert list(read("year,donations\n2020,5\n2021,6\n", COUNTS).frame) == ["year", "donations"]
    fixed = read("year,donations\n2020,5\n", COUNTS, fixed={"sex": "total", "age": "17-64"}).frame
    assert fixed.to_dict("records") == [{"year": 2020, "age_from": 17, "age_to": 64, "donations": 5}]
    assert list(read("year,age,population\n2020,15-69,5\n").frame) == ["year", "age_from", "age_to", "population"]


def test_sexes_across_the_columns_are_preferred_to_their_total(rows):
    assert rows("year,male,female,donations\n2020,1,2,3\n", COUNTS) == [(2020, "female", 2), (2020, "male", 1)]


def test_donations_marked_unknown_stay_but_a_strange_code_stops(rows, refusal):
    text = "year,sex,age,type,donations\n2020,M,16-69,PPP,5\n2020,F,16-69,不明,6\n2020,unknown,不詳,PPP,1\n"
    assert rows(text, COUNTS) == [
        (2020, "female", 16, 69, "unknown", 6),
        (2020, "male", 16, 69, "plasma", 5),
        (2020, "unknown", -1, -1, "plasma", 1),
    ]
    assert "unknown code for type: 'granulocytes'" in refusal(text.replace("不明", "granulocytes"), COUNTS)


def test_blood_groups_across_the_columns_or_with_a_column_for_rh(rows):
    assert rows("year,O,A,B,AB,total\n2020,4,3,2,1,10\n", COUNTS) == [
        (2020, group, n) for group, n in [("A", 3), ("AB", 1), ("B", 2), ("O", 4)]
    ]
    text = "year,product,abo,rh,units\n2020,red,O,pos,9\n2020,red,O,-,1\n2020,red,O,total,10\n"
    assert rows(text, UNITS) == [(2020, "red", "O+", 9), (2020, "red", "O-", 1)]


def test_both_fixes_for_blood_groups_in_a_type_column_work(rows, refusal):
    text = "year,type,donations\n2020,RH(+)A,5\n2020,RH(-)O,2\n"
    assert 'columns: {blood_group: "type"}, or sum_over: [type]' in refusal(text, COUNTS)
    assert rows(text, COUNTS, columns={"blood_group": "type"}) == [(2020, "A+", 5), (2020, "O-", 2)]
    assert rows(text, COUNTS, sum_over=["type"]) == [(2020, 7)]


def test_numbered_prefectures_are_no_ages(refusal):
    text = "year,prefecture_no,plasma,platelet\n" + "".join(f"2020,{n},{n + 500},{3 * n}\n" for n in range(1, 48))
    assert "differ in prefecture_no" in refusal(text, COUNTS)


def test_japan_s_months_add_up_to_its_fiscal_years(told, reference):
    by_type = pd.read_csv(reference / "studies/japan_2025/donations_by_type.csv")
    months = (reference / "data/japan/donations_monthly_fiscal_2017_2025.csv").read_text()
    assert told(months, COUNTS, start=4) == (by_type.groupby("year")["donations"].sum().to_dict(), "")
