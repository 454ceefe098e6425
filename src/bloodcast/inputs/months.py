"""Monthly and dated rows in a table of years."""

import numpy as np
import pandas as pd

from bloodcast.base import notes
from bloodcast.base.errors import InputError
from bloodcast.base.terms import ALL
from bloodcast.inputs.quality import Outcome
from bloodcast.inputs.request import Request
from bloodcast.inputs.rows import FILE, FISCAL, OTHER
from bloodcast.inputs.shortfalls import without_short_years
from bloodcast.inputs.text import listed
from bloodcast.inputs.totals import apart_from, compare_by, drop, outcome
from bloodcast.inputs.values import DAY

_WHOLE_YEAR = 13
_FEW = 20  # smaller counts may rise or repeat by chance


def in_study_years(frame: pd.DataFrame, request: Request) -> pd.DataFrame:
    """Drop the month where a year has only one, or one stands for the year. Rows that are to be summed keep theirs."""
    year, start = request.schema.key_of("year"), request.year_start_month
    if "month" not in frame:
        return frame
    if "month" not in request.helpers:
        return _in_calendar_years(frame, request)
    if year not in frame:
        raise InputError(f"{frame[FILE].iloc[0]} has months but no year. Add {request.key}.columns.{year}.")
    frame = frame.assign(month=frame["month"].fillna(ALL))
    dated = (frame["month"] != ALL) & (frame[year] != ALL)
    moments = frame.loc[dated, [year, "month", DAY]].drop_duplicates()
    if not moments.duplicated(year).any():
        if request.schema.flow and not frame[DAY].any() and dated.any() and "month" not in request.source.where:
            return frame  # one month of a year, rather than a date that stands for the year
        _warn_of_early_date(moments, request)
        # A year's total dated 31 March belongs to the year that began in April. 1 January only ever means its year.
        early = [request.schema.flow and m != ALL and 1 < m < start for m in frame["month"]]
        return _a_year_back(frame, pd.Series(early, frame.index), request).drop(columns="month").assign(**{DAY: 0})
    if request.schema.flow:
        # Yearly files may stand beside monthly ones. Within a monthly file, a row for the year is a total.
        yearly = ~frame[FILE].isin(frame.loc[dated, FILE])
        return frame.assign(month=frame["month"].mask(yearly, _WHOLE_YEAR))
    month = request.preset.month
    if month not in set(moments["month"]):
        raise InputError(
            f"{frame[FILE].iloc[0]} has several dates in a year, and these figures cannot be added up. "
            f"Under {request.key}, choose one with where: {{month: {moments['month'].iloc[0]}}}."
        )
    for file in frame[FILE].unique():
        request.saw(file, f"month {month} for each year")
    other_months = Outcome.of("other_than", "left_out", column="month", values=month)
    return drop(frame, frame["month"] != month, other_months, request).drop(columns="month")


def _in_calendar_years(frame: pd.DataFrame, request: Request) -> pd.DataFrame:
    """Where the month is a key, its year is the calendar's: February of fiscal 2019 is February 2020."""
    year, start = str(request.schema.key_of("year")), request.year_start_month
    if not (fiscal := frame[FISCAL].astype(bool)).any():
        return frame
    _need_start(frame[fiscal], request)
    # A year's total has months of two calendar years, so it is checked here, while they are still together.
    key = [
        name for name in (*request.schema.keys, *(OTHER + name for name in request.source.sum_over)) if name in frame
    ]
    whole = fiscal & (frame["month"] == ALL)
    compare_by(frame[whole], frame[fiscal & ~whole], apart_from(key, "month"), key, request)
    frame, fiscal = drop(frame, whole, outcome(request), request), fiscal[~whole]
    for file in frame.loc[fiscal, FILE].unique():
        request.saw(file, f"fiscal years that start in month {start}, as calendar years and months")
    later = fiscal & frame["month"].isin(range(1, start)) & (frame[year] != ALL)
    return frame.assign(**{year: [y + 1 if on else y for y, on in zip(frame[year], later, strict=True)]})


def _need_start(fiscal: pd.DataFrame, request: Request) -> None:
    """A fiscal year's months are listed from its first. If that is not January, the config must say so."""
    listed_months = fiscal.loc[fiscal["month"].isin(range(1, 13)), [str(request.schema.key_of("year")), "month"]]
    by_year = listed_months.drop_duplicates().groupby(listed_months.columns[0])["month"].agg(list)
    firsts = {own[0] for own in by_year if own == [(own[0] + i - 1) % 12 + 1 for i in range(12)]}
    if request.year_start_month == 1 and len(firsts) == 1 and firsts != {1}:
        raise InputError(
            f"{fiscal[FILE].iloc[0]} has fiscal years whose months run from month {min(firsts)}, but the study's years "
            f"start in January. Add year_start_month: {min(firsts)} to config.yaml."
        )


