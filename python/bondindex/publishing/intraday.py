"""Intraday levels start from the published close and go to a file of their own, so they can never disturb it."""

import duckdb
import pandas as pd
import pyarrow as pa

from bondindex.locations import INTRADAY_FILE, output_folder
from bondindex.publishing import PublishingError
from bondindex.publishing.database import replacing
from bondindex.publishing.previous import copy_published
from bondindex.reading.findings import Finding
from bondindex.reading.step import read_vendor_files


def load_intraday_inputs(session: duckdb.DuckDBPyConnection, schema: str) -> pa.Table:
    """Loads the last close and the snapshots into `schema`, and returns the findings."""
    refusals = []
    with session.cursor() as cursor:
        try:
            copy_published(cursor, schema, ["fct_index_levels", "fct_opening_positions"])
        except PublishingError as error:
            refusals.append(Finding("error", "published_file", "", "", str(error))._asdict())
    no_month_ends = pd.DataFrame({"calendar_date": pd.to_datetime([])})
    findings = read_vendor_files(session, schema, ["intraday_prices"], no_month_ends)
    return pa.concat_tables([findings, pa.Table.from_pylist(refusals, findings.schema)])


def publish_intraday(levels: pa.Table) -> pa.Table:
    path = output_folder() / INTRADAY_FILE
    with duckdb.connect() as session, replacing(session, path, "draft"):
        session.register("levels", levels)
        session.execute("create table draft.fct_intraday_levels as from levels")
    return pa.table({"outcome": [f"Published {levels.num_rows} intraday levels in {path}"]})
