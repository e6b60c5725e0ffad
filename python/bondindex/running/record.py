"""A whole build of our own project, as one model of another. See `record/`."""

import json
import os
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

import duckdb
import pyarrow as pa

from bondindex.locations import data_location, output_folder
from bondindex.publishing.closing.window import first_price_day
from bondindex.publishing.marts import UserError
from bondindex.reading.findings import UnreadableError
from bondindex.reading.mapping import load_mapping
from bondindex.reading.relations import Origin, Snapshot, take_snapshot
from bondindex.reading.step import CLOSE_TABLES, NO_DATA, files_folder, has_data
from bondindex.running.dbt import Outcome, parse_settings, run_dbt


def _build(session: duckdb.DuckDBPyConnection, scratch: Path) -> Outcome:
    """The other project holds its database open, so its tables are copied here for our process to read."""
    origin, choice = Origin.of(session), os.environ.get("BONDINDEX_MAPPING")
    settings = parse_settings([]) | json.loads(session.execute("select getvariable('settings')").fetchall()[0][0])
    origin.vendor_schema = origin.vendor_schema or settings.get("vendor_schema")
    if not has_data(origin):
        raise UserError(NO_DATA)
    snapshot = Snapshot()
    if (folder := files_folder()).is_dir():  # if not, the build says so
        first_day = partial(first_price_day, settings.get("reopen_from"))
        with session.cursor() as cursor:
            snapshot = take_snapshot(cursor, origin, load_mapping(folder, choice), CLOSE_TABLES, scratch, first_day)
    (listing := scratch.with_suffix(".json")).write_text(snapshot.model_dump_json(), "utf-8")
    return run_dbt(["build", "--no-write-json"], output_folder(), data_location(), choice, settings, snapshot=listing)


def build_record(session: duckdb.DuckDBPyConnection) -> pa.Table:
    """Returns the lines of the build's summary, or its refusal."""
    with session.cursor() as cursor:
        cursor.execute("detach database if exists bondindex_record")  # a process that lives on has the last file open
    output_folder().mkdir(parents=True, exist_ok=True)
    try:
        with TemporaryDirectory(prefix=".copies-", dir=output_folder()) as scratch:
            outcome = _build(session, Path(scratch) / "tables")
    except (UnreadableError, UserError) as error:
        outcome = Outcome(1, failures=[str(error)])
    lines = ["\n".join(filter(None, outcome.failures))] if outcome.exit_code else outcome.notes
    return pa.table({"line": lines, "is_refusal": [bool(outcome.exit_code)] * len(lines)})
