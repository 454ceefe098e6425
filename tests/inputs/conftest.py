from contextlib import suppress

import pytest
import xlsxwriter
import yaml

from bloodcast.base import notes
from bloodcast.base.errors import InputError
from bloodcast.config.source import Source
from bloodcast.inputs.read import read_source
from bloodcast.inputs.schema import POPULATION


@pytest.fixture
def write(tmp_path):
    """Write text, bytes, or a workbook given as {sheet: rows}."""

    def write(content, name="data.csv"):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        if isinstance(content, dict):
            with xlsxwriter.Workbook(path, {"default_date_format": "yyyy-mm-dd"}) as book:
                for title, rows in content.items():
                    sheet = book.add_worksheet(title)
                    for number, row in enumerate(rows):
                        sheet.write_row(number, 0, row)
        else:
            path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return write


@pytest.fixture
def read(write, tmp_path):
    def read(content=None, schema=POPULATION, name="data.csv", start=1, **settings):
        if content is not None:
            write(content, name)
        return read_source(Source(**{"files": name} | settings), schema, "source", tmp_path, start)

    return read


@pytest.fixture
def rows(read):
    return lambda *args, **settings: list(read(*args, **settings).frame.itertuples(index=False, name=None))


@pytest.fixture
def refusal(read):
    def refusal(*args, **settings):
        with pytest.raises(InputError) as caught:
            read(*args, **settings)
        return str(caught.value)

    return refusal


@pytest.fixture
def told(read):
    """The first value's sum for each year, and the warnings as one text."""

    def told(content, schema, **settings):
        with notes.collected() as found:
            frame = read(content, schema, **settings).frame
        sums = frame.groupby("year")[next(iter(schema.values))].sum().to_dict()
        return sums, "\n".join(note.text for note in found if note.level == "warning")

    return told


@pytest.fixture
def advice():
    """The setting that a message spells out, as the config would read it."""

    def advice(message, setting):
        text = message[message.index(f"{setting}: ") :]
        for end in range(len(setting) + 3, len(text) + 1):
            if text[:end].endswith(("}", "]", "true", "false")):
                with suppress(yaml.YAMLError):
                    return yaml.safe_load(text[:end])
        raise AssertionError(f"no {setting} to copy in: {message}")

    return advice
