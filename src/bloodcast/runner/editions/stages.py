"""The tables and the stage that compare the results with an earlier edition's."""

from collections.abc import Sequence
from functools import partial

from bloodcast.base.tables import NO_COUNTS, OwnFile, ResultTable, columns
from bloodcast.config.study import Study
from bloodcast.runner.editions.shelf import FOLDER, MANIFEST, Edition
from bloodcast.wiring.stage import Stage, named

COMPARED = ("rates", "supply", "supply_by_type", "units", "gap", "provenance")

_since = partial(ResultTable, folder="since_last_edition", sensitive=NO_COUNTS)  # made from blanked tables
TABLES = [
    _since(
        "edition_forecast",
        columns("measure year item"),
        columns("forecast BANDS observed error edition"),
        "The earlier forecast of donations and units, against the years observed since",
    ),
    _since(
        "edition_revisions",
        columns("measure year item region sex"),
        columns("before now change edition"),
        "Past donations, population and units that have changed or been withdrawn, at the finest level that both sides "
        "have, and each such year's total. `item` is an age band, a donation type or a product",
        order=columns("measure year item before now change edition"),
    ),
    _since(
        "edition_gap",
        columns("variant year"),
        columns(
            "supply_before required_before shortfall_before supply_now required_now shortfall_now edition "
            "effort_before effort_now"
        ),
    ),
    _since(
        "edition_inputs",
        columns("kind name"),
        columns("status edition"),
        "Whether each input and library is `new`, `changed`, `removed` or the `same`",
    ),
    _since(
        "edition_settings",
        columns("setting"),
        columns("before now edition"),
        "The config keys whose values differ. A blank is a key that is not set",
    ),
]


def edition_stage(edition: Edition, tables: Sequence[ResultTable]) -> Stage:
    return Stage(
        "edition",
        "bloodcast.runner.editions.edition_stage:edition",
        keys=list(Study.model_fields),
        needs={
            "manifest": OwnFile(f"{FOLDER}/{edition.folder.name}/{MANIFEST}"),
            **named(*(table for table in tables if table.name in COMPARED)),
        },
        makes=named(*TABLES),
        has_notes=False,
    )
