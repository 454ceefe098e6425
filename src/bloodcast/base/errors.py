"""The one exception for mistakes that a user can put right."""

import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

# How a problem with a file starts: its name, then perhaps a file within it, a sheet and a row.
_PLACE = re.compile(
    r"(?!config\.yaml)(?P<file>[^:\n]+?\.[A-Za-z]\w{0,7})(, [^:,\n]+?\.[A-Za-z]\w{0,7})?(, sheet '.*?')?"
    r"(, row \d+( \(and [\d,]+ more\))?)?(?=[ :,])"
)
# How much of a file has the fault, and where: `3 of 90 rows (3.3%)`, `(3, first in row 2, 5)`, `4.1 donations per`.
_EXTENT = re.compile(
    r"[\d,]+ of [\d,]+ rows( \([\d.]+%\))?|(?<=\()[\d,]+(?=\)|, first)|(?<=first in row )\d+(, \d+)*( and [\d,]+ more)?"
    r"|[\d,.]+(?= value\(s\)| donations per)"
)
_HEADERS = re.compile(r"Its headers are: .*?\. (?=Under |Correct |Is it )")  # which may hold each file's year
_MOST_PLACES = 20
STOPPED = "\nbloodcast stopped:\n"  # on the screen, before the problems


class InputError(Exception):
    """Bad input. Each problem names the file, row or key, the cause and the fix, and never a donor id."""

    def __init__(self, *problems: str) -> None:
        super().__init__("\n".join(problems))
        self.problems = problems


class TooLittleData(InputError):
    """The data cannot support one model, though it may support others."""


@contextmanager
def gathered(problems: list[str]) -> Iterator[None]:
    """Add the block's problems to the list, and go on."""
    try:
        yield
    except InputError as error:
        problems += error.problems


def merged(problems: Iterable[str]) -> list[str]:
    """The problems in their order, with those that differ only in their file, sheet, row or extent said once."""
    alike: dict[str, dict[str, str]] = {}
    for problem in problems:
        place = _PLACE.match(problem)
        fault = "\0" + _EXTENT.sub("", problem[place.end() :].replace(place["file"], "\0")) if place else problem
        alike.setdefault(_HEADERS.sub("", fault), {}).setdefault(place[0] if place else "", problem)
    said = []
    for by_place in alike.values():
        first, *others = by_place
        more = f" and {len(others) - _MOST_PLACES:,} more" if len(others) > _MOST_PLACES else ""
        figures = {tuple(found[0] for found in _EXTENT.finditer(problem)) for problem in by_place.values()}
        same = "The same holds, with other figures," if len(figures) > 1 else "The same holds"
        also = f" {same} for {'; '.join(others[:_MOST_PLACES])}{more}." if others else ""
        said.append(by_place[first] + also)
    return said
