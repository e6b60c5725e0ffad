"""Reading as a dbt step: the tables go to a schema of their own, beside a record of files and findings."""

import os
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

import duckdb
import pandas as pd
import pyarrow as pa

from bondindex.frames import typed_table
from bondindex.locations import data_location, output_folder, project_folder, scratch_folder
from bondindex.reading.findings import Finding, UnreadableError
from bondindex.reading.load import Loader
from bondindex.reading.mapping import PRESETS, Mapping, load_mapping
from bondindex.reading.relations import FirstDay, Origin, Snapshot, data_folder, take_snapshot
from bondindex.reading.tables import TABLES

CLOSE_TABLES = [table for table in TABLES if table != "intraday_prices"]
FILE_COLUMNS = ("table_name", "name", "path", "stamp")
NO_DATA = (
    "bond_indices has been given no data. Name your seeds or models in the variable vendor_models, as in {prices: "
    "my_prices}, or their schema in vendor_schema, or set BONDINDEX_DATA to a folder, a DuckDB file or PostgreSQL."
)
_LABEL_COLUMNS = ("table_name", "name", "column_name", "label")
_FATES = ("filtered", "settled", "skipped", "error", "joined", "archived")


def stamp(path: Path) -> str:
    """Changes when the file does."""
    try:
        status = path.stat()
    except OSError:
        return "gone"
    return f"{status.st_size} {status.st_mtime_ns}"


def files_folder() -> Path:
    """The data folder, or an empty one."""
    if not (folder := data_folder()):
        (folder := scratch_folder() / "no_files").mkdir(exist_ok=True)
    return folder


def has_data(origin: Origin) -> bool:
    with suppress(UnreadableError):  # the loader says what is wrong with the mapping
        if not (data_location() or origin.vendor_schema or origin.vendor_models):
            choice = os.environ.get("BONDINDEX_MAPPING")
            return bool(choice and choice not in PRESETS and load_mapping(files_folder(), choice).relations())
    return True


def _load(loader: Loader, origin: Origin, tables: list[str], folder: Path, first_day: FirstDay) -> None:
    def snapshot_for(mapping: Mapping) -> Snapshot:
        # The project that started this build holds its own database open, and so has made the copies.
        if taken := os.environ.get("BONDINDEX_SNAPSHOT"):
            return Snapshot.model_validate_json(Path(taken).read_bytes())
        return take_snapshot(loader.session, origin, mapping, tables, folder, first_day)

    if os.environ.get("BONDINDEX_SNAPSHOT") or has_data(origin):
        loader.load(files_folder(), tables, os.environ.get("BONDINDEX_MAPPING"), snapshot_for)
    elif origin.is_package:
        loader.load(None, tables)
        loader.findings.append(Finding("error", "no_data", "", "", NO_DATA))
    else:
        loader.load(project_folder() / "seeds" / "sample", tables)


def read_vendor_files(
    session: duckdb.DuckDBPyConnection,
    schema: str,
    tables: Iterable[str],
    month_ends: pd.DataFrame,
    first_day: FirstDay = lambda: None,
) -> pa.Table:
    """Loads the tables from where the settings say, or from the sample, and returns the findings.

    `schema.files` lists what was read, and `schema.accounts` what became of each file's rows.
    """
    origin = Origin.of(session)
    # Outside dbt's transaction, which one unreadable file would abort.
    with session.cursor() as cursor:
        cursor.register("last_days", month_ends)
        cursor.execute("create temp table month_ends as select calendar_date::date as month_end from last_days")
        loader = Loader(cursor, schema, scratch_folder() / schema)
        # Later models read the copies where they lie, so these outlast the scratch folder.
        _load(loader, origin, list(tables), output_folder() / "copies" / schema, first_day)
        files = {(table, name, str(path), stamp(path)) for table, name, path in loader.files}
        cursor.register("files_read", typed_table(files, dict.fromkeys(FILE_COLUMNS, pa.string())))
        cursor.execute(f"create or replace table {loader.schema}.files as from files_read")
        accounts = [
            (table, name, counts["found"] - counts["empty"] if counts else None, *(counts[fate] for fate in _FATES))
            for (table, name), counts in loader.accounts.items()
        ]
        counted = dict.fromkeys((f"{fate}_count" for fate in ("found", *_FATES)), pa.int64())
        cursor.register("rows_read", typed_table(accounts, {"table_name": pa.string(), "name": pa.string()} | counted))
        cursor.execute(f"create or replace table {loader.schema}.accounts as from rows_read")
        cursor.register("headers", typed_table(loader.labels, dict.fromkeys(_LABEL_COLUMNS, pa.string())))
        cursor.execute(f"create or replace table {loader.schema}.labels as from headers")
        cursor.execute(f"create or replace table {loader.schema}.origin as select {loader.is_invented} as is_invented")
    return typed_table(set(loader.findings), dict.fromkeys(Finding._fields, pa.string()))
