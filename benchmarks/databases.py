"""What it costs to read tables in place of files."""

import datetime
import shutil
from pathlib import Path

import duckdb
import psycopg

from benchmarks.builds import Build, build, market, report
from benchmarks.nights import CLOSING, delivery, last_days
from bondindex.sql import identifier, literal

_TYPES = {"DOUBLE": "double precision", "VARCHAR": "text"}


def _to_duckdb(data: Path) -> Path:
    if not (path := data.with_suffix(".duckdb")).exists():
        with duckdb.connect(path) as session:
            for file in data.glob("*.parquet"):
                session.execute(f"create table {file.stem} as from {literal(file)}")
    return path


def _to_postgres(data: Path, address: str, text: Path) -> None:
    """Into a schema of its own, with no index."""
    with psycopg.connect(address) as server:
        server.execute("drop schema if exists benchmark cascade; create schema benchmark")
        for file in data.glob("*.parquet"):
            rows = duckdb.read_parquet(str(file))
            kinds = (_TYPES.get(str(kind), kind) for kind in rows.types)
            columns = ", ".join(f"{identifier(name)} {kind}" for name, kind in zip(rows.columns, kinds, strict=True))
            server.execute(f"create table benchmark.{file.stem} ({columns})".encode())
            rows.to_csv(str(text), header=False)
            with server.cursor().copy(f"copy benchmark.{file.stem} from stdin (format csv)".encode()) as copy:
                copy.write(text.read_bytes())
    text.unlink()


def _night(folder: Path, data: Path, address: str) -> None:
    def settings(day: datetime.date, more: str = "") -> str:
        return f"{{for_date: {day}{more}}}"

    before, day = last_days(data, 3)[:2]
    out, twin, mapping = folder / "from_files", folder / "from_postgres", str(data / "mapping.yml")
    build(delivery(data, folder / "delivery", before, True), out, variables=CLOSING)
    shutil.rmtree(twin, ignore_errors=True)
    shutil.copytree(out, twin)
    _to_postgres(data, address, folder / "rows.csv")
    files = build(
        delivery(data, folder / "delivery", day, False), out, False, CLOSING, BONDINDEX_SETTINGS=settings(day)
    )
    given = {"BONDINDEX_SETTINGS": settings(day, ", vendor_schema: benchmark"), "BONDINDEX_MAPPING": mapping}
    server = build(None, twin, False, CLOSING, None, BONDINDEX_DATA=address, **given)
    report("A night from PostgreSQL ÷ from files", f"{server.seconds / files.seconds:.2f} ({server}; {files})")


def measure(folder: Path, bonds: int, from_parquet: Build, address: str | None) -> None:
    data = market(folder, bonds, 10)
    tables = build(_to_duckdb(data), folder / "decade_tables", BONDINDEX_MAPPING=str(data / "mapping.yml"))
    report("Ten years from a DuckDB file ÷ from Parquet", f"{tables.seconds / from_parquet.seconds:.2f} ({tables})")
    if address:
        _night(folder, market(folder, bonds, 1), address)
