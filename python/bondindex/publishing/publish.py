"""Publishing a build: its marts, the archive and the day's files."""

import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import duckdb
import pyarrow as pa

from bondindex.locations import PUBLISHED_FILE, WAITING_FOLDER, output_folder, scratch_folder
from bondindex.publishing import PublishingError, status
from bondindex.publishing.approval import Proposal
from bondindex.publishing.closing.commit import Commit
from bondindex.publishing.closing.copy_ahead import finished_copy
from bondindex.publishing.copying import DRAFT, SUPPORT_SCHEMA, Copier
from bondindex.publishing.database import as_an_analyst, replacing
from bondindex.publishing.distribution import write_new_days
from bondindex.publishing.notice import notice
from bondindex.publishing.release import Release, discard_waiting
from bondindex.reading.step import stamp
from bondindex.sql import identifier, literal


def _check_inputs_are_unchanged(session: duckdb.DuckDBPyConnection, database: str) -> None:
    """Large Parquet files are read where they lie, by several models in turn."""
    query = f"select name, path, stamp from {identifier(database)}.bondindex_vendor.files"
    for name, path, when_read in session.execute(query).fetchall():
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
def _drafted(
    session: duckdb.DuckDBPyConnection, marts: list[tuple[str, str]], path: Path, files: Path, is_final: bool
) -> Iterator[None]:
    """The marts in a draft, as the default database, with the days' files. It becomes `path` if the block ends well."""
    published = output_folder() / PUBLISHED_FILE
    commit = Commit(session, published)
    commit.write_archive()
    spare = finished_copy(published)
    start = (spare or published) if commit.has_closed_rows else _store(session)
    with replacing(session, path, DRAFT, start, is_spare=bool(spare) and start == spare):
        copier = Copier(session, {name for _, name in marts})
        session.execute(f"create schema if not exists {DRAFT}.{SUPPORT_SCHEMA}; use {DRAFT}; begin")
        try:
            commit.copy(copier, marts)
            session.execute(
                """update fct_publications set built_at = $1, published_at = if($2, $1, null)
                where publication_number = $3""",
                [status.now(), is_final, commit.number],
            )
            session.execute("commit")
            with as_an_analyst(session):
                write_new_days(session, files)
                _check_inputs_are_unchanged(session, copier.database)
                yield
        except BaseException:
            with suppress(duckdb.Error):
                session.execute("rollback")
            raise
        finally:
            with suppress(duckdb.Error):
                session.execute(f"use {identifier(copier.database)}")


def _causes(session: duckdb.DuckDBPyConnection) -> list[tuple[str, list[str]]]:
    return session.execute("""
        select table_name, coalesce(list(row_key order by counts_from, row_key) filter (row_key is not null), [])
        from main_engine.restatement_causes group by table_name order by table_name""").fetchall()


def _publish(session: duckdb.DuckDBPyConnection, marts: list[tuple[str, str]], outcome: str, is_new: bool) -> str:
    out, files, causes = output_folder(), scratch_folder() / "files", _causes(session)
    advice = _writer_advice(session, out / PUBLISHED_FILE)
    with _drafted(session, marts, out / PUBLISHED_FILE, files, is_final=True):
        release = Release(session, out, outcome, is_new, notice(session, causes) if is_new else "")
        release.promise(files)
    message = release.finish(files)
    shutil.rmtree(files, ignore_errors=True)
    return message + advice


def _propose(session: duckdb.DuckDBPyConnection, marts: list[tuple[str, str]], outcome: str, is_new: bool) -> str:
    out, draft, causes = output_folder(), scratch_folder() / WAITING_FOLDER, _causes(session)
    if not is_new:
        discard_waiting(out)
        message = "Nothing has changed since the last publication, so nothing waits for approval."
        status.record_end(out, outcome, message, status.figures(session, is_new))
        return message
    query = "select check_name || ': ' || message from main_engine.new_warnings order by priority"
    warnings = [line for (line,) in session.execute(query).fetchall()]
    draft.mkdir(exist_ok=True)
    with _drafted(session, marts, draft / PUBLISHED_FILE, draft / "files", is_final=False):
        proposal = Proposal(session, out, warnings, notice(session, causes))
    return proposal.finish(draft)


def publish(session: duckdb.DuckDBPyConnection, marts: list[tuple[str, str]]) -> pa.Table:
    """Publishes the marts, given as (schema, name), if the model's pre-hook found the build whole."""
    outcome = "Nothing was published: that takes a whole `dbt build`, with every model and test."
    if session.execute("select getvariable('is_whole_build')").fetchall()[0][0]:
        with session.cursor() as cursor:
            ((is_new, ending, needs_approval),) = cursor.execute("""select is_new,
                    case when is_market_closed then 'market_closed' when is_new then 'published' else 'unchanged' end,
                    setting_value::boolean
                from main_engine.this_publication, main_engine.settings where setting_name = 'needs_approval'
            """).fetchall()
            outcome = (_propose if needs_approval else _publish)(cursor, marts, ending, is_new)
    return pa.table({"outcome": [outcome]})
