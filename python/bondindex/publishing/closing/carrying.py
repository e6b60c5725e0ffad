"""The closed results that the models carry on from. The _closed.yml of each folder of models declares its own."""

from functools import cache
from typing import Any

import duckdb
import yaml

from bondindex.locations import PUBLISHED_FILE, history_folder, output_folder, project_folder, scratch_folder
from bondindex.publishing.closing.copy_ahead import start_copy
from bondindex.publishing.closing.delivery import CLOSED
from bondindex.publishing.database import attached

# In this order, as a table's query may read those before it.
FOLDERS = ("staging", "valuation", "rebalancing", "calculation")


@cache
def _tables() -> list[dict[str, Any]]:
    texts = [(project_folder() / "models" / folder / "_closed.yml").read_text("utf-8") for folder in FOLDERS]
    loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
    return [table for text in texts for table in yaml.load(text, loader)["sources"][0]["tables"]]


def make_empty(session: duckdb.DuckDBPyConnection) -> None:
    statements = [f"drop schema if exists {CLOSED} cascade; create schema {CLOSED}"]
    for table in _tables():
        columns = ", ".join(f"{column['name']} {column['data_type']}" for column in table["columns"])
        statements.append(f"create table {CLOSED}.{table['name']} ({columns})")
    session.execute(";".join(statements))


def carry_closed_results(session: duckdb.DuckDBPyConnection) -> None:
    """Each column of the table `night` is a variable to the queries."""
    path = history_folder() / PUBLISHED_FILE
    with session.cursor() as cursor:
        night = cursor.sql(f"from {CLOSED}.night where window_date is not null")
        if not (rows := night.fetchall()):
            return
        for name, value in zip(night.columns, rows[0], strict=True):
            cursor.execute(f"set variable {name} = ?", [value])
        with attached(cursor, path, "published", scratch_folder()):
            known = cursor.execute(
                "select table_name from duckdb_tables() where database_name = 'published'"
            ).fetchall()
            for table in _tables():
                meta = table.get("config", {}).get("meta", {})
                if (query := meta.get("rows")) and ("if_published" not in meta or (meta["if_published"],) in known):
                    names = ", ".join(column["name"] for column in table["columns"])
                    cursor.execute(f"insert into {CLOSED}.{table['name']} select {names} from ({query})")
    if history_folder() == output_folder():
        start_copy(path)
