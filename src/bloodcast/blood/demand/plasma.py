"""Source plasma in litres, which is how a service plans it."""

import numpy as np
import pandas as pd

from bloodcast.base import notes
from bloodcast.base.frames import to_array, to_frame
from bloodcast.blood.demand.required import LITRES_PRIOR, SOURCE_PLASMA, Conversion
from bloodcast.config.demand import ANY_TYPE
from bloodcast.evaluation.combine import RECOMMENDED
from bloodcast.evaluation.intervals import LEAST_DF, bands


def litres_table(conversion: Conversion, need: pd.DataFrame, origin: int) -> pd.DataFrame:
    """variant, year, the litres with their bands, how they are got, and the basis: `real` for a given, past figure."""
    plasma = conversion.demand.source_plasma
    assert plasma
    rows = pd.concat(need[need["method"] == method] for method in ("observed", RECOMMENDED))
    rows = rows.drop_duplicates(["variant", "year", "type"])
    years = np.unique(rows["year"])
    axes = {"variant": conversion.variants, "year": years}
    donations = to_array(rows, "donations", **axes, type=conversion.types[:-2])
    table = to_frame(conversion.litres(years), "litres", **axes).assign(
        recovered=conversion.recovered(donations).ravel(),
        scale=conversion.litres_error(years, origin).ravel(),
        df=LEAST_DF,
    )
    table = table.merge(rows.loc[(rows["type"] == SOURCE_PLASMA) & rows["known"], [*axes, "donations"]])
    given = [
        year <= origin and year in plasma.litres[name]
        for name, year in zip(table["variant"], table["year"], strict=True)
    ]
    _note_assumptions(conversion, table["year"])
    return bands(table, "litres").assign(
        from_source=(table["litres"] - table["recovered"]).clip(lower=0), basis=np.where(given, "real", "estimated")
    )


def _note_assumptions(conversion: Conversion, years: pd.Series) -> None:
    assert conversion.demand.source_plasma
    for variant, litres in conversion.demand.source_plasma.litres.items():
        first, last = min(litres), max(litres)
        if years.min() < first or years.max() > last:
            notes.note("demand.litres_held", variant=variant, years=str(first) if first == last else f"{first}-{last}")
    recovered = conversion.demand.source_plasma.recovered_litres
    unnamed = [kind for kind, litres in recovered.items() if litres and kind not in conversion.types]
    if ANY_TYPE in conversion.types and ANY_TYPE not in recovered and unnamed:
        notes.warn("demand.nothing_recovered", types=", ".join(unnamed))
    notes.note("demand.litres_error", shock=LITRES_PRIOR.shock, trend=LITRES_PRIOR.trend)