def _a_year_back(frame: pd.DataFrame, rows: pd.Series, request: Request) -> pd.DataFrame:
    year = str(request.schema.key_of("year"))
    rows = rows & ~frame[FISCAL].astype(bool)
    return frame.assign(**{year: [y - 1 if back else y for y, back in zip(frame[year], rows, strict=True)]})


def whole_years(frame: pd.DataFrame, key: list[str], request: Request) -> pd.DataFrame:
    """Put daily, monthly or quarterly rows into the study's years, and leave out the years that lack some."""
    if "month" not in request.helpers or "month" not in frame:
        return frame
    year, start = str(request.schema.key_of("year")), request.year_start_month
    frame = _a_year_back(frame, frame["month"].astype(int) < start, request)
    yearly = frame[frame["month"] == _WHOLE_YEAR]
    frame = frame[frame["month"] != _WHOLE_YEAR]
    frame = _without_month_totals(frame, key, request)
    months = set(frame["month"])
    quarterly = len(months) == 4 and len({month % 3 for month in months}) == 1
    needed = 4 if quarterly else 12
    present = frame.groupby(year)["month"].nunique()
    if twice := sorted(set(present.index[present == needed]) & set(yearly[year])):
        raise InputError(f"{request.key} has both yearly and monthly rows for {listed(twice)}. Keep one of the two.")
    frame = drop(frame, frame[year].isin(yearly[year]), Outcome.of("given_whole", "left_out"), request)
    periods = sorted(months) if quarterly else list(range(1, 13))
    _check_not_running(frame, needed, request)
    frame = without_short_years(frame, key, periods, yearly.empty, request)
    by_day = request.is_line_list or (frame.groupby([year, "month"])[DAY].nunique() > 1).any()
    groups = [
        name for name in key if name == year or request.schema.keys.get(name, "text") == "text" and name[0] != "_"
    ]
    present = frame.groupby(groups)["month"].nunique()
    fewer = present[present.lt(frame.groupby(year)["month"].nunique(), level=0)].index if len(groups) > 1 else []
    if not by_day and (partial := listed(" ".join(map(str, group)) for group in fewer)):
        notes.warn("inputs.months_without_rows", source=request.key, partial=partial)
    for file in frame[FILE].unique():
        period = "days" if by_day and frame[DAY].any() else "quarters" if quarterly else "months"
        request.saw(file, f"{period} summed into years that start in month {start}")
    return pd.concat([yearly, frame])


def _without_month_totals(frame: pd.DataFrame, key: list[str], request: Request) -> pd.DataFrame:
    """A row for a month beside rows for its days is their total."""
    whole = frame[DAY] == 0
    if request.is_line_list or whole.all() or not whole.any():
        return frame
    whole[whole] = ~compare_by(frame[whole], frame[~whole], [name for name in key if name != DAY], key, request)
    return drop(frame, whole, outcome(request), request)


def _check_not_running(frame: pd.DataFrame, periods: int, request: Request) -> None:
    """Months add up only if each holds its own count, and not the year's so far, or the year's in all."""
    events = [name for name in request.schema.counts if name in frame and name not in request.schema.stocks]
    if not events or request.is_line_list or frame.empty:
        return
    year, value = str(request.schema.key_of("year")), events[0]
    order = (frame["month"].astype(int) - request.year_start_month) % 12
    sums = frame[value].groupby([frame[year], order]).sum()
    sums = sums[sums > 0]
    if len(sums) < periods or sums.min() < _FEW:
        return
    steps = np.diff(sums.to_numpy())
    rises = steps[steps > 0]
    # A running total rises by about its own first figure each time, and falls back once a year.
    is_steady = len(rises) >= periods - 1 and np.mean(abs(np.log(rises / sums.min())) < np.log(2)) > 0.8
    if is_steady and len(steps) - len(rises) <= -(-len(steps) // periods) - (len(sums) % periods == 0):
        last = (sums.idxmax()[1] + request.year_start_month - 1) % 12 + 1
        if request.source.check_totals:
            raise InputError(
                f"{frame[FILE].iloc[0]}: {value} rises through each year as a running total does, so its months cannot "
                f"be added up. Under {request.key}, take each year's last with where: {{month: {last}}}, or if each "
                "month has its own count, add check_totals: false."
            )
    elif sums.min() >= 10 * _FEW and (sums.groupby(level=0).nunique() == 1).all():
        last = frame["month"].iloc[int(order.argmax())]
        notes.warn("inputs.months_alike", source=request.key, value=value, month=last)


def _warn_of_early_date(moments: pd.DataFrame, request: Request) -> None:
    """Yearly totals that are dated by their last day, of which the newest comes early."""
    months = moments.sort_values(moments.columns[0])["month"].tolist()
    if request.schema.flow and len(months) > 2 and len(set(months[:-1])) == 1 and months[-1] != months[0]:
        year = moments.iloc[:, 0].max()
        notes.warn("inputs.early_date", source=request.key, year=year, month=months[-1], usual=months[0])
