"""The distinct values of a column. Dates in digits are told apart as integers, in half the time that texts take."""

import numpy as np
import pyarrow as pa

from bloodcast.inputs.arrays import from_numbers, to_bytes, to_numbers

# The characters from - to 9, which are -./ and the digits, all differ in their low four bits. So 16 fit in an integer.
_LOW_BITS = np.uint64(0x0F0F0F0F0F0F0F0F)
_BLANK = 0xA  # the low bits of none of them


def dictionary_encoded(cells: pa.Array) -> pa.DictionaryArray:
    """The same as `cells.dictionary_encode()`, for texts or bytes without nulls."""
    keys = _as_integers(cells)
    if keys is None:
        return cells.dictionary_encode()
    coded = from_numbers(keys).dictionary_encode()
    examples = np.empty(len(coded.dictionary), np.int32)
    examples[to_numbers(coded.indices)] = np.arange(len(cells), dtype=np.int32)
    return pa.DictionaryArray.from_arrays(coded.indices, cells.take(from_numbers(examples)), safe=False)


def _as_integers(cells: pa.Array) -> np.ndarray | None:
    """None unless all cells are blank or have the same number, from 8 to 16, of those characters."""
    text, offsets = to_bytes(cells)
    if not len(text) or not ord("-") <= text[0] <= ord("9"):
        return None
    lengths = np.diff(offsets)
    width, filled = int(lengths.max()), np.count_nonzero(lengths)
    if not 8 <= width <= 16 or width * filled != len(text) or text.min() < ord("-") or text.max() > ord("9"):
        return None
    first_eight, last_eight = (np.ndarray(filled, "<u8", text, start, (width,)) for start in (0, width - 8))
    keys = last_eight & _LOW_BITS
    keys <<= np.uint64(4)
    keys |= first_eight & _LOW_BITS
    if filled == len(cells):
        return keys
    with_blanks = np.full(len(cells), _BLANK, np.uint64)
    with_blanks[lengths > 0] = keys
    return with_blanks
