"""Opening a file, whatever its format, as one or more sheets of rows. The content decides, never the name."""

import fnmatch
import gzip
import io
import zipfile
import zlib
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import date, datetime, time
from functools import partial
from pathlib import Path, PurePosixPath
from typing import IO, Any

import pyarrow as pa

from bloodcast.base.errors import InputError
from bloodcast.config.source import Source
from bloodcast.inputs import limits, workbooks
from bloodcast.inputs.delimited import Row, TextFile
from bloodcast.inputs.headers import position_in
from bloodcast.inputs.paths import is_clutter, is_table
from bloodcast.inputs.text import Stored, fold, listed

_GZIP, _ZIP, _XLS, _PARQUET = b"\x1f\x8b", b"PK", b"\xd0\xcf\x11\xe0", b"PAR1"
_ZIPS = (_ZIP + b"\3\4", _ZIP + b"\5\6")
_DAMAGE = (zipfile.BadZipFile, gzip.BadGzipFile, zlib.error, EOFError, pa.ArrowException)


@dataclass
class Sheet:
    """A text file, a Parquet file or one sheet of a workbook. It can be read once, before the next is asked for."""

    place: str  # for messages
    name: str  # of the sheet or of the file in a zip; empty for a plain file
    description: str
    rows: Callable[[], Iterator[Row]]
    text: TextFile | None = None
    parquet: Any = None
    unread: list[str] = field(default_factory=list)
    """With a workbook's first sheet, the names of those that are hidden or that `sheet` leaves out."""
    uncalculated: dict[int, int] = field(default_factory=dict)
    """Once rows are being read: per position in a row, the first row with a formula that has no result."""
    position: Callable[[], int] = int
    """How far into the file on disk reading has come, in bytes."""

    def check_formulas(self, positions: Iterable[int]) -> None:
        """Refuse formulas that were never calculated in the columns that are used: they read as zero or blank."""
        if rows := [self.uncalculated[i] for i in positions if i in self.uncalculated]:
            raise InputError(
                f"{self.place}, row {min(rows)} has a formula that was never calculated, so the file does not hold "
                "its result. Open the workbook in Excel or LibreOffice, recalculate it, and save it."
            )


@contextmanager
def reading(place: str) -> Iterator[None]:
    """Turn the errors of a damaged file into a message. Their own text may quote a row, so it is never shown."""
    try:
        yield
    except NotImplementedError:
        raise InputError(
            f"{place} is packed by a method that bloodcast cannot read, such as Deflate64. "
            "Unpack it, and name the files in it."
        ) from None
    except (*_DAMAGE, OSError, UnicodeError) as error:
        if isinstance(error, OSError) and error.errno and error.filename:
            raise InputError(f"{place} cannot be opened ({error.strerror}). Check its path and permissions.") from None
        raise _damaged(place) from None


def _damaged(place: str) -> InputError:
    return InputError(
        f"{place} cannot be read: it is damaged, cut short or locked with a password. "
        "Download or export it again, without a password."
    )


def open_sheets(path: Path, source: Source, place: str, key: str) -> Iterator[Sheet]:
    """The sheets of a file that `source.sheet` selects. Read them inside `reading`."""
    with path.open("rb") as file:
        if not file.peek(1):
            raise InputError(f"{place} is empty. Export it again, or take it out of {key}.files.")
        for sheet in _Opener(source, key, path.stat().st_size).open(file, place, "", depth=0):
            sheet.position = file.tell
            yield sheet


