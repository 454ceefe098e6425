"""One population series from the observed and the projected."""

import numpy as np
import pandas as pd

from bloodcast.base import notes
from bloodcast.base.errors import InputError
from bloodcast.base.frames import ratio, sexes_in, to_frame
from bloodcast.base.terms import ALL, OPEN_AGE
from bloodcast.population.grid import Grid
from bloodcast.population.split import every_year, single_ages

NOTABLE_JUMP = 0.005
IMPOSSIBLE_JUMP = 3.0
LONGEST_GAP = 10  # years between two censuses


def timeline(given: pd.DataFrame, rebase: bool = False, check_scale: bool = True) -> pd.DataFrame:
    """region, year, sex, age, population, projected: every single age and year.

    `given` has region, year, sex, age_from, age_to, population and projected. An observed year stands over a
    projected one.
    """
    _check_complete(given)
    if (given["sex"] == ALL).any() and (given["sex"] != ALL).any():
        given = _without_sex(given)
    observed, projected = given[~given["projected"]], given[given["projected"]]
    if len(observed) and (observed["region"] == ALL).all():
        projected = _national(projected)
    parts = [single_ages(part) for part in (observed, projected) if len(part)]
    top = min(part["age"].max() for part in parts)
    parts = [_summed(part.assign(age=part["age"].clip(upper=top)), "age") for part in parts]
    last_observed = observed["year"].max() if len(observed) else -1

    if len(parts) == 2:
        past, future = parts
        _check_same_frame(past, future)
        if check_scale:
            _check_scale(past, future)
        future = _joined(past, future, rebase)
        # Between two observed years, the observations are a better guide than an old projection.
        parts = [past, future[~future["year"].between(past["year"].min(), last_observed)]]
    elif check_scale:
        _check_scale(parts[0])

    population = pd.concat(parts)
    _check_oldest(population)
    _note_what_is_filled_in(given, np.unique(population["year"]))
    population = every_year(population)
    return population.assign(projected=population["year"] > last_observed)


def check_ages(given: pd.DataFrame, ages: tuple[int, int]) -> None:
    """Each of these ages must have a population of its own."""
    closed = given["age_to"].where(given["age_to"] < OPEN_AGE, given["age_from"] - 1)
    cells = [given[name] for name in ("projected", "region", "year", "sex")]
    first, last = given["age_from"].groupby(cells).min().max(), closed.groupby(cells).max().min()
    if last < 0:
        raise InputError(
            "The donations or another table of the population have ages, but some of the population has none. Give all "
            "of it by age, with columns: {age: THEIR_HEADER} if that column was not found."
        )
    if first > ages[0] or last < ages[1]:
        raise InputError(
            f"config.yaml, ages: {ages[0]} to {ages[1]} are needed, but in some years the population tells ages "
            f"apart only from {first} to {last}. Give a finer population, filter those years out with `where`, "
            "or narrow ages."
        )


def check_sexes(population: pd.DataFrame, user: str, otherwise: str = "") -> None:
    """Stop where `user`, which works by sex, is given a population without it."""
    if (population["sex"] == ALL).any():
        raise InputError(
            f"{user} needs a population by sex, but was given one without. Give the observed and the projected "
            f"population by sex, with columns: {{sex: THEIR_HEADER}} if that column was not found{otherwise}."
        )


def check_sexes_and_ages(population: pd.DataFrame | None, user: str, own_key: str) -> None:
    """For a companion that takes the study's population, unless it has its own under `own_key`."""
    if population is not None:
        check_sexes(population, user, f", or give another under {own_key}")
        if population["age"].nunique() == 1:
            raise InputError(
                f"{user} needs a population by age, but the study's has none. Give it by age, or give another under "
                f"{own_key}."
            )


def _key(projected: bool) -> str:
    return f"population.{'projected' if projected else 'observed'}"


def _summed(population: pd.DataFrame, *ages: str) -> pd.DataFrame:
    return population.groupby(["region", "year", "sex", *ages], as_index=False)["population"].sum()


def _national(population: pd.DataFrame) -> pd.DataFrame:
    if population.empty:
        return population
    single = single_ages(population).assign(region=ALL).rename(columns={"age": "age_from"})
    return _summed(single.assign(age_to=single["age_from"]), "age_from", "age_to")


def _without_sex(given: pd.DataFrame) -> pd.DataFrame:
    """Where only one of the observed and the projected population has sexes."""
    parts = [single_ages(part).assign(projected=projected) for projected, part in given.groupby("projected")]
    summed = pd.concat(parts).assign(sex=ALL).rename(columns={"age": "age_from"})
    return _summed(summed.assign(age_to=summed["age_from"]), "age_from", "age_to", "projected")


