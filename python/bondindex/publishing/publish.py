"""Publishing a build: its marts, the archive and the day's files."""

from contextlib import suppress
from pathlib import Path

import duckdb
import pyarrow as pa

from bondindex.locations import PUBLISHED_FILE, output_folder, scratch_folder
from bondindex.publishing import PublishingError
from bondindex.publishing.closing.commit import Commit
from bondindex.publishing.closing.copy_ahead import finished_copy
from bondindex.publishing.copying import DRAFT as DRAFT
from bondindex.publishing.copying import REFERENCE as REFERENCE
from bondindex.publishing.copying import STORED_VIEWS as STORED_VIEWS
from bondindex.publishing.copying import SUPPORT_SCHEMA as SUPPORT_SCHEMA
from bondindex.publishing.copying import Copier
from bondindex.publishing.database import as_an_analyst, replacing
from bondindex.publishing.distribution import INVENTED, is_invented, move_into_place, write_files
from bondindex.publishing.notice import write_notice
from bondindex.reading.step import stamp
from bondindex.sql import identifier, literal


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
    closing = Commit(session, path)
    closing.write_archive()
    spare = finished_copy(path)
    start = (spare or path) if closing.has_closed_rows else _store(session)
    with replacing(session, path, DRAFT, start, is_spare=bool(spare) and start == spare):
        copier = Copier(session, {name for _, name in marts})
        session.execute(f"create schema if not exists {DRAFT}.{SUPPORT_SCHEMA}; use {DRAFT}; begin")
        try:
            closing.copy(copier, marts)
            session.execute("commit")
            indices, last_date = session.execute("""select count(distinct index_id),
                coalesce(max(level_date), (select arg_max(last_date, publication_number) from fct_publications))
                from fct_index_levels""").fetchall()[0]
            outcome = f"Published {_counted(indices)} up to {last_date} in {path}"
            if not indices:
                outcome = f"Published no levels in {path}. {_instead_of_levels(session)}"
            if is_invented(session):
                outcome = f"{INVENTED}\n{outcome}"
            with as_an_analyst(session):
                write_files(session, last_date, files, with_proforma=True)
        except BaseException:
            with suppress(duckdb.Error):
                session.execute("rollback")
            raise
        finally:
            with suppress(duckdb.Error):
                session.execute(f"use {identifier(copier.database)}")
        _check_inputs_are_unchanged(session)
        closing.keep_reopened()
    closing.tidy()
    move_into_place(files, output_folder() / "files" / last_date.isoformat())
    return outcome + closing.summary() + write_notice(session, output_folder()) + advice


def publish(session: duckdb.DuckDBPyConnection, marts: list[tuple[str, str]]) -> pa.Table:
    """Publishes the marts, given as (schema, name), if the model's pre-hook found the build whole."""
    outcome = "Nothing was published: that takes a whole `dbt build`, with every model and test."
    if session.execute("select getvariable('is_whole_build')").fetchall()[0][0]:
        with session.cursor() as cursor:
            outcome = _publish(cursor, marts)
    return pa.table({"outcome": [outcome]})
