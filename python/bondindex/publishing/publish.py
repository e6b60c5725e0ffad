"""Copying the marts, and what their views read, out of the private database."""

import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

import duckdb
import pyarrow as pa

from bondindex.locations import PUBLISHED_FILE, output_folder, scratch_folder
from bondindex.publishing import PublishingError
from bondindex.publishing.database import replacing
from bondindex.publishing.distribution import INVENTED, is_invented, move_into_place, write_files
from bondindex.publishing.notice import write_notice
from bondindex.reading.step import stamp
from bondindex.sql import identifier, literal

DRAFT = "draft"
SUPPORT_SCHEMA = "main_engine"
# Views to publish as tables. One that reached into the vendor's files would have to be.
STORED_VIEWS: tuple[str, ...] = ()
# A model, as DuckDB writes it in the text of a view.
REFERENCE = re.compile(r"""\b(?:"?store"?\.)?(\w+_engine)\."?(\w+)"?""")


class _Copier:
    def __init__(self, session: duckdb.DuckDBPyConnection, marts: set[str]) -> None:
        self.session, self.marts = session, marts
        stored = session.execute(f"select table_name from duckdb_tables() where database_name = '{DRAFT}'")
        self.copied = {name for (name,) in stored.fetchall()}
        (self.database,) = session.execute("select current_database()").fetchall()[0]
        self.views = self._describe("view_name, sql", "views")
        self.comments = self._describe("table_name, comment", "tables") | self._describe("view_name, comment", "views")
        self.column_comments = self._describe("table_name, list((column_name, comment))", "columns")

    def home(self, name: str) -> str:
        return f"{'main' if name in self.marts else SUPPORT_SCHEMA}.{identifier(name)}"

    def copy(self, schema: str, name: str) -> None:
        if name in self.copied:
            return
        self.copied.add(name)
        if (schema, name) in self.views and name not in STORED_VIEWS:
            kind, query = "view", self.views[schema, name].split(" AS ", 1)[1]
            for needed in REFERENCE.findall(query):
                self.copy(*needed)
            query = REFERENCE.sub(lambda match: self.home(match[2]), query)
        else:
            kind, query = "table", f"from {identifier(self.database)}.{identifier(schema)}.{identifier(name)}"
        self.session.execute(f"create {kind} {self.home(name)} as {query}")
        if name in self.marts:
            self._copy_comments(kind, schema, name)

    def _copy_comments(self, kind: str, schema: str, name: str) -> None:
        statements = [f"comment on {kind} {self.home(name)} is {literal(self.comments[schema, name])}"]
        for column, comment in self.column_comments[schema, name]:
            statements.append(f"comment on column {self.home(name)}.{identifier(column)} is {literal(comment)}")
        self.session.execute(";".join(statements))

    def _describe(self, name_and_fact: str, catalog: str) -> dict[tuple[str, str], Any]:
        query = f"select schema_name, {name_and_fact} from duckdb_{catalog}() where database_name = ? group by all"
        return {(schema, name): fact for schema, name, fact in self.session.execute(query, [self.database]).fetchall()}


def _check_inputs_are_unchanged(session: duckdb.DuckDBPyConnection) -> None:
    """Large Parquet files are read where they lie, by several models in turn."""
    for name, path, when_read in session.execute("select name, path, stamp from bondindex_vendor.files").fetchall():
        if stamp(Path(path)) != when_read:
            raise PublishingError(f"{name!r} changed during the build, so nothing was published. Build again.")


def _writer_advice(session: duckdb.DuckDBPyConnection, path: Path) -> str:
    try:
        if path.exists():
            session.execute(f"attach {literal(path)} as replaced (read_only); detach replaced")
    except duckdb.Error:
        return (
            f"\nThe last publication was open for writing. If that session writes, {path.name}.wal appears and stops "
            "others opening the new file: close the session, or delete that log. Open the file read-only in future."
        )
    return ""


def _store(session: duckdb.DuckDBPyConnection) -> Path | None:
    """The file of the large tables, with all that has been written to it."""
    for (path,) in session.execute("select path from duckdb_databases() where database_name = 'store'").fetchall():
        try:
            session.execute("force checkpoint store")
        except duckdb.Error as error:
            raise PublishingError(f"{path} cannot be written: {error}. Is the disk full? Make room.") from None
        return Path(path)
    return None


@contextmanager
def _as_an_analyst(session: duckdb.DuckDBPyConnection) -> Iterator[None]:
    """Published views are written for DuckDB's own join order, which the build turns off."""
    ((disabled,),) = session.execute("select current_setting('disabled_optimizers')").fetchall()
    session.execute("reset disabled_optimizers")
    try:
        yield
    finally:
        with suppress(duckdb.Error):
            session.execute(f"set disabled_optimizers = {literal(disabled)}")


def _counted(indices: int) -> str:
    return "1 index" if indices == 1 else f"{indices} indices"


def _instead_of_levels(session: duckdb.DuckDBPyConnection) -> str:
    query = "select count(distinct index_id), count(distinct bond_id), min(rebalance_date) from fct_proforma"
    indices, bonds, day = session.execute(query).fetchall()[0]
    there_is = "No bond is eligible: fct_eligibility has the reasons."
    if indices:
        there_is = f"fct_proforma has the constituents of {_counted(indices)} ({bonds:,} bonds) for {day}."
    return (
        f"{there_is} Levels start at a month-end rebalance: they need prices from its reference date, about a week "
        "before, to the month's last business day, and then for each day."
    )


def _publish(session: duckdb.DuckDBPyConnection, marts: list[tuple[str, str]]) -> str:
    path, files = output_folder() / PUBLISHED_FILE, scratch_folder() / "files"
    advice = _writer_advice(session, path)
    with replacing(session, path, DRAFT, start=_store(session)):
        copier = _Copier(session, {name for _, name in marts})
        session.execute(f"create schema if not exists {DRAFT}.{SUPPORT_SCHEMA}; use {DRAFT}; begin")
        try:
            for schema, name in marts:
                copier.copy(schema, name)
            session.execute("commit")
            indices, last_date = session.execute("""select count(distinct index_id),
                coalesce(max(level_date), (select arg_max(last_date, publication_number) from fct_publications))
                from fct_index_levels""").fetchall()[0]
            outcome = f"Published {_counted(indices)} up to {last_date} in {path}"
            if not indices:
                outcome = f"Published no levels in {path}. {_instead_of_levels(session)}"
            if is_invented(session):
                outcome = f"{INVENTED}\n{outcome}"
            with _as_an_analyst(session):
                write_files(session, last_date, files, with_proforma=True)
        except BaseException:
            with suppress(duckdb.Error):
                session.execute("rollback")
            raise
        finally:
            with suppress(duckdb.Error):
                session.execute(f"use {identifier(copier.database)}")
        _check_inputs_are_unchanged(session)
    move_into_place(files, output_folder() / "files" / last_date.isoformat())
    return outcome + write_notice(session, output_folder()) + advice


def publish(session: duckdb.DuckDBPyConnection, marts: list[tuple[str, str]]) -> pa.Table:
    """Publishes the marts, given as (schema, name), if the model's pre-hook found the build whole."""
    outcome = "Nothing was published: that takes a whole `dbt build`, with every model and test."
    if session.execute("select getvariable('is_whole_build')").fetchall()[0][0]:
        with session.cursor() as cursor:
            outcome = _publish(cursor, marts)
    return pa.table({"outcome": [outcome]})
