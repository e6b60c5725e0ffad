"""A dbt-duckdb plugin that readies the output folder before dbt opens its private database there."""

import atexit
import datetime
import gc
import shutil
import sys
from pathlib import Path
from typing import Any

import duckdb
from dbt.adapters.duckdb.connections import DuckDBConnectionManager
from dbt.adapters.duckdb.plugins import BasePlugin
from dbt_common.exceptions import DbtRuntimeError
from filelock import BaseFileLock

from bondindex.locations import STORE_FILE, output_folder, private_folder
from bondindex.publishing import PublishingError, release, review, status
from bondindex.publishing.lock import claim
from bondindex.reading import freshness

# Held until dbt's command ends, or its process does.
_locks: dict[Path, BaseFileLock] = {}
_cursors: list[duckdb.DuckDBPyConnection] = []
_USUAL_THRESHOLD = gc.get_threshold()
atexit.register(gc.freeze)


class Plugin(BasePlugin):  # type: ignore[misc]
    def initialize(self, plugin_config: dict[str, Any]) -> None:
        self.resources = {name: value for name, value in plugin_config.items() if value}
        # dbt makes a thousand closures for each node. Searching them and the manifest for garbage, as the build runs
        # and again as it ends, would take a tenth of a small build and free some 50 MB.
        gc.freeze()
        gc.set_threshold(2_000_000)

    def update_connection_config(self, creds: Any, config: dict[str, Any]) -> None:
        # A profile that names a folder itself keeps it.
        folder = output_folder() if creds.path == Path(creds.path).name else Path(creds.path).absolute().parent
        is_new = folder not in _locks
        if is_new:
            _locks[folder] = _claim(folder)
            shutil.rmtree(folder / "scratch", ignore_errors=True)
        private = private_folder(folder)
        creds.path = str(private / Path(creds.path).name)
        for attachment in creds.attach or []:
            if attachment.path == STORE_FILE:
                attachment.path = str(private / STORE_FILE)
        if is_new:
            _discard_if_damaged(Path(creds.path))
            _discard_if_damaged(private / STORE_FILE)
        config.update(self.resources)

    def configure_connection(self, conn: duckdb.DuckDBPyConnection) -> None:
        """For the hooks. A step that fails skips all later ones, so only a hook can say why."""
        conn.create_function("start_build", _start_build, side_effects=True)
        conn.create_function("write_review", review.write, side_effects=True)
        conn.create_function("record_failure", status.record_failure, side_effects=True)

        def last_day_given(table: str, column: str, origin: str) -> datetime.date:
            return freshness.last_day_given(connection, table, column, origin)

        connection = conn.cursor()
        _cursors.append(connection)
        conn.create_function("last_day_given", last_day_given, return_type=duckdb.sqltypes.DATE, side_effects=True)

    def configure_cursor(self, cursor: duckdb.DuckDBPyConnection) -> None:
        """On a terminal, a step that takes over two seconds shows DuckDB's progress bar."""
        cursor.execute(f"set enable_progress_bar = {sys.stdout.isatty()}")


def end_command() -> None:
    """A scheduler that runs dbt in its own process goes on living, and must get back the folder and its collector."""
    DuckDBConnectionManager.close_all_connections()
    while _cursors:
        _cursors.pop().close()
    while _locks:
        _locks.popitem()[1].release()
    gc.unfreeze()
    gc.set_threshold(*_USUAL_THRESHOLD)


def _start_build() -> list[str]:
    """A refusal and a note, either of which may be empty."""
    try:
        return ["", release.start_build(output_folder())]
    except (PublishingError, OSError) as error:
        return [str(error), ""]


def _claim(folder: Path) -> BaseFileLock:
    try:
        return claim(folder)
    except PublishingError as error:
        raise DbtRuntimeError(str(error)) from None


def _discard_if_damaged(database: Path) -> None:
    """A build that was killed can leave its private database unreadable, or open in a viewer. All of it is derived."""
    if not database.exists():
        return
    try:
        duckdb.connect(database).close()
    except duckdb.Error:
        database.unlink()
        database.with_name(database.name + ".wal").unlink(missing_ok=True)
