"""A folder of CSV files as the tables of a database."""

import duckdb
import psycopg

from bondindex.sql import literal

POSTGRES_TYPES = {"DOUBLE": "numeric", "VARCHAR": "text"}


def to_duckdb(folder, path, schema="main"):
    with duckdb.connect(path) as session:
        session.execute(f"create schema if not exists {schema}")
        for file in folder.glob("*.csv"):
            session.execute(f"create or replace table {schema}.{file.stem} as from read_csv({literal(file)})")
    return path


def to_postgres(folder, address):
    with psycopg.connect(address) as connection:
        for file in folder.glob("*.csv"):
            found = duckdb.sql(f"describe from read_csv({literal(file)})").fetchall()
            columns = ", ".join(f'"{name}" {POSTGRES_TYPES.get(kind, kind)}' for name, kind, *_ in found)
            connection.execute(f"drop table if exists {file.stem}; create table {file.stem} ({columns})")
            with connection.cursor().copy(f"copy {file.stem} from stdin (format csv, header)") as rows:
                rows.write(file.read_bytes())
    return address
