"""Daily rows whose day stands in a column of its own, beside the year."""

from datetime import date

import pandas as pd

from bloodcast.base.terms import ALL
from bloodcast.inputs.request import Request
from bloodcast.inputs.rows import FILE, FISCAL, OTHER
from bloodcast.inputs.text import fold
from bloodcast.inputs.values import DAY
from bloodcast.inputs.vocabulary import DATE_HEADERS, DAY_HEADERS


def with_dates(frame: pd.DataFrame, request: Request) -> pd.DataFrame:
    """One file's rows of text. Where a column has many dates within each year, they take the year's place."""
    year = str(request.schema.key_of("year"))
    columns = [name for name in frame if name.startswith(OTHER) and fold(name[1:]) in DATE_HEADERS]
    for column in columns if request.schema.flow and year in frame else ():
        pairs = frame[[year, column]].fillna("").drop_duplicates()
        times = [[request.parse(year, text) for text in pair] for pair in pairs.itertuples(index=False)]
        fits = all(isinstance(y, int) and isinstance(day, date) and abs(day.year - y) <= 1 for y, day in times)
        if fits and len(pairs) > 12 * pairs[year].nunique():
            request.saw(frame[FILE].iloc[0], f"days from '{column[1:]}'")
            return frame.assign(**{year: frame[column], column: ALL, FISCAL: False}).drop(
                columns="month", errors="ignore"
            )
    return frame


def with_days(frame: pd.DataFrame, request: Request) -> pd.DataFrame:
    """One file's parsed rows, with the day of the month from a column such as `day`."""
    columns = [name for name in frame if name.startswith(OTHER) and fold(name[1:]) in DAY_HEADERS]
    for column in columns if request.schema.flow and "month" in frame and not frame[DAY].any() else ():
        days = pd.to_numeric(frame[column].fillna("").map(fold).str.rstrip("日일"), errors="coerce")
        if days.isin(range(1, 32)).all() and days.max() > 7:  # else they are days of the week
            request.saw(frame[FILE].iloc[0], f"days from '{column[1:]}'")
            return frame.assign(**{DAY: days.astype(int), column: ALL})
    return frame
