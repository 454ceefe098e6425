"""The count of what became of a source's rows."""

from collections import Counter

from bloodcast.inputs.quality import READ, Outcome, QualityRow

NOT_DATA = Outcome.of("not_data", "skipped")
FILTERED = Outcome.of("filtered", "left_out")
NO_TABLE = Outcome.of("no_table", "skipped")


class RowTally:
    def __init__(self) -> None:
        self.counts: Counter[tuple[str, Outcome]] = Counter()

    def add(self, file: str, outcome: Outcome, rows: int = 1) -> None:
        if rows or outcome == READ:
            self.counts[file, outcome] += int(rows)

    def rows(self) -> list[QualityRow]:
        """File by file, each file's `rows read` first."""
        found = [outcome.row(file, rows) for (file, outcome), rows in self.counts.items()]
        return sorted(found, key=lambda row: (row.file, row.check != READ.check))
