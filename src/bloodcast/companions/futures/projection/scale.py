"""Whether a projection's births, deaths and migrants fit the population that it starts from."""

import numpy as np
import pandas as pd

from bloodcast.base import notes
from bloodcast.companions.futures.fertility.scale import SUMMED
from bloodcast.companions.futures.projection.cohort_component import Components, Projected
from bloodcast.scale.doubts import figure, refusal

_OTHER_BIRTHS = 2.0  # times the base's children of one age
_MOST_DEATHS = 0.03  # of the people in a year. The oldest and the poorest countries reach 0.02
_MIGRANTS = (2e-5, 0.03, 0.2)  # net, of the people in a year: suspiciously few, suspiciously many, impossibly many


def check_first_year(result: Projected, key: str, year: int) -> None:
    """`key` is where the fertility rates come from."""
    births, children = result.births[0].sum(), result.population[0, :, :5].sum() / 5
    if births > _OTHER_BIRTHS * children or births < children / _OTHER_BIRTHS:
        fix = SUMMED if births > children else "Check their `unit`."
        raise refusal(
            "projection",
            f"the rates of {key} give {figure(births)} births in {year}, but the base population has "
            f"{figure(children)} children at each of its youngest ages. The rates must be that population's births "
            f"per woman and year. {fix}",
        )
    if (share := result.deaths[0].sum() / result.population[0].sum()) > _MOST_DEATHS:
        notes.warn("futures.many_deaths", share=share, year=year)


def check_migrants(shared: Components, years: np.ndarray) -> None:
    people, few, many, impossible = shared.base.sum(), *_MIGRANTS
    net = shared.migration.sum(axis=(1, 2))
    step = abs(net).argmax()
    if abs(net[step]) > impossible * people:
        raise refusal(
            "projection.migration",
            f"it has {figure(net[step])} net migrants in {years[step]}, and the base population {figure(people)} "
            "people. Both must be in persons: add `unit: 1000` under a base in thousands, or correct the figure.",
        )
    if abs(net[step]) > many * people:
        notes.warn("futures.many_migrants", migrants=net[step], year=years[step], share=abs(net[step]) / people)
    elif 0 < (gross := abs(shared.migration).sum(axis=(1, 2)).max()) < few * people:
        notes.warn("futures.few_migrants", migrants=gross, people=people)


def tell_of_periods(migration: pd.DataFrame, doubtful: bool) -> None:
    """Figures for every fifth year are as often the period's total as its yearly mean."""
    apart = set(np.diff(np.unique(migration["year"])))
    if doubtful and apart in ({5}, {10}):
        notes.warn("futures.migration_in_periods", years=apart.pop())
    elif max(apart) > 1:
        notes.note("futures.migration_skips_years")
