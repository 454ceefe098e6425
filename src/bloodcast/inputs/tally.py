"""The count of what became of a source's rows."""

from collections import Counter

COLUMNS = ["file", "check", "rows", "action"]

READ = ("rows read", "read")
NOT_DATA = ("empty, title, note or repeated header row", "skipped")
FILTERED = ("not selected by where", "left out")
NO_TABLE = ("sheet without the table", "skipped")


class RowTally:
    def __init__(self) -> None:
        self.counts: Counter[tuple[str, str, str]] = Counter()

    def add(self, file: str, outcome: tuple[str, str], rows: int = 1) -> None:
        """`outcome` is the check and the action taken."""
        if rows or outcome == READ:
            self.counts[file, *outcome] += int(rows)

    def rows(self) -> list[tuple[str, str, int, str]]:
        """Rows of COLUMNS, file by file, each file's `rows read` first."""
        found = [(file, check, rows, action) for (file, check, action), rows in self.counts.items()]
        return sorted(found, key=lambda row: (row[0], row[1] != READ[0]))
