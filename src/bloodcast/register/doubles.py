"""Signs that the same visits are there twice under other ids, or that counts repeat a donor's total."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from bloodcast.base import notes
from bloodcast.base.errors import InputError
from bloodcast.config.records import KEY
from bloodcast.register import days
from bloodcast.register.visits import VisitFile, Visits, bits_of, lowest_bit, only, unpacked

_SAMPLE_ROWS = 200_000
_FEWEST = 10  # matches, before they count as a sign
_MOST_FILES = 20  # a visit that looks the same in more files than this says nothing of any two
# Flipping one of these bits gives a visit that is about as likely: a year's difference in age, or a day's in the date.
_OTHER_YEAR, _OTHER_DAY = lowest_bit("born") << days.BITS, lowest_bit("gave")


class Lookalikes:
    """A sample of the visits, which holds all those with the same day, birth, sex and type or none of them.

    In a national register a quarter of all visits have such a lookalike by chance. So they are always held against
    the lookalikes that are found a year of birth or a day further on.
    """

    def __init__(self, files: Sequence[VisitFile]) -> None:
        self._files = [file.summary for file in files]
        undated = any(days.is_undated(stamp) for file in self._files for stamp, _ in file.days[-1:])
        share = max(_SAMPLE_ROWS / max(sum(file.rows for file in files), 1), 1 / 64 if undated else 0)
        self._limit = np.uint64(min(int(share * 2**64), 2**64 - 1))
        self._parts: list[Visits] = []

    def add(self, visits: Visits) -> None:
        block = visits["fields"] & (bits_of("gave", "born", "sex", "type") & ~_OTHER_YEAR & ~_OTHER_DAY)
        block ^= block >> 23
        chosen = block.view(np.uint64) * np.uint64(0x9E3779B97F4A7C15) <= self._limit
        self._parts.append(only({name: visits[name] for name in ("donor", "fields", "file")}, np.flatnonzero(chosen)))

    def check(self, stop: bool) -> None:
        """Call it once, after the last `add`."""
        rows = pd.concat(map(pd.DataFrame, self._parts), ignore_index=True)
        rows["look"] = rows.pop("fields") & ~bits_of("region")
        rows["year"] = unpacked(rows["look"].to_numpy(), "gave") >> days.BITS
        self._check_pasted_twice(rows[days.is_undated(unpacked(rows["look"].to_numpy(), "gave"))])
        rows = rows.drop_duplicates(ignore_index=True)
        signs, distinct = [], rows
        if rows[["file", "year"]].drop_duplicates()["year"].duplicated().any():  # files overlap
            same_id = rows.duplicated(["donor", "look"], keep=False)
            self._warn_of_copies(rows, same_id)
            signs, distinct = self._between_files(rows[~same_id]), rows.drop_duplicates(["donor", "look"])
        if distinct["look"].is_unique:
            return
        signs = signs or self._whole_years(distinct)
        if signs and stop:
            raise InputError(
                f"config.yaml, {KEY}: {signs[0].text} Keep one export of each period, with the ids of the other "
                "years. If they are different people, set check_links: false."
            )
        for sign in signs[:1]:
            notes.warn("register.counted_twice", sign=sign)
        if not signs:
            self._warn_of_pairs(distinct)

    def _check_pasted_twice(self, undated: pd.DataFrame) -> None:
        for file, year in _nearly_all_even(undated, ["file", "year"], ["donor", "look"]) if len(undated) else ():
            raise InputError(
                f"{self._files[file].file}: nearly every row of {year} is there twice. Rows without dates add up, so "
                f"that year would be doubled. Delete the copy, or name one sheet under {KEY}.sheet."
            )

    def _warn_of_copies(self, rows: pd.DataFrame, same_id: pd.Series) -> None:
        """Rows without dates are never repeats, so a year that is in two files would count twice."""
        undated = days.is_undated(unpacked(rows["look"].to_numpy(), "gave"))
        shared = rows[undated & same_id]
        shared = shared.assign(first=shared.groupby(["donor", "look"])["file"].transform("min")).query("file > first")
        sizes, copies = rows.value_counts(["file", "year"]), dict[tuple[int, int], list[int]]()
        for (first, file, year), count in shared.groupby(["first", "file", "year"]).size().items():
            if count >= max(_FEWEST, 0.9 * min(sizes[first, year], sizes[file, year])):
                copies.setdefault((first, file), []).append(year)
        for (first, file), years in copies.items():
            names = {"name": self._files[file].file, "other": self._files[first].file}
            notes.warn("register.copied_file", years=", ".join(map(str, years)), **names)

    def _between_files(self, rows: pd.DataFrame) -> list[notes.Note]:
        looks = rows.groupby(["look", "file", "year"], as_index=False).size()
        sizes = looks.value_counts(["file", "year"])
        looks = looks[looks.groupby(["look", "size"])["file"].transform("size") <= _MOST_FILES]

        def matches(flipped: int) -> pd.Series:
            pairs = looks.merge(looks.assign(look=looks["look"] ^ flipped), on=["look", "size", "year"])
            return pairs[pairs["file_x"] < pairs["file_y"]].groupby(["file_x", "file_y", "year"]).size()

        found = matches(0)
        found = found[found >= _FEWEST]
        if found.empty:
            return []
        by_chance = np.maximum(*(matches(bit).reindex(found.index, fill_value=0) for bit in (_OTHER_YEAR, _OTHER_DAY)))
        signs = []
        for ((first, second, year), count), chance in zip(found.items(), by_chance, strict=True):
            smaller, excess = min(sizes[first, year], sizes[second, year]), count - chance
            telling = excess >= (smaller - chance) / 2 or excess >= max(2 * chance, 0.03 * smaller)
            if telling and excess >= _FEWEST + 5 * np.sqrt(chance):
                names = {"name": self._files[first].file, "other": self._files[second].file}
                signs.append(notes.worded("warning", "register.twice_in_files", year=year, **names))
        return signs

    def _whole_years(self, rows: pd.DataFrame) -> list[notes.Note]:
        years = _nearly_all_even(rows, ["year"], ["look"])
        return [notes.worded("warning", "register.twice_in_year", year=year) for year in years]

    def _warn_of_pairs(self, rows: pd.DataFrame) -> None:
        """Only whole dates make a pair rare enough to tell."""
        gave, born = (unpacked(rows["look"].to_numpy(), name) for name in ("gave", "born"))
        aged = np.array([file.aged for file in self._files]).take(rows["file"])
        donors = rows.loc[~days.is_undated(gave) & (born % days.YEAR > 0) & ~aged, "look"].value_counts()
        chance = donors.to_numpy() @ donors.reindex(donors.index.to_numpy() ^ _OTHER_YEAR, fill_value=0).to_numpy() / 2
        excess = (donors == 2).sum() - chance
        if excess >= max(2 * chance, 0.02 * donors.sum(), _FEWEST + 5 * np.sqrt(chance)):
            sign = notes.worded("warning", "register.twice_in_part", share=excess / donors.sum())
            notes.warn("register.counted_twice", sign=sign)


def _nearly_all_even(rows: pd.DataFrame, parts: list[str], alike: list[str]) -> pd.Index:
    """The parts in which nearly all rows come in pairs. By chance, about half of the groups at most are even."""
    groups = rows.groupby([*parts, *alike], as_index=False, sort=False).size()
    even = groups.assign(even=groups["size"] % 2 == 0).groupby(parts)["even"].agg(["mean", "size"])
    return even.index[(even["mean"] >= 0.9) & (even["size"] >= 3 * _FEWEST)]


def check_counts(files: Sequence[VisitFile]) -> None:
    """Stop where the column of donations has the donor's total, and not the row's own number."""
    problems = []
    for file in files:
        if sum(donations for _, donations in file.summary.days) == file.rows:
            continue
        visits = file.read(0, min(2**64 * (_SAMPLE_ROWS // 4) // file.rows, 2**64 - 1))
        rows = pd.DataFrame({name: unpacked(visits["fields"], name) for name in ("gave", "type", "donations")})
        rows = rows.assign(donor=visits["donor"], year=rows["gave"] // days.YEAR)
        for keys in (["donor", "year", "type"], ["donor", "year"], ["donor"]):
            if _repeats_a_total(rows.groupby(keys)["donations"].agg(["min", "max", "size"])):
                problems.append(
                    f"{file.summary.file}: the column '{file.summary.count_header}' seems to repeat each donor's "
                    "total, or to count up to it. Adding it up would count their donations several times. If each row "
                    f"is one donation, add fixed: {{donations: 1}} under {KEY}. If not, export each row's own number."
                )
                break
    if problems:
        raise InputError(*problems)


def _repeats_a_total(groups: pd.DataFrame) -> bool:
    """From the lowest and highest number in each donor's rows, and how many rows those are."""
    counted, several = groups[groups["max"] > 1], groups[groups["size"] > 1]
    as_many_as_rows = counted["max"] == counted["size"]
    # Also where the total takes in donations that have no row. True numbers that agree are mostly ones.
    alike = (several["min"] == several["max"]) & (several["max"] >= several["size"]) & (several["max"].nunique() > 2)
    return any(len(sign) >= _FEWEST and sign.mean() >= 0.8 for sign in (as_many_as_rows, alike))
