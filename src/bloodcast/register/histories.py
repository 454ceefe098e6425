"""From the visits of some donors, in any order, to one row per donor and year."""

from dataclasses import dataclass

import numpy as np

from bloodcast.base.terms import MEMORY, STATES
from bloodcast.inputs.quality import Outcome
from bloodcast.register import days, traits
from bloodcast.register.rules import RecordRules
from bloodcast.register.visits import FIELD_BITS, Faults, Visits, only, unpacked

REPEATED_WITHIN = Outcome.of("repeated_within", "once")
REPEATED_ACROSS = Outcome.of("repeated_across", "once")
SAME_DAY = Outcome.of("same_day", "each")
SAME_DAY_ONCE = Outcome.of("same_day", "once")
OTHER_SEX = Outcome.of("other_sex", "earliest")
OTHER_BIRTH = Outcome.of("other_birth", "earliest")
OTHER_AGE = Outcome.of("other_age", "set_aside")
NO_GROUP = Outcome.of("no_group", "as_unknown")
NO_FIRST_DATE = Outcome.of("no_first", "first_seen")
# Counted only to tell the age at each visit from the age on one day.
A_YEAR_LATER, NO_OLDER = (Outcome(name, "", "", "") for name in ("a year later", "no older"))

_YOUNGEST_DONOR = 14  # a first donation before this age is a placeholder, such as 1900 or the birth date


@dataclass(frozen=True)
class Histories:
    """`visits` has one entry per visit that counts, and `years` one per donor and year with a donation.

    visits: those of FIELD_BITS, and donor, file, age, early (before the birthday), row (its position in `years`)
    years: year, region, sex, age, away, previous, state, total, lapse (absent years that follow, to MEMORY),
        disputed (whether a record of that year contradicts the donor's earliest), new (the donor's first year here),
        dated (whether its records give the first donation), gave_before (whether they put that in an earlier year)
    faults: per check, the file of each row that it caught
    """

    visits: Visits
    years: dict[str, np.ndarray]
    faults: Faults


def histories(visits: Visits, regions: np.ndarray, aged: np.ndarray, rules: RecordRules) -> Histories:
    """`visits` (donor, fields, file) are at least one, and all that is known of their donors.

    `regions[file, region]` turns each file's own numbering of regions into the register's. `aged[file]` says
    whether it gives ages in place of births.
    """
    faults: Faults = {}
    visits = _without_repeats(_in_order(visits, regions), rules, faults)
    visits = _as_first_recorded(visits, aged, rules.start_month, faults)
    outside = (visits["age"] < rules.ages[0]) | (visits["age"] > rules.ages[1])
    faults[OTHER_AGE] = visits["file"][outside]
    if outside.any():
        visits = only(visits, ~outside)
    years = _donor_years(visits, rules)
    if "traits" in visits:
        faults[NO_GROUP] = visits["file"][traits.group_of(visits["traits"]) == 0]
    return Histories(visits, years | _first_donations(visits, len(years["year"]), faults), faults)


def state_of(small: np.ndarray, standard: np.ndarray, apheresis: np.ndarray) -> np.ndarray:
    """Tanaka's state, as a position in STATES, from a person's donations in one year."""
    names = [
        ["wb200_only", "apheresis_once", "apheresis_repeat"],
        ["wb400_once", "mixed", "mixed"],
        ["wb400_repeat", "mixed", "mixed"],
    ]
    table = np.array([STATES.index(name) for row in names for name in row], np.int8)
    return table.take(np.minimum(standard, 2) * 3 + np.minimum(apheresis, 2)) * (small + standard + apheresis > 0)


