"""Start Snakemake on a study, and show its progress in a few words."""

import re
import signal
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from bloodcast.base.errors import STOPPED, InputError
from bloodcast.base.progress import MARK
from bloodcast.cli.bundle import HOME
from bloodcast.runner.targets import TARGETS

# With these, Snakemake builds nothing and its own words are the answer.
_INFORMATION = re.compile(
    r"-[fFkpq]*[nlSDt][fFkpq]*"
    r"|--(dry-?run|dag|rulegraph|filegraph|lint|list.*|.*summary|unlock|help|version|delete-.*|touch|report.*)"
)
_FINISHED = re.compile(r"Finished jobid: \d+ \(Rule: (\w+)\)")
_STEPS = re.compile(r"(\d+) of (\d+) steps")
_CLOSING = ("Complete log", "Elapsed time", "WorkflowError", "At least one job", "Exiting because")


def only_informs(further: list[str]) -> bool:
    return any(_INFORMATION.fullmatch(word.partition("=")[0]) for word in further)


def snakemake(study: Path, further: list[str]) -> bool:
    """Run to the end and say whether there was nothing to do, or raise InputError with the cause.

    `--profile slurm` finds the bundled profile of that name.
    """
    further = [
        str(HOME / "profiles" / word)
        if flag == "--profile" and not Path(word).exists() and (HOME / "profiles" / word).is_dir()
        else word
        for flag, word in zip(["", *further], further, strict=False)
    ]
    command = [sys.executable, "-m", "snakemake", "-s", str(HOME / "Snakefile"), "-d", str(study.resolve()), *further]
    if only_informs(further):
        if subprocess.run(command).returncode:
            raise InputError("Snakemake failed, as shown above.")
        return False

    lines, finished = [], ""
    pipes: dict[str, Any] = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
    with subprocess.Popen(command, **pipes, encoding="utf-8", errors="replace") as process, _ending_with_us(process):
        assert process.stdout
        for line in process.stdout:
            lines.append(line)
            if found := _FINISHED.search(line):
                finished = found[1]
            elif (steps := _STEPS.match(line)) and finished != "all":
                print(f"[{steps[1]:>{len(steps[2])}}/{steps[2]}] {finished}")
            elif line.startswith(("Kept your", MARK)):
                print(line, end="", flush=True)
    if process.returncode:
        _, stopped, message = "".join(lines).rpartition(STOPPED)
        if unknown := re.search(r"No rule to produce (\S+)", message):
            raise InputError(
                f"There is no target {unknown[1]}. The targets are ingest, {', '.join(TARGETS)} and report."
            )
        if not stopped:
            raise InputError("Snakemake failed. Its last words were:\n" + "".join(lines[-20:]).rstrip())
        raise InputError("\n".join(line for line in message.splitlines() if line and not line.startswith(_CLOSING)))
    return any(line.startswith("Nothing to be done") for line in lines)


@contextmanager
def _ending_with_us(process: subprocess.Popen[str]) -> Iterator[None]:
    """When told to end, as by `timeout` or systemd, Snakemake would wait for good, and hold up the next run."""

    def end(number: int, _: object) -> None:
        process.send_signal(signal.SIGINT)  # on which it cancels its jobs
        with suppress(subprocess.TimeoutExpired):
            process.wait(5)
        process.kill()
        sys.exit(128 + number)

    before = signal.signal(signal.SIGTERM, end)
    try:
        yield
    finally:
        signal.signal(signal.SIGTERM, before)
