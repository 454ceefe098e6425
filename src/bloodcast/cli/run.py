"""`bloodcast run` and `bloodcast refresh`."""

from pathlib import Path

import pandas as pd

from bloodcast.base.errors import InputError
from bloodcast.base.result_files import read_table
from bloodcast.cli.workflow import only_informs, snakemake
from bloodcast.config.load import config_bytes
from bloodcast.runner.editions.archive import archive
from bloodcast.runner.housekeeping import ADVICE, WARNING, flag_out_of_date, planned
from bloodcast.runner.locks import sole_command
from bloodcast.runner.receipts import behind


def run(study: Path, further: list[str]) -> None:
    if only_informs(further):
        snakemake(study, further)
        return
    config_bytes(study)
    with sole_command(study):
        idle = snakemake(study, further)
        # The workflow has just flagged what is behind, under any --config that it was given.
        if (study / WARNING).exists():
            print(f"\nSome earlier results are now out of date; {WARNING} lists them. {ADVICE}")
        if (study / WARNING).exists() or not (study / "results/report.html").exists():
            print(f"\nResults so far: {(study / 'results').resolve()}")
            return
        if idle:
            print("Everything is up to date.")
        _conclude(study)


def refresh(study: Path, further: list[str]) -> None:
    if only_informs(further) or any(word.startswith(("--config", "-C")) for word in further):
        raise InputError("An edition is a whole run of config.yaml as it stands. Use `bloodcast run` for these flags.")
    config = config_bytes(study)
    with sole_command(study):
        idle = snakemake(study, ["all", *further])
        plan = planned(study)
        if behind(plan, study) or config_bytes(study) != config:
            flag_out_of_date(plan, study)
            raise InputError(
                "The results are not all those of the study as it now stands, so no edition was made. If a file was "
                "saved during the run, refresh again. Otherwise refresh without further flags, or a profile with them."
            )
        if idle:
            print("Everything is up to date.")
        edition, new = archive(study, plan, config)
        print(f"New edition: {edition}" if new else f"Nothing has changed since the edition {edition}.")
        _conclude(study)


def _conclude(study: Path) -> None:
    """The headline and the report's path, from results that are current."""
    results = study / "results"
    print()
    if (results / "tables/headline.csv").exists():
        print("\n".join(headline_words(read_table(results / "tables/headline.csv"))))
    warnings = (read_table(results / "tables/notes.csv")["level"] == "warning").sum()
    if warnings:
        print(f"Read the report's {warnings} warning(s) before you use these figures.")
    print(f"Report: {(results / 'report.html').resolve()}")


def headline_words(headline: pd.DataFrame) -> list[str]:
    def about(row: pd.Series, name: str) -> str:
        value, low, high = (f"{float(f'{row[name + band]:.3g}'):,.0f}" for band in ("", "_lo80", "_hi80"))
        return f"{value} (80%: {low} to {high})"

    lines = []
    for position, (_, row) in enumerate(headline.iterrows()):
        if not position:
            label = " [simulated data]" if row["basis"] == "simulated" else ""
            lines.append(f"Donations expected in {row['year']}{label}: {about(row, 'supply')}")
        if pd.notna(row["shortfall"]):
            variant = "" if row["variant"] == "base" else f", {row['variant']} demand"
            kind = " (a surplus)" if row["shortfall"] < 0 else ""
            chance = min(max(row["chance"], 0.01), 0.99)
            lines.append(
                f"Shortfall{variant}: {about(row, 'shortfall')}{kind}; chance of a shortfall about {chance:.0%}"
            )
    return lines