def _in_order(visits: Visits, regions: np.ndarray) -> Visits:
    """Sorted by donor, day and type, which the new column `visit` holds as one number. Donors are renumbered."""
    order, donor = _by_donor(visits["donor"])
    fields, day_bits = visits["fields"].take(order), FIELD_BITS["gave"] + FIELD_BITS["type"]
    visit = donor << day_bits
    visit |= fields & (2**day_bits - 1)
    if (visit[1:] < visit[:-1]).any():  # files mostly come in the order of days
        by_day = np.argsort(visit, kind="stable")
        order, fields, visit = order.take(by_day), fields.take(by_day), visit.take(by_day)
    file = visits["file"].take(order)
    known = {"traits": visits["traits"].take(order)} if "traits" in visits else {}
    visits = {name: unpacked(fields, name) for name in FIELD_BITS} | {"file": file} | known
    visits["region"] = regions.take(file * regions.shape[1] + visits["region"])

    # Rows of one visit are ordered by their content, so that the order of files and rows decides nothing.
    same = np.flatnonzero(visit[1:] == visit[:-1])
    ties = [visits[name] for name in ("region", "sex", "born", "donations", *known)]
    differs = np.logical_or.reduce([values[same] != values[same + 1] for values in ties])
    if differs.any():
        rows = np.flatnonzero(np.isin(visit, visit[same[differs]]))
        region, sex, born, donations, *others = (values[rows] for values in ties)
        settled = rows[np.lexsort((*map(np.negative, others), -region, sex, born, -donations, visit[rows]))]
        for values in visits.values():
            values[rows] = values[settled]
    return visits | {"donor": donor, "visit": visit}


