"""Past figures that differ from an earlier edition's.

Figures are compared at the finest level that both sides have. So an error that moved donations from one sex, age or
region to another is found, while other age groups, age limits, regions or types are no revision.
"""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from bloodcast.base.terms import ALL, band_label
from bloodcast.runner.editions.compare import Tables

COLUMNS = ["measure", "year", "item", "region", "sex", "before", "now"]


def revisions(before: Tables, now: Tables, below: int = 0) -> pd.DataFrame:
    """COLUMNS and change. `now` is blank where a figure was withdrawn.

    No count that is blank on either side is compared, and none that is under `below` is listed.
    """
    found = [
        *_by_person(before.get("rates"), now.get("rates")),
        *_by_label("donations", "type", *(_observed(side, "supply_by_type") for side in (before, now))),
        *_by_label("donations", "region", *(_regions_without_rates(side) for side in (before, now))),
        *_by_label("units", "product", *(_observed(side, "units") for side in (before, now))),
    ]
    table = pd.concat([pd.DataFrame(columns=COLUMNS), *found]).astype({"year": int, "before": float, "now": float})
    counts = table[["before", "now"]]
    small = ((counts > 0) & (counts < below)).any(axis=1)
    table = table[table["before"].notna() & ~small & ~np.isclose(table["before"], table["now"], rtol=1e-8, atol=1e-6)]
    table = table[COLUMNS].drop_duplicates(COLUMNS[:5]).sort_values(["measure", "year"], kind="stable")
    return table.assign(change=table["now"] - table["before"])


def _by_person(before: pd.DataFrame | None, now: pd.DataFrame | None) -> Iterator[pd.DataFrame]:
    """Donations and population in the rate tables: by region, sex and age, and in total."""
    for year, was in [] if before is None else before.groupby("year"):
        has = was.iloc[:0] if now is None else now[now["year"] == year]
        if has.empty:
            total = _of_regions(was, False)["donations"].sum(skipna=False)
            yield pd.DataFrame([("donations", year, ALL, ALL, ALL, total, np.nan)], columns=COLUMNS)
            continue
        by_region = _regions(was) == _regions(has) != set()
        keys = [name for name, kept in {"region": by_region, "sex": set(was["sex"]) == set(has["sex"])}.items() if kept]
        edges = np.array(sorted(_edges(was) & _edges(has)))
        if len(edges) < 2:
            continue
        limits = {(side["age_from"].min(), side["age_to"].max()) for side in (was, has)}
        whole = ALL if len(limits) == 1 else band_label(edges[0], edges[-1] - 1)
        for measure in ("donations", "population"):
            cells = [_banded(_of_regions(side, by_region), edges, keys, measure) for side in (was, has)]
            both = pd.concat(cells, axis=1, keys=["before", "now"]).reset_index()
            totals = [_banded(_of_regions(side, False), edges, [], measure).sum(skipna=False) for side in (was, has)]
            total = pd.DataFrame({"item": [whole], "before": totals[0], "now": totals[1]})
            rows = pd.concat([both, total] if len(both) > 1 else [total]).dropna(subset=["before", "now"])
            yield _keyed(rows, measure, year)


def _regions(rates: pd.DataFrame) -> set[str]:
    return set(rates["region"]) - {ALL}


def _of_regions(rates: pd.DataFrame, by_region: bool) -> pd.DataFrame:
    """The regions' rows, or those that add up to the nation."""
    national = rates["region"] == ALL
    return rates[~national] if by_region or not national.any() else rates[national]


def _edges(rates: pd.DataFrame) -> set[int]:
    """The ages at which a band starts, or starts no more, for every sex."""
    return set.intersection(*({*rows["age_from"], *(rows["age_to"] + 1)} for _, rows in rates.groupby("sex")))


def _banded(rates: pd.DataFrame, edges: np.ndarray, keys: list[str], measure: str) -> pd.Series:
    inside = rates[(rates["age_from"] >= edges[0]) & (rates["age_to"] < edges[-1])]
    labels = np.array(list(map(band_label, edges[:-1], edges[1:] - 1)))
    items = labels[np.searchsorted(edges, inside["age_from"], side="right") - 1]
    return inside.assign(item=items).groupby([*keys, "item"])[measure].sum(skipna=False)


def _observed(tables: Tables, name: str) -> pd.DataFrame | None:
    if (table := tables.get(name)) is None:
        return None
    given = table[table["method" if "method" in table else "model"] == "observed"]
    return given[given["basis"] != "estimated"] if "basis" in given else given


def _regions_without_rates(tables: Tables) -> pd.DataFrame | None:
    """Regions without a population of their own have rows only in supply.csv."""
    supply = _observed(tables, "supply")
    if supply is None or "rates" not in tables or _regions(tables["rates"]):
        return None
    return supply[(supply["region"] != ALL) & (supply["sex"] == ALL) & (supply["age_group"] == ALL)]


def _by_label(
    measure: str, label: str, before: pd.DataFrame | None, now: pd.DataFrame | None
) -> Iterator[pd.DataFrame]:
    """Yearly figures by type, region or product. Only a product can be withdrawn: the others are parts of a total."""
    for year, was in [] if before is None else before.groupby("year"):
        has = was.iloc[:0] if now is None else now[now["year"] == year]
        old, new = (side.set_index(label)[measure] for side in (was, has))
        gone, added = old.index.difference(new.index), new.index.difference(old.index)
        rows = pd.concat([old, new], axis=1, keys=["before", "now"], join="inner").dropna()
        if label != "product" and (len(gone) or len(added)):
            continue
        if not len(added):
            rows = pd.concat([rows, old[gone].to_frame("before")])
        rows = rows.rename_axis("region" if label == "region" else "item").reset_index()
        yield _keyed(rows, measure, year)


def _keyed(rows: pd.DataFrame, measure: str, year: int) -> pd.DataFrame:
    """With `all` for each breakdown that a row lacks."""
    breakdowns = {name: rows[name].fillna(ALL) if name in rows else ALL for name in ("item", "region", "sex")}
    return rows.assign(measure=measure, year=year, **breakdowns).reindex(columns=COLUMNS)
