"""Opening and replacing a published database without getting in a reader's way."""

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory

import duckdb

from bondindex.publishing import PublishingError
from bondindex.sql import literal

OLDEST_READER = "v1.4.0"


@contextmanager
def attached(session: duckdb.DuckDBPyConnection, path: Path, alias: str, scratch: Path | None = None) -> Iterator[None]:
    """The file, read-only, as `alias`. If someone has it open for writing, which locks it, a copy is read."""
    with TemporaryDirectory(prefix="bondindex-", dir=scratch) as folder:
        try:
            session.execute(f"attach {literal(path)} as {alias} (read_only)")
        except duckdb.Error:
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
def replacing(session: duckdb.DuckDBPyConnection, path: Path, alias: str) -> Iterator[None]:
    """An empty database, as `alias`, that takes the place of `path` only if the block ends well."""
    draft = path.with_name(path.name + ".next")
    _remove(draft, _log_of(draft))
    try:
        session.execute(f"attach {literal(draft)} as {alias} (storage_version {literal(OLDEST_READER)})")
        yield
        session.execute(f"checkpoint {alias}; detach {alias}")
        with draft.open("r+b") as file:
            os.fsync(file.fileno())
        # A log left by someone who wrote to the old file must not be replayed onto the new one.
        _remove(_log_of(path))
        draft.replace(path)
    except (OSError, duckdb.IOException, duckdb.FatalException, duckdb.TransactionException) as error:
        raise PublishingError(
            f"{path} could not be replaced, and is as it was: {error}. Is the disk full? Make room and build again."
        ) from None
    finally:
        with suppress(duckdb.Error):
            session.execute(f"detach database if exists {alias}")
        _remove(draft, _log_of(draft))


def _log_of(path: Path) -> Path:
    return path.with_name(path.name + ".wal")


def _remove(*paths: Path) -> None:
    for path in paths:
        path.unlink(missing_ok=True)
