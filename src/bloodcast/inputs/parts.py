"""Columns that the config lists for one value, added up."""

import pandas as pd

from bloodcast.inputs.request import Request
from bloodcast.inputs.rows import PLACE, ROW, WHOLE
from bloodcast.inputs.values import STEP


def added_up(frame: pd.DataFrame, request: Request) -> pd.DataFrame:
    """One record for the parts of each figure. A blank part makes the figure blank, unless blanks are zero."""
    if WHOLE not in frame:
        return frame
    names = [name for name in request.schema.values if name in frame]
    names += [STEP + name for name in names]
    figure = frame.groupby([PLACE, ROW, WHOLE], sort=False).ngroup()
    sums = frame[names].groupby(figure).transform("sum", skipna=request.source.fill_missing)
    return frame.assign(**dict(sums.items()))[~figure.duplicated()].drop(columns=WHOLE)
