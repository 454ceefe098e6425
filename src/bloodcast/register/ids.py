"""Donor ids as 64-bit keys.

Ids of up to eight bytes never share a key. Among n longer ones, the chance that any two do is about n ** 2 / 2 ** 65:
one in 90,000 for 20 million donors. Keys hide nothing: anyone with an id can compute its key.
"""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

_FIRST_BYTES = np.array([2 ** (8 * count) - 1 for count in range(9)], np.uint64)


def clean_ids(ids: pa.StringArray) -> pa.StringArray:
    """Undo what exports do to ids: padding, full-width characters, and `.0` after a whole number. Blank is ''."""
    if ids.null_count:
        ids = ids.fill_null("")
    text, _ = _bytes(ids)
    if not len(text):
        return ids
    wide = text.max() > 127
    if wide:
        ids = pc.utf8_normalize(ids, "NFKC")
    if wide or text.min() <= ord(" "):
        ids = pc.utf8_trim_whitespace(ids)
    if wide or (text == ord(".")).any():
        short = pc.ascii_rtrim(ids, "0")
        whole = pc.binary_slice(short.view(pa.binary()), 0, -1).view(pa.string())
        ids = pc.if_else(pc.and_(pc.ends_with(short, "."), pc.ascii_is_decimal(whole)), whole, ids)
    return ids


def id_keys(ids: pa.StringArray) -> np.ndarray:
    """One evenly spread uint64 per id, whatever else the array holds. A blank id has the key 0."""
    text, offsets = _bytes(ids)
    lengths = np.diff(offsets)
    keys = np.zeros(len(ids), np.uint64)
    longest = int(lengths.max(initial=0))
    padded = np.concatenate([text, np.zeros(8, np.uint8)])
    words = np.ndarray(len(text) + 1, "<u8", padded, strides=(1,))  # the eight bytes from each position on
    if longest and lengths.min() == longest:
        for start in range(0, longest, 8):
            keys = _mix(keys ^ (words[start : len(text) : longest] & _FIRST_BYTES[min(longest - start, 8)]))
        return keys
    rows = np.arange(len(ids))
    for start in range(0, longest, 8):
        rows = rows[lengths[rows] > start]
        word = words[offsets[rows] + start] & _FIRST_BYTES[np.minimum(lengths[rows] - start, 8)]
        keys[rows] = _mix(keys[rows] ^ word)
    return keys


def _bytes(ids: pa.StringArray) -> tuple[np.ndarray, np.ndarray]:
    """All ids' bytes end to end, and where each starts and the last ends."""
    _, offsets, data = ids.buffers()
    starts = np.frombuffer(offsets, np.int32, len(ids) + 1, 4 * ids.offset) if len(ids) else np.zeros(1, np.int32)
    return np.frombuffer(data or b"", np.uint8)[starts[0] : starts[-1]], starts - starts[0]


def _mix(keys: np.ndarray) -> np.ndarray:
    """SplitMix64's finaliser, in place: one to one, and each bit in changes about half of the bits out."""
    for shift, factor in ((30, 0xBF58476D1CE4E5B9), (27, 0x94D049BB133111EB)):
        keys ^= keys >> np.uint64(shift)
        keys *= np.uint64(factor)
    keys ^= keys >> np.uint64(31)
    return keys
