"""What has changed since an edition."""

from pathlib import Path

import pandas as pd

from bloodcast.base.errors import InputError
from bloodcast.base.result_files import read_table
from bloodcast.config.load import load_study
from bloodcast.config.study import Study
from bloodcast.runner.editions.compare import changed_inputs, forecast_against_observed, gap_then_and_now
from bloodcast.runner.editions.revisions import revisions
from bloodcast.runner.editions.settings import changed_settings
from bloodcast.runner.editions.shelf import Edition
from bloodcast.runner.editions.stages import COMPARED


def edition(study: Study, manifest: Path, **now: pd.DataFrame) -> dict[str, pd.DataFrame]:
    folder = manifest.parent
    archived = Edition(folder).verified()["tables"]
    before = {name: read_table(folder / "tables" / f"{name}.csv") for name in COMPARED if f"{name}.csv" in archived}
    try:
        earlier = load_study(folder)
    except InputError as error:
        raise InputError(f"The edition in {folder} cannot be read: {error}") from None

    tables = {
        "edition_forecast": forecast_against_observed(before, now, earlier.ages == study.ages, study.suppress_below),
        "edition_revisions": revisions(before, now, study.suppress_below),
    }
    if earlier.year_start_month != study.year_start_month:  # a year is no longer the same twelve months
        tables = {name: table.iloc[:0] for name, table in tables.items()}
    tables |= {
        "edition_gap": gap_then_and_now(before, now),
        "edition_inputs": changed_inputs(before["provenance"], now["provenance"]),
        "edition_settings": changed_settings(earlier, study),
    }
    return {name: table.assign(edition=folder.name) for name, table in tables.items()}
