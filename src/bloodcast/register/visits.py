"""The Parquet file that holds one raw file's usable rows as integers.

Its row groups are ranges of the donor key. Linking reads one range from every file at a time, and so sees the whole
history of those donors without ever holding the register in memory.
"""

import json
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import accumulate, chain, islice
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq

from bloodcast.base.ahead import map_ahead
from bloodcast.inputs.arrays import from_numbers
from bloodcast.inputs.limits import LAST_YEAR
from bloodcast.inputs.quality import Outcome, QualityRow
from bloodcast.register import days
from bloodcast.register.sharing import Usage

# A row is the donor's key (see ids.py) and these fields in one more integer. Two columns are written, read and
# shuffled about three times as fast as seven.
FIELD_BITS = {
    "type": 4,  # a position in the study's types
    "gave": 18,  # a stamp (see days.py), counted from EARLIEST
    "born": 18,
    "sex": 1,  # a position in SEXES
    "donations": 9,
    "region": 13,  # 0 for none, then the positions in Summary.regions
}
_SHIFTS = dict(zip(FIELD_BITS, accumulate(FIELD_BITS.values(), initial=0), strict=False))
EARLIEST = (LAST_YEAR + 1) * days.YEAR - 2 ** FIELD_BITS["born"]
_EPOCH = dict.fromkeys(("gave", "born"), EARLIEST)
_SCHEMA = pa.schema([pa.field("donor", pa.uint64(), False), pa.field("fields", pa.int64(), False)])
_WITH_TRAITS = _SCHEMA.append(pa.field("traits", pa.int16(), False))

SHARD_BITS = 7
_BUFFERED_ROWS = 2_000_000
_FEW_ROWS = 20_000  # not worth splitting

Visits = dict[str, np.ndarray]  # columns of equal length
_Sharded = tuple[pa.RecordBatch, list[int]]  # rows in the order of their shards, and where each shard starts
Faults = dict[Outcome, np.ndarray]  # per check, the file of each row that it caught


@dataclass
class Summary:
    """What is known of a raw file once it has been read."""

    file: str
    regions: dict[str, Usage] = field(default_factory=dict)
    days: list[tuple[int, int]] = field(default_factory=list)  # stamp, donations
    quality: list[QualityRow] = field(default_factory=list)
    set_aside: int = 0
    lacks: list[str] = field(default_factory=list)  # those of FIELD_BITS that it has no column for, which are zero
    aged: bool = False  # whether births are worked out from the age at each visit
    count_header: str = ""
    unused: list[str] = field(default_factory=list)  # headers
    outcomes: dict[str, tuple[str, dict[str, Usage]]] = field(default_factory=dict)  # header: its kind and its values
    end: tuple[str, int] = ("", 0)  # the place and the number of its last row
    padded_ids: int = 0  # their length, if they are numbers filled up with zeros
    bare_ids: int = 0  # the length of the shortest, if they are numbers and none starts with a zero
    unmatched: list[str] = field(default_factory=list)  # the values of `where` that no row has
    has_rows: bool = False
    traits: list[str] = field(default_factory=list)  # the columns behind its `traits` (see traits.py)


def write_visits(batches: Iterable[Visits], summary: Summary, path: Path, threads: int = 1) -> None:
    """Write the batches (donor, FIELD_BITS and perhaps traits), then `summary`, which may be filled in as they end."""
    groups = _row_groups(map_ahead(_in_shards, batches, threads))
    first = list(islice(groups, 1))
    schema = first[0].schema if first else _SCHEMA
    options = {"compression": "none", "use_dictionary": False}
    with pq.ParquetWriter(path, schema, write_statistics=["donor"], write_batch_size=2**16, **options) as writer:
        for group in chain(first, groups):
            writer.write_table(group, row_group_size=len(group))
        writer.add_key_value_metadata({"summary": json.dumps(vars(summary))})


def _in_shards(visits: Visits) -> _Sharded:
    shard = (visits["donor"] >> np.uint64(64 - SHARD_BITS)).astype(np.uint8)
    order = np.argsort(shard, kind="stable")
    starts = np.searchsorted(shard, np.arange(2**SHARD_BITS + 1, dtype=np.uint8), sorter=order).tolist()
    schema, stored = _WITH_TRAITS if "traits" in visits else _SCHEMA, visits | {"fields": _packed(visits)}
    columns = [from_numbers(stored[name].take(order)) for name in schema.names]
    return pa.RecordBatch.from_arrays(columns, schema=schema), starts