class _Opener:
    def __init__(self, source: Source, key: str, packed: int) -> None:
        self.source, self.key, self.packed = source, key, packed
        self.unpacked = 0

    def open(self, file: IO[bytes], place: str, name: str, depth: int) -> Iterator[Sheet]:
        start = file.read(4)
        file.seek(0)

        def read(size: int) -> bytes:
            data = file.read(size)
            if depth:
                self.unpacked += len(data)
                limits.check_unpacked(self.unpacked, self.packed, place)
            return data

        if depth > 3:
            raise InputError(f"{place} is an archive within archives. Unpack it, and name the files in it.")
        if start.startswith(_GZIP):
            yield from self.open(gzip.GzipFile(fileobj=file), place, name, depth + 1)  # type: ignore[arg-type]
        elif start in (*_ZIPS, _XLS, _PARQUET):
            if depth:  # these formats are read from the end, which is slow through a compressed stream
                file = self._in_memory(read, place)
            if start == _PARQUET:
                yield _parquet(file, place, name)
            elif start == _XLS:
                yield from self._workbook(file, place)
            else:
                yield from self._archive(file, place, depth)
        else:
            text = TextFile(read, self.source, place, self.key)
            yield Sheet(place, name, text.description, text.rows, text=text)

    def _in_memory(self, read: Callable[[int], bytes], place: str) -> IO[bytes]:
        copy = io.BytesIO()
        while copy.write(read(2**24)):
            limits.check_unpacked(copy.tell(), self.packed, place, limits.MAX_WORKBOOK_BYTES)
        copy.seek(0)
        return copy

    def _archive(self, file: IO[bytes], place: str, depth: int) -> Iterator[Sheet]:
        archive = zipfile.ZipFile(file)
        size = sum(member.file_size for member in archive.infolist())
        if any(member.flag_bits & 1 for member in archive.infolist()):
            raise InputError(f"{place} is locked with a password. Unpack it, and name the files in it.")
        if (
            any(name.startswith(("word/", "ppt/")) for name in archive.namelist())
            and "_rels/.rels" in archive.namelist()
        ):
            raise InputError(f"{place} is a Word or PowerPoint file. Copy its table into a workbook or a CSV file.")
        if {"[Content_Types].xml", "mimetype"} & set(archive.namelist()):
            limits.check_unpacked(size, self.packed, place, limits.MAX_WORKBOOK_BYTES)
            workbooks.check_extent(archive, place)
            yield from self._workbook(workbooks.without_odd_sizes(archive) or file, place, archive)
            return
        limits.check_unpacked(size, self.packed, place)
        members = {_member_name(member): member for member in archive.infolist() if not member.is_dir()}
        names = sorted(name for name in members if not any(map(is_clutter, PurePosixPath(name).parts)))
        tables = [name for name in names if is_table(PurePosixPath(name).name) or len(names) == 1]
        if not tables:
            raise InputError(f"{place} holds no table (CSV, text, Excel or Parquet). Check that it is the right file.")
        books = any(".xls" in name.lower() for name in tables)  # then `sheet` means their sheets
        for name in tables if books else self._chosen(tables, place):
            with archive.open(members[name]) as member:
                yield from self.open(member, f"{place}, {name}", name, depth + 1)

    def _workbook(self, file: IO[bytes], place: str, archive: zipfile.ZipFile | None = None) -> Iterator[Sheet]:
        from python_calamine import CalamineWorkbook, SheetVisibleEnum

        file.seek(0)
        with _calamine(place):
            book = CalamineWorkbook.from_filelike(file)
        hidden = {sheet.name for sheet in book.sheets_metadata if sheet.visible != SheetVisibleEnum.Visible}
        # Empty columns left of a table are dropped, unless the config counts columns.
        counted = any(
            position_in(text) is not None for name in self.source.columns for text in self.source.columns_for(name)
        )

        def rows(name: str, where: str, uncalculated: dict[int, int]) -> Iterator[Row]:
            with _calamine(where):
                sheet = book.get_sheet_by_name(name)
            if not sheet.start or not sheet.end:
                return
            limits.check_columns(sheet.end[1] + 1, where)
            margin = [""] * sheet.start[1] * counted
            for position, row in workbooks.uncalculated(archive, name).items() if archive else ():
                uncalculated[position - sheet.start[1] + len(margin)] = row
            for number, cells in enumerate(sheet.iter_rows(), 1):
                yield number, margin + [cell_text(cell) for cell in cells]

        names = [name for name in self._chosen(book.sheet_names, place) if self.source.sheet or name not in hidden]
        unread = [name for name in book.sheet_names if name not in names]
        for name in names:
            where = f"{place}, sheet '{name}'" if len(book.sheet_names) > 1 else place
            formulas: dict[int, int] = {}
            cells = partial(rows, name, where, formulas)
            yield Sheet(where, name, "a workbook", cells, unread=unread * (name == names[0]), uncalculated=formulas)

    def _chosen(self, names: list[str], place: str) -> list[str]:
        given = self.source.sheet or []
        chosen: list[str] = []
        for wanted in [given] if isinstance(given, str) else given:
            found = [name for name in names if fold(wanted) in (fold(name), fold(PurePosixPath(name).name))]
            found = found or [name for name in names if fnmatch.fnmatchcase(fold(name), fold(wanted))]
            if not found:
                raise InputError(f"{place} has no sheet '{wanted}', only {listed(names)}. Correct {self.key}.sheet.")
            chosen += found
        return [name for name in names if name in chosen or not given]


@contextmanager
def _calamine(place: str) -> Iterator[None]:
    try:
        yield
    except (KeyboardInterrupt, SystemExit):
        raise
    except BaseException:  # a panic in its Rust code is no Exception
        raise _damaged(place) from None


def _member_name(member: zipfile.ZipInfo) -> str:
    """Windows in Japan writes names in cp932 without saying so."""
    if not member.flag_bits & 0x800:
        for encoding in ("utf-8", "cp932"):
            try:
                return member.filename.encode("cp437").decode(encoding)
            except UnicodeError:
                continue
    return member.filename


def _parquet(file: IO[bytes], place: str, name: str) -> Sheet:
    from pyarrow.parquet import ParquetFile

    parquet = ParquetFile(file, pre_buffer=False, buffer_size=2**20)
    limits.check_columns(len(parquet.schema_arrow), place)

    def rows() -> Iterator[Row]:
        yield 0, list(parquet.schema_arrow.names)
        records = (
            row
            for batch in parquet.iter_batches(use_threads=False)
            for row in zip(*(column.to_pylist() for column in batch.columns), strict=True)
        )
        for number, cells in enumerate(records, 1):
            yield number, [cell_text(cell) for cell in cells]

    return Sheet(place, name, "Parquet", rows, parquet=parquet)


def cell_text(value: Any) -> str:
    """A typed cell as text: whole numbers without `.0`, dates in ISO form."""
    if isinstance(value, str):
        return value
    if value is None or value != value:
        return ""
    if isinstance(value, bytes):
        return value.decode(errors="replace")
    if isinstance(value, datetime):
        return value.date().isoformat()
    if isinstance(value, date | time | bool):
        return str(value)
    return Stored(int(value) if isinstance(value, float) and value.is_integer() else value)
