"""Parse the command line, and turn a user's mistake into a message."""

import argparse
import io
import os
import signal
import sys
from pathlib import Path

from bloodcast.base.errors import STOPPED, InputError
from bloodcast.base.version import __version__
from bloodcast.cli.bundle import HOME


def main(arguments: list[str] | None = None) -> int:
    parser = argparse.ArgumentParser(
        prog="bloodcast",
        description="Forecast blood supply and demand.",
        epilog=f"The manual is in {HOME / 'docs'}",
        formatter_class=argparse.RawDescriptionHelpFormatter,  # which keeps the path on one line
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=__version__)
    commands = parser.add_subparsers(dest="command", required=True)

    def command(name: str, purpose: str, more: str = "") -> argparse.ArgumentParser:
        added = commands.add_parser(name, help=purpose, description=f"{purpose}. {more}", allow_abbrev=False)
        added.add_argument("study", type=Path, metavar="STUDY", help="the folder that holds config.yaml")
        return added

    start = command("init", "Start a study: a commented config and file templates")
    start.add_argument("--example", action="store_true", help="copy the bundled study of Japan instead, ready to run")
    start.add_argument(
        "--from",
        dest="named",
        metavar="EXAMPLE",
        help="copy this example instead: japan, japan_2020, fertility, hepatitis, rate_study or seasonal_excess",
    )
    command("check", "Read every input, say what was understood, and list all problems")
    command("run", "Build the report, or one target").add_argument(
        "further",
        nargs=argparse.REMAINDER,
        metavar="TARGET and flags",
        help="passed on to Snakemake, as in: apc --cores 2",
    )
    command(
        "refresh", "Rebuild what changed, and archive a new forecast as an edition", "For cron or a timer."
    ).add_argument(
        "further", nargs=argparse.REMAINDER, metavar="flags", help="passed on to Snakemake, as in: --cores 2"
    )
    commands.add_parser("schema", help="Print the config's JSON schema")
    given = parser.parse_args(arguments)
    if isinstance(sys.stdout, io.TextIOWrapper):  # cron may give an ASCII locale, and buffers its output
        sys.stdout.reconfigure(errors="replace", line_buffering=True)
    try:
        _dispatch(given)
    except InputError as error:
        print(f"{STOPPED}{error}", file=sys.stderr)
        return 1
    except BrokenPipeError:  # its reader, such as `head`, has had enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # or the last flush would fail too
        return 128 + signal.SIGPIPE
    except OSError as error:
        print(f"{STOPPED}{error}. Check the path, free space and permissions.", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        print("\nInterrupted. Run the same command again to carry on.", file=sys.stderr)
        return 130
    return 0


def _dispatch(given: argparse.Namespace) -> None:
    # Imported here, so that --help answers at once and each command loads only what it needs.
    if given.command == "schema":
        from bloodcast.cli.init import schema

        print(schema(), end="")
        return
    study = given.study.parent if given.study.name == "config.yaml" else given.study
    if given.command == "init":
        from bloodcast.cli.init import BUNDLED, init

        init(study, given.named or (BUNDLED if given.example else None))
    elif given.command == "check":
        from bloodcast.cli.check import check

        check(study)
    elif given.command == "run":
        from bloodcast.cli.run import run

        run(study, given.further)
    else:
        from bloodcast.cli.refresh import refresh

        refresh(study, given.further)
