"""What each agency's files leave unsaid. Their layouts need nothing special."""

import re
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Preset:
    unit: float | None = None  # where neither the config nor the file states one
    decimal: str | None = "."
    separator: str | None = None
    zero: tuple[str, ...] = ()  # marks that mean none rather than unknown
    month: int | None = None  # the month that stands for its year, where a file has several
    old_borders: str | None = None  # marks the first of two counts in a year in which the territory changed
    code_prefix: re.Pattern[str] | None = None  # a code written before a label, as in 001_0歳
    aliases: dict[str, tuple[str, ...]] = field(default_factory=dict)  # further headers for a name
    prefer: dict[str, tuple[str, ...]] = field(default_factory=dict)  # per header, the rows to take among repeats


PRESETS = {
    None: Preset(decimal=None),
    # Japan's census and yearly estimates are of 1 October.
    "estat": Preset(
        zero=("-",),
        month=10,
        code_prefix=re.compile(r"^R?\d+_"),
        prefer={"表章項目": ("人口", "人口【千人】", "人口【万人】", "人口【人】")},
    ),
    "ipss": Preset(unit=1000, zero=("-",)),
    "hmd": Preset(separator=" ", old_borders="-"),
    "wpp": Preset(
        unit=1000,
        aliases={"country": ("Location", "Region, subregion, country or area *")},
        prefer={"Variant": ("Estimates", "Medium")},
    ),
}
