"""The words and limits that every stage shares."""

from typing import Literal

TypeKind = Literal["small", "standard", "apheresis"]

SEXES = ("female", "male")
DEFAULT_TYPES: dict[str, TypeKind] = {
    "wb200": "small",
    "wb400": "standard",
    "plasma": "apheresis",
    "platelet": "apheresis",
}
TYPES = tuple(DEFAULT_TYPES)
BLOOD_GROUPS = ("O+", "O-", "A+", "A-", "B+", "B-", "AB+", "AB-", "O", "A", "B", "AB")
STATES = ("none", "wb200_only", "wb400_once", "wb400_repeat", "apheresis_once", "apheresis_repeat", "mixed")
# A year's donors never gave before, gave earlier, or gave the year before.
SEGMENTS = ("first_time", "returned", "kept")

ALL = "all"  # a total, in the column that it sums over
UNKNOWN = "unknown"  # the sex, region, type or blood group of donations whose file says that it is not known
UNKNOWN_AGE = -1  # their `age_from` and `age_to`
OPEN_AGE = 150  # `age_to` of an open band such as 85+
MEMORY = 4  # years for which a lapsed donor is told apart from someone who never gave


def band_label(first: int, last: int) -> str:
    """`20`, `20-29` or `85+`."""
    if last >= OPEN_AGE:
        return f"{first}+"
    return str(first) if first == last else f"{first}-{last}"


def band_limits(label: str) -> tuple[int, int]:
    """The inverse of `band_label`. `all` holds every age."""
    if label == ALL:
        return 0, OPEN_AGE
    if label.endswith("+"):
        return int(label[:-1]), OPEN_AGE
    first, dash, last = label.partition("-")
    return int(first), int(last if dash else first)
