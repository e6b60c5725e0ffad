"""Every vendor row that was ever delivered, with its delivery's number, in Parquet files that are never changed.

A file that gains rows is written again under a new name. The published database lists the files that belong to it, so
the rename that publishes it commits the archive too.
"""

import hashlib
import os
import shutil
from collections.abc import Iterable
from pathlib import Path
from typing import Any, NamedTuple

import duckdb

from bondindex.macros import project_macros
from bondindex.publishing import PublishingError
from bondindex.publishing.database import sync_folder
from bondindex.reading.tables import TABLES
from bondindex.sql import file_list, literal

FOLDER = "archive"
# The build's schema for the list of files, and for each table's rows of tonight.
SCHEMA = "bondindex_archive"
LIST_COLUMNS = "table_name varchar, month varchar, name varchar, last_delivery integer, size bigint, sha256 varchar"
MARKER = "published"  # a file that tells an archive in use from what a stopped first build left
WHOLE = "all"  # the month of a table that is kept in one file
_MEND = "Restore the archive and indices.duckdb from one backup."


class File(NamedTuple):
    table_name: str
    month: str
    name: str
    last_delivery: int
    size: int
    sha256: str


def macros() -> Any:
    return project_macros("dates", "keys", "ratings", "vendor", "vendor_keys", "archive", "late_rows", "late_changes")


def vendor_tables() -> list[dict[str, Any]]:
    """The macro vendor_keys, with each table's name and columns."""
    keys = macros().vendor_keys()
    return [entry | {"name": name, "columns": [each.name for each in TABLES[name]]} for name, entry in keys.items()]


def month_of(table: dict[str, Any]) -> str:
    """As a date. Making text of it for each of many millions of rows would be slow."""
    return f"date_trunc('month', {table['date']})::date" if table.get("by_month") else literal(WHOLE)


def months(session: duckdb.DuckDBPyConnection, table: dict[str, Any], rows: str) -> set[str]:
    query = f"select distinct {month_of(table)} from {rows}"
    return {str(month)[:7] for (month,) in session.execute(query).fetchall()}


def kept_publication(out: Path, number: int | str) -> Path:
    return out / FOLDER / f"publication_{number}.duckdb"


def _digest(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


class Archive:
    def __init__(self, session: duckdb.DuckDBPyConnection, out: Path, listed_in: str = f"{SCHEMA}.files") -> None:
        self.session, self.folder = session, out / FOLDER
        self.files = [File(*row) for row in session.execute(f"from {listed_in} order by name").fetchall()]
        self._checked: set[File] = set()

    def check(self, files: Iterable[File], closely: bool = False) -> None:
        """That each is there with its size and, `closely`, with its content."""
        for file in files:
            path = self.folder / file.name
            if not path.is_file():
                raise PublishingError(f"{path} is missing, and closed days cannot be kept without it. {_MEND}")
            is_unchecked = closely and file not in self._checked
            if path.stat().st_size != file.size or (is_unchecked and _digest(path) != file.sha256):
                raise PublishingError(f"{path} is damaged: it is not the file that was archived. {_MEND}")
            if closely:
                self._checked.add(file)

    def of(self, table: str) -> list[File]:
        return [file for file in self.files if file.table_name == table]

    def rows(self, table: str, files: list[File]) -> str:
        """A query of these files. A column that a later release added is blank in them."""
        self.check(files, closely=True)
        columns = "".join(f"null::{each.sql_type} as {each.name}, " for each in TABLES[table])
        query = f"select {columns} '' as source_file, '' as change, 0 as delivery where false"
        if files:
            paths = file_list(self.folder / file.name for file in files)
            query += f" union all by name from read_parquet({paths}, union_by_name = true, hive_partitioning = false)"
        return f"({query})"

    def write(self, table: dict[str, Any], rows: str, replaced: list[File], number: int, scratch: Path) -> None:
        """Puts the `rows` in files of their own, which take the place of the `replaced` ones in the list."""
        name, draft = table["name"], scratch / FOLDER / table["name"]
        draft.parent.mkdir(parents=True, exist_ok=True)
        columns = "*"
        if name == "prices" and not self.session.execute(f"from {rows} where is_dirty is not null limit 1").fetchall():
            columns = "* exclude (is_dirty)"  # the files of a desk that never gives it stay as they always were
        self.session.execute(f"""copy (select {columns}, {month_of(table)} as month from {rows}) to {literal(draft)}
            (format parquet, compression zstd, compression_level 3, dictionary_size_limit 1, partition_by month)""")
        self.files = [file for file in self.files if file not in replaced]
        (self.folder / name).mkdir(parents=True, exist_ok=True)
        for part in sorted(draft.glob("*/*")):
            month, digest = part.parent.name.removeprefix("month=")[:7], _digest(part)
            file = File(name, month, f"{name}/{month}.{digest[:16]}.parquet", number, part.stat().st_size, digest)
            with part.open("r+b") as written:
                os.fsync(written.fileno())
            shutil.move(part, self.folder / file.name)
            self.files.append(file)
        sync_folder(self.folder / name)
        sync_folder(self.folder)

    def add_tonight(self, number: int, scratch: Path) -> None:
        for table in vendor_tables():
            name = table["name"]
            if self.session.execute(f"from {SCHEMA}.{name} limit 1").fetchall():
                touched = months(self.session, table, f"{SCHEMA}.{name}") if self.of(name) else set()
                replaced = [file for file in self.of(name) if file.month in touched]
                rows = f"(from {self.rows(name, replaced)} union all by name from {SCHEMA}.{name})"
                self.write(table, rows, replaced, number, scratch)

    def list_in(self, relation: str) -> None:
        self.session.execute(f"create or replace table {relation} ({LIST_COLUMNS})")
        if self.files:
            values = ", ".join(f"({', '.join(map(literal, file))})" for file in self.files)
            self.session.execute(f"insert into {relation} values {values}")

    def tidy(self) -> None:
        """Once the list is published: removes the files that it replaced, and any that a stopped build left."""
        listed = {self.folder / file.name for file in self.files}
        for path in self.folder.glob("*/*.parquet"):
            if path not in listed:
                path.unlink()
