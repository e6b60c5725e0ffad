"""A day's files for clients, as CSV and Parquet. The marts hold their logic, and docs/daily-files.md explains them."""

import datetime
import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

import duckdb

from bondindex.publishing import earlier_files
from bondindex.publishing.manifest import clear, write_manifest
from bondindex.publishing.marts import Marts
from bondindex.sql import identifier, literal, literals

FORMULA_START = r"^(\s*[-=+@]|[\t\r])"
# A client may read columns by their place, so new ones go at the end, after this mark.
_MARK = "getvariable('is_invented')::boolean as is_invented"
_POSITION = """isin, cusip, positions.currency, held_par, price, accrued, usd_per_unit, is_price_carried, rating,
    sector, yield_pct, duration, analytics_date, interest_cash, tax_rate, index_units_per_usd, hedged_amount,
    forward_rate, forward_mark"""
OWN_SCORES = """select index_id, nullif(concat_ws('|',
        if(bool_or(quality_score_source = 'open'), 'quality', null),
        if(bool_or(value_score_source = 'open'), 'value', null)
    ), '') as approximated_scores
    from fct_quality_value_scores where rebalance_date between {day} - 50 and {day}
    group by index_id, rebalance_date qualify rebalance_date = max(rebalance_date) over (partition by index_id)"""
QUERIES = {
    "levels": f"""select index_id, index_name, ticker, currency, levels.* exclude (index_id), {_MARK}, return_type,
            yield_pct, duration, oas_bp, approximated_scores
        from fct_index_levels as levels join dim_indices using (index_id) left join ({OWN_SCORES}) using (index_id)
        left join (select index_id, yield_pct, duration, oas_bp from fct_index_statistics
            where statistic_date = {{day}}) using (index_id)
        where level_date = {{day}} order by index_id""",
    "constituents": f"""select index_id, holding_date, bond_id, rebalance_date, holdings.market_value, positions.cash,
            holdings.weight, holdings.contribution, description, {_MARK}, {_POSITION},
            holdings.cash as cash_in_index_currency, settlement_date
        from day_holdings as holdings
        left join day_positions as positions using (index_id, holding_date, bond_id, rebalance_date)
        order by index_id, bond_id""",
    "opening": f"""select index_id, holding_date, bond_id, rebalance_date, market_value, cash, weight, description,
            {_MARK}, {_POSITION}, cash_in_index_currency, settlement_date, entry_price
        from day_positions as positions where is_opening order by index_id, bond_id""",
    "changes": f"""select changes.*, description, {_MARK}, isin, cusip
        from fct_index_changes as changes join day_bonds using (bond_id)
        where rebalance_date = {{day}} order by index_id, change, bond_id""",
    "corporate_actions": f"""select actions.*, description, {_MARK}, isin, cusip
        from fct_corporate_actions as actions left join day_bonds using (bond_id)
        where action_date = {{day}} order by index_id, bond_id, event_date, action""",
    "proforma": f"""select proforma.*, description, {_MARK}, isin, cusip
        from fct_proforma as proforma join day_bonds using (bond_id)
        where announcement_date <= {{day}} order by index_id, bond_id""",
}
MOST_DAYS_DELIVERED = 10  # a day of the whole market takes seconds and some 170 MB
INVENTED = "INVENTED DATA: these bonds, prices and levels are made up. They say nothing about any real index."


def _publications(session: duckdb.DuckDBPyConnection) -> list[dict[str, Any]]:
    """The latest, and the one before it if there is one."""
    return Marts(session).rows("from fct_publications order by publication_number desc limit 2")


def is_invented(session: duckdb.DuckDBPyConnection) -> bool | None:
    """Of the latest publication. None if its release did not record it."""
    mark: bool | None = _publications(session)[0].get("is_invented")
    return mark


def new_days(session: duckdb.DuckDBPyConnection) -> list[datetime.date]:
    """The days that the latest publication adds, in order, and at least its last day.

    A first publication delivers only its last day. So does one that follows invented data with real, or the reverse.
    """
    latest, *earlier = _publications(session)
    ((last,),) = session.execute("select max(level_date) from fct_index_levels").fetchall()
    is_sequel = bool(earlier) and earlier[0].get("is_invented") in (None, latest.get("is_invented"))
    query = """select distinct level_date from fct_index_levels
        where level_date > ? and price_return_level is not null order by level_date"""
    added = session.execute(query, [earlier[0]["last_date"]]).fetchall() if is_sequel else []
    return [day for (day,) in added] or [last or latest["last_date"]]


