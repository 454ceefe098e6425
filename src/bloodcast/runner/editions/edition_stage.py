"""What has changed since an edition."""

from pathlib import Path

import pandas as pd

from bloodcast.base.result_files import read_table
from bloodcast.config.study import Study
from bloodcast.runner.editions.compare import changed_inputs, compare
from bloodcast.runner.editions.stages import COMPARED


def edition(study: Study, manifest: Path, **now: pd.DataFrame) -> dict[str, pd.DataFrame]:
    paths = {name: manifest.parent / "tables" / f"{name}.csv" for name in COMPARED}
    before = {name: read_table(path) for name, path in paths.items() if path.exists()}
    tables = compare(before, now) | {"edition_inputs": changed_inputs(before["provenance"], now["provenance"])}
    return {name: table.assign(edition=manifest.parent.name) for name, table in tables.items()}
