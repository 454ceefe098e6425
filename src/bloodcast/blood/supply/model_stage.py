"""What the stages of the supply models share."""

import pandas as pd

from bloodcast.base.frames import with_totals
from bloodcast.base.years import Span
from bloodcast.blood.supply.outlook import SERIES


def forecast_tables(forecasts: pd.DataFrame, span: Span, basis: str = "real") -> dict[str, pd.DataFrame]:
    """Every origin for the stages downstream, and the last one for the user who runs this rule alone."""
    last = with_totals(forecasts[forecasts["origin"] == span.origin], SERIES, ["forecast"])
    return {"forecasts": forecasts, "supply": last.rename(columns={"forecast": "donations"}).assign(basis=basis)}
