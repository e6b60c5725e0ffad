"""What stands in, where the published file of an earlier release lacks a mart or a column."""

from pathlib import Path

import duckdb

from bondindex.publishing.marts import Marts
from bondindex.sql import identifier

# The digest is that of the model list_digests.
LATER_MARTS = {
    "fct_late_changes": "select 0 as publication_number where false",
    "fct_constituent_restatements": "select 1 as publication_number limit 0",
    "fct_constituent_digests": """select index_id, rebalance_date,
            sum(hash(hash(md5_number_lower(bond_id), par_amount, awf)))::varchar as digest
        from published.main.fct_constituents group by all""",
}
# Of a row of fct_publications. Until there was reopen_lists, every reopening chose the lists again.
LISTS_OPEN_AFTER = """if(
    (settings ->> 'reopen_from') is not null and not try_cast(settings ->> 'reopen_lists' as boolean),
    lag(closed_date) over (order by publication_number), open_after
)"""
_TODAY = {"day_source": "from fct_positions_daily", "day_bonds": "from dim_bonds", "day_indices": "from dim_indices"}
_INDICES = "select *, null::date as end_date from main_engine.indices"
# The first databases kept too little even for that, so their constituents have only what fct_holdings_daily has.
_UNKNOWN = [
    "currency",
    "held_par",
    "price",
    "accrued",
    "usd_per_unit",
    "is_price_carried",
    "rating",
    "sector",
    "interest_cash",
    "tax_rate",
    "index_units_per_usd",
    "hedged_amount",
    "forward_rate",
    "forward_mark",
]
_FIRST = {
    "day_source": f"""select holdings.* replace (if(indices.currency = 'USD', cash, null) as cash),
            holding_date as analytics_date, {", ".join(f"null as {name}" for name in _UNKNOWN)}
        from fct_holdings_daily as holdings join dim_indices as indices using (index_id)""",
    "day_bonds": "select *, null::varchar as isin, null::varchar as cusip from dim_bonds",
    "day_indices": "select index_id, null::date as end_date from dim_indices",
}


def sources(session: duckdb.DuckDBPyConnection) -> dict[str, str]:
    """The query of each view that the files' queries name."""
    is_dated = "yield_date" in session.sql("from fct_bond_analytics").columns
    dates = "" if is_dated else ", null::date as yield_date, null::date as duration_date"
    queries = {"day_analytics": f"select *{dates} from fct_bond_analytics"} | _positions(session)
    if "entry_price" not in session.sql(queries["day_source"]).columns:
        queries["day_source"] = f"""select *, holding_date as settlement_date, null::double as entry_price
            from ({queries["day_source"]})"""
    return queries


def _positions(session: duckdb.DuckDBPyConnection) -> dict[str, str]:
    if Marts(session).has("fct_positions_daily"):
        return _TODAY
    if not Marts(session).has("bond_days"):
        return _FIRST
    positions = Path(__file__).with_name("earlier_positions.sql").read_text("utf-8")
    queries = {"day_source": positions, "day_bonds": "from main_engine.bonds", "day_indices": _INDICES}
    # A temporary view looks for a schema in the temporary database.
    ((database,),) = session.execute("select current_database()").fetchall()
    return {name: sql.replace("main_engine.", f"{identifier(database)}.main_engine.") for name, sql in queries.items()}


def missing(session: duckdb.DuckDBPyConnection) -> list[str]:
    """What this database cannot give: whole files, by their names, or parts of them."""
    if not Marts(session).has("bond_days"):
        return ["opening", "corporate_actions", "the par, prices and identifiers of constituents"]
    return [] if Marts(session).has("fct_corporate_actions") else ["corporate_actions"]
