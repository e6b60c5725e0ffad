"""Reading the published marts."""

import datetime
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any

import duckdb

from bondindex.locations import PUBLISHED_FILE
from bondindex.publishing.database import attached, using
from bondindex.reading.tables import nearest

if TYPE_CHECKING:
    import pyarrow as pa

OVERLAYS = ("trading", "overlay")  # the group_ids that are no group of bonds
Row = dict[str, Any]


class UserError(Exception):
    """A request that cannot be met. The message says what to do instead."""


class Marts:
    def __init__(self, session: duckdb.DuckDBPyConnection) -> None:
        self.session = session

    def rows(self, query: str, *parameters: object) -> list[Row]:
        result = self.session.execute(query, parameters)
        names = [column[0] for column in result.description]
        return [dict(zip(names, row, strict=True)) for row in result.fetchall()]

    def table(self, query: str, *parameters: object) -> "pa.Table":
        return self.session.sql(query, params=parameters).to_arrow_table()

    def has(self, mart: str) -> bool:
        """A file that an earlier release published lacks the later marts."""
        query = "from information_schema.tables where table_catalog = current_database() and table_name = ?"
        return bool(self.rows(query, mart))

    def index(self, name: str) -> Row:
        """The row of dim_indices with this id or ticker, if the index was built."""
        found = self.rows("from dim_indices where lower($1) in (index_id, lower(ticker))", name)
        if not found:
            close = nearest(name, (row["index_id"] for row in self.rows("select index_id from dim_indices")))
            hint = f" Did you mean {close}?" if close else ""
            raise UserError(f"There is no index '{name}'.{hint} `bondindex list` shows them all.")
        if found[0]["missing_tables"]:
            raise UserError(f"{name} was skipped. Add {found[0]['missing_tables']} to the data, and build again.")
        return found[0]

    def last_day(self, index_id: str | None = None) -> datetime.date | None:
        """The publication's last day with levels, or an ended index's own."""
        found = self.rows("from dim_indices where index_id = ?", index_id)
        ended = index_id if found and found[0].get("end_date") else None
        query = "select max(level_date) as day from fct_index_levels where index_id = coalesce(?, index_id)"
        last: datetime.date | None = self.rows(query, ended)[0]["day"]
        return last

    def check_reached(self, index_id: str | None, day: datetime.date | None) -> None:
        """The last day's figures must never pass for those of a later day."""
        if day and (last := self.last_day(index_id)) and day > last:
            raise UserError(f"There are no levels for {day}: they end on {last}. Give that day or an earlier one.")

    def day(self, index_id: str | None, day: datetime.date | None) -> datetime.date:
        """The last day with holdings, of this index or of any, on or before `day`. A day yet to come is refused."""
        self.check_reached(index_id, day)
        (row,) = self.rows(
            """select min(level_date) as first, max(level_date) filter (level_date <= coalesce($2, level_date)) as found
            from fct_index_levels where index_id = coalesce($1, index_id) and price_return_level is not null""",
            index_id,
            day,
        )
        if row["first"] is None:
            raise UserError(f"{index_id or 'This publication'} has no levels. fct_data_issues says why.")
        if row["found"] is None:
            raise UserError(f"Levels start on {row['first']}. Give that day or a later one.")
        found: datetime.date = row["found"]
        return found


@contextmanager
def open_marts(folder: Path, option: str = "--out") -> Iterator[Marts]:
    path = folder / PUBLISHED_FILE
    if not path.is_file():
        raise UserError(f"There is no {path}. Run `bondindex build` first, or name its folder with {option}.")
    with duckdb.connect() as session, attached(session, path, "published"):
        session.execute("set enable_progress_bar = false")
        with using(session, "published"):
            yield Marts(session)
