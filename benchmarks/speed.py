"""Time bloodcast beside release 0.1, polars and pandas, and print the tables of docs/performance.md.

    python benchmarks/speed.py               # 75.5 million rows; needs 13 GB of disk
    python benchmarks/speed.py --scale 0.01  # shows that it works; start-up then outweighs the work
    python benchmarks/speed.py --scale 0     # only the small study

Runs on Linux, in a git checkout. It fails if any count differs from a peer's.
"""

import argparse
import compileall
import os
import platform
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from importlib.metadata import version
from multiprocessing import get_context
from pathlib import Path
from typing import Any

from speed_apc import time_fits
from speed_data import FEW, YEARS, disagreement, generate
from speed_runs import Run, median, timed

HERE = Path(__file__).resolve().parent
CHECKOUT = HERE.parent
RELEASE = "3326780"
NATIONAL_ROWS = 75.5e6
CORES = 2

Row = tuple[str, Run, str, Run]  # the work, our run, the name of the peer, and its run


def build(study: Path, target: str = "all", code: Path = CHECKOUT, afresh: bool = True) -> Run:
    for made in (".snakemake", "data/interim", "results", "logs") * afresh:
        shutil.rmtree(study / made, ignore_errors=True)
    command = ["-m", "snakemake", target, "-s", code / "Snakefile", "-d", study, "--cores", str(CORES)]
    run = timed(*command, PYTHONPATH=str(code / "src"))
    print(f"{code.name}, {study.name}, {target}: {run.seconds:.1f} s", file=sys.stderr)
    return run


def peer(name: str, files: list[Path], out: Path) -> Run:
    out.mkdir(exist_ok=True)
    run = timed(HERE / f"{name}.py", out, *files, POLARS_MAX_THREADS=str(CORES))
    print(f"{name}, {len(files)} files: {run.seconds:.1f} s", file=sys.stderr)
    return run


def apart(function: Callable[..., Any], *arguments: Any) -> Any:
    """Call it in a new process, which starts with one BLAS thread, as jobs do, and gives its memory back."""
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        return pool.submit(function, *arguments).result()


def in_turns(repeats: int, *works: Callable[[], Run]) -> list[Run]:
    """The median run of each. They take turns, so that a busy spell slows all alike."""
    return [median(list(runs)) for runs in zip(*([work() for work in works] for _ in range(repeats)), strict=True)]


def small_study(folder: Path, release: Path, repeats: int) -> list[Row]:
    def first(code: Path) -> Run:
        study = folder / f"japan_2020-{code.name}"
        shutil.rmtree(study, ignore_errors=True)
        shutil.copytree(CHECKOUT / "examples/japan_2020", study)
        return build(study, code=code)

    def edited(code: Path) -> Run:
        config = folder / f"japan_2020-{code.name}/config.yaml"
        config.write_text(config.read_text("utf-8").replace("change: 0.2,", "change: 0.25,"), "utf-8")
        return build(config.parent, code=code, afresh=False)

    works = [lambda work=work, code=code: work(code) for work in (first, edited) for code in (CHECKOUT, release)]
    ours, theirs, ours_again, theirs_again = in_turns(repeats, *works)
    return [
        ("First build of `japan_2020`", ours, "release 0.1", theirs),
        ("The same after editing one scenario", ours_again, "release 0.1", theirs_again),
    ]


