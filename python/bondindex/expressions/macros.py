"""The checked expressions as two table macros, through which the models run them."""

import datetime

import duckdb

from bondindex.sql import literal

SCHEMA = "bondindex_own"


def _or_error(value: str, subject: str) -> str:
    """`value` is never null, unless it fails."""
    mend = "It may divide by zero, or take a root or logarithm of a negative. Guard it with `case` or `try`."
    opening = literal(f"Nothing was published. {subject} cannot be worked out for the bond ")
    return f"coalesce(try({value}), error(concat({opening}, bond_id, ' at ', rebalance_date, {literal(f'. {mend}')})))"


def failure_bit(condition: str, place: int, subject: str, since: datetime.date, until: datetime.date) -> str:
    """Null fails. Outside its dates, a rule is not even tried."""
    bit = _or_error(f"case when {condition} then 0 else {1 << place} end::bigint", subject)
    return f"case when rebalance_date >= date '{since}' and rebalance_date < date '{until}' then {bit} else 0 end"


def tilt_value(tilt: str, subject: str) -> str:
    value = _or_error(f"[({tilt})::double]", subject)
    return f"({value})[1]"


def _by_portfolio(values: list[tuple[str, str]]) -> str:
    """A search by halves, as DuckDB tries a CASE's branches one after another."""
    if len(values) == 1:
        return f"case when portfolio_id = {literal(values[0][0])} then {values[0][1]} end"
    low, high = values[: len(values) // 2], values[len(values) // 2 :]
    return f"case when portfolio_id < {literal(high[0][0])} then {_by_portfolio(low)} else {_by_portfolio(high)} end"


def write(cursor: duckdb.DuckDBPyConnection, name: str, sql_type: str, values: dict[str, str]) -> None:
    """`with_NAME(given)` adds the column _NAME. With nothing to run it is empty, and DuckDB never reads `given`."""
    value = _by_portfolio(sorted(values.items())) if values else "null"
    cursor.execute(f"""create or replace macro {SCHEMA}.with_{name}(given) as table
        select *, ({value})::{sql_type} as _{name} from query_table(given) where {bool(values)}""")
