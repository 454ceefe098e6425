"""Signs, seen once a donor's rows are together, that ids, rows or ages do not mean what they seem to."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from bloodcast.base import notes
from bloodcast.base.errors import InputError
from bloodcast.config.records import KEY
from bloodcast.register.visits import VisitFile

_FLOOR = 0.1  # real registers link about half of their donors or more
_COLLAPSE, _DIP = 0.5, 0.75  # of the usual link rate
_DISPUTED = 0.25
_SAME_DAY = 0.02  # of a file's rows; fewer may be slips
_FEWEST_ROWS = 10


def check_links(by_year: pd.DataFrame, stop: bool) -> None:
    """`by_year` has, for each year in its index, the donors, those `linked` to the year before and those `disputed`.

    The link rate is over the smaller of the two years, so that a service which grows or shrinks does not lower it.
    """
    before = by_year["donors"].reindex(by_year.index - 1).to_numpy()
    pairs = by_year.assign(base=np.minimum(by_year["donors"], before)).query("base > 0")
    rates = pairs["linked"] / pairs["base"]
    problems = []
    for year, _, linked, disputed, base in pairs[["donors", "linked", "disputed", "base"]].itertuples():
        usual = rates.drop(year).median() if len(rates) > 1 else 0
        # Small registers get the benefit of about two standard errors.
        at_most = (linked + 2 * np.sqrt(linked) + 2) / base
        pair = {"before": year - 1, "year": year}
        if usual:
            low = notes.worded("warning", "register.fewer_links", rate=rates[year], usual=usual, **pair)
        else:
            low = notes.worded("warning", "register.few_links", rate=rates[year], **pair)
        if at_most < max(_FLOOR, _COLLAPSE * usual):
            problems.append(low)
        elif disputed - 2 * np.sqrt(disputed) > _DISPUTED * linked:
            problems.append(notes.worded("warning", "register.disputed_links", share=disputed / linked, **pair))
        elif at_most < _DIP * usual:
            notes.warn("register.reissued_ids", sign=low)
    if problems and stop:
        raise InputError(
            *(
                f"config.yaml, donations.records: {problem.text} The ids may have been re-issued, or have lost "
                "leading zeros. Export all years with the same ids, or set check_links: false to go on regardless."
                for problem in problems
            )
        )
    for problem in problems:
        notes.warn("register.reissued_ids", sign=problem)


def check_one_per_day(files: Sequence[VisitFile], same_day: np.ndarray) -> None:
    """`same_day` has each file's rows that share their donor and day with a row of another type."""
    if problems := [
        f"{file.summary.file}: many rows have the same donor and the same day as a row of another type, as in an "
        f"export with a row per component. Under {KEY}, add one_per_day: true to count each donor's day as one "
        "donation. If each row is a donation of its own, add one_per_day: false."
        for file, rows in zip(files, same_day, strict=True)
        if rows >= max(_FEWEST_ROWS, _SAME_DAY * file.rows)
    ]:
        raise InputError(*problems)


def check_ages_rise(files: Sequence[VisitFile], later: np.ndarray, no_older: np.ndarray) -> None:
    """Per file, the visits a year or more after the donor's first, and those of them that give the same age."""
    if later.sum() >= _FEWEST_ROWS and no_older.sum() > later.sum() / 2:
        raise InputError(
            f"{files[int(no_older.argmax())].summary.file}: donors have the same age year after year, so it is not "
            "their age at each donation. If it is their age when the records were exported, add age_in: with that "
            f"year under {KEY}. Otherwise export birth years."
        )
