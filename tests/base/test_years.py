from bloodcast.base.years import runs, year_spans


def test_years_are_split_wherever_one_is_missing():
    assert runs([2022, 2011, 2021, 2023, 2019]) == [[2011], [2019], [2021, 2022, 2023]]
    assert runs([]) == []
    assert year_spans([2011, 2021, 2022]) == "2011, 2021-2022"