def _gather_positions(session: duckdb.DuckDBPyConnection, day: datetime.date, is_chosen: str) -> None:
    """Makes `day_holdings` and `day_positions`. The second has the last close of an index whose calendar is closed."""
    closes = session.execute(
        f"""select closed_on, list(index_id) from (
            select index_id, max(level_date) as closed_on from fct_index_levels
            where level_date between $1 - 31 and $1 and {is_chosen} group by index_id
        ) join day_indices using (index_id) where coalesce($1 <= end_date, true) group by closed_on""",
        [day],
    ).fetchall()
    # With its day and its indices as constants, DuckDB reads nothing of other days, and joins in a good order.
    conditions = {
        close: f"holding_date = '{close}' and list_contains([{literals(ids)}], index_id)" for close, ids in closes
    }
    rows = " union all ".join(f"from day_source where {condition}" for condition in conditions.values() or ["false"])
    session.execute(f"""create or replace temp table day_rows as {rows};
        create or replace temp table day_holdings as from fct_holdings_daily where {conditions.get(day, "false")}""")
    days = [each for (each,) in session.execute("select distinct analytics_date from day_rows").fetchall()] or [day]
    session.execute(f"""create or replace temp view day_positions as
        select day_rows.* replace (least(valuation_date, yield_date, duration_date) as analytics_date),
            description, isin, cusip, yield_pct, duration
        from day_rows
        left join day_bonds using (bond_id)
        left join (from day_analytics where valuation_date between '{min(days)}' and '{max(days)}') as analytics
            on day_rows.bond_id = analytics.bond_id and analytics_date = valuation_date""")


def day_tables(
    session: duckdb.DuckDBPyConnection, day: datetime.date, with_proforma: bool, indices: Sequence[str] = ()
) -> Iterator[str]:
    """Gives the name of each file in turn, while the table `day_file` has its rows."""
    is_chosen = f"index_id in ({literals(indices)})" if indices else "true"
    session.execute(f"set variable is_invented = {str(is_invented(session)).replace('None', 'null')}")
    for name, query in earlier_files.sources(session).items():
        session.execute(f"create or replace temp view {name} as {query}")
    _gather_positions(session, day, is_chosen)
    left_out = [*earlier_files.missing(session), *([] if with_proforma else ["proforma"])]
    for name, query in QUERIES.items():
        if name not in left_out:
            rows = query.format(day=literal(day) + "::date")
            session.execute(f"create or replace temp table day_file as from ({rows}) where {is_chosen}")
            yield name
    session.execute("drop table day_file; drop table day_rows; drop table day_holdings")
    for name in ("day_positions", "day_source", "day_bonds", "day_indices", "day_analytics"):
        session.execute(f"drop view {name}")


def _accepted_doubts(session: duckdb.DuckDBPyConnection, indices: Sequence[str]) -> list[dict[str, Any]]:
    """A delivery of chosen indices has only their doubts, and no key that may name another index."""
    marts = Marts(session)
    if "doubted_weight" not in session.sql("from fct_data_issues").columns:
        return []
    return marts.rows(
        """select check_name, if(len($1) > 0 and check_name = 'unpriced_index', null, key) as key,
            warning_date::varchar as date, effect_bp, doubted_weight, accepted_reason as reason
        from fct_data_issues
        where accepted_reason is not null and (doubted_weight is not null or starts_with(check_name, 'impossible'))
            and (len($1) = 0 or coalesce(list_has_any(index_ids, $1::varchar[]), true))
        order by warning_date, check_name, key""",
        list(indices),
    )


def describe_delivery(session: duckdb.DuckDBPyConnection, day: datetime.date, indices: Sequence[str]) -> dict[str, Any]:
    """What a manifest says besides its list of files."""
    return {
        "date": day.isoformat(),
        "publication_number": _publications(session)[0]["publication_number"],
        "is_invented": is_invented(session),
        "indices": list(indices) or "all",
        "missing": earlier_files.missing(session),
        "accepted_doubts": _accepted_doubts(session, indices),
    }


def as_text(value: object) -> object:
    """For a cell of a CSV file, which a spreadsheet must not run as a formula."""
    return re.sub(FORMULA_START, r"'\1", value) if isinstance(value, str) else value


def _as_text(column: str) -> str:
    """A leading apostrophe keeps a spreadsheet from running the cell as a formula. A letter never starts one."""
    return rf"if({column} < 'A', regexp_replace({column}, '{FORMULA_START}', '''\1'), {column}) as {column}"


def write_new_days(session: duckdb.DuckDBPyConnection, folder: Path) -> None:
    """Drafts the files that the latest publication delivers, in a folder for each day."""
    days = new_days(session)[-MOST_DAYS_DELIVERED:]
    for day in days:
        write_files(session, day, folder / day.isoformat(), with_proforma=day == max(days))


def write_files(
    session: duckdb.DuckDBPyConnection,
    day: datetime.date,
    folder: Path,
    with_proforma: bool,
    indices: Sequence[str] = (),
) -> None:
    """Writes a draft for `deliver_files`, of these indices or of all.

    `session` reads the published marts by their bare names. The pro-forma exists only for the latest day.
    """
    clear(folder, [f"{name}.{suffix}" for name in QUERIES for suffix in ("csv", "parquet")])
    files: dict[str, dict[str, Any]] = {}
    for name in day_tables(session, day, with_proforma, indices):
        # Threads would cut row groups in different places, and the same rows must give the same bytes.
        parquet = f"copy day_file to {literal(folder / f'{name}.parquet')} (row_group_size 100_000_000)"
        ((count,),) = session.execute(parquet).fetchall()
        columns = (
            _as_text(identifier(column)) if kind == "VARCHAR" else identifier(column)
            for column, kind, *_ in session.execute("describe day_file").fetchall()
        )
        session.execute(f"copy (select {', '.join(columns)} from day_file) to {literal(folder / f'{name}.csv')}")
        files |= {f"{name}.{suffix}": {"rows": count} for suffix in ("csv", "parquet")}
    write_manifest(folder, describe_delivery(session, day, indices), files)
