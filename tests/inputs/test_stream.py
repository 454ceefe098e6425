import gzip
import subprocess
import sys
from datetime import date

import pandas as pd
import pytest

from bloodcast.base import progress
from bloodcast.base.errors import InputError
from bloodcast.config.source import Source
from bloodcast.inputs import batches, delimited
from bloodcast.inputs.codes import Codes
from bloodcast.inputs.stream import Stream

NEEDS = [("donor_id",), ("sex",), ("donation_date", "year"), ("type",)]
CLEAN = "donor_id,sex,donation_date,type\n007,男,2020-04-01,400mL\n12E3,女,2020-04-02,血漿\n"
CELLS = [line.split(",") for line in CLEAN.splitlines()]
JAPANESE = CLEAN.replace("donor_id,sex,donation_date,type", "献血者コード,性別,受付年月日,献血種類")


@pytest.fixture
def stream(write):
    """The rows without their numbers, the numbers, and the finished stream."""

    def stream(content, threads=1, **settings):
        found = Stream(
            write(content), Source(files="a", **settings), "records", NEEDS, ["region"], ["donor_id"], threads, "a"
        )
        rows = [row for batch in found for row in batch.to_pylist()]
        numbers = [row.pop("row") for row in rows]
        return [list(row.values()) for row in rows], numbers, found

    return stream


@pytest.fixture
def small_blocks(monkeypatch):
    monkeypatch.setattr(delimited, "_FIRST_BYTES", 2000)
    monkeypatch.setattr(delimited, "BLOCK_BYTES", 3001)
    monkeypatch.setattr(batches, "_SLOW_BYTES", 200)


FORMS = {
    "clean": CLEAN,
    "cp932": JAPANESE.encode("cp932"),
    "cp932 with a separator that is also a trail byte": JAPANESE.replace("\n", ",ポ\n")
    .replace(",", "|")
    .encode("cp932"),
    "utf-16": JAPANESE.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
    "gzip": gzip.compress(CLEAN.encode("utf-8-sig")),
    "quoted": "\n".join(", ".join(f'"{text}"' for text in row) for row in CELLS),
    "aligned": CLEAN.replace(",", "   "),
    "trailing separators": CLEAN.replace("mL", "mL,").replace("血漿", "血漿,"),
    "titles and notes": f"Export\n\n{CLEAN}\n,,,\nEnd of list,,,\n2 rows",
    "pasted together": CLEAN.replace("12E3", "donor_id,sex,donation_date,type\n12E3"),
    "parquet": pd.DataFrame(CELLS[1:], columns=CELLS[0]).astype({"donation_date": "datetime64[ns]"}).to_parquet(),
    "sheets": {"About": [["Register"]], "A": CELLS[:2], "B": [CELLS[0], ["12E3", "女", date(2020, 4, 2), "血漿"]]},
}


@pytest.mark.parametrize("form", FORMS)
def test_the_form_gives_the_clean_rows(stream, form):
    assert stream(FORMS[form])[0] == CELLS[1:]


def test_ids_stored_as_numbers_keep_all_their_digits(stream):
    rows = [[27085638.0, "M", 2020, "PC"], [123456789012345.0, "F", 2020, None]]
    header = ["donor_id", "sex", "year", "type"]
    for content in (pd.DataFrame(rows, columns=header).to_parquet(), {"A": [header, *rows]}):
        assert stream(content)[0] == [["27085638", "M", "2020", "PC"], ["123456789012345", "F", "2020", ""]]


