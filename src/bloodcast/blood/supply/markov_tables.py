"""The published Markov model's results."""

import numpy as np
import pandas as pd

from bloodcast.base import notes
from bloodcast.base.errors import TooLittleData
from bloodcast.base.frames import to_frame
from bloodcast.base.terms import ALL
from bloodcast.blood.supply.forecast import forecast_table, rolling
from bloodcast.blood.supply.history import History
from bloodcast.blood.supply.markov import published_chain
from bloodcast.config.study import Markov


def markov_tables(
    history: History, config: Markov, end: int, basis: str = "real"
) -> tuple[pd.DataFrame, pd.DataFrame, pd.DataFrame]:
    """The forecast table, which starts with the base year; donations by type; and the transitions.

    A simulated register is not back-tested, since it was scaled to the very years that it would be tested on.
    """

    def model(past: History, years: np.ndarray) -> np.ndarray:
        pair = config.years if config.years and config.years[1] <= past.years[-1] else None
        return published_chain(past, pair, config.base_year).all_types(years)

    forecasts = rolling(history, {"markov": model}, end, back_test=basis == "real")
    try:
        chain = published_chain(history, config.years, config.base_year)
    except TooLittleData:
        return (
            forecasts,
            pd.DataFrame(columns=["model", "year", "type", "donations", "basis"]),
            pd.DataFrame(columns=["region", "sex", "age", "from", "to", "donors", "probability", "basis"]),
        )
    if basis == "simulated":
        notes.warn("supply.simulated_register")
    years = np.arange(chain.base, end + 1)
    donations, past = chain.donations(years), years <= history.years[-1]
    start = forecast_table("markov", history, donations[:, past].sum(axis=-1), years[past])
    by_type = to_frame(donations.sum(axis=(0, 2, 3)), "donations", model=["markov"], year=years, type=chain.moves.types)
    by_type = by_type[by_type["type"] != ALL]
    return pd.concat([start, forecasts]), by_type.assign(basis=basis), chain.transitions().assign(basis=basis)