def national(folder: Path, release: Path, scale: float, repeats: int) -> list[Row]:
    rows = apart(generate, folder, NATIONAL_ROWS * scale)
    files, by_pandas, by_polars = sorted(folder.glob("whole/records/*.csv")), folder / "pandas", folder / "polars"

    def checked(case: str, target: str = "ingest", afresh: bool = True) -> Run:
        run = build(folder / case, target, afresh=afresh)
        counted, years = (by_pandas, YEARS[-FEW:]) if case in ("few", "cp932") else (by_polars, YEARS)
        if problem := apart(disagreement, folder / case, counted, years):
            sys.exit(problem)
        return run

    pandas_few, polars_whole = peer("plain_pandas", files[-FEW:], by_pandas), peer("tuned_polars", files, by_polars)
    few, polars_few, cp932 = in_turns(
        repeats, lambda: checked("few"), lambda: peer("tuned_polars", files[-FEW:], by_polars), lambda: checked("cp932")
    )
    single, whole = checked("single"), checked("whole")
    files[-1].rename(folder / "held back")
    build(folder / "whole", "ingest", afresh=False)
    (folder / "held back").rename(files[-1])
    added = checked("whole", afresh=False)
    rebuild, their_rebuild = in_turns(
        repeats, lambda: checked("whole", "all"), lambda: build(folder / "whole", code=release)
    )

    some, many = (f"{rows[size] / 1e6:.1f} million rows" for size in ("few", "whole"))
    return [
        (f"Full rebuild from {many} and 47 regions", rebuild, "release 0.1", their_rebuild),
        (f"`ingest` of {some} in {FEW} yearly files", few, "tuned polars", polars_few),
        ("The same", few, "plain pandas", pandas_few),
        ("The same in cp932 with era dates", cp932, "the clean files", few),
        (f"`ingest` of {many} in {len(YEARS)} yearly files", whole, "tuned polars", polars_whole),
        ("The same in one file", single, "the yearly files", whole),
        ("The same after adding the last year", added, "all the years", whole),
    ]


def show(rows: list[Row]) -> None:
    print("| Work | bloodcast | Beside | Its time | Ratio | Our largest job | Its largest |")
    print("| --- | ---: | --- | ---: | ---: | ---: | ---: |")
    for work, ours, name, theirs in rows:
        times = f"{ours.seconds:.1f} s | {name} | {theirs.seconds:.1f} s | {ours.seconds / theirs.seconds:.2f}"
        print(f"| {work} | {times} | {ours.peak} | {theirs.peak} |")
    peaks = max((ours for _, ours, _, _ in rows), key=lambda run: run.seconds).peaks
    largest = [f"`{job}` {peaks[job] / 1e9:.2f} GB" for job in sorted(peaks, key=peaks.__getitem__, reverse=True)[:5]]
    our_fit, their_fit = apart(time_fits)
    print(
        f"\n- The largest jobs of the longest run: {', '.join(largest)}."
        f"\n- An APC fit of 54 ages by 15 years takes {our_fit * 1e3:.1f} ms, {our_fit / their_fit:.2f} of the time of "
        "statsmodels' GLM."
    )
    processor = re.findall(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text()) or [platform.machine()]
    python = f"Python {platform.python_version()}"
    software = ", ".join(f"{name} {version(name)}" for name in ("snakemake", "pandas", "pyarrow", "numpy", "polars"))
    print(f"\nMeasured with `--cores {CORES}` on {processor[0]} ({os.cpu_count()} cores), {python}, {software}.")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--scale", type=float, default=1.0, help="the share of the national register's rows")
    parser.add_argument("--repeats", type=int, default=3, help="runs of most cases; the median is shown")
    parser.add_argument("--scratch", type=Path, help="where to put the temporary folder")
    given = parser.parse_args()
    os.environ["OPENBLAS_NUM_THREADS"] = "1"
    with tempfile.TemporaryDirectory(prefix="bloodcast-speed-", dir=given.scratch) as scratch:
        folder = Path(scratch).resolve()
        subprocess.run(["git", "archive", RELEASE, "--output", folder / "release.tar"], cwd=CHECKOUT, check=True)
        shutil.unpack_archive(folder / "release.tar", folder / "release")
        for code in (CHECKOUT, folder / "release"):  # as an installed package is, whatever PYTHONDONTWRITEBYTECODE says
            compileall.compile_dir(code / "src", quiet=1)
        rows = small_study(folder, folder / "release", given.repeats)
        show(rows + (national(folder, folder / "release", given.scale, given.repeats) if given.scale else []))


if __name__ == "__main__":
    main()
