"""What a run says of its results: first the effort, then the prediction."""

import pandas as pd

from bloodcast.base.terms import ALL

HEADLINE_TABLES = ("headline", "effort", "effort_levers")


def effort_words(effort: pd.DataFrame, levers: pd.DataFrame, headline: pd.DataFrame) -> list[str]:
    year, lines = headline["year"].iloc[0], []
    label = " [simulated data]" if headline["basis"].iloc[0] == "simulated" else ""
    for _, row in effort[
        (effort["scenario"] == "baseline") & (effort["region"] == ALL) & (effort["year"] == year)
    ].iterrows():
        aim = f"keep the total of {row['held_from']}" if row["variant"] == "todays_total" else "meet need"
        start = f"Effort in {year}{_variant(row)}{label}:"
        if row["effort"] <= 0:
            lines.append(f"{start} none. Today's rates bring {_rounded(-row['effort'])} more than it takes to {aim}")
            continue
        lines.append(f"{start} {_about(row, 'effort', '')} more donations than today's rates bring, to {aim}")
        recruits = levers[(levers["variant"] == row["variant"]) & (levers["lever"] == "first_time_donors")].iloc[0]
        if pd.notna(recruits["people"]):
            ages = "" if recruits["age_group"] == ALL else f" aged {recruits['age_group']}"
            basis = "on assumed yields" if recruits["source"] == "assumed" else "estimated from the register"
            lines.append(
                f"  That is about {_rounded(recruits['people'])} more first-time donors{ages} a year ({basis})"
            )
    return lines


def headline_words(headline: pd.DataFrame) -> list[str]:
    lines = []
    for position, (_, row) in enumerate(headline.iterrows()):
        if not position:
            label = " [simulated data]" if row["basis"] == "simulated" else ""
            lines.append(f"Donations expected in {row['year']}{label}: {_about(row, 'supply', 'supply_')}")
        if pd.notna(row["shortfall"]):
            kind = " (a surplus)" if row["shortfall"] < 0 else ""
            chance = min(max(row["chance"], 0.01), 0.99)
            lines.append(
                f"Shortfall{_variant(row)}: {_about(row, 'shortfall', 'shortfall_')}{kind} if recruiting goes on as it "
                f"has; chance of a shortfall about {chance:.0%}"
            )
    return lines


def _variant(row: pd.Series) -> str:
    return "" if row["variant"] in ("base", "todays_total") else f", {row['variant']} demand"


def _about(row: pd.Series, name: str, prefix: str) -> str:
    low, high = row[f"{prefix}lo80"], row[f"{prefix}hi80"]
    return _rounded(row[name]) + ("" if pd.isna(low) else f" (80%: {_rounded(low)} to {_rounded(high)})")


def _rounded(value: float) -> str:
    return f"{float(f'{value:.3g}'):,.0f}"
