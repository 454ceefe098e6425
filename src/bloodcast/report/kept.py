"""Figures kept from the last report, so that only those whose data has changed are drawn again.

A section's figures depend on the code, the settings and whatever the section read from its context, be it while it was
built or while they were drawn. If all of that is as it was, so are they.
"""

import json
from base64 import b64decode, b64encode
from collections.abc import Sequence
from dataclasses import asdict
from pathlib import Path
from typing import Any

from bloodcast.base.code import code_stamp
from bloodcast.base.hashes import digest
from bloodcast.report.context import Context, Read
from bloodcast.report.drawing import Drawn, Key, Order

_CODE = "bloodcast.report.build"


def found_in(path: Path, context: Context, orders: Sequence[Order]) -> list[Drawn] | None:
    """One section's figures as they were kept at `path`, if they still hold."""
    try:
        kept = json.loads(path.read_bytes())
        if kept["mark"] != _mark(context, [Read(*read) for read in kept["reads"]], orders):
            return None
        return [
            Drawn(
                panels, narrow, [Key(**key) for key in legend], {name: b64decode(text) for name, text in files.items()}
            )
            for panels, narrow, legend, files in kept["figures"]
        ]
    except (OSError, ValueError, KeyError, TypeError):  # a cache: whatever is wrong with it, they are drawn anew
        return None


def keep(path: Path, context: Context, orders: Sequence[Order], reads: list[Read], drawn: list[Drawn]) -> None:
    figures = [(one.panels, one.narrow, list(map(asdict, one.legend)), one.files) for one in drawn]
    kept = {"reads": reads, "mark": _mark(context, reads, orders), "figures": figures}
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(json.dumps(kept, default=_plain))


def _plain(value: Any) -> Any:
    """For what JSON lacks: a file's bytes, and numpy's numbers."""
    return b64encode(value).decode() if isinstance(value, bytes) else value.item()


def _mark(context: Context, reads: list[Read], orders: Sequence[Order]) -> str:
    figures = [(order.figure.name, order.subtitle, order.fonts) for order in orders]
    return digest([code_stamp(_CODE), repr(vars(context.study)), figures, list(map(context.mark_of, reads))])
