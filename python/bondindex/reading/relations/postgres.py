"""PostgreSQL, through psycopg. The address may hold a password, so no message quotes it."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import duckdb
import psycopg
from psycopg.conninfo import conninfo_to_dict

from bondindex.reading.relations.databases import Database, DatabaseError, Relation
from bondindex.sql import file_list, identifier, literal

# A server that vanishes without closing the connection is given up after about a minute.
_PATIENCE = {"connect_timeout": 20, "keepalives_idle": 30, "keepalives_interval": 10, "keepalives_count": 3}
# DuckDB's type for each of the server's. Any other is read as text, and so is a whole number that may be a long id.
_TYPES = {
    r"smallint|integer|bigint": "bigint",
    r"real|double precision|numeric(\(\d+,[1-9]\d*\))?": "double",
    r"boolean": "boolean",
    r"date": "date",
    r"timestamp(\(\d\))? with(out)? time zone": "timestamp",
}
_MALFORMED = (
    "BONDINDEX_DATA is not an address that we read. Write postgresql://USER@HOST:PORT/DATABASE, and give the password "
    "in PGPASSWORD or ~/.pgpass. In an address, a password's @, / and % are written %40, %2F and %25."
)


class Postgres(Database):
    def __init__(self, connection: psycopg.Connection[Any], session: duckdb.DuckDBPyConnection) -> None:
        self.connection, self.session = connection, session
        connection.execute("set datestyle = 'ISO'; set extra_float_digits = 3")
        self.home = self.rows("select current_database(), coalesce(current_schema(), 'public')")[0]
        self.label = f"The PostgreSQL database {self.home[0]}"

    def rows(self, query: str) -> list[Any]:
        return self.connection.execute(query.encode()).fetchall()

    def relations(self) -> list[Relation]:
        """Also those that this user may not read, which must fail rather than pass for absent."""
        query = """select current_database(), nspname, relname from pg_class
            join pg_namespace on relnamespace = pg_namespace.oid
            where relkind in ('r', 'p', 'v', 'm', 'f') order by 2, 3"""
        return [Relation(*row) for row in self.rows(query)]

    def types(self, relation: Relation) -> dict[str, str]:
        query = """select attname, format_type(atttypid, atttypmod) from pg_attribute
            where attrelid = %s::regclass and attnum > 0 and not attisdropped order by attnum"""
        return dict(self.connection.execute(query, [relation.sql]).fetchall())

    def copy(self, relation: Relation, condition: str, path: Path) -> None:
        values, columns = [], []
        for name, kind in self.types(relation).items():
            ours = next((ours for theirs, ours in _TYPES.items() if re.fullmatch(theirs, kind)), "varchar")
            column = identifier(name)
            # A time with a zone is taken in the server's own, as its users see it.
            plain = f"{column}::timestamp" if ours == "timestamp" else column
            values.append(f"array_to_string({column}, '|')" if kind.endswith("[]") else plain)
            columns.append(f"{literal(name)}: '{ours}'")
        query = (
            f"copy (select {', '.join(values)} from {relation.sql} where {condition}) to stdout (format csv, header)"
        )
        text = path.with_suffix(".csv")
        with text.open("wb") as file, self.connection.cursor().copy(query.encode()) as rows:
            file.writelines(rows)
        self.session.execute(f"""copy (from read_csv(
            {file_list([text])}, auto_detect = false, header = true, delim = ',', quote = '"', escape = '"',
            hive_partitioning = false, columns = {{{", ".join(columns)}}}
        )) to {literal(path)}""")
        text.unlink()


@contextmanager
def open_postgres(session: duckdb.DuckDBPyConnection, address: str) -> Iterator[Postgres]:
    # With a stray @ or /, a piece of the password would be taken for the host or the database, which errors name.
    if not re.fullmatch(r"postgres(ql)?://([^@/]*@)?[^@]*", address):
        raise DatabaseError(_MALFORMED)
    try:
        options: dict[str, Any] = _PATIENCE | conninfo_to_dict(address, client_encoding="utf8")
    except (psycopg.Error, UnicodeError):
        raise DatabaseError(_MALFORMED) from None
    try:
        with psycopg.connect(**options) as connection:
            connection.isolation_level, connection.read_only = psycopg.IsolationLevel.REPEATABLE_READ, True
            yield Postgres(connection, session)
    except (psycopg.Error, duckdb.Error) as error:
        cause = " ".join(str(error).split("\n")[0].split())
        raise DatabaseError(
            f"PostgreSQL could not be read: {cause.replace(options.get('password') or chr(0), '...')}. Check the "
            "server, the address and this user's rights, and build again."
        ) from None
