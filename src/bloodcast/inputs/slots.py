"""A slot: the cells of a row that make one record, and the labels that their headers add to it."""

from dataclasses import dataclass, field

from bloodcast.base.errors import InputError
from bloodcast.inputs.headings import Column
from bloodcast.inputs.request import Request
from bloodcast.inputs.text import quoted
from bloodcast.inputs.value_columns import HEADING


@dataclass
class Slot:
    keys: dict[str, int]
    labels: dict[str, str]
    values: dict[str, Column] = field(default_factory=dict)
    whole: int = 0  # slots with the same number are added up


def slots_of(
    chosen: list[Column], keys: dict[str, list[int]], header: list[str], request: Request, place: str
) -> list[Slot]:
    """Each value goes with the nearest key columns to its left, which sorts out blocks side by side."""
    slots: dict[tuple, Slot] = {}
    if not chosen:
        return [Slot({name: positions[0] for name, positions in keys.items()}, {})]
    added: dict[int, list[Column]] = {}
    chosen_by_heading = HEADING in request.source.where and bool(chosen[0].labels)
    several = chosen_by_heading or len({column.rest for column in chosen}) > 1
    for column in sorted(chosen, key=lambda column: column.position):
        own = {name: max((i for i in found if i < column.position), default=found[0]) for name, found in keys.items()}
        labels = column.labels | ({HEADING: column.rest} if several else {})
        slot = slots.setdefault((*own.values(), *labels.values()), Slot(own, labels))
        taken = [part.text for part in (*slot.values.values(), *added.get(id(slot), []))]
        listed_in_config = len(request.source.columns_for(str(column.value))) > 1
        if column.value in slot.values and listed_in_config and column.text not in taken:
            added.setdefault(id(slot), []).append(column)
            continue
        if column.value in slot.values:
            raise InputError(f"{place} has several columns headed {quoted(column.text)}. Rename all but one.")
        slot.values[str(column.value)] = column
    for name, found in keys.items():
        if set(found) != {slot.keys[name] for slot in slots.values()}:
            raise InputError(f"{place} has several columns headed {quoted(header[found[0]])}. Rename all but one.")
    found_slots = []
    for number, slot in enumerate(slots.values()):
        parts = [{str(column.value): column} for column in added.get(id(slot), [])]
        found_slots += [Slot(slot.keys, slot.labels, values, number) for values in (slot.values, *parts)]
    return found_slots
