"""Several tables of the same donations or units, each with its own years and breakdowns, made to agree.

A piece is one such table. Stacked, the pieces have the columns `piece` (the place in the config's list), `files`,
`rough` and every one of BREAKDOWNS, with `all` for those that a piece lacks.
"""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from bloodcast.base import notes
from bloodcast.base.errors import InputError
from bloodcast.base.terms import ALL, OPEN_AGE, UNKNOWN, UNKNOWN_AGE, band_label
from bloodcast.config.load import sources as sources_under
from bloodcast.config.source import Source
from bloodcast.wiring.sources import Sources

BREAKDOWNS = {
    "region": ["region"],
    "sex": ["sex"],
    "age": ["age_from", "age_to"],
    "type": ["type"],
    "blood_group": ["blood_group"],
}
WHOLE = {"region": ALL, "sex": ALL, "age_from": 0, "age_to": OPEN_AGE, "type": ALL, "blood_group": ALL}
PER_PRODUCT = ("year", "product")  # units have one total for each, as donations have for each year
SHARED_OUT = ("region", "sex", "age")  # unknown types and blood groups keep rows of their own
TOLERANCE = 0.02  # a larger difference is a contradiction, and a larger unknown share makes a breakdown `rough`
NOTABLE = 0.005
_TRIFLE = 0.001  # of the total: a part may be off by this much, whatever its own size
_RAKING_ROUNDS = 10
_FAIR_COUNT = 50  # fewer may fall to nothing by chance


def read_pieces(
    sources: Sources, key: str, entries: Source | list[Source], value: str, per: Sequence[str]
) -> pd.DataFrame:
    """The `entries` under a config key, stacked and agreeing. `per` names the columns that have one total each.

    The further column `line_list` marks the pieces whose files have no figures, only a row for each donation or unit.
    """
    parts = []
    for place, (name, source) in enumerate(sources_under(entries, key)):
        names = list(sources.readings[name].quality["file"].unique())
        files = ", ".join(names) if len(names) <= 3 else f"{names[0]} to {names[-1]}"
        piece = as_piece(sources[name], place, files).assign(line_list=value in source.fixed)
        parts.append(with_unknown_shared(piece, value, per))
    return agreeing(pd.concat(parts, ignore_index=True), value, per, key)


def as_piece(table: pd.DataFrame, place: int = 0, files: str = "") -> pd.DataFrame:
    defaults = {"piece": place, "files": files, "rough": "", **WHOLE}
    return table.assign(**{name: default for name, default in defaults.items() if name not in table})


def has(rows: pd.DataFrame, breakdown: str) -> bool:
    """Whether these rows of one piece are broken down so."""
    if breakdown == "age":
        return rows["age_from"].nunique() > 1 or bool((rows["age_from"] == rows["age_to"]).any())
    return bool((rows[breakdown] != ALL).any())


def yearly_totals(pieces: pd.DataFrame, value: str = "donations", per: Sequence[str] = ("year",)) -> pd.Series:
    """All the pieces of a year, or of whatever `per` names, have the same total."""
    return pieces.groupby([*per, "piece"])[value].sum().groupby(list(per)).first()


def by_level(pieces: pd.DataFrame, column: str, value: str, per: Sequence[str]) -> pd.DataFrame:
    """`per` x the levels of a column, from the first piece that has it. Without one, there is no row."""
    rows = pieces[pieces[column] != ALL]
    rows = rows[rows["piece"] == rows.groupby(list(per))["piece"].transform("min")]
    return rows.groupby([*per, column])[value].sum().unstack(fill_value=0.0)


def vanished(figures: pd.DataFrame) -> dict[str, int]:
    """From years x levels, each level that was a fair part of the total and is nothing from some year on: that year."""
    figures = figures.drop(columns=UNKNOWN, errors="ignore")
    figures = figures[figures.any(axis=1)]
    fair = (figures >= _FAIR_COUNT) & (figures.div(figures.sum(axis=1), axis=0) > TOLERANCE)
    stops = fair.shift(fill_value=False) & (figures[::-1].cumsum()[::-1] == 0)
    return {str(level): int(years.idxmax()) for level, years in stops.items() if years.any()}


