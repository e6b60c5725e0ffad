"""What the reader needs of a database, and how DuckDB gives it."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Any, NamedTuple

import duckdb

from bondindex.reading.findings import UnreadableError
from bondindex.sql import identifier, literal


class DatabaseError(UnreadableError):
    """A database cannot be opened or read."""


class Relation(NamedTuple):
    database: str
    schema: str
    name: str

    @property
    def sql(self) -> str:
        return ".".join(map(identifier, self))

    @property
    def label(self) -> str:
        return f"{self.schema}.{self.name}"


class Database(ABC):
    """One transaction that only reads. `home` is the database and schema in which a bare name is looked for."""

    label: str
    home: tuple[str, str]

    @abstractmethod
    def rows(self, query: str) -> list[Any]: ...

    @abstractmethod
    def relations(self) -> list[Relation]: ...

    @abstractmethod
    def types(self, relation: Relation) -> dict[str, str]:
        """The type of each column, in lower case."""

    @abstractmethod
    def copy(self, relation: Relation, condition: str, path: Path) -> None:
        """Writes the rows that meet the condition as Parquet. A list becomes its items, joined by |."""


class Catalog(Database):
    """All that a DuckDB session has attached."""

    def __init__(self, session: duckdb.DuckDBPyConnection, label: str) -> None:
        self.session, self.label = session, label
        self.home = (self.rows("select current_database()")[0][0], "main")

    def rows(self, query: str) -> list[Any]:
        return self.session.execute(query).fetchall()

    def relations(self) -> list[Relation]:
        query = "select table_catalog, table_schema, table_name from information_schema.tables order by all"
        return [Relation(*row) for row in self.rows(query)]

    def types(self, relation: Relation) -> dict[str, str]:
        return {name: kind.lower() for name, kind, *_ in self.rows(f"describe {relation.sql}")}

    def copy(self, relation: Relation, condition: str, path: Path) -> None:
        def value(column: str, kind: str) -> str:
            if kind.endswith("[]"):
                return f"array_to_string({column}, '|')"
            return f"{column}::varchar" if kind.endswith("hugeint") else column  # Parquet would round it

        values = (
            f"{value(identifier(name), kind)} as {identifier(name)}" for name, kind in self.types(relation).items()
        )
        self.rows(f"copy (select {', '.join(values)} from {relation.sql} where {condition}) to {literal(path)}")


@contextmanager
def open_catalog(session: duckdb.DuckDBPyConnection, file: Path | None = None) -> Iterator[Catalog]:
    """The session's databases, or a DuckDB file, whose views may know it by its usual name."""
    label = str(file or "dbt's database")
    try:
        with ExitStack() as stack:
            cursor = stack.enter_context(duckdb.connect() if file else session.cursor())
            if file:
                _share_limits(session, cursor)
                cursor.execute(f"attach {literal(file)} (type duckdb, read_only)")
                ((name,),) = cursor.execute("select database_name from duckdb_databases() where readonly").fetchall()
                cursor.execute(f"use {identifier(name)}")
            cursor.execute("begin transaction read only")
            yield Catalog(cursor, label)
    except duckdb.Error as error:
        mend = "close the program that is writing to it" if "lock" in str(error) else "mend that"
        raise DatabaseError(
            f"{label} cannot be read as a DuckDB database: {str(error).splitlines()[0]} Please {mend}, and build again."
        ) from None


def _share_limits(session: duckdb.DuckDBPyConnection, other: duckdb.DuckDBPyConnection) -> None:
    for name in ("memory_limit", "threads", "temp_directory"):
        other.execute(f"set {name} = ?", session.execute(f"select current_setting('{name}')").fetchall()[0])
    other.execute("set enable_progress_bar = false")
