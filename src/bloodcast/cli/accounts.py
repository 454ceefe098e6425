"""What `bloodcast check` says of a source: totals that its owner can compare with their own, and what was left out."""

from collections.abc import Mapping
from textwrap import wrap

import pandas as pd

from bloodcast.base.terms import UNKNOWN, UNKNOWN_AGE, band_label
from bloodcast.inputs.quality import READ, USED
from bloodcast.inputs.read import Reading

_COUNTS = ("donations", "population", "units", "events", "exposure")
_STOCKS = ("population", "exposure")
_BREAKDOWNS = ("sex", "age", "type", "blood_group", "product", "region")
_MOST_YEARS = 24
_MOST_PARTS = 16
_WIDTH = 110


def by_file(reading: Reading) -> list[str]:
    """For each file: how it was read, what it gave, and what became of the rest."""
    name, lines = _count_in(reading.frame), []
    for file, rows in reading.quality.groupby("file", sort=False):
        said = [line for line in reading.understood if line.startswith(f"{file}: ")]
        account = f"{rows.loc[rows['check'] == READ.check, 'rows'].sum():,} row(s) read"
        if name and "model" not in reading.frame and (used := reading.used.get(str(file))) is not None:
            first, last = used.index[[0, -1]]
            if name in _STOCKS or first == last:
                account += f"; {used[last]:,.0f} {name} used for {last}"
            else:
                account += f"; {used.sum():,.0f} {name} used for {first} to {last}"
        amounts = {check: f" ({n:,.0f} {name})" for (own, check), n in reading.left_out.items() if own == file and n}
        rest = set_aside(rows, amounts if name and name not in _STOCKS else {})
        lines += [*(said or [f"{file}:"]), *(f"  {line}" for line in (account, *rest))]
    return lines


def set_aside(quality: pd.DataFrame, amounts: Mapping[str, str] | None = None) -> list[str]:
    rows = quality[~quality["check"].isin([READ.check, USED.check]) & (quality["rows"] > 0)]
    return [
        f"{check}: {count:,} row(s){(amounts or {}).get(check, '')}, {action}"
        for (check, action), count in rows.groupby(["check", "action"])["rows"].sum().items()
    ]


def contents(table: pd.DataFrame) -> list[str]:
    """Enough to see at a glance that a table was read aright."""
    facts, name = [], _count_in(table)
    if "year" in table:
        facts.append(f"{table['year'].nunique()} year(s), {table['year'].min()} to {table['year'].max()}")
    if "age_from" in table:
        limits = sorted(set(zip(table["age_from"], table["age_to"], strict=True)))
        labels = {band: UNKNOWN if band[0] == UNKNOWN_AGE else band_label(*band) for band in limits}
        bands = pd.MultiIndex.from_frame(table[["age_from", "age_to"]]).map(labels)
        table = table.assign(age=pd.Categorical(bands, list(dict.fromkeys(labels.values()))))
        if known := [label for label in labels.values() if label != UNKNOWN]:
            facts.append("ages " + " to ".join(dict.fromkeys([known[0], known[-1]])))
    for column in ("region", "type", "product"):
        if column in table and table[column].nunique() > 1:
            facts.append(f"{table[column].nunique()} {column}s")
    if not name or "year" not in table or "model" in table:
        return [f"= {'; '.join(facts) or f'{len(table):,} rows'}"]
    if "month" in table and name in _STOCKS:
        return [f"= {'; '.join(facts)}"]
    years = table.groupby("year")[name].sum()
    year = years.index[-1]
    lines = [f"= {'; '.join(facts)}; {name} in {year}: {years[year]:,.0f}"]
    if len(years) > 1:
        shown = years if len(years) <= _MOST_YEARS else years[(years.index % 5 == 0) | (years.index == year)]
        lines += _listed("by year", shown[-_MOST_YEARS:])
    last = table[table["year"] == year]
    for column in [column for column in _BREAKDOWNS if column in table and last[column].nunique() > 1]:
        parts = last.groupby(column, observed=True)[name].sum()
        if len(parts) <= _MOST_PARTS:
            lines += _listed(f"{year} by {column}", parts)
        elif UNKNOWN in parts:
            lines += _listed(f"{year} by {column}", parts.loc[[UNKNOWN]])
    return lines


def _count_in(table: pd.DataFrame) -> str | None:
    return next((name for name in table if name in _COUNTS), None)


def _listed(heading: str, sums: pd.Series) -> list[str]:
    """Lines that break only between the entries."""
    entries = "; ".join(f"{label}: {amount:,.0f}".replace(" ", "\0") for label, amount in sums.items())
    lines = wrap(f"{heading}  {entries}", _WIDTH, initial_indent="  ", subsequent_indent="    ", break_on_hyphens=False)
    return [line.replace("\0", " ") for line in lines]