def _check_complete(given: pd.DataFrame) -> None:
    for projected, part in given.groupby("projected"):
        spans = part.groupby(["region", "year", "sex"]).agg(first=("age_from", "min"), people=("population", "sum"))
        cells = [part["region"].unique(), part["year"].unique(), sexes_in(part)]
        spans = spans.reindex(pd.MultiIndex.from_product(cells))
        for region, year, sex in spans.index[~(spans["people"] > 0) | (spans["first"] > spans["first"].min())][:1]:
            place = "" if region == ALL else f" in {region}"
            raise InputError(
                f"{_key(bool(projected))}: the {sex} population of {year}{place} is missing, or lacks its youngest "
                "ages. Add those rows, or leave the year out with `where`."
            )


def _check_same_frame(past: pd.DataFrame, future: pd.DataFrame) -> None:
    odd = set(past["region"].unique()) ^ set(future["region"].unique())
    if odd and (future["region"] != ALL).any():
        raise InputError(
            f"population.observed and population.projected do not have the same regions: {', '.join(sorted(odd))} "
            "appear in only one. Match their names under `values: {region: ...}` in config.yaml."
        )
    if past["age"].min() != future["age"].min():
        raise InputError(
            f"population.observed starts at age {past['age'].min()} and population.projected at "
            f"{future['age'].min()}. Give both from age 0."
        )


def _check_scale(*parts: pd.DataFrame) -> None:
    totals = pd.concat([part.groupby("year")["population"].sum() for part in parts]).sort_index(kind="stable")
    for (year, before), (later, after) in zip(totals.items(), list(totals.items())[1:], strict=False):
        if max(before / after, after / before) > IMPOSSIBLE_JUMP:
            raise InputError(
                f"population: it is {before:,.0f} in {year} and {after:,.0f} in {later}, so the units differ. Set "
                "`unit: 1000` on a source that is in thousands, or population.check_scale: false if this is right."
            )


def _check_oldest(population: pd.DataFrame) -> None:
    """The top age is taken as open. A year that just stops there shows as a jump in that age's share."""
    top, totals = population["age"].max(), population.groupby("year")["population"].sum()
    shares = population[population["age"] == top].groupby("year")["population"].sum() / totals
    for (year, before), (later, after) in zip(shares.items(), list(shares.items())[1:], strict=False):
        odd = max(before, after) > IMPOSSIBLE_JUMP * min(before, after) and abs(after - before) > NOTABLE_JUMP
        if odd and later - year <= LONGEST_GAP:
            raise InputError(
                f"population: {before:.1%} of people are {top} or older in {year}, but {after:.1%} in {later}, so one "
                "of these years lacks its oldest ages. Add them; one open band such as 80+ will do."
            )


def _joined(past: pd.DataFrame, future: pd.DataFrame, rebase: bool) -> pd.DataFrame:
    """The projection by the observed regions, after comparing its start with the last observed year."""
    year = int(past["year"].max())
    if future["year"].max() <= year:
        return future.iloc[:0]
    last, ahead = Grid.of(past[past["year"] == year]), Grid.of(every_year(future))
    people, observed = ahead.people, last.people[:, 0]
    if ahead.regions != last.regions:
        people = people * ratio(observed, observed.sum(axis=0), 1 / len(observed))[:, None]
        notes.note("population.regional_shares_held", year=year)

    start = _at(people, ahead.years, year)
    known = np.isfinite(start)
    jump = start[known].sum() / observed[known].sum() - 1 if known.any() else 0.0
    if rebase:
        factor = np.where(known, ratio(observed, np.nan_to_num(start), 1), 1)
        then = ahead.ages - (ahead.years - year)[:, None] - ahead.ages[0]
        people = people * np.where(then >= 0, factor[..., then.clip(0, len(ahead.ages) - 1)], 1).swapaxes(1, 2)
        notes.note("population.rebased", jump=jump, year=year)
    elif abs(jump) > NOTABLE_JUMP:
        notes.warn("population.jump", jump=jump, year=year)
    table = to_frame(people, "population", region=last.regions, year=ahead.years, sex=ahead.sexes, age=ahead.ages)
    return table[table["year"].isin(future["year"])]


def _at(people: np.ndarray, years: np.ndarray, year: int) -> np.ndarray:
    """A projection in `year`. One that starts later is run backward along cohorts, leaving the oldest ages NaN."""
    if year >= years[0]:
        return people[:, year - years[0]]
    first = people[:, 0]
    survival = ratio(people[:, 1, :, 1:-1], first[..., :-2], 1) if len(years) > 1 else np.ones_like(first[..., :-2])
    for _ in range(years[0] - year):
        first = np.concatenate([ratio(first[..., 1:-1], survival), np.full_like(first[..., :2], np.nan)], axis=-1)
    return first


def _note_what_is_filled_in(given: pd.DataFrame, years: np.ndarray) -> None:
    if ((given["age_to"] > given["age_from"]) & (given["age_to"] < OPEN_AGE)).any():
        notes.note("population.bands_split")
    gaps = np.diff(years)
    if (gaps > LONGEST_GAP).any():
        start, end = years[gaps.argmax()], years[gaps.argmax() + 1]
        notes.warn("population.long_gap", start=start, end=end)
    if (gaps > 1).any():
        notes.note("population.interpolated", years=(gaps - 1).sum())
