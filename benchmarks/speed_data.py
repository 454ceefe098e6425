"""The simulated studies that speed.py times, and the check that bloodcast and its peers count alike."""

import shutil
from collections.abc import Callable
from datetime import date
from pathlib import Path

import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
from pyarrow import csv

from bloodcast.register.simulate import Simulation
from bloodcast.register.simulated_study import write_study

YEARS = range(2006, 2021)
FEW = 4  # files in the shorter runs
_ERAS = [("令和", date(2019, 5, 1)), ("平成", date(1989, 1, 8)), ("昭和", date(1926, 12, 25))]


def generate(folder: Path, rows: float) -> dict[str, int]:
    """Write one study per case under `folder`, and return the rows of each."""
    country = Simulation(first_year=YEARS[0], last_year=YEARS[-1], regions=47)
    whole = write_study(folder / "whole", country.with_rows(rows))
    _in_bands(whole / "population.csv", every=1)
    _in_bands(whole / "population_projected.csv", every=5)
    for case in ("few", "cp932", "single"):
        shutil.copytree(whole, folder / case, ignore=lambda parent, names: names * parent.endswith("records"))

    files = sorted(whole.glob("records/*.csv"))
    for path in files[-FEW:]:
        (folder / "few/records" / path.name).hardlink_to(path)
        _write_japanese(path, folder / "cp932/records" / path.name)
    with (folder / "single/records/all.csv").open("wb") as single:
        for path in files:
            with path.open("rb") as part:
                if path != files[0]:
                    part.readline()
                shutil.copyfileobj(part, single)
    return {
        case: sum(path.read_bytes().count(b"\n") - 1 for path in (folder / case).glob("records/*.csv"))
        for case in ("whole", "few")
    }


def disagreement(study: Path, baseline: Path, years: range) -> str | None:
    """Compares donations by year, sex, age, region and type, and where the peer counts them, donors by year."""
    keys = ["year", "sex", "age", "region", "type"]
    theirs = pd.concat(pd.read_parquet(baseline / f"{year}.counts.parquet").assign(year=year) for year in years)
    theirs = theirs.rename(columns={"len": "donations"})
    ours = pd.read_parquet(study / "data/interim/link_records/record_counts.parquet")
    if ours.set_index(keys)["donations"].to_dict() != theirs.set_index(keys)["donations"].to_dict():
        return f"{study.name}: the donations differ from the baseline's"
    if not any(baseline.glob("*.donors.parquet")):
        return None
    moves = pd.read_parquet(study / "data/interim/link_records/moves.parquet", columns=["year", "state", "donors"])
    donors = moves.query("state != 'none'").groupby("year")["donors"].sum().to_dict()
    if donors != {year: len(pd.read_parquet(baseline / f"{year}.donors.parquet", columns=["sex"])) for year in years}:
        return f"{study.name}: the donors differ from the baseline's"
    return None


def _in_bands(path: Path, every: int) -> None:
    """Regional populations are mostly published in five-year bands, and projected to every fifth year."""
    people = pd.read_csv(path)
    people = people[people["year"] % every == 0]
    bands = (people["age"] // 5 * 5).map(lambda first: f"{first}-{first + 4}" if first < 90 else "90+")
    people.groupby(["region", "year", "sex", bands], sort=False)["population"].sum().to_csv(path)


def _write_japanese(clean: Path, path: Path) -> None:
    """The same records as a Japanese system exports them: cp932, era dates, and Japanese headers and codes."""
    columns: dict[str, tuple[str, Callable[[str], str] | None]] = {
        "donor_id": ("献血者コード", None),
        "sex": ("性別", {"male": "男", "female": "女"}.__getitem__),
        "birth_date": ("生年月日", _era_date),
        "donation_date": ("採血日", _era_date),
        "type": ("献血種類", {"wb200": "200mL", "wb400": "400mL", "plasma": "血漿", "platelet": "血小板"}.__getitem__),
        "region": ("都道府県", None),
    }
    table = csv.read_csv(clean, convert_options=csv.ConvertOptions(column_types=dict.fromkeys(columns, pa.binary())))
    cells = []
    for name, (_, translate) in columns.items():
        column = table[name].combine_chunks()
        if translate:
            coded = column.dictionary_encode()
            words = [translate(text.decode()).encode("cp932") for text in coded.dictionary.to_pylist()]
            column = pa.array(words).take(coded.indices)
        cells.append(column)
    lines = pc.binary_join_element_wise(pc.binary_join_element_wise(*cells, b","), b"", b"\r\n")
    with path.open("wb") as file:
        file.write((",".join(header for header, _ in columns.values()) + "\r\n").encode("cp932"))
        file.write(lines.buffers()[2][: pc.sum(pc.binary_length(lines)).as_py()])


def _era_date(text: str) -> str:
    day = date.fromisoformat(text)
    era, start = next((era, start) for era, start in _ERAS if day >= start)
    return f"{era}{'元' if day.year == start.year else day.year - start.year + 1}年{day.month}月{day.day}日"
