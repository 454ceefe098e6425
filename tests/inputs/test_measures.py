import pytest

from bloodcast.inputs.measures import stated_denominator, stated_multiplier, stated_years


@pytest.mark.parametrize(
    ("text", "size"),
    [
        ("incidence_per_100k_py", 1e5),
        ("rate per 100 000", 1e5),
        ("cases/100,000 PY", 1e5),
        ("per 10⁵ person-years", 1e5),
        ("per 1e6", 1e6),
        ("per 1 million donors", 1e6),
        ("taux pour 1.000 femmes", 1e3),
        ("出生率（人口千対）", 1e3),
        ("10万人年あたり", 1e5),
        ("인구 10만명당", 1e5),
        ("per cent", 100),
        ("per year", None),
        ("per month", None),
        ("deaths 2009/10", None),
        ("m/f", None),
        ("f/m", None),
        ("population (1,000)", None),
    ],
)
def test_a_denominator_is_found_however_it_is_written(text, size):
    assert stated_denominator(text) == size


@pytest.mark.parametrize(
    ("text", "days"), [("window (wk)", 7), ("window_days", None), ("days (3 weeks at most)", None), ("週", 7)]
)
def test_a_window_is_brought_to_days(text, days):
    assert stated_multiplier("days", text) == days


@pytest.mark.parametrize(
    ("text", "years"),
    [("5-year total", 5), ("annual mean of five years", 1), ("by 5-year age group", None), ("5年間の純移動", 5)],
)
def test_a_period_is_not_confused_with_an_age_band(text, years):
    assert stated_years(text) == years
