"""What was read, what became of its rows, and what is to be said of it."""

from collections import Counter, defaultdict
from pathlib import Path

from bondindex.reading.findings import Finding
from bondindex.reading.open.files import Part


def part_name(*parts: Part) -> str:
    first, *others = (name for part in parts for name in part.names.values())
    return f"{first} (and {len(others)} more)" if others else first


class Ledger:
    def __init__(self) -> None:
        self.findings: list[Finding] = []
        self.files: list[tuple[str, str, Path]] = []  # table, name, path
        # For each table and file: the records `found` in it, and how many met each fate. Empty if it is not read.
        self.accounts: dict[tuple[str, str], Counter[str]] = defaultdict(Counter)
        self.labels: set[tuple[str, str, str, str]] = set()  # table, file, our column, and the file's name for it

    def error(self, check: str, table: str, name: str, complaint: str) -> None:
        self.findings.append(Finding("error", check, table, name, f"{name}: {complaint}"))

    def warning(self, check: str, table: str, name: str, complaint: str) -> None:
        self.findings.append(Finding("warning", check, table, name, f"{name}: {complaint}"))
