import pyarrow as pa
from hypothesis import example, given, settings
from hypothesis import strategies as st

from bloodcast.inputs.distinct import dictionary_encoded


@st.composite
def columns(draw):
    """Cells of one width that differ in one character, some of which have the low bits of a digit or separator."""
    usual = draw(st.text("-./019", min_size=7, max_size=17))
    changes = st.tuples(st.integers(0, len(usual) - 1), st.sampled_from([*"-./0189" * 4, *" !=*:", ""]))
    changed = changes.map(lambda change: usual[: change[0]] + change[1] + usual[change[0] + 1 :])
    return draw(st.lists(st.sampled_from([usual, ""]) | changed, max_size=12))


@settings(derandomize=True, deadline=None, max_examples=300)
@given(columns())
@example(["", "00000000", "", "00000000"])
@example(["", "2020-01-01", "2020=01-01", "2020/01/01", "2020-01-02"])
def test_values_and_their_order_are_those_that_arrow_finds(texts):
    for cells in (pa.array(texts, pa.binary()), pa.array(texts, pa.string())[1:]):
        assert dictionary_encoded(cells).equals(cells.dictionary_encode())