@pytest.mark.parametrize("encoding", ["utf-8", "cp932", "utf-16"])
@pytest.mark.parametrize("threads", [1, 3])
def test_across_blocks_no_row_is_lost_and_each_keeps_its_number(stream, small_blocks, encoding, threads):
    lines, expected = ["donor_id,sex,year,type,memo"], {}
    for i in range(1200):
        if i % 250 == 100:
            lines += ["9,M", "9,M,2020,PC,a,b", ""]
        sex = "男" if i > 600 else "M"
        expected[len(lines) + 1] = [f"{i:05}", sex, "2020", "PC"]
        lines += (f"{i:05},{sex},2020,PC," + ('"one,\ntwo"' if i % 7 == 0 and i > 900 else "")).split("\n")
    rows, numbers, found = stream("\n".join(lines).encode(encoding), threads)
    assert dict(zip(numbers, rows, strict=True)) == expected
    assert [row.rows for row in found.quality] == [1215, 5, 10] and found.ragged == 10


@pytest.mark.parametrize("threads", [1, 4])
def test_the_first_fault_is_named_however_far_threads_have_read(stream, small_blocks, threads):
    rows = CLEAN.encode() + b"7,M,2020-04-01,PC\n" * 400 + b"8,\xff,2020-04-01,PC\n" + b"7,M,2020-04-01,PC\n" * 400
    with pytest.raises(InputError, match="row 404 has characters"):
        stream(gzip.compress(rows)[:-8], threads)


def test_only_a_long_read_tells_how_far_it_has_come(stream, small_blocks, monkeypatch, caplog):
    caplog.set_level("INFO", progress.__name__)
    content = CLEAN + "D4711,M,2020-04-01,PC\n" * 1998
    stream(content)
    assert not caplog.messages
    monkeypatch.setattr(progress, "_EVERY_SECONDS", 0)
    stream(content)
    assert caplog.messages[0].endswith("rows read (5%)")  # the first 2,000 of 44,000 bytes
    assert caplog.messages[-1] == "Under way: a, 2,000 rows read (100%)"


def test_where_and_fixed(stream):
    rows, _, found = stream(CLEAN, where={"sex": "female"}, fixed={"region": "North"})
    assert rows == [[*CELLS[2], "North"]]
    assert ("a", "not selected by where", 1, "left out") in [row[:4] for row in found.quality]


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("D4711,M,2020-04-01,PC\nD4712,F,2020-04-01,PC\n", "No row of headers"),
        (CLEAN + '"D4711,M,2020-04-01,PC\nD4712,F,2020-04-01,PC\n', "row 4: a quotation mark"),
        (CLEAN + 'D4711,M,2020-04-01,"PC\nD4712,F,2020-04-01,"PC\n', "row 4: a quotation mark"),
        (CLEAN.encode() + b"D4711,\xff,2020-04-01,PC\n", "records.encoding"),
        (CLEAN.replace("type", "kind").replace("007", "D4711"), "no column for type"),
        ({"A": CELLS, "B": [["D4711", "M", "2020-04-01", "PC"]] * 30}, "sheet 'B'"),
    ],
    ids=range(6),
)
def test_a_refusal_never_quotes_a_record(stream, content, words):
    with pytest.raises(InputError) as caught:
        stream(content)
    assert words in str(caught.value) and "4711" not in str(caught.value)


def test_unknown_codes_are_quoted_unless_they_could_be_ids():
    codes = Codes(Source(files="a"), "type", key="records")
    message = codes.problem(["SANGUE", "3", "全血300mL", "D4711", "4711", "abcdef"], "a")
    assert "'3', 'SANGUE', '全血300mL' and 3 not shown" in message and "4711" not in message
    assert "Smith" not in codes.problem([f"Smith {letter}" for letter in "abcdefghijklmn"], "a")


def test_streaming_text_does_not_import_pandas(write):
    script = (
        "import sys, pathlib; from bloodcast.inputs.stream import Source, Stream;"
        f"list(Stream(pathlib.Path(sys.argv[1]), Source(files='a'), 'k', {NEEDS})); print('pandas' in sys.modules)"
    )
    path = write((JAPANESE + ",,,\n").encode("cp932"))
    assert subprocess.check_output([sys.executable, "-c", script, path], text=True) == "False\n"
