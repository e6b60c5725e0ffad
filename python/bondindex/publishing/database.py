"""Opening and replacing a published database without getting in a reader's way."""

import os
import shutil
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory

import duckdb

from bondindex.locations import private_folder
from bondindex.publishing import PublishingError
from bondindex.sql import literal

OLDEST_READER = "v1.4.0"
_LOG_ADVICE = (
    "It belongs to a session that has the last publication open for writing. Close that session, or delete the log, "
    "and open the file read-only in future."
)


@contextmanager
def attached(session: duckdb.DuckDBPyConnection, path: Path, alias: str, scratch: Path | None = None) -> Iterator[None]:
    """The file, read-only, as `alias`. If someone has it open for writing, which locks it, a copy is read."""
    with TemporaryDirectory(prefix="bondindex-", dir=scratch) as folder:
        try:
            session.execute(f"attach {literal(path)} as {alias} (read_only)")
        except duckdb.Error as refusal:
            if "WAL does not match" in str(refusal):
                print(f"Warning: {_log_of(path)} stops other programs opening the file. {_LOG_ADVICE}", file=sys.stderr)
            copy = shutil.copyfile(path, Path(folder) / "copy.duckdb")
            try:
                session.execute(f"attach {literal(copy)} as {alias} (read_only)")
            except duckdb.Error as error:
                raise PublishingError(
                    f"{path} cannot be read ({error}). Restore it, or move it away to start a new history."
                ) from None
        try:
            yield
        finally:
            session.execute(f"detach {alias}")


@contextmanager
def using(session: duckdb.DuckDBPyConnection, alias: str) -> Iterator[None]:
    """Makes `alias` the default database for the block only, since the default cannot be detached."""
    session.execute(f"use {alias}")
    try:
        yield
    finally:
        with suppress(duckdb.Error):  # which would hide the block's own error
            session.execute("use memory")


@contextmanager
def replacing(
    session: duckdb.DuckDBPyConnection, path: Path, alias: str, start: Path | None = None, is_spare: bool = False
) -> Iterator[None]:
    """A database, as `alias`, that takes the place of `path` only if the block ends well.

    It starts empty, or as a copy of the file `start`, or as that file itself if it `is_spare`.
    """
    draft = path.with_name(path.name + ".next")
    written = private_folder(path.parent) / draft.name
    _remove(draft, written, _log_of(written))
    try:
        if start:
            (shutil.move if is_spare else shutil.copyfile)(start, written)
        # A draft that is cut short is thrown away, so it needs no log.
        options = f"storage_version {literal(OLDEST_READER)}, recovery_mode 'no_wal_writes'"
        session.execute(f"attach {literal(written)} as {alias} ({options})")
        yield
        session.execute(f"checkpoint {alias}; detach {alias}")
        if written != draft:
            shutil.move(written, draft)
        with draft.open("r+b") as file:
            os.fsync(file.fileno())
        if path.exists():
            shutil.copymode(path, draft)
            with suppress(OSError, AttributeError):  # only a member may give a file to its group
                os.chown(draft, -1, path.stat().st_gid)
        # A log left by someone who wrote to the old file must not be replayed onto the new one.
        _remove(_log_of(path))
        draft.replace(path)
        sync_folder(path.parent)
    except (OSError, duckdb.IOException, duckdb.FatalException, duckdb.TransactionException) as error:
        raise PublishingError(
            f"{path} could not be replaced, and is as it was: {error}. Is the disk full? Make room and build again."
        ) from None
    finally:
        with suppress(duckdb.Error):
            session.execute(f"detach database if exists {alias}")
        _remove(draft, written, _log_of(written))


@contextmanager
def as_an_analyst(session: duckdb.DuckDBPyConnection) -> Iterator[None]:
    """Published views are written for DuckDB's own join order, which the build turns off."""
    ((disabled,),) = session.execute("select current_setting('disabled_optimizers')").fetchall()
    session.execute("reset disabled_optimizers")
    try:
        yield
    finally:
        with suppress(duckdb.Error):
            session.execute(f"set disabled_optimizers = {literal(disabled)}")


def write_whole(path: Path, text: str) -> None:
    """By rename, so that no reader finds half of it."""
    draft = path.with_name(path.name + ".next")
    path.parent.mkdir(exist_ok=True)
    draft.unlink(missing_ok=True)
    with draft.open("wb") as file:
        file.write(text.encode())
        file.flush()
        os.fsync(file.fileno())
    draft.replace(path)


def sync_folder(folder: Path) -> None:
    """So that the rename outlasts a power cut. Some systems cannot do it."""
    with suppress(OSError):
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)


def _log_of(path: Path) -> Path:
    return path.with_name(path.name + ".wal")


def _remove(*paths: Path) -> None:
    for path in paths:
        path.unlink(missing_ok=True)
