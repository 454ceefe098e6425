"""Every result table of the bundled study and the examples, as last agreed. `pytest --renew-golden` renews them."""

import io
import lzma
from pathlib import Path

import numpy as np
import pandas as pd

from bloodcast.base.result_files import read_table

FOLDER = Path(__file__).with_name("golden")
SUFFIX = ".csv.xz"


def results_of(study):
    """The tables under results/, by their path there."""
    paths = [*study.glob("results/tables/*.csv"), *study.glob("results/models/*/*.csv")]
    return {path.relative_to(study / "results").with_suffix("").as_posix(): read_table(path) for path in sorted(paths)}


def pinned(name):
    paths = sorted((FOLDER / name).rglob(f"*{SUFFIX}"))
    return {path.relative_to(FOLDER / name).as_posix().removesuffix(SUFFIX): _parsed(path) for path in paths}


def differences(name, tables):
    """A line for each table or column that is not as pinned."""
    before = pinned(name)
    lines = [f"{table}: no longer made" for table in before.keys() - tables.keys()]
    lines += [f"{table}: new" for table in tables.keys() - before.keys()]
    for table in before.keys() & tables.keys():
        lines += [f"{table}: {line}" for line in moved(before[table], tables[table])]
    return sorted(lines)


def renew(name, tables):
    """Tables that have not moved keep their files, so that a commit shows which did."""
    before = pinned(name)
    for table in before.keys() - tables.keys():
        (FOLDER / name / f"{table}{SUFFIX}").unlink()
    for table, now in tables.items():
        if table not in before or moved(before[table], now):
            path = FOLDER / name / f"{table}{SUFFIX}"
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(lzma.compress(_text(now).encode()))


def moved(before, now):
    now = _parsed(io.StringIO(_text(now)))
    if list(before) != list(now):
        return [f"the columns were {list(before)}, and are {list(now)}"]
    if len(before) != len(now):
        return [f"{len(before)} rows became {len(now)}"]
    lines = []
    for column in before:
        old, new = before[column], now[column]
        if pd.api.types.is_float_dtype(old) or pd.api.types.is_float_dtype(new):
            # A difference of two large numbers is only as exact as they are.
            noise = 1e-8 * max(np.nan_to_num(abs(old), posinf=0).max(initial=0), 1)
            same = np.isclose(old, new, rtol=3e-6, atol=noise, equal_nan=True)
        else:
            same = ((old == new) | (old.isna() & new.isna())).to_numpy()
        if not same.all():
            row = same.argmin()
            lines.append(f"{column} moved in {(~same).sum()} rows, first in row {row + 2}: {old[row]} to {new[row]}")
    return lines


def _text(table):
    if "kind" in table:  # the libraries' versions, in provenance, are the machine's
        table = table[table["kind"] != "software"]
    return table.to_csv(index=False, float_format="%.7g", lineterminator="\n")


def _parsed(source):
    return pd.read_csv(source, keep_default_na=False, na_values=[""])
