"""Where a build starts: the last closed day, and how far before it the models must look."""

import datetime
from contextlib import suppress
from dataclasses import dataclass

import duckdb

from bondindex.locations import PUBLISHED_FILE, history_folder, scratch_folder
from bondindex.publishing import PublishingError
from bondindex.publishing.closing.archive import SCHEMA, Archive, vendor_tables
from bondindex.publishing.database import attached
from bondindex.publishing.earlier_files import LISTS_OPEN_AFTER

START_OF_TIME = datetime.date(1800, 1, 1)
_LINKS = ("index_definitions", "underlying_id"), ("index_definitions", "benchmark_id"), ("index_blends", "component_id")


@dataclass
class Window:
    """The row of the source table `night`, which describes its columns."""

    publication_number: int = 1
    has_archive: bool = False
    closed_date: datetime.date = START_OF_TIME
    listed_date: datetime.date = START_OF_TIME
    window_date: datetime.date | None = None
    sealed_date: datetime.date = START_OF_TIME
    is_back_test: bool = False


def first_price_day(reopen_from: object) -> datetime.date | None:
    """From when a database's prices are fetched. The archive has the closed days, so a month of them is enough."""
    with duckdb.connect() as session, suppress(duckdb.Error, PublishingError):  # `night` says what is wrong with it
        if (path := history_folder() / PUBLISHED_FILE).exists():
            with attached(session, path, "published", scratch_folder()):
                query = """select least(arg_max(closed_date, publication_number), try_cast(? as date)) - 31
                    from published.fct_publications having exists (from published.main_engine.archive_files)"""
                return next((day for (day,) in session.execute(query, [reopen_from]).fetchall()), None)
    return None


def place_window(session: duckdb.DuckDBPyConnection, archive: Archive, window: Window, named: str | None) -> None:
    """At the month before the last that every family has closed, or at the start of history if an index is new.

    `named` is the variable `indices`.
    """
    query = "select arg_max(first_date, publication_number) from published.fct_publications"
    ((first_date,),) = session.execute(query).fetchall()
    if first_date is None or window.listed_date < first_date:
        return
    query = """select min(reference_date), min(rebalance_date) from published.main_engine.rebalances
        group by last_day(scheduled_date) having max(rebalance_date) <= ? order by 1 desc limit 2"""
    months = session.execute(query, [window.closed_date]).fetchall()
    window.window_date = first_date
    window.is_back_test = _has_new_index(session, archive, window.publication_number, named)
    if len(months) == 2 and not window.is_back_test:
        window.window_date, window.sealed_date = months[1][0], months[0][1]


def _has_new_index(session: duckdb.DuckDBPyConnection, archive: Archive, number: int, named: str | None) -> bool:
    """Or perhaps one that was skipped for want of a table or a list that has now come."""

    def firsts(table: str, column: str) -> str:
        rows = f"from {archive.rows(table, archive.of(table))} union all by name from {SCHEMA}.{table}"
        return f"select {column} from ({rows}) group by 1 having min(delivery) = {number}"

    query = """select coalesce(settings ->> 'indices', 'all') from published.fct_publications
        where publication_number < ? order by publication_number desc limit 1"""
    kept = [each.lower() for (each,) in session.execute(query, [number]).fetchall()]
    if not kept or (named and [named.lower()] != kept):
        return True
    if kept == ["all"]:
        wanted = " union ".join(
            ["from catalog", firsts("index_definitions", "index_id"), firsts("holdings", "lower(index_id)")]
        )
    else:
        # The names are the same, but an index may have come to rest on another.
        wanted = " union ".join(
            f"select {column} from {SCHEMA}.{table} semi join known using (index_id) where {column} is not null"
            for table, column in _LINKS
        )
    supplied = " union ".join(firsts(each["name"], each["first_of"]) for each in vendor_tables() if "first_of" in each)
    # Only in a replay can the file have indices that were first built tonight or later.
    ((is_new,),) = session.execute(f"""
        with known as (from published.main_engine.indices where coalesce(built_since < {number}, true))
        select exists (({wanted}) except select index_id from known)
            or exists (from known where missing_tables is not null) and exists ({supplied})
            or exists (from published.main_engine.indices where built_since = {number})""").fetchall()
    return bool(is_new)


def date_deliveries(session: duckdb.DuckDBPyConnection, window: Window) -> None:
    """Makes the table of what was closed to each delivery, for levels and for lists.

    Reopening a day opens it to every earlier delivery too. `was_closed_date` is as it stood before tonight.
    """
    earlier = f"""union all
        select publication_number, open_after, {LISTS_OPEN_AFTER}, last_date from published.fct_publications"""
    session.execute(f"""create temp table deliveries as
        with starts (delivery, levels, lists, last_date) as (
            select {window.publication_number}, date '{window.closed_date}', date '{window.listed_date}', null::date
            {earlier if window.has_archive else ""}
        ),
        openings as (
            select delivery, lag(last_date) over (order by delivery) as published_until,
                unnest([false, true]) as is_for_lists, unnest([levels, lists]) as open_after
            from starts
        ),
        closings as (
            select * exclude (open_after),
                min(coalesce(open_after, date '{START_OF_TIME}')) over later as closed_date,
                min(coalesce(open_after, date '{START_OF_TIME}'))
                    filter (delivery < {window.publication_number}) over later as was_closed_date
            from openings window later as (partition by is_for_lists order by delivery desc)
        )
        select closings.*, day as first_open_date from closings asof left join open_days on closed_date < day""")
