"""What the last publication holds, for restatements and intraday levels to start from."""

import datetime
import hashlib
from collections.abc import Iterable
from pathlib import Path

import duckdb
import pyarrow as pa

import bondindex
from bondindex.locations import (
    PUBLISHED_FILE,
    WAITING_FOLDER,
    history_folder,
    output_folder,
    project_folder,
    scratch_folder,
)
from bondindex.publishing import CLOSED_FORMAT, FORMAT_VERSION, PublishingError
from bondindex.publishing.database import attached
from bondindex.publishing.earlier_files import LATER_MARTS

COLUMNS = {
    "fct_index_levels": """index_id varchar, level_date date, total_return_level double, price_return_level double,
        interest_return_level double""",
    "fct_publications": """publication_number integer, last_date date, format_version integer, code_version varchar,
        code_fingerprint varchar, settings varchar, changed_inputs varchar[], is_invented boolean,
        first_date date, open_after date, closed_date date, built_at timestamp, published_at timestamp,
        approved_by varchar""",
    "fct_publication_inputs": """publication_number integer, table_name varchar, row_count bigint, fingerprint varchar,
        found_count bigint, loaded_count bigint, filtered_count bigint, repeat_count bigint, settled_count bigint,
        skipped_count bigint""",
    "fct_restatements": """publication_number integer, index_id varchar, level_date date, series varchar,
        old_level double, new_level double, difference double, changed_inputs varchar[]""",
    "fct_constituent_restatements": """publication_number integer, index_id varchar, rebalance_date date,
        bond_id varchar, change varchar, old_par_amount double, new_par_amount double, old_awf double, new_awf double,
        old_weight double, new_weight double, changed_inputs varchar[]""",
    "fct_constituent_digests": "index_id varchar, rebalance_date date, digest varchar",
    "fct_constituents": """index_id varchar, rebalance_date date, bond_id varchar, par_amount double, awf double,
        weight double""",
    "fct_late_changes": """publication_number integer, table_name varchar, row_key varchar, row_date date,
        old_values varchar, new_values varchar, outcome varchar, counts_from date, source_file varchar""",
    "dim_indices": "index_id varchar, screen varchar, is_user_defined boolean",
    "fct_data_issues": "check_name varchar, key varchar, is_material boolean",
    "fct_opening_positions": """index_id varchar, bond_id varchar, close_date date, trading_date date, held_par double,
        close_price double, close_value double, opening_value double""",
}
HISTORY = (
    "dim_indices", "fct_index_levels", "fct_publications", "fct_publication_inputs", "fct_restatements",
    "fct_data_issues",
)  # fmt: skip


def make_empty(session: duckdb.DuckDBPyConnection, schema: str, marts: Iterable[str]) -> None:
    session.execute(f"create schema if not exists {schema}")
    for mart in marts:
        session.execute(f"create or replace table {schema}.{mart} ({COLUMNS[mart]})")


def copy_published(session: duckdb.DuckDBPyConnection, schema: str, marts: Iterable[str]) -> None:
    """Copies marts of the published file into `schema`. Before the first publication they are empty."""
    path, marts = history_folder() / PUBLISHED_FILE, list(marts)
    make_empty(session, schema, marts)
    if not path.exists():
        return
    with attached(session, path, "published", scratch_folder()):
        check_format(session, path)
        found = session.execute("select table_name from duckdb_tables() where database_name = 'published'").fetchall()
        for mart in marts:
            rows = f"({LATER_MARTS[mart]})" if mart in LATER_MARTS and (mart,) not in found else None
            _insert(session, schema, mart, rows or f"published.main.{mart}")


def _insert(session: duckdb.DuckDBPyConnection, schema: str, mart: str, rows: str) -> None:
    """A column that came after that publication is left null."""
    names = "|".join(column.split()[0] for column in COLUMNS[mart].split(","))
    session.execute(f"insert into {schema}.{mart} by name select columns('^({names})$') from {rows}")


def check_format(session: duckdb.DuckDBPyConnection, path: Path) -> None:
    try:
        (version,) = session.execute("select max(format_version) from published.main.fct_publications").fetchall()[0]
    except duckdb.CatalogException:
        raise PublishingError(f"{path} was not published by bond_indices. Move it away, and build again.") from None
    if (version or 0) > CLOSED_FORMAT:
        raise PublishingError(f"{path} has format {version}, from a later release. Upgrade bondindex.")


def code_fingerprint() -> str:
    """Of the rules and the Python that made the numbers. The sample is data, and is left out."""
    project, package = project_folder(), Path(bondindex.__file__).parent
    patterns = ("models/**/*.sql", "models/**/*.py", "macros/*.sql", "seeds/methodology/*.csv", "seeds/reference/*.csv")
    paths = [path for pattern in patterns for path in sorted(project.glob(pattern))]
    paths += sorted(path for path in package.rglob("*") if path.suffix in (".py", ".yml"))
    return hashlib.sha256(b"".join(path.read_bytes() for path in paths)).hexdigest()[:16]


def load_previous(session: duckdb.DuckDBPyConnection, schema: str) -> pa.Table:
    """Copies the published history into `schema`, and returns the versions of this build."""
    with session.cursor() as cursor:
        copy_published(cursor, schema, (*HISTORY, *LATER_MARTS))
    versions = {"code_version": [bondindex.__version__], "code_fingerprint": [code_fingerprint()]}
    waiting = {"is_waiting": [(history_folder() / WAITING_FOLDER / PUBLISHED_FILE).exists()]}
    formats = {"format_version": FORMAT_VERSION, "closed_format": CLOSED_FORMAT}
    return pa.table({name: pa.array([number], pa.int32()) for name, number in formats.items()} | versions | waiting)


def load_lists(session: duckdb.DuckDBPyConnection, schema: str, lists: list[tuple[str, datetime.date]]) -> pa.Table:
    """Copies some published lists, given as (index, rebalance date), into `schema`. All would be millions of rows."""
    with session.cursor() as cursor:
        cursor.execute(f"create or replace table {schema}.fct_constituents ({COLUMNS['fct_constituents']})")
        if lists:
            indices, days = zip(*lists, strict=True)
            cursor.register("lists", pa.table({"index_id": indices, "rebalance_date": days}))
            # The range of dates reaches the view's scan, which the join does not.
            rows = f"""(from published.main.fct_constituents semi join lists using (index_id, rebalance_date)
                where rebalance_date between date '{min(days)}' and date '{max(days)}')"""
            with attached(cursor, output_folder() / PUBLISHED_FILE, "published", scratch_folder()):
                _insert(cursor, schema, "fct_constituents", rows)
        ((count,),) = cursor.execute(f"select count(*) from {schema}.fct_constituents").fetchall()
    return pa.table({"row_count": [count]})
