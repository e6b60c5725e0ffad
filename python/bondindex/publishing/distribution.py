"""A day's level, constituent and pro-forma files, as CSV and Parquet."""

import datetime
from pathlib import Path

import duckdb

from bondindex.sql import identifier, literal

FORMULA_START = r"^(\s*[-=+@]|[\t\r])"
QUERIES = {
    "levels": """select index_id, index_name, ticker, currency, levels.* exclude (index_id)
        from fct_index_levels as levels join dim_indices using (index_id)
        where level_date = {day} order by index_id""",
    "constituents": """select holdings.*, description from fct_holdings_daily as holdings join dim_bonds using (bond_id)
        where holding_date = {day} order by index_id, bond_id""",
    "proforma": """select proforma.*, description from fct_proforma as proforma join dim_bonds using (bond_id)
        order by index_id, bond_id""",
}
INVENTED = "INVENTED DATA: these bonds, prices and levels are made up. They say nothing about any real index."


def is_invented(session: duckdb.DuckDBPyConnection) -> bool | None:
    """Of the latest publication. None if its release did not record it."""
    latest = session.sql("from fct_publications order by publication_number desc limit 1")
    mark: bool | None = dict(zip(latest.columns, latest.fetchall()[0], strict=True)).get("is_invented")
    return mark


def _as_text(column: str) -> str:
    """A leading apostrophe keeps a spreadsheet from running the cell as a formula."""
    return rf"regexp_replace({column}, '{FORMULA_START}', '''\1') as {column}"


def write_files(session: duckdb.DuckDBPyConnection, day: datetime.date, folder: Path, with_proforma: bool) -> None:
    """`session` reads the published marts by their bare names. The pro-forma exists only for the latest day."""
    folder.mkdir(parents=True, exist_ok=True)
    mark = f"{str(is_invented(session)).replace('None', 'null')}::boolean as is_invented"
    for name, query in QUERIES.items():
        if name == "proforma" and not with_proforma:
            continue
        rows = query.format(day=literal(day) + "::date")
        session.execute(f"create or replace temp table day_file as select *, {mark} from ({rows})")
        session.execute(f"copy day_file to {literal(folder / f'{name}.parquet')}")
        columns = (
            _as_text(identifier(column)) if kind == "VARCHAR" else identifier(column)
            for column, kind, *_ in session.execute("describe day_file").fetchall()
        )
        session.execute(f"copy (select {', '.join(columns)} from day_file) to {literal(folder / f'{name}.csv')}")
    session.execute("drop table day_file")


def move_into_place(draft: Path, folder: Path) -> None:
    """By rename, so that no reader finds half a file."""
    folder.mkdir(parents=True, exist_ok=True)
    for path in sorted(draft.iterdir()):
        path.replace(folder / path.name)
    draft.rmdir()


def days_to_deliver(session: duckdb.DuckDBPyConnection) -> list[datetime.date]:
    return [session.execute("select arg_max(last_date, publication_number) from fct_publications").fetchall()[0][0]]
