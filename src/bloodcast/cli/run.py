"""`bloodcast run` and `bloodcast refresh`."""

from pathlib import Path

from bloodcast.base.errors import InputError
from bloodcast.base.result_files import read_table
from bloodcast.cli.last_lines import HEADLINE_TABLES, effort_words, headline_words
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
        headline, effort, levers = (read_table(results / f"tables/{name}.csv") for name in HEADLINE_TABLES)
        print(*effort_words(effort, levers, headline), *headline_words(headline), sep="\n")
    warnings = (read_table(results / "tables/notes.csv")["level"] == "warning").sum()
    if warnings:
        print(f"Read the report's {warnings} warning(s) before you use these figures.")
    print(f"Report: {(results / 'report.html').resolve()}")
