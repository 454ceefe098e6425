"""What the files have and lack, taken together."""

from collections.abc import Sequence
from dataclasses import replace

import pandas as pd

from bloodcast.base import notes
from bloodcast.base.errors import InputError
from bloodcast.base.terms import ALL, UNKNOWN
from bloodcast.config.records import DONORS_KEY, KEY
from bloodcast.inputs.limits import warn_if_cut
from bloodcast.inputs.text import listed
from bloodcast.register.rules import RecordRules
from bloodcast.register.visits import Summary

_MOST_UNKNOWN = 0.1  # a first-time donor's group is often not typed yet


def narrowed(rules: RecordRules, files: Sequence[Summary], donor_files: Sequence[Summary]) -> RecordRules:
    """With the one sex or type `all` where the records have none. All files must agree."""
    if donor_files and not _have("born", files, donor_files):
        raise InputError(
            f"Neither {files[0].file} nor {donor_files[0].file} has a column for birth_date or birth_year. "
            f"Under {DONORS_KEY}, add columns: {{birth_date: THEIR_HEADER}}. For an age at each donation, add "
            f"columns: {{age: THEIR_HEADER}} under {KEY}."
        )
    if not _have("sex", files, donor_files):
        notes.note("register.no_sex")
        rules = replace(rules, sexes=(ALL,))
    if not _have("type", files, []):
        notes.note("register.no_type")
        rules = replace(rules, types={ALL: "standard"})
    return rules


def tell_of_files(visit_files: Sequence[Summary], donor_files: Sequence[Summary]) -> None:
    files = [*visit_files, *donor_files]
    padded = max(files, key=lambda file: file.padded_ids)
    if bare := [file.file for file in files if 0 < file.bare_ids < padded.padded_ids]:
        notes.warn("register.zeros_lost", padded=padded.file, bare=listed(bare, 3))
    for group, key in ((visit_files, KEY), (donor_files, DONORS_KEY)):
        for entry in group[0].unmatched if group else ():
            if all(entry in file.unmatched for file in group):
                notes.warn("register.where_unmatched", source=key, entry=entry)
    by_unused: dict[tuple[str, ...], list[str]] = {}
    for file in files:
        warn_if_cut(file.end[1], file.end[0])
        if file.unused:
            by_unused.setdefault(tuple(file.unused), []).append(file.file)
    for headers, names in by_unused.items():
        shown = ", ".join(f"'{header}'" for header in headers)
        notes.note("register.unused_columns", file=names[0], files=len(names), headers=shown)


def warn_of_unknown_groups(counts: pd.DataFrame) -> None:
    """`counts` is by year and blood group, and has no rows if no group could be read."""
    if counts.empty:
        notes.warn("register.no_groups")
        return
    last = counts[counts["year"] == counts["year"].max()]
    share = last.loc[last["blood_group"] == UNKNOWN, "donations"].sum() / last["donations"].sum()
    if share > _MOST_UNKNOWN:
        notes.warn("register.unknown_groups", share=share, year=last["year"].max())


def _have(name: str, files: Sequence[Summary], donor_files: Sequence[Summary]) -> bool:
    """Whether every visit gets this field, from its own file or from its donor."""
    for group, key in ((donor_files, DONORS_KEY), (files, KEY)):
        filled = [file for file in group if file.has_rows]
        lacking = [file.file for file in filled if name in file.lacks]
        if filled and not lacking:
            return True
        if len(lacking) < len(filled):
            having = next(file.file for file in filled if name not in file.lacks)
            column = "birth_date" if name == "born" else name
            without = f" To do without it in all, add fixed: {{{name}: total}} under {key}." * (name != "born")
            raise InputError(
                f"{listed(lacking)}: no column for {column} was found, though {having} has one. Give it the same "
                f"header in all files.{without}"
            )
    return False