def _by_donor(keys: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """An order that brings each donor's rows together and otherwise keeps theirs, and the donors' numbers in it."""
    # Sorting numbers is several times faster than ranking them, so a key gives up some bits to its row's number.
    row_bits = len(keys).bit_length()
    packed = keys << np.uint64(row_bits)
    packed |= np.arange(len(keys), dtype=np.uint64)
    packed.sort()
    order = packed.view(np.int64) & (2**row_bits - 1)
    starts = _starts(keys.take(order))
    packed >>= np.uint64(row_bits)
    if not np.array_equal(starts, _starts(packed)):  # two keys differ only in the bits that they gave up
        order = np.argsort(keys, kind="stable")
        starts = _starts(keys.take(order))
    return order, _numbered(starts)


def _without_repeats(visits: Visits, rules: RecordRules, faults: Faults) -> Visits:
    visit, file = visits.pop("visit"), visits["file"]
    day = visit >> FIELD_BITS["type"]
    again = np.flatnonzero(~_starts(day))
    again = again[~days.is_undated(visits["gave"][again])]
    same_type = visit[again] == visit[again - 1]
    repeats, other_types = again[same_type], again[~same_type]
    within = file[repeats] == file[repeats - 1]
    faults[REPEATED_WITHIN], faults[REPEATED_ACROSS] = file[repeats[within]], file[repeats[~within]]
    if rules.one_per_day and len(other_types):
        rows = np.setdiff1d(np.union1d(again, again - 1), repeats)
        # Standard whole blood, then small, then the last of the other types: platelets, before their plasma.
        kind = rules.kinds.take(visits["type"][rows])
        rows = rows[np.lexsort((-visits["type"][rows], np.array([1, 0, 2]).take(kind), day[rows]))]
        other_types = rows[~_starts(day[rows])]
        repeats = np.append(repeats, other_types)
    faults[SAME_DAY_ONCE if rules.one_per_day else SAME_DAY] = file[other_types]
    if not len(repeats):
        return visits
    kept = np.ones(len(file), bool)
    kept[repeats] = False
    return only(visits, kept)


def _as_first_recorded(visits: Visits, aged: np.ndarray, start_month: int, faults: Faults) -> Visits:
    """Give every visit the sex and birth of the donor's earliest, so that no later record changes an earlier year.

    Adds `age`. An age that the file gives stands, unless it contradicts the earliest.
    """
    first = np.flatnonzero(_starts(visits["donor"])).take(visits["donor"])
    sex, born = visits["sex"].take(first), visits["born"].take(first)
    other_sex, other_birth = sex != visits["sex"], born != visits["born"]
    pairs = np.array([born[other_birth], visits["born"][other_birth]])
    years = days.calendar_year(pairs, start_month)
    # A bare birth year agrees with any date in it.
    other_birth[other_birth.copy()] = (years[0] != years[1]) | (pairs % days.YEAR > 0).all(axis=0)
    age = (visits["gave"] - born) >> days.BITS
    if aged.any():
        given = aged.take(visits["file"])
        inexact = given | given.take(first)
        agrees = abs(born - visits["born"]) <= days.YEAR
        other_birth = np.where(inexact, ~agrees, other_birth)
        own_age = (visits["gave"] - visits["born"]) >> days.BITS
        age = np.where(inexact & agrees, own_age, age)
        later = given & (visits["gave"] - visits["gave"].take(first) >= days.YEAR)
        faults[A_YEAR_LATER] = visits["file"][later]
        faults[NO_OLDER] = visits["file"][later & (own_age == own_age.take(first))]
    faults[OTHER_SEX], faults[OTHER_BIRTH] = visits["file"][other_sex], visits["file"][other_birth]
    return visits | {"sex": sex, "born": born, "age": age, "disputed": other_sex | other_birth}


def _donor_years(visits: Visits, rules: RecordRules) -> dict[str, np.ndarray]:
    """Also adds `row` and `early` to the visits."""
    year = visits["gave"] >> days.BITS
    # Only a birth that is worked out from an age can lead past the limits.
    age = np.clip(year - (visits["born"] >> days.BITS), rules.ages[0], rules.ages[1] + 1)
    starts = _starts(visits["donor"]) | _starts(year)
    row = visits["row"] = _numbered(starts)
    visits["early"] = visits["age"] < age
    last = np.flatnonzero(np.append(starts[1:], True))

    given = np.zeros(len(last) * 3, np.int32)
    np.add.at(given, row * 3 + rules.kinds.take(visits["type"]), visits["donations"])
    small, standard, apheresis = given.reshape(-1, 3).T
    state = state_of(small, standard, apheresis)
    disputed = np.zeros(len(last), bool)
    disputed[row[visits["disputed"]]] = True

    year = year.take(last)
    gap = np.minimum(np.diff(year, prepend=year[0]), MEMORY + 1)
    new = _starts(visits["donor"].take(last))
    gap[new] = MEMORY + 1
    return {
        "year": year,
        "region": visits["region"].take(last),
        "sex": visits["sex"].take(last),
        "age": age.take(last),
        "away": gap * (gap <= MEMORY),
        "previous": np.roll(state, 1) * (gap == 1),
        "state": state,
        "total": small + standard + apheresis,
        "lapse": np.roll(gap, -1) - 1,
        "disputed": disputed,
        "new": new,
    }


def _first_donations(visits: Visits, rows: int, faults: Faults) -> dict[str, np.ndarray]:
    """`dated` and `gave_before`. Each year's own records decide, so that no later one changes it."""
    dated, gave_before = np.zeros(rows, bool), np.zeros(rows, bool)
    if "traits" in visits:
        first, year = traits.first_year_of(visits["traits"]), visits["gave"] >> days.BITS
        possible = (first <= year) & (first >= (visits["born"] >> days.BITS) + _YOUNGEST_DONOR)
        faults[NO_FIRST_DATE] = visits["file"][~possible]
        dated[visits["row"][possible]] = True
        gave_before[visits["row"].compress(possible & (first < year))] = True
    return {"dated": dated, "gave_before": gave_before}


def _numbered(starts: np.ndarray) -> np.ndarray:
    """Each row's run, counted from 0."""
    numbers = starts.astype(np.intp)
    numbers[:1] = 0
    return numbers.cumsum(out=numbers)


def _starts(values: np.ndarray) -> np.ndarray:
    """Where a run of equal values begins."""
    return np.concatenate([[True], values[1:] != values[:-1]])
