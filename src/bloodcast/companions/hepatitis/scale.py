"""Whether the figures of the hepatitis analyses can be what they are read as."""

import re

import pandas as pd

from bloodcast.base import notes
from bloodcast.base.terms import ALL
from bloodcast.inputs.measures import stated_years
from bloodcast.scale.doubts import cell, figure, refusal

_DONORS = "hepatitis.carriers.first_time_donors"
_MOST_TESTED = 0.5  # of the people, even over many years of first-time donors
_MOST_POSITIVE = 0.3
_INCIDENCE = (0.01, 1000)  # per 100,000 person-years. Donors' lie between 0.1 and a few hundred
_SEROLOGY = re.compile(r"anti|hbsag|\bab\b|eia|elisa|clia|cmia|serolog", re.IGNORECASE)
_EARLY = re.compile(r"nat\b|pcr|rna|dna|core|cag", re.IGNORECASE)
_SHORTEST_SEROLOGY, _SHORTEST = 12, 1  # days


def check_strata(strata: pd.DataFrame) -> None:
    """`strata`: virus, region, sex, age_from, age_to, tested, positive, population."""
    if len(odd := strata[strata["tested"] > strata["population"]]):
        row = odd.iloc[0]
        raise refusal(
            _DONORS,
            f"{figure(row['tested'])} were tested ({cell(row)}), but the population has only "
            f"{figure(row['population'])} such people. If it is in thousands, add `unit: 1000` under its source. "
            "Otherwise correct the row, or give the population that these donors come from.",
        )
    if len(odd := strata[strata["positive"] % 1 > 0]):
        row = odd.iloc[0]
        raise refusal(
            _DONORS,
            f"positive is {row['positive']:g} ({cell(row)}), which is no number of people. Give the number who tested "
            "positive, and not their share or rate.",
        )
    if len(odd := strata[strata["tested"] > _MOST_TESTED * strata["population"]]):
        notes.warn("hepatitis.most_tested", cell=cell(odd.iloc[0]), share=_MOST_TESTED)
    if len(odd := strata[(strata["positive"] > _MOST_POSITIVE * strata["tested"]) & (strata["positive"] >= 10)]):
        notes.warn("hepatitis.many_positive", cell=cell(odd.iloc[0]), share=_MOST_POSITIVE)


def refuse_longer_steps(headers: list[str]) -> None:
    """`headers` are those of the transitions' probabilities."""
    for header in headers:
        if (years := stated_years(header) or 1) > 1:
            raise refusal(
                "hepatitis.natural_history.transitions",
                f"'{header}' is a probability over {years} years, and the chain moves a year at a time. Give yearly "
                f"ones: 1 - (1 - p)^(1/{years}).",
            )


def check_assays(risk: pd.DataFrame) -> None:
    """`risk` is the table of `residual_risk`."""
    for row in risk.itertuples():
        assay = ", ".join(name for name in (row.virus, row.assay, row.period) if name != ALL)
        if row.incidence > _INCIDENCE[1] or 0 < row.incidence < _INCIDENCE[0]:
            notes.warn("hepatitis.odd_incidence", assay=assay, low=_INCIDENCE[0], high=_INCIDENCE[1])
        serology = _SEROLOGY.search(row.assay) and not _EARLY.search(row.assay)
        if row.window_days < (_SHORTEST_SEROLOGY if serology else _SHORTEST):
            notes.warn("hepatitis.short_window", assay=assay, days=row.window_days)
