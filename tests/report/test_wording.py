import re
import string
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

import bloodcast
from bloodcast.report.build import SECTIONS
from bloodcast.report.charts import fitted, letter_width
from bloodcast.report.numbers import FORMATS, MINUS, tick, written
from bloodcast.report.wording import Words

SIZES = {" billion": 1e9, " million": 1e6, "億": 1e8, "万": 1e4, "": 1}


@pytest.mark.parametrize("language", ["en", "ja"])
@pytest.mark.parametrize("section", SECTIONS, ids=lambda module: module.__name__)
def test_every_blank_names_a_format_that_exists(section, language):
    entries = Words(language, Path(section.__file__).with_name("words") / "section").entries
    known = {"", "year", "ages", "list", *FORMATS, *(key.split(".")[1] for key in entries if key.startswith("names."))}
    assert {form for text in entries.values() for _, name, form, _ in string.Formatter().parse(text) if name} <= known


def test_every_section_is_in_the_list():
    assert {Path(module.__file__) for module in SECTIONS} == set(Path(bloodcast.__file__).parent.rglob("section.py"))


@pytest.mark.parametrize(
    ("value", "form", "english", "japanese"),
    [
        (4_490_460, "count", "4.49 million", "449万"),
        (999_700, "count", "1.00 million", "100万"),
        (20_349, "count", "20,300", "2.03万"),
        (126_000_000, "count", "126 million", "1.26億"),
        (7.4, "count", "7", "7"),
        (-91_003, "+count", f"{MINUS}91,000", f"{MINUS}9.1万"),
        (4_490_460, "rounded", "4,490,000", "4,490,000"),
        (-0.00004, "+percent", "0.0%", "0.0%"),
        (1.0, "chance", "over 99%", "99%超"),
        (0.0, "chance", "under 1%", "1%未満"),
    ],
)
def test_numbers_are_written_as_each_language_expects(value, form, english, japanese):
    assert (written(value, form, "en"), written(value, form, "ja")) == (english, japanese)


@given(st.floats(100, 1e12), st.sampled_from(["en", "ja"]))
def test_a_count_reads_back_within_half_a_per_cent(value, language):
    digits, unit = re.fullmatch(r"([\d,.]+)(.*)", written(value, "count", language)).groups()
    assert float(digits.replace(",", "")) * SIZES[unit] == pytest.approx(value, rel=0.00501)


def test_an_axis_keeps_one_unit():
    assert [tick(value, "en", 1.5e6) for value in (0, 5e5, 1.5e6)] == ["0", "0.5M", "1.5M"]
    assert [tick(value, "ja", 5e6) for value in (-5e5, 4.5e6)] == [f"{MINUS}50万", "450万"]


@given(st.text(st.sampled_from("ab 献血（"), max_size=60), st.integers(4, 30))
def test_a_long_label_is_broken_to_fit(text, width):
    lines = fitted(text, width).removesuffix("…").split("\n")
    assert len(lines) <= 2
    assert all(sum(map(letter_width, line)) <= width for line in lines)
    assert text.replace(" ", "").startswith("".join(lines).replace(" ", ""))