def with_unknown_shared(piece: pd.DataFrame, value: str, per: Sequence[str]) -> pd.DataFrame:
    """Rows of unknown region, sex or age belong to the total, and are shared out as the known ones are."""
    for name in SHARED_OUT:
        unknown = _is_unknown(piece, name)
        if not unknown.any():
            continue
        share = piece.loc[unknown, value].sum() / max(piece[value].sum(), 1)
        piece = pd.concat([_shared(rows, name, value) for _, rows in piece.groupby(list(per))], ignore_index=True)
        if share:
            tell = notes.warn if share > TOLERANCE else notes.note
            tell("blood.unknown_shared", files=piece["files"].iloc[0], share=share, value=value, name=name)
    return piece


def agreeing(pieces: pd.DataFrame, value: str, per: Sequence[str], key: str) -> pd.DataFrame:
    """Where pieces overlap, the first gives the figure, and later ones only share it out further."""
    if pieces["piece"].nunique() == 1:
        return pieces
    done, differences = [], []
    for cell, rows in pieces.groupby(list(per)):
        label, earlier = " ".join(map(str, cell)), list[pd.DataFrame]()
        for _, later in rows.groupby("piece"):
            for first in earlier:
                _stop_on_contradiction(first, later, value, label, key)
            earlier = [_with_unknown_placed(first, later, value) for first in earlier]
            if earlier and (moved := abs(scaled_to(earlier[0], later, value)[value] - later[value]).sum()) > 1e-6:
                files = earlier[0]["files"].iloc[0], later["files"].iloc[0]
                differences.append((*files, label, moved, moved / earlier[0][value].sum()))
            for first in reversed(earlier):
                later = scaled_to(first, later, value)
            earlier.append(later)
        done += _with_finest_blood_groups(earlier, value)
    _report(pd.DataFrame(differences, columns=["first", "later", "label", "moved", "share"]), value)
    return pd.concat(done, ignore_index=True)


def scaled_to(first: pd.DataFrame, later: pd.DataFrame, value: str) -> pd.DataFrame:
    """`later`, with the figures of `first` in every cell that both have, and with its total."""
    theirs, ours = _shared_cells(first, later)
    factor = first[value].groupby(theirs).sum() / later[value].groupby(ours).sum()
    scaled = later[value] * ours.map(factor.replace(np.inf, 0).fillna(0))
    return later.assign(**{value: scaled * (first[value].sum() / scaled.sum()) if scaled.any() else scaled})


def common_bands(first: pd.DataFrame, later: pd.DataFrame) -> np.ndarray:
    """The first ages of the finest bands into which both pieces can be added up."""
    both = pd.concat([first, later])[BREAKDOWNS["age"]].drop_duplicates().to_numpy()
    starts = np.unique(both[:, 0])
    return starts[~((both[:, :1] < starts) & (both[:, 1:] >= starts)).any(axis=0)]


def _is_unknown(rows: pd.DataFrame, name: str) -> pd.Series:
    return rows["age_from"] == UNKNOWN_AGE if name == "age" else rows[name] == UNKNOWN


def _shared(rows: pd.DataFrame, name: str, value: str) -> pd.DataFrame:
    """One total's rows. An unknown one follows those like it in all else, and failing that the rest."""
    own, unknown = BREAKDOWNS[name], _is_unknown(rows, name)
    known, left = rows[~unknown], rows[unknown].drop(columns=own)
    if left[value].sum() > TOLERANCE * rows[value].sum():
        known, left = (part.assign(rough=f"{rows['rough'].iloc[0]} {name}") for part in (known, left))
    if not known[value].any():
        return _summed(rows.assign(**{column: WHOLE[column] for column in own}), value)
    others = [column for column in WHOLE if column not in own]
    fully_known = known[~pd.concat([_is_unknown(known, other) for other in SHARED_OUT], axis=1).any(axis=1)]
    parts = [known]
    for guide, alike in ((fully_known, others), (known, ["piece"])):
        shares = guide[guide[value] > 0].groupby([*alike, *own])[value].sum()
        shares = (shares / shares.groupby(alike).transform("sum")).reset_index(name="share")
        found = left.merge(shares, how="left", on=alike)
        left = found.loc[found["share"].isna(), left.columns]
        found = found.dropna(subset="share")
        parts.append(found.assign(**{value: found[value] * found["share"]})[rows.columns].astype(known[own].dtypes))
    return _summed(pd.concat(parts), value)


