"""Columns whose own headers say that they hold another quantity."""

from collections.abc import Iterable

from bloodcast.inputs.measures import says_rate
from bloodcast.scale.doubts import refusal
from bloodcast.wiring.sources import Sources


def refuse_rates(sources: Sources, key: str, counts: Iterable[str]) -> None:
    """Stop where one of these columns, which must hold numbers of people or events, is headed as a rate."""
    for name in counts:
        for header in sources.headers(key, name):
            if says_rate(header):
                raise refusal(
                    key,
                    f"{name} is read from '{header}', which is a rate and not a number of people or events. Name the "
                    f"column of numbers under columns.{name}.",
                )
