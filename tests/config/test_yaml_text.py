import pytest
from hypothesis import given
from hypothesis import strategies as st

from bloodcast.base.errors import InputError
from bloodcast.config.load import parse_study
from bloodcast.config.source import Source
from bloodcast.config.yaml_text import parse_yaml


def parsed(text):
    return parse_yaml(text.encode(), "config.yaml")


@given(st.from_regex(r"[+-]?[0-9][0-9_]{0,5}(\.[0-9]{0,3})?(e[+-]?[0-9])?|0x1F|1:30|NO|2020-01-01", fullmatch=True))
def test_a_code_stays_as_it_was_written(code):
    source = Source(**parsed(f"files: a\nsheet: {code}\nwhere:\n  a: {code}\nvalues:\n  b:\n    {code}: x"))
    assert (source.sheet, source.where["a"], *source.values["b"]) == (code, code, code)


def test_a_number_with_trailing_zeros_is_still_a_number():
    assert parse_study(parsed("assumed_retention: 0.50\ndraws: 1_000")).assumed_retention == 0.5


def test_an_alias_and_a_merge_still_work():
    assert parsed("a: &a {x: 1}\nb: {<<: *a, y: 2}\nc: *a") == {"a": {"x": 1}, "b": {"x": 1, "y": 2}, "c": {"x": 1}}


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("a0: &a0 [x]\n" + "".join(f"a{n + 1}: &a{n + 1} [{f'*a{n}, ' * 9}]\n" for n in range(9)), "aliases"),
        ("a0: &a0 [x]\n" + "".join(f"a{n + 1}: &a{n + 1} [*a{n}]\n" for n in range(2000)), "aliases"),
        ("name: &a [*a]", "aliases"),
        ("name: " + "[" * 5000 + "]" * 5000, "nested too deeply"),
        ("name: [" + "x, " * 5000 + "]", "valid string"),
        ("draws: !!float x", "tag"),
    ],
    ids=["wide aliases", "deep aliases", "a loop", "deep brackets", "a long list", "a wrong tag"],
)
def test_a_file_that_would_swell_gets_a_short_refusal(text, cause):
    with pytest.raises(InputError, match=cause) as refusal:
        parse_study(parsed(text))
    assert len(str(refusal.value)) < 200
