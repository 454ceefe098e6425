"""A donor's blood group and first donation, which only some registers give.

A visit carries them as one small integer, `traits`, in which 0 means that neither is known. Files without them have no
such column, and cost nothing.
"""

import numpy as np

from bloodcast.base.terms import BLOOD_GROUPS, UNKNOWN
from bloodcast.inputs.blood_groups import parse_blood_group, parse_rh
from bloodcast.inputs.limits import LAST_YEAR

COLUMNS = ("blood_group", "rh", "first_donation_date")
GROUPS = (UNKNOWN, *BLOOD_GROUPS)
_SIGNS = ("", "+", "-")
_GROUP_BITS = 4
_YEARS = 2**9 - 1  # back from LAST_YEAR
MASKS = {"blood_group": 2**_GROUP_BITS - 1, "first_donation_date": _YEARS << _GROUP_BITS}


def _with_sign(group: str, sign: str) -> int:
    """Two columns that contradict each other give no group."""
    whole = group if group.endswith(sign) else group + sign
    return GROUPS.index(whole) if whole in GROUPS else 0


_WITH_SIGN = np.array([[_with_sign(group, sign) for sign in _SIGNS] for group in GROUPS], np.int16)


def group_number(text: str) -> int:
    """A position in GROUPS."""
    return GROUPS.index(parse_blood_group(text) or UNKNOWN)


def sign_number(text: str) -> int:
    return _SIGNS.index(parse_rh(text) or "")


def packed(group: np.ndarray, sign: np.ndarray, first_year: np.ndarray) -> np.ndarray:
    """From `group_number`, `sign_number` and the study's year of the first donation, which is negative if unknown."""
    back = LAST_YEAR + 1 - first_year
    back *= back <= _YEARS
    return (_WITH_SIGN.take(group * len(_SIGNS) + sign) | back << _GROUP_BITS).astype(np.int16)


def completed(own: np.ndarray | np.int16, listed: np.ndarray) -> np.ndarray:
    """What a visit lacks is taken from its donor's entry in a list."""
    group, first = (np.where(own & mask, own, listed) & mask for mask in MASKS.values())
    return group | first


def group_of(traits: np.ndarray) -> np.ndarray:
    return traits & MASKS["blood_group"]


def first_year_of(traits: np.ndarray) -> np.ndarray:
    """After every other year where it is unknown."""
    return LAST_YEAR + 1 - (traits >> _GROUP_BITS).astype(np.int32)