def _with_unknown_placed(first: pd.DataFrame, later: pd.DataFrame, value: str) -> pd.DataFrame:
    """Where `later` knows what many rows of `first` do not, it tells where they belong. The rest of `first` stays."""
    guessed = first["rough"].iloc[0].split()
    if later["rough"].iloc[0] or not any(has(first, name) and has(later, name) for name in guessed):
        return first
    ours, theirs = _shared_cells(first, later)
    sure = first.groupby([column for name in BREAKDOWNS if name not in guessed for column in BREAKDOWNS[name]]).ngroup()
    margins = [(ours, later[value].groupby(theirs).sum()), (sure, first[value].groupby(sure).sum())]
    figures = first[value]
    for cells, wanted in margins * _RAKING_ROUNDS:
        figures = figures * cells.map(wanted / figures.groupby(cells).sum()).replace(np.inf, 0).fillna(0)
    return first.assign(**{value: figures}) if np.isclose(figures.sum(), first[value].sum()) else first


def _summed(rows: pd.DataFrame, value: str) -> pd.DataFrame:
    return rows.groupby(list(rows.columns.drop(value)), as_index=False)[[value]].sum()


def _shared_cells(first: pd.DataFrame, later: pd.DataFrame) -> tuple[pd.Series, pd.Series]:
    """For each row of the two, the label of the finest cell that both can be added up to."""
    shared = [name for name in BREAKDOWNS if has(first, name) and has(later, name)]
    shared = [name for name in shared if not (_is_unknown(first, name).any() or _is_unknown(later, name).any())]
    by_rhd = all(rows["blood_group"].str.contains("[+-]").all() for rows in (first, later))

    def labels(rows: pd.DataFrame, name: str) -> pd.Series:
        if name == "age":
            starts = common_bands(first, later)
            names = np.array(list(map(band_label, starts, [*(starts[1:] - 1), OPEN_AGE])))
            return pd.Series(names[np.searchsorted(starts, rows["age_from"], side="right") - 1], rows.index)
        return rows[name].str.rstrip("+-") if name == "blood_group" and not by_rhd else rows[name]

    def cells(rows: pd.DataFrame) -> pd.Series:
        return sum((", " + labels(rows, name) for name in shared), pd.Series("", rows.index))

    return cells(first), cells(later)


def _with_finest_blood_groups(pieces: list[pd.DataFrame], value: str) -> list[pd.DataFrame]:
    """Beside a piece that has RhD, the groups of one that has only ABO say nothing more, and are added up."""
    by_rhd = [rows["blood_group"].str.contains("[+-]").any() for rows in pieces]
    return [
        rows if own or not any(by_rhd) else _summed(rows.assign(blood_group=ALL), value)
        for rows, own in zip(pieces, by_rhd, strict=True)
    ]


def _stop_on_contradiction(first: pd.DataFrame, later: pd.DataFrame, value: str, label: str, key: str) -> None:
    sides = [
        rows[value].groupby(cells).sum()
        for rows, cells in zip((first, later), _shared_cells(first, later), strict=True)
    ]
    both = pd.concat(sides, axis=1, keys=["first", "later"]).fillna(0)
    total, off = both.sum(), abs(both["later"] - both["first"])
    # Each table's unknown rows were shared out on their own, and may account for a difference in any one part.
    rough = (first["rough"].iloc[0] + later["rough"].iloc[0]).strip()
    odd = off[(off > TOLERANCE * both["first"]) & (off > max(_TRIFLE * total["first"], 1)) & (not rough)]
    if abs(total["later"] - total["first"]) > TOLERANCE * total["first"]:
        figures = total
    elif len(odd):
        label, figures = label + odd.idxmax(), both.loc[odd.idxmax()]
    else:
        return
    one, other = (notes.count(figure) for figure in figures)
    raise InputError(
        f"{first['files'].iloc[0]} and {later['files'].iloc[0]} contradict each other: for {label} they have {one} "
        f"and {other} {value}, more than {TOLERANCE:.0%} apart. The tables under {key} must all count the same "
        f"{value}, by the same years and names. Correct one, or keep only its sound years with `where`. Files that "
        "each hold a part, such as one region, belong in one entry: files: [a.csv, b.csv]."
    )


def _report(differences: pd.DataFrame, value: str) -> None:
    for (first, later), rows in differences.groupby(["first", "later"], sort=False):
        _, _, most, moved, share = rows.loc[rows["share"].idxmax()]
        tell = notes.warn if share > NOTABLE else notes.note
        years = ", ".join(rows["label"])
        tell(
            "blood.tables_differ",
            first=first,
            later=later,
            years=years,
            most=most,
            moved=moved,
            share=share,
            value=value,
        )
