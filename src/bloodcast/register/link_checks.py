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
        against = (f", against {usual:.0%} in other years", f"（他の年は{usual:.0%}）") if usual else ("", "")
        low = (
            f"Only {rates[year]:.0%} of donors link from {year - 1} to {year}{against[0]}.",
            f"{year - 1}年から{year}年に連結できた献血者は{rates[year]:.0%}にとどまります{against[1]}。",
        )
        if at_most < max(_FLOOR, _COLLAPSE * usual):
            problems.append(low)
        elif disputed - 2 * np.sqrt(disputed) > _DISPUTED * linked:
            problems.append(
                (
                    f"{disputed / linked:.0%} of the ids that link from {year - 1} to {year} change sex or birth date.",
                    f"{year - 1}年から{year}年に連結したIDの{disputed / linked:.0%}で、性別か生年月日が一致しません。",
                )
            )
        elif at_most < _DIP * usual:
            _warn(*low)
    if problems and stop:
        raise InputError(
            *(
                f"config.yaml, donations.records: {text} The ids may have been re-issued, or have lost leading zeros. "
                "Export all years with the same ids, or set check_links: false to go on regardless."
                for text, _ in problems
            )
        )
    for problem in problems:
        _warn(*problem)


def _warn(text: str, japanese: str) -> None:
    notes.warn(
        f"{text} If ids were re-issued, the Markov models misjudge how many donors return.",
        f"{japanese}IDが振り直されている場合、マルコフモデルは再来する献血者の数を誤って見積もります。",
    )
