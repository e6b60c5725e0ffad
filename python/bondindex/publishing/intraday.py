"""Intraday levels start from the published close and go to a file of their own, so they can never disturb it."""

import duckdb
import pandas as pd
import pyarrow as pa

from bondindex.frames import typed_table
from bondindex.locations import INTRADAY_FILE, output_folder, scratch_folder
from bondindex.publishing import PublishingError
from bondindex.publishing.database import replacing
from bondindex.publishing.previous import copy_published, make_empty
from bondindex.reading.findings import Finding
from bondindex.reading.load import Loader
from bondindex.reading.step import read_vendor_files

_CLOSE = ["fct_index_levels", "fct_opening_positions"]


def is_close(session: duckdb.DuckDBPyConnection) -> bool:
    """A scheduler's selection of everything has the intraday models too, which then do nothing."""
    return bool(session.execute("select getvariable('is_close')").fetchall()[0][0])


def load_intraday_inputs(session: duckdb.DuckDBPyConnection, schema: str) -> pa.Table:
    """Loads the last close and the snapshots into `schema`, and returns the findings."""
    if is_close(session):
        with session.cursor() as cursor:
            make_empty(cursor, schema, _CLOSE)
            Loader(cursor, schema, scratch_folder()).load(None, ["intraday_prices"])
        return typed_table([], dict.fromkeys(Finding._fields, pa.string()))
    refusals = []
    with session.cursor() as cursor:
        try:
            copy_published(cursor, schema, _CLOSE)
        except PublishingError as error:
            refusals.append(Finding("error", "published_file", "", "", str(error))._asdict())
    no_month_ends = pd.DataFrame({"calendar_date": pd.to_datetime([])})
    findings = read_vendor_files(session, schema, ["intraday_prices"], no_month_ends)
    return pa.concat_tables([findings, pa.Table.from_pylist(refusals, findings.schema)])


def publish_intraday(build: duckdb.DuckDBPyConnection, levels: pa.Table) -> pa.Table:
    if is_close(build):
        return pa.table({"outcome": ["Intraday levels take a run of their own, with `--selector intraday`."]})
    path = output_folder() / INTRADAY_FILE
    with duckdb.connect() as session, replacing(session, path, "draft"):
        session.register("levels", levels)
        session.execute("create table draft.fct_intraday_levels as from levels")
    return pa.table({"outcome": [f"Published {levels.num_rows} intraday levels in {path}"]})
