"""What a run says of its results: the effort, the prediction, and where to read on.

It reads the tables as plain text, since importing pandas would take longer than some runs.
"""

import csv
from pathlib import Path

from bloodcast.base.terms import ALL
from bloodcast.report.numbers import rounded

Row = dict[str, str]


def last_lines(study: Path) -> list[str]:
    """From results that are current."""
    results = (study / "results").resolve()

    def table(name: str) -> list[Row]:
        with (results / f"tables/{name}.csv").open(encoding="utf-8", newline="") as file:
            return list(csv.DictReader(file))

    lines = [""]
    if (results / "tables/headline.csv").exists():
        headline = table("headline")
        label = " [simulated data]" if headline[0]["basis"] == "simulated" else ""
        for row in table("effort"):
            if (row["scenario"], row["region"], row["year"]) == ("baseline", ALL, headline[0]["year"]):
                lines += _effort(row, table("effort_levers"), label)
        lines.append(f"Donations expected in {headline[0]['year']}{label}: {_about(headline[0], 'supply', 'supply_')}")
        lines += [_shortfall(row) for row in headline if row["shortfall"]]
    if warnings := sum(row["level"] == "warning" for row in table("notes")):
        lines.append(f"Read the report's {warnings} warning(s) before you use these figures.")
    if (results / "brief.html").exists():
        lines.append(f"Brief: {results / 'brief.html'}")
    return [*lines, f"Report: {results / 'report.html'}"]


def _effort(row: Row, levers: list[Row], label: str) -> list[str]:
    aim = f"keep the total of {row['held_from']}" if row["variant"] == "todays_total" else "meet need"
    start = f"Effort in {row['year']}{_variant(row)}{label}:"
    if not row["effort"]:
        return [f"{start} too small to be shown"]
    if float(row["effort"]) <= 0:
        return [f"{start} none. Today's rates bring {_rounded(row['effort'].lstrip('-'))} more than it takes to {aim}"]
    lines = [f"{start} {_about(row, 'effort', '')} more donations than today's rates bring, to {aim}"]
    way = next(one for one in levers if (one["variant"], one["lever"]) == (row["variant"], "first_time_donors"))
    if way["people"]:
        ages = "" if way["age_group"] == ALL else f" aged {way['age_group']}"
        basis = "on assumed yields" if way["source"] == "assumed" else "estimated from the register"
        lines.append(f"  That is about {_rounded(way['people'])} more first-time donors{ages} a year ({basis})")
    return lines


def _shortfall(row: Row) -> str:
    kind = " (a surplus)" if float(row["shortfall"]) < 0 else ""
    line = f"Shortfall{_variant(row)}: {_about(row, 'shortfall', 'shortfall_')}{kind} if recruiting goes on as it has"
    return (
        f"{line}; chance of a shortfall about {min(max(float(row['chance']), 0.01), 0.99):.0%}"
        if row["chance"]
        else line
    )


def _variant(row: Row) -> str:
    return "" if row["variant"] in ("base", "todays_total") else f", {row['variant']} demand"


def _about(row: Row, name: str, prefix: str) -> str:
    low, high = row[f"{prefix}lo80"], row[f"{prefix}hi80"]
    return _rounded(row[name]) + (f" (80%: {_rounded(low)} to {_rounded(high)})" if low else "")


def _rounded(text: str) -> str:
    return rounded(float(text))
