"""The one exception for mistakes that a user can put right."""

from collections.abc import Iterator
from contextlib import contextmanager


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
