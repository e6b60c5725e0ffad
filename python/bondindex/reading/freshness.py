"""How recent a vendor table is, for `dbt source freshness`, which runs before a build has read it."""

import datetime
import threading
from contextlib import suppress

import duckdb
import pandas as pd

from bondindex.reading.findings import UnreadableError
from bondindex.reading.step import read_vendor_files
from bondindex.reading.tables import REQUIRED_TABLES

_SCHEMA = "bondindex_freshness"
_one_at_a_time = threading.Lock()


def last_day_given(connection: duckdb.DuckDBPyConnection, table: str, column: str, origin: str) -> datetime.date:
    """Tonight's data may lack a table that the last build had. One that is optional and never came is not late."""
    today = datetime.date.today()
    long_ago = today - datetime.timedelta(31)  # a database need not send older prices
    month_ends = pd.DataFrame({"calendar_date": pd.date_range("1950-01-01", today, freq="BME")})
    with _one_at_a_time, connection.cursor() as session:
        session.execute("set variable vendor_origin = ?", [origin])
        for finding in read_vendor_files(session, _SCHEMA, [table], month_ends, lambda: long_ago).to_pylist():
            if finding["severity"] == "error" and finding["check_name"] != "missing_table":
                raise UnreadableError(finding["message"])
        days = []
        for schema in (_SCHEMA, "bondindex_vendor"):
            with suppress(duckdb.CatalogException, duckdb.IOException):
                query = f"select max({column}) from {schema}.{table} where {column} <= ?"
                days.append(session.execute(query, [today]).fetchall()[0][0])
        session.execute(f"drop schema {_SCHEMA} cascade")
    return next(filter(None, days), datetime.date(1900, 1, 1) if table in REQUIRED_TABLES else today)
