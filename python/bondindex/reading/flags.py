"""Security masters give features as a yes-or-no column each. Such a column adds its tag to `features`."""

import csv
from collections.abc import Iterable

from bondindex.locations import project_folder
from bondindex.reading.tables import TABLES, Column, fold


def _names() -> dict[Column, set[str]]:
    """Each tag, and the headers that are named after it. A short spelling, such as `call`, may well head a date."""
    with (project_folder() / "seeds" / "reference" / "spellings.csv").open(encoding="utf-8") as file:
        tags = [row for row in csv.DictReader(file) if row["domain"] == "feature" and row["code"] != "none"]
    return {
        Column(row["code"], "boolean"): {
            prefix + fold(name)
            for name in (row["code"], *(each for each in row["spellings"].split("|") if len(each) > 4))
            for prefix in ("", "is")
        }
        for row in tags
    }


_NAMES = _names()


def flags_of(table: str) -> list[Column]:
    return list(_NAMES) if table == "bonds" else []


def mappable(table: str) -> list[Column]:
    """The columns that a mapping may name."""
    return [*TABLES[table], *flags_of(table)]


def header_of(flag: Column, headers: Iterable[str]) -> str | None:
    return next((header for header in headers if fold(header) in _NAMES[flag]), None)