def _row_groups(batches: Iterable[_Sharded]) -> Iterator[pa.Table]:
    held = []
    for sharded in batches:
        held.append(sharded)
        if sum(len(batch) for batch, _ in held) >= _BUFFERED_ROWS:
            yield from _by_shard(held)
            held = []
    yield from _by_shard(held)


def _packed(visits: Visits) -> np.ndarray:
    fields = np.zeros(len(visits["donor"]), np.int64)
    for name, bits in reversed(FIELD_BITS.items()):
        fields <<= bits
        fields += visits[name]
    fields -= sum(epoch << _SHIFTS[name] for name, epoch in _EPOCH.items())
    return fields


def unpacked(fields: np.ndarray, name: str) -> np.ndarray:
    """One of FIELD_BITS, as int32."""
    values = np.right_shift(fields, _SHIFTS[name], out=np.empty(len(fields), np.int32), casting="unsafe")
    values &= 2 ** FIELD_BITS[name] - 1
    if name in _EPOCH:
        values += _EPOCH[name]
    return values


def replaced(fields: np.ndarray, name: str, values: np.ndarray) -> np.ndarray:
    """With other values for one of FIELD_BITS."""
    return fields & ~bits_of(name) | (values.astype(np.int64) - _EPOCH.get(name, 0)) << _SHIFTS[name]


def lowest_bit(name: str) -> int:
    return 1 << _SHIFTS[name]


def bits_of(*names: str) -> int:
    """The mask of some of FIELD_BITS."""
    return sum((2 ** FIELD_BITS[name] - 1) * lowest_bit(name) for name in names)


def _by_shard(held: list[_Sharded]) -> Iterator[pa.Table]:
    step = 2**SHARD_BITS if sum(len(batch) for batch, _ in held) < _FEW_ROWS else 1
    for shard in range(0, 2**SHARD_BITS, step):
        parts = [batch[starts[shard] : starts[shard + step]] for batch, starts in held]
        if any(map(len, parts)):
            yield pa.Table.from_batches(parts).combine_chunks()


class VisitFile:
    """A file from `write_visits`. Several threads may read it at once."""

    def __init__(self, path: Path) -> None:
        self._path = path
        self._metadata = pq.read_metadata(path)
        self.summary = Summary(**json.loads(self._metadata.metadata[b"summary"]))
        self.rows: int = self._metadata.num_rows
        keys = [self._metadata.row_group(group).column(0).statistics for group in range(self._metadata.num_row_groups)]
        self._ranges = [(key.min, key.max) for key in keys]

    def read(self, lowest: int, highest: int) -> Visits:
        """`donor`, `fields` and any `traits` of the visits of donors whose key is in this range, ends included."""
        groups = [group for group, (low, high) in enumerate(self._ranges) if low <= highest and high >= lowest]
        with pq.ParquetFile(self._path, metadata=self._metadata, pre_buffer=False) as file:
            table = file.read_row_groups(groups, use_threads=False)
        visits = {name: table[name].to_numpy() for name in table.column_names}
        if any(self._ranges[group][0] < lowest or self._ranges[group][1] > highest for group in groups):
            return only(visits, (visits["donor"] >= lowest) & (visits["donor"] <= highest))
        return visits


def read_range(files: Sequence[VisitFile], lowest: int, highest: int) -> Visits:
    """As `VisitFile.read`, from all files, with each row's `file`."""
    parts = [file.read(lowest, highest) for file in files]
    if any(file.summary.traits for file in files):
        parts = [{"traits": np.zeros(len(part["donor"]), np.int16)} | part for part in parts]
    file = np.arange(len(parts), dtype=np.int32).repeat([len(part["donor"]) for part in parts])
    return joined(*parts) | {"file": file}


def only(columns: dict[str, np.ndarray], chosen: np.ndarray) -> dict[str, np.ndarray]:
    """The rows that a mask or a list of positions picks."""
    return {name: values[chosen] for name, values in columns.items()}


def joined(*parts: dict[str, np.ndarray]) -> dict[str, np.ndarray]:
    """The rows of all parts, in the columns of the first."""
    return {name: np.concatenate([part[name] for part in parts]) for name in parts[0]}
