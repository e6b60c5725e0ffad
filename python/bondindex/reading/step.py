"""Reading as a dbt step: the tables go to a schema of their own, beside a record of files and findings."""

import os
from collections.abc import Iterable
from pathlib import Path

import duckdb
import pandas as pd
import pyarrow as pa

from bondindex.frames import typed_table
from bondindex.locations import data_folder, project_folder, scratch_folder
from bondindex.reading.findings import Finding
from bondindex.reading.load import Loader
from bondindex.reading.tables import TABLES

CLOSE_TABLES = [table for table in TABLES if table != "intraday_prices"]
FILE_COLUMNS = ("table_name", "name", "path", "stamp")
_LABEL_COLUMNS = ("table_name", "name", "column_name", "label")
_FATES = ("filtered", "settled", "skipped", "error", "joined", "archived")


def stamp(path: Path) -> str:
    """Changes when the file does."""
    try:
        status = path.stat()
    except OSError:
        return "gone"
    return f"{status.st_size} {status.st_mtime_ns}"


def read_vendor_files(
    session: duckdb.DuckDBPyConnection, schema: str, tables: Iterable[str], month_ends: pd.DataFrame
) -> pa.Table:
    """Loads the tables from BONDINDEX_DATA, or the sample, and returns the findings.

    `schema.files` lists what was read, and `schema.accounts` what became of each file's rows.
    """
    # Outside dbt's transaction, which one unreadable file would abort.
    with session.cursor() as cursor:
        cursor.register("last_days", month_ends)
        cursor.execute("create temp table month_ends as select calendar_date::date as month_end from last_days")
        loader = Loader(cursor, schema, scratch_folder() / schema)
        if folder := data_folder():
            loader.load(folder, tables, os.environ.get("BONDINDEX_MAPPING"))
        else:
            loader.load(project_folder() / "seeds" / "sample", tables)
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
