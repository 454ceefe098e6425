"""Time bloodcast beside plain pandas on a simulated national register, and print the tables of docs/performance.md.

    python benchmarks/speed.py               # 75.5 million rows; needs 13 GB of disk
    python benchmarks/speed.py --scale 0.01  # shows that it works; start-up then outweighs the work

Runs on Linux. It fails if any count differs from the baseline's.
"""

import argparse
import os
import platform
import re
import shutil
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from contextlib import suppress
from dataclasses import dataclass
from importlib.metadata import version
from multiprocessing import get_context
from pathlib import Path
from typing import Any

import psutil
from speed_apc import time_fits
from speed_data import FEW, YEARS, disagreement, generate

HERE = Path(__file__).resolve().parent
NATIONAL_ROWS = 75.5e6
CORES = 2


@dataclass(frozen=True)
class Run:
    seconds: float
    peaks: dict[str, int]  # bytes, by script

    @property
    def peak(self) -> str:
        return f"{max(self.peaks.values()) / 1e9:.2f} GB"


def timed(*command: Any) -> Run:
    """Wall time, and the kernel's high-water mark of each process's resident memory, read ten times a second."""
    peaks: dict[str, int] = {}
    done = threading.Event()

    def watch(parent: psutil.Process) -> None:
        while not done.wait(0.1):
            with suppress(psutil.Error):
                for process in [parent, *parent.children(recursive=True)]:
                    with suppress(psutil.Error, OSError):
                        name = next(
                            (Path(word).stem for word in process.cmdline() if word.endswith(".py")), "snakemake"
                        )
                        for mark in re.findall(r"VmHWM:\s*(\d+)", Path(f"/proc/{process.pid}/status").read_text()):
                            peaks[name] = max(peaks.get(name, 0), int(mark) * 1024)

    os.sync()  # so that no run pays for writing what an earlier one made
    started = time.perf_counter()
    child = subprocess.Popen([sys.executable, *command], stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
    threading.Thread(target=watch, args=[psutil.Process(child.pid)], daemon=True).start()
    output, _ = child.communicate()
    seconds = time.perf_counter() - started
    done.set()
    if child.returncode:
        sys.exit(output)
    return Run(seconds, peaks)


def bloodcast(study: Path, target: str, afresh: bool = True) -> Run:
    for made in (".snakemake", "data", "results", "logs") * afresh:
        shutil.rmtree(study / made, ignore_errors=True)
    run = timed("-m", "snakemake", target, "-s", HERE.parent / "Snakefile", "-d", study, "--cores", str(CORES))
    print(f"{study.name}, {target}: {run.seconds:.1f} s", file=sys.stderr)
    return run


def baseline(files: list[Path], out: Path) -> Run:
    out.mkdir(exist_ok=True)
    run = timed(HERE / "plain_pandas.py", out, *files)
    print(f"plain pandas, {len(files)} files: {run.seconds:.1f} s", file=sys.stderr)
    return run


def apart(function: Callable[..., Any], *arguments: Any) -> Any:
    """Call it in a new process, which starts with one BLAS thread, as jobs do, and gives its memory back."""
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        return pool.submit(function, *arguments).result()


def measure(folder: Path, scale: float, repeats: int) -> None:
    rows = apart(generate, folder, NATIONAL_ROWS * scale)
    files, counted = sorted(folder.glob("whole/records/*.csv")), folder / "baseline"

    def checked(case: str, target: str = "ingest", years: range = YEARS, times: int = 1, afresh: bool = True) -> Run:
        runs = sorted((bloodcast(folder / case, target, afresh) for _ in range(times)), key=lambda run: run.seconds)
        if problem := apart(
            disagreement, folder / case, folder / "tenth-baseline" if case == "tenth" else counted, years
        ):
            sys.exit(problem)
        return runs[times // 2]

    plain_few, plain_rest = baseline(files[-FEW:], counted), baseline(files[:-FEW], counted)
    plain_whole = plain_few.seconds + plain_rest.seconds
    plain_tenth = baseline(sorted(folder.glob("tenth/records/*.csv")), folder / "tenth-baseline").seconds
    few, cp932 = (checked(case, years=YEARS[-FEW:], times=repeats) for case in ("few", "cp932"))
    tenth, tenth_rebuild = checked("tenth"), checked("tenth", "all")
    whole, rebuild, single = checked("whole"), checked("whole", "all"), checked("single")
    files[-1].rename(folder / "held back")
    bloodcast(folder / "whole", "ingest", afresh=False)
    (folder / "held back").rename(files[-1])
    added = checked("whole", afresh=False)
    our_fit, their_fit = apart(time_fits)

    cases = [
        (f"`ingest`, {FEW} yearly files", "few", few, plain_few.seconds),
        ("the same in cp932 with era dates", "few", cp932, plain_few.seconds),
        (f"`ingest`, {len(YEARS)} yearly files", "whole", whole, plain_whole),
        ("the same with a tenth of the rows", "tenth", tenth, plain_tenth),
        ("`ingest`, all rows in one file", "whole", single, plain_whole),
        ("`ingest` after adding the last year", "whole", added, plain_whole),
        ("Full rebuild, with back-test and report", "whole", rebuild, plain_whole),
        ("the same with a tenth of the rows", "tenth", tenth_rebuild, plain_tenth),
    ]
    print("| Run | Million rows | bloodcast | Plain pandas, ingest only | Times as fast | Largest job |")
    print("| --- | ---: | ---: | ---: | ---: | ---: |")
    for label, size, run, plain in cases:
        times = f"{run.seconds:.1f} s | {plain:.1f} s | {plain / run.seconds:.1f}"
        print(f"| {label} | {rows[size] / 1e6:.1f} | {times} | {run.peak} |")
    print(
        f"\n- cp932 with era dates takes {cp932.seconds / few.seconds:.2f} times as long as the clean files."
        f"\n- {rows['whole'] / rows['tenth']:.1f} times the rows take {whole.seconds / tenth.seconds:.1f} times as "
        f"long to ingest, and {rebuild.seconds / tenth_rebuild.seconds:.1f} times as long to rebuild."
        f"\n- An APC fit of 54 ages by 15 years takes {our_fit * 1e3:.1f} ms against {their_fit * 1e3:.0f} ms for "
        f"statsmodels' GLM: {their_fit / our_fit:.1f} times as fast."
        f"\n- Plain pandas peaks at {plain_rest.peak}."
    )
    print("\n| Job | Peak memory, yearly files | One file |\n| --- | ---: | ---: |")
    for job in sorted(rebuild.peaks, key=rebuild.peaks.__getitem__, reverse=True):
        peaks = [f"{run.peaks[job] / 1e9:.2f} GB" if job in run.peaks else "" for run in (rebuild, single)]
        print(f"| {job} | {' | '.join(peaks)} |")
    processor = re.findall(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text()) or [platform.machine()]
    python = f"Python {platform.python_version()}"
    software = ", ".join(f"{name} {version(name)}" for name in ("snakemake", "pandas", "pyarrow", "numpy"))
    print(f"\nMeasured with `--cores {CORES}` on {processor[0]} ({os.cpu_count()} cores), {python}, {software}.")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--scale", type=float, default=1.0, help="the share of the national register's rows")
    parser.add_argument("--repeats", type=int, default=3, help="runs of the four-file cases; the median is shown")
    parser.add_argument("--scratch", type=Path, help="where to put the temporary folder")
    given = parser.parse_args()
    os.environ["OPENBLAS_NUM_THREADS"] = "1"
    with tempfile.TemporaryDirectory(prefix="bloodcast-speed-", dir=given.scratch) as folder:
        measure(Path(folder).resolve(), given.scale, given.repeats)


if __name__ == "__main__":
    main()
