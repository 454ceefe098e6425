"""From units of products to the donations that they require."""

import numpy as np
import pandas as pd

from bloodcast.base import notes
from bloodcast.base.frames import ratio, to_array, to_frame
from bloodcast.base.terms import ALL
from bloodcast.config.demand import Demand

# Between the log errors of two products. They share causes, such as the amount of surgery, but not all of them.
CORRELATION = 0.5


def variants(demand: Demand) -> list[str]:
    return list(demand.source_plasma.litres) if demand.source_plasma else ["base"]


def types(demand: Demand) -> list[str]:
    return [*_direct_types(demand), *(["source_plasma"] if demand.source_plasma else []), ALL]


def required(demand: Demand, units: np.ndarray, years: np.ndarray) -> np.ndarray:
    """From units as years x products to donations as variants x years x types.

    Source plasma donations = (litres needed - litres recovered from the other donations) / litres per donation,
    as in Tanaka et al., Table 1.
    """
    kinds, plasma = _direct_types(demand), demand.source_plasma
    per_unit = np.array([[takes.get(kind, 0) for kind in kinds] for takes in demand.donations_per_unit.values()])
    donations = np.tile(units @ per_unit, (len(variants(demand)), 1, 1))
    if plasma:
        given = [pd.Series(litres).sort_index() for litres in plasma.litres.values()]
        needed = np.array([np.interp(years, litres.index, litres) for litres in given])
        recovered = donations @ np.array([plasma.recovered_litres.get(kind, 0) for kind in kinds])
        donations = np.dstack([donations, np.maximum(needed - recovered, 0) / plasma.litres_per_donation])
    return np.dstack([donations, donations.sum(axis=-1)])


def demand_table(demand: Demand, units: pd.DataFrame) -> pd.DataFrame:
    """method, variant, year, type, donations, scale, df, for the years in which a method has every product.

    The products' errors (`scale`) are carried through by the delta method.
    """
    products, tables = list(demand.donations_per_unit), []
    for method, rows in units.groupby("method", sort=False):
        counted = rows.groupby("year").size()
        years = counted.index[counted == len(products)].to_numpy()
        amounts, scales, dfs = (to_array(rows, name, year=years, product=products) for name in ("units", "scale", "df"))
        donations, nudge = required(demand, amounts, years), 1e-4
        nudged = [required(demand, amounts * (1 + nudge * one), years) for one in np.eye(len(products))]
        errors = (np.array(nudged) - donations) / nudge * scales.T[:, None, :, None]
        variance = CORRELATION * errors.sum(axis=0) ** 2 + (1 - CORRELATION) * (errors**2).sum(axis=0)
        table = to_frame(
            donations, "donations", method=[method], variant=variants(demand), year=years, type=types(demand)
        )
        table["scale"] = np.where(np.isnan(variance), np.nan, ratio(np.sqrt(variance), donations)).clip(max=2).ravel()
        tables.append(table.assign(df=table["year"].map(dict(zip(years, dfs.min(axis=1), strict=True)))))
    table = pd.concat(tables, ignore_index=True)
    _note_held_litres(demand, table["year"])
    return table


def _direct_types(demand: Demand) -> list[str]:
    return list(dict.fromkeys(kind for takes in demand.donations_per_unit.values() for kind in takes))


def _note_held_litres(demand: Demand, years: pd.Series) -> None:
    for variant, litres in (demand.source_plasma.litres if demand.source_plasma else {}).items():
        first, last = min(litres), max(litres)
        if years.min() < first or years.max() > last:
            given = str(first) if first == last else f"{first}-{last}"
            notes.note("demand.litres_held", variant=variant, years=given)
