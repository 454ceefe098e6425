"""`bloodcast refresh`."""

from pathlib import Path

from bloodcast.base.errors import InputError
from bloodcast.cli.last_lines import last_lines
from bloodcast.cli.workflow import only_informs, snakemake
from bloodcast.config.file import config_bytes
from bloodcast.runner.editions.archive import archive
from bloodcast.runner.housekeeping import flag_out_of_date, planned
from bloodcast.runner.locks import sole_command
from bloodcast.runner.receipts import behind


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
        print(*last_lines(study), sep="\n")
