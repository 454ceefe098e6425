"""One list of regions for all files, and the visits that have none."""

from collections import defaultdict
from collections.abc import Callable, Sequence

import numpy as np
import pandas as pd

from bloodcast.base import notes
from bloodcast.base.frames import national
from bloodcast.base.terms import ALL
from bloodcast.config.records import Records
from bloodcast.inputs.text import fold
from bloodcast.register.rules import BY_REGION
from bloodcast.register.sharing import FEWEST_DONORS, Usage, may_be_shown, together
from bloodcast.register.visits import Summary


def region_names(files: Sequence[Summary], source: Records, most: int) -> list[str]:
    """Blank comes first. Spellings that differ only in case or spacing are one region, in mixed case if any is."""
    spellings: dict[str, list[tuple[str, str, Usage]]] = defaultdict(list)
    for file in files:
        for name, use in file.regions.items():
            spellings[fold(name)].append((name, file.file, use))
    sources = [source, *filter(None, [source.donors])]
    typed = {fold(text) for one in sources for codes in (one.fixed, *one.values.values()) for text in codes.values()}

    names, hidden = [], []
    for folded, found in spellings.items():
        name = min((name for name, _, _ in found), key=lambda name: (name.isupper() or name.islower(), name))
        use = together([use for _, _, use in found])
        if folded in typed or may_be_shown(name, use):
            names.append(name)
        elif use["donors"]:
            hidden.append((found[0][1], use["first_row"]))
    if hidden:
        file_name, row = min(hidden)
        notes.warn("register.rare_regions", values=len(hidden), fewest=FEWEST_DONORS, file=file_name, row=row)
    if len(names) > most:
        notes.warn("register.too_many_regions", regions=len(names), most=most)
        return [""]
    return ["", *sorted(names)]


def renumbering(files: Sequence[Summary], names: list[str]) -> np.ndarray:
    """`[file, its own number of a region]` is the position in `names`.

    A file without regions keeps the numbers that it is given from the donors' files, which are positions already.
    """
    position = {fold(name): index for index, name in enumerate(names)}
    table = np.zeros((len(files), max([len(names), *(len(file.regions) + 1 for file in files)])), np.int32)
    for row, file in zip(table, files, strict=True):
        own = [0, *(position.get(fold(name), 0) for name in file.regions)] if file.regions else range(len(names))
        row[: len(own)] = own
    return table


def without_blanks(tables: dict[str, pd.DataFrame], limit: float) -> tuple[dict[str, pd.DataFrame], bool]:
    """Settle blank regions without losing a donation from the national total. Also says whether regions are kept."""

    def each(settled: Callable[[pd.DataFrame, list[str]], pd.DataFrame]) -> dict[str, pd.DataFrame]:
        return tables | {name: settled(tables[name], keys) for name, keys in BY_REGION.items()}

    counts = tables["record_counts"]
    blank = counts["region"] == ""
    if not blank.any():
        return tables, True
    if blank.all():
        return each(lambda table, _: table.assign(region=ALL)), False
    share = (counts["donations"] * blank).groupby(counts["year"]).sum() / counts.groupby("year")["donations"].sum()
    if share.max() > limit or share.max() == 1:
        notes.warn("register.blank_regions", share=share.max(), year=share.idxmax())
        return each(national), False
    sizes = counts[~blank].groupby(["year", "region"], as_index=False)["donations"].sum()
    largest = sizes.loc[sizes.groupby("year")["donations"].idxmax()].set_index("year")["region"]

    def placed(table: pd.DataFrame, keys: list[str]) -> pd.DataFrame:
        region = table["region"].mask(table["region"] == "", table["year"].map(largest))
        return table.assign(region=region).groupby(keys, as_index=False).sum()

    return each(placed), True
