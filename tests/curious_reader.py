"""Someone who has the published figures, and works out all that they imply by integer programming."""

import numpy as np
import pandas as pd
from scipy import optimize

from bloodcast.base.terms import ALL, band_limits

AXES = ["region", "year", "sex", "age_group", "type"]


def covering(cells, finest, keys):
    """cells x finest counts: whether the cell includes the count. A key that `cells` lacks is summed over."""
    inside = np.ones((len(cells), len(finest)), bool)
    for key in cells.columns.intersection(keys):
        labels = cells[key].to_numpy(object)
        if key == "age_group":
            first, last = np.array([(0, 200) if label == ALL else band_limits(label) for label in labels]).T[..., None]
            inside &= (first <= finest["age"].to_numpy()) & (finest["age"].to_numpy() <= last)
        else:
            inside &= (labels == ALL)[:, None] | (labels[:, None] == finest[key].to_numpy(object))
    return inside.astype(float)


def given_away(sums, shown, truth, below):
    """The rows of `sums` whose count is small and follows from the others. `shown` is NaN where a cell is blank.

    The reader is even told which blanks are small, unless the blank is a total of several counts.
    """
    true, blank = sums @ truth, np.isnan(shown)
    np.testing.assert_allclose(shown[~blank], true[~blank], atol=1e-5, err_msg="a figure that is shown is not true")
    small = (true > 0) & (true < below)
    told = sums.sum(axis=1) == 1
    low = np.where(blank, np.where(told & ~small, below, 1), true)
    high = np.where(blank, np.where(told & small, below - 1, np.inf), true)
    known = optimize.LinearConstraint(sums, low, high)
    doubtful = np.zeros(len(true), bool)
    for row in np.flatnonzero(small):
        for sign in (1, -1):
            if not doubtful[row]:
                found = optimize.milp(sign * sums[row], constraints=known, integrality=1, bounds=(0, truth.max() + 99))
                doubtful |= abs(sums @ found.x - true) > 0.5
    return list(np.flatnonzero(small & ~doubtful))


def observed_cells(tables):
    """Every figure of observed donations in a study's tables."""
    fitted = tables["fitted"].assign(age_group=lambda rows: rows.age_from.astype(str) + "-" + rows.age_to.astype(str))
    found = [
        (tables["rates"], "donations"),
        (tables["rates"].assign(donations=lambda rows: rows.rate * rows.population), "donations"),
        (tables["supply"].query("model == 'observed'"), "donations"),
        (tables["supply_by_type"].query("model == 'observed'"), "donations"),
        (tables["gap"].query("model == 'observed'").eval("supply = required - shortfall"), "supply"),
        (tables["gap_by_type"].query("model == 'observed'"), "supply"),
        *((table, "observed") for table in (fitted, tables["backtest"], tables["outturn"])),
    ]
    cells = [table.reindex(columns=AXES, fill_value=ALL).assign(shown=table[value]) for table, value in found]
    return pd.concat(cells, ignore_index=True).round({"shown": 5}).drop_duplicates(ignore_index=True)
