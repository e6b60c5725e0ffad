"""Times an analyst's queries on a published file. It runs as a script, so that another DuckDB can be put before it."""

import json
import re
import sys
import time
from pathlib import Path

import duckdb

LATEST = "(select max(level_date) from fct_index_levels)"
LAST_REBALANCE = "(select max(rebalance_date) from fct_rebalance_schedule)"
# For each mart with a row for each index and bond or group: its date column, a constant for it, and a subquery.
WIDE_MARTS = {
    "fct_holdings_daily": ("holding_date", "date '2024-06-14'", LATEST),
    "fct_positions_daily": ("holding_date", "date '2024-06-14'", LATEST),
    "fct_corporate_actions": ("action_date", "date '2024-06-14'", LATEST),
    **dict.fromkeys(
        ("fct_constituents", "fct_constituent_returns", "fct_eligibility", "fct_index_breakdowns", "fct_index_changes"),
        ("rebalance_date", "date '2024-06-28'", LAST_REBALANCE),
    ),
}
BOND = "BOND01234"


def queries(session: duckdb.DuckDBPyConnection) -> dict[str, dict[str, str]]:
    """For each kind of query, its SQL on each mart."""
    columns = session.sql("select table_name, column_name from information_schema.columns where table_schema = 'main'")
    pairs = columns.fetchall()
    analyses = sorted((Path(__file__).parents[1] / "analyses").glob("*.sql"))
    by_ticker = "join dim_indices using (index_id) where ticker = 'SPFICIG'"
    return {
        "`limit 100` on any mart": {mart: f"from {mart} limit 100" for mart, _ in pairs},
        "One index on one day, as a constant": {
            mart: f"from {mart} where index_id = 'nt_corp' and {day} = {constant}"
            for mart, (day, constant, _) in WIDE_MARTS.items()
        },
        "One index on one day, as a subquery": {
            mart: f"from {mart} where index_id = 'nt_corp' and {day} = {subquery}"
            for mart, (day, _, subquery) in WIDE_MARTS.items()
        },
        "One index on one day, found by ticker": {
            mart: f"from {mart} {by_ticker} and {day} = {constant}" for mart, (day, constant, _) in WIDE_MARTS.items()
        },
        "One index by ticker, and its day by a subquery": {
            mart: f"from {mart} {by_ticker} and {day} = {subquery}" for mart, (day, _, subquery) in WIDE_MARTS.items()
        },
        "One bond's whole history": {
            mart: f"from {mart} where bond_id = '{BOND}'" for mart, column in pairs if column == "bond_id"
        },
        "One index's changes": {"fct_index_changes": "from fct_index_changes where index_id = 'sp500'"},
        "Each query in `analyses/`": {
            path.stem: re.sub(r"\{\{ ref\('(\w+)'\) \}\}", r"\1", path.read_text()) for path in analyses
        },
    }


def seconds(published: str, sql: str) -> float:
    """On a new connection, under 2 GB, with every row fetched."""
    start = time.perf_counter()
    with duckdb.connect(published, read_only=True, config={"memory_limit": "2GB"}) as session:
        session.execute("set enable_progress_bar = false").sql(sql).to_arrow_table()
    return time.perf_counter() - start


def main(published: str) -> None:
    """Prints JSON: for each kind of query and each mart, the better of two runs."""
    with duckdb.connect(published, read_only=True) as session:
        kinds = queries(session)
    timings = {
        kind: {name: min(seconds(published, sql) for _ in range(2)) for name, sql in named.items()}
        for kind, named in kinds.items()
    }
    json.dump(timings, sys.stdout)


if __name__ == "__main__":
    main(sys.argv[1])
