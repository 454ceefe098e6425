"""Donor ids as 64-bit keys.

Ids of up to eight bytes never share a key. Among n longer ones, the chance that any two do is about n ** 2 / 2 ** 65:
one in 90,000 for 20 million donors. Keys hide nothing: anyone with an id can compute its key.
"""

import re

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from bloodcast.inputs.arrays import from_texts, to_bytes

# What R, pandas, databases and Excel write for a missing value. As ids, each would merge many people into one.
_MISSING = ["NA", "<NA>", "nan", "NaN", "None", "NULL", "null", "\\N", "N/A", "#N/A", "-", "."]
_SAMPLED = 2000
_FIRST_BYTES = np.array([2 ** (8 * count) - 1 for count in range(9)], np.uint64)


def id_keys(ids: pa.StringArray) -> np.ndarray:
    """One evenly spread uint64 per id, whatever else the array holds. A missing id has the key 0."""
    text, offsets = to_bytes(_cleaned(ids))
    keys = _hashed(text, offsets)
    short = np.flatnonzero(np.diff(offsets) <= max(map(len, _MISSING)))
    keys[short[np.isin(keys[short], _hashed(*to_bytes(from_texts(_MISSING))))]] = 0
    return keys


def _cleaned(ids: pa.StringArray) -> pa.StringArray:
    """Undo what exports do: full-width and invisible characters, padding, `="007"`, and `.0` after a whole number."""
    text, _ = to_bytes(ids)
    if not len(text):
        return ids
    wide = text.max() > 127
    if wide:
        ids = pc.replace_substring_regex(pc.utf8_normalize(ids, "NFKC"), r"\p{Cf}", "")
    if wide or text.min() <= ord(" "):
        ids = pc.utf8_trim_whitespace(ids)
    if (text == ord("=")).any():
        ids = pc.replace_substring_regex(ids, '^="(.*)"$', r"\1")
    if wide or (text == ord(".")).any():
        short = pc.ascii_rtrim(ids, "0")
        whole = pc.binary_slice(short.view(pa.binary()), 0, -1).view(pa.string())
        ids = pc.if_else(pc.and_(pc.ends_with(short, "."), pc.ascii_is_decimal(whole)), whole, ids)
    return ids


def _hashed(text: np.ndarray, offsets: np.ndarray) -> np.ndarray:
    lengths = np.diff(offsets)
    keys = np.zeros(len(lengths), np.uint64)
    longest = int(lengths.max(initial=0))
    padded = np.concatenate([text, np.zeros(8, np.uint8)])
    words = np.ndarray(len(text) + 1, "<u8", padded, strides=(1,))  # the eight bytes from each position on
    if longest and lengths.min() == longest:
        for start in range(0, longest, 8):
            keys = _mix(keys ^ (words[start : len(text) : longest] & _FIRST_BYTES[min(longest - start, 8)]))
        return keys
    rows = np.arange(len(lengths))
    for start in range(0, longest, 8):
        rows = rows[lengths[rows] > start]
        word = words[offsets[rows] + start] & _FIRST_BYTES[np.minimum(lengths[rows] - start, 8)]
        keys[rows] = _mix(keys[rows] ^ word)
    return keys


def _mix(keys: np.ndarray) -> np.ndarray:
    """SplitMix64's finaliser, in place: one to one, and each bit in changes about half of the bits out."""
    for shift, factor in ((30, 0xBF58476D1CE4E5B9), (27, 0x94D049BB133111EB)):
        keys ^= keys >> np.uint64(shift)
        keys *= np.uint64(factor)
    keys ^= keys >> np.uint64(31)
    return keys


def id_forms(ids: pa.StringArray) -> list[str]:
    """How some ids are written: `D9999` for D4711, and `0999` for 0815."""
    distinct = pc.replace_substring_regex(_cleaned(ids[:_SAMPLED]), "[1-8]", "9").unique()
    return sorted({form_of(text) for text in distinct.to_pylist() if re.search(r"\d", text)})


def form_of(text: str) -> str:
    return re.sub(r"(?!^0)\d", "9", text)
