"""What the header cells over a column say: the value that it holds, and the keys that they give it."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date

from bloodcast.base.terms import ALL
from bloodcast.inputs.codes import is_total
from bloodcast.inputs.flags import bare_label, bare_name
from bloodcast.inputs.labels import find_age, with_dashes
from bloodcast.inputs.numbers import is_number, stated_unit
from bloodcast.inputs.request import SUBTOTAL, UNKNOWN, Request
from bloodcast.inputs.text import fold

_WORD_BREAK = re.compile(
    r"[\s_:;/(),・\[\]]+|(?<=[a-z])(?<![\d ]m)(?=[A-Z])|(?<=[^\W\d])(?=\d{4})|(?<=^[男女])(?=[\d人])"
    r"|(?<=[A-Z]\d{4})(?=[A-Z]{3})|(?<=^[남여]자)(?=인구)|!!"
)


@dataclass
class Column:
    position: int
    text: str = ""
    labels: dict[str, str] = field(default_factory=dict)  # key: the words that give its value
    value: str | None = None
    total: bool = False
    rest: str = ""  # the words that were not understood
    cells: list[str] = field(default_factory=list)


def cell(cells: Sequence[str], position: int) -> str:
    return cells[position] if position < len(cells) else ""


def is_run(texts: list[str], name: str, request: Request) -> bool:
    """Whether the cells name several values of a key. Numbers must rise evenly, as counts would not."""
    if request.schema.keys[name] == "text":
        return False
    short = dict.fromkeys(text for text in texts if len(text) <= 4 or not text.isdecimal())
    labels = [text for text in short if request.meaning(name, text) not in (None, ALL, UNKNOWN)]
    dates = sum(isinstance(request.meaning(name, text), date) and not is_number(text) for text in labels)
    if dates == 2 and len(texts) > 3:
        return False  # a record, with a birth and a visit
    worded = sum(not is_number(bare_label(text)) for text in labels)
    if worded > (request.schema.keys[name] == "age"):  # single ages may end in one open band
        return worded > 1
    numbers = [int(number) for text in labels if (number := fold(bare_label(text))).isdecimal()]
    if len(numbers) < sum(map(is_number, set(texts))) / 2:
        return False
    steps = {later - earlier for earlier, later in zip(numbers, numbers[1:], strict=False)}
    if request.schema.keys[name] == "year":
        return bool(steps) and max(numbers) < 3000 and all(0 < step * max(steps, key=abs) <= 400 for step in steps)
    return len(numbers) > 5 and steps <= {1, 4, 5, -11}


def is_plainly_a_key(text: str, names: Iterable[str], request: Request) -> bool:
    """Whether a cell is a value of one of these keys that no small or large count could be taken for."""
    fitting = [name for name in names if not is_number(text) or (name == "year" and len(text) == 4)]
    coded = [name for name in fitting if request.schema.keys[name] != "text"]
    return any(request.meaning(name, text) not in (None, ALL, UNKNOWN, SUBTOTAL) for name in coded)


def with_ages(texts: Iterable[str], free: list[str], request: Request) -> dict[str, tuple[str, str]]:
    """Per header that holds an age among other words, as `POP_0` does, the two. Only a series of them shows that."""
    if (age := request.schema.key_of("age")) not in free:
        return {}
    spelt = with_dashes([text for text in texts if not is_number(text)])
    found = {text: parts for text, plain in spelt.items() if (parts := find_age(plain))}
    bands = {band for band, _ in found.values() if not band.isdecimal()}
    if is_run([band for band, _ in found.values() if band not in bands], str(age), request):
        return found
    return {text: parts for text, parts in found.items() if parts[0] in bands and len(bands) > 1}


def read_column(
    position: int, stack: Sequence[str], free: list[str], request: Request, aged: Mapping[str, tuple[str, str]] = {}
) -> Column:
    """`stack` has the header cells over the column, `free` the keys without a column, and `aged` is of `with_ages`."""
    texts = list(dict.fromkeys(filter(None, stack)))
    column = Column(position, " ".join(texts), cells=texts)
    age = request.schema.key_of("age")
    everyone = False
    for text in texts:
        has_twin = text.startswith("M") and "F" + text[1:] in aged  # beside F4, M4 is no month or Meiji year
        if not has_twin and _take(text, column, free, request, whole=True):
            continue
        if request.headers.names_a_key(text, request.schema.keys):
            continue
        if age and text in aged and age not in column.labels:
            column.labels[age], text = aged[text]
            everyone = bool(re.search(r"\bpersons\b", text, re.IGNORECASE))  # in the place of `Male`
        words = [word for word in map(bare_name, _WORD_BREAK.split(bare_label(text))) if re.search(r"[\w%+<>]", word)]
        unknown = [word for word in words if not _take(word, column, free, request, whole=False)]
        if 1 < len(unknown) < len(words) and _take(" ".join(unknown), column, free, request, whole=True):
            continue  # `whole blood`, beside a year
        column.rest = " ".join([column.rest, *unknown]).strip()
    if everyone and "sex" in free:
        column.labels.setdefault("sex", "total")
    column.labels = {name: label for name, label in column.labels.items() if label}
    return column


def _take(text: str, column: Column, free: list[str], request: Request, whole: bool) -> bool:
    """Add to `column` what a whole cell or one of its words says. Returns whether it was understood."""
    for name in request.schema.values:
        if request.headers.rank(name, text) is not None:
            column.value = name
            # `Population (female)` says more, unless the config names it so.
            return not whole or "(" not in text or name in request.source.columns
    if is_total(text):
        column.total = True
        return True
    for name in free:
        kind, meaning = request.schema.keys[name], request.meaning(name, text)
        if kind == "text" and not request.codes(name).maps(text):
            continue
        if not whole and (meaning == ALL or (kind in ("age", "month", "type") and is_number(text))):
            continue
        if meaning not in (None, SUBTOTAL):
            # Two labels for one key, as in "males per 100 females", are no label.
            agrees = name not in column.labels or request.meaning(name, column.labels[name]) == meaning
            column.labels[name] = text if agrees else ""
            return True
    return not whole and stated_unit(text) is not None
