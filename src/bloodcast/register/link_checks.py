"""Signs that ids do not mean the same people from one year to the next."""

import numpy as np
import pandas as pd

from bloodcast.base import notes
from bloodcast.base.errors import InputError

_FLOOR = 0.1  # real registers link about half of their donors or more
_COLLAPSE, _DIP = 0.5, 0.75  # of the usual link rate
_DISPUTED = 0.25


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
