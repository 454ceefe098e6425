"""Donations told in people: how many first-time, kept and returned donors there are, and what one more gives."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from bloodcast.base import notes
from bloodcast.base.frames import membership, ratio, sexes_in, to_array
from bloodcast.base.terms import ALL
from bloodcast.blood.supply.history import History
from bloodcast.config.scenarios import AssumedDonors, MoreDonors

IN_PEOPLE = ("first_time_donors", "kept_donors", "returned_donors")
MOST_CHANGE = 3.0
_FADING = 0.9  # of the assumed yield, in each year past the given ones
_FOLLOWED = 31  # years


@dataclass(frozen=True)
class Pool:
    """One kind of donor."""

    rates: np.ndarray  # sexes x ages: how many there are in a year, per person
    yields: np.ndarray  # sexes x ages x years since: the donations that one more adds
    source: str  # `register` or `assumed`
    most: float = MOST_CHANGE  # the largest relative change that there are people for

    def more(self, lever: MoreDonors, people: np.ndarray, ages: np.ndarray) -> np.ndarray:
        """The extra donors in each year, as years x sexes x ages. They are of the same ages as today's."""
        chosen = membership(ages, [lever.ages])[:, 0] if lever.ages else 1
        today = (self.rates + 1e-15) * people * chosen
        if lever.extra is None:
            return today * (lever.change or 0)
        return ratio(today, today.sum(axis=(1, 2), keepdims=True)) * lever.extra

    def donations(self, more: np.ndarray) -> np.ndarray:
        """In year t, the sum over c of more[c] * yields[t - c]. The yields allow for the age limit already."""
        found, ages = np.zeros_like(more), np.arange(more.shape[-1])
        for since in range(min(len(more), self.yields.shape[-1])):
            older = np.minimum(ages + since, ages[-1])[:, None] == ages
            found[since:] += (more[: len(more) - since] * self.yields[..., since]) @ older
        return found


def pools(
    past: History,
    recruits: pd.DataFrame | None,
    segments: pd.DataFrame | None,
    assumed: AssumedDonors,
    retention: float,
) -> dict[str, Pool]:
    """By lever. `recruits` and `segments` are the register's yields; what it cannot tell is assumed."""
    found = _assumed(past, assumed, retention)
    if recruits is not None and len(recruits):
        found["first_time_donors"] = _from_register(past, recruits, "recruits", "donations_per_recruit")
    if segments is not None and len(segments):
        rows = dict(iter(segments.groupby("segment")))
        counted = segments[segments["years_since"] == 0].groupby("segment")["donors"].sum()
        most = min(counted["lapsed"] / max(counted["kept"], 1), MOST_CHANGE)
        found["kept_donors"] = _from_register(past, rows["kept"], "donors", "extra_donations", most)
        found["returned_donors"] = _from_register(past, rows["returned"], "donors", "extra_donations")
    if any(pool.source == "assumed" for pool in found.values()):
        notes.note(
            "gap.assumed_donors",
            each=assumed.donations_per_donor,
            first_time=assumed.first_time_share,
            first=assumed.yields[0],
            five=_curve(assumed)[:5].sum(),
            retention=retention,
        )
    return found


def _from_register(past: History, rows: pd.DataFrame, count: str, gives: str, most: float = MOST_CHANGE) -> Pool:
    rows, starts = rows.fillna({count: 0, gives: 0}), np.unique(rows["age_from"])
    axes = {"sex": sexes_in(rows), "age_from": starts, "years_since": np.arange(rows["years_since"].max() + 1)}
    yields, donors = to_array(rows, gives, **axes), to_array(rows, count, **axes)[..., 0]
    members = (np.searchsorted(starts, past.ages, side="right") - 1)[:, None] == np.arange(len(starts))
    people = past.people(past.without_shocks.years[-1:])[0] @ members
    if sexes_in(rows) == (ALL,):
        people = people.sum(axis=0, keepdims=True)
    rates, yields = ratio(donors, people) @ members.T, np.einsum("sgx,ag->sax", yields, members)
    return Pool(rates, yields, "register", most)


def _assumed(past: History, assumed: AssumedDonors, retention: float) -> dict[str, Pool]:
    """Someone who is kept or won back gives as the average donor does, and goes on with the chance `retention`."""
    last = past.without_shocks
    people, donors = last.people(last.years[-1:])[0], last.donations[-1] / assumed.donations_per_donor
    younger = donors * 0.5 ** ((past.ages - past.ages[0]) / assumed.halving_years)
    first_time = younger * ratio(assumed.first_time_share * donors.sum(), younger.sum())
    returned = donors * max(1 - retention - assumed.first_time_share, 0.01)
    since = np.arange(_FOLLOWED)
    may_give = (past.ages[:, None] + since <= past.ages[-1]) | (len(past.ages) == 1)
    of_known = assumed.donations_per_donor * retention**since * may_give[None]
    most_kept = min(1 / retention - 1, MOST_CHANGE)
    return {
        "first_time_donors": Pool(ratio(first_time, people), _curve(assumed) * may_give[None], "assumed"),
        "kept_donors": Pool(ratio(donors * retention, people), of_known, "assumed", most_kept),
        "returned_donors": Pool(ratio(returned, people), of_known, "assumed"),
    }


def _curve(assumed: AssumedDonors) -> np.ndarray:
    later = assumed.yields[-1] * _FADING ** np.arange(1, _FOLLOWED)
    return np.append(assumed.yields, later)[:_FOLLOWED]
