"""What the daily files are read from, in a database of this release or of one that had fewer marts."""

import duckdb

from bondindex.macros import project_model
from bondindex.publishing.marts import Marts
from bondindex.sql import identifier

_TODAY = {"day_source": "from fct_positions_daily", "day_bonds": "from dim_bonds", "day_indices": "from dim_indices"}
_INDICES = "select *, null::date as end_date from main_engine.indices"
# Earlier releases kept all that fct_positions_daily reads, but for these. They priced every bond on its usual side.
_STAND_INS = {
    "indices": _INDICES,
    "issuer_history": "select *, null::varchar as sp500_sector from main_engine.issuer_history",
    "positions": "select *, false as is_off_side from main_engine.positions",
    "daily_gaps": "select 0 as period_key, 0 as bond_key, null::date as price_date, 0 as gap where false",
    "index_days": """select days.*, null::double as fraction_left,
            levels.total_return_level / firsts.total_return_level as hedged_growth
        from main_engine.index_days as days
        join fct_index_levels as levels using (index_id, level_date)
        join main_engine.index_rebalances as bought using (index_id, period_key)
        join fct_index_levels as firsts
            on days.index_id = firsts.index_id and bought.rebalance_date = firsts.level_date""",
}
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
    return {"day_analytics": f"select *{dates} from fct_bond_analytics"} | _positions(session)


def _positions(session: duckdb.DuckDBPyConnection) -> dict[str, str]:
    if Marts(session).has("fct_positions_daily"):
        return _TODAY
    if not Marts(session).has("bond_days"):
        return _FIRST

    def ref(name: str) -> str:
        return f"({_STAND_INS[name]})" if name in _STAND_INS else f"main_engine.{name}"

    positions = project_model("marts/fct_positions_daily", ref, "bands")
    queries = {"day_source": positions, "day_bonds": "from main_engine.bonds", "day_indices": _INDICES}
    # A temporary view looks for a schema in the temporary database.
    ((database,),) = session.execute("select current_database()").fetchall()
    return {name: sql.replace("main_engine.", f"{identifier(database)}.main_engine.") for name, sql in queries.items()}


def missing(session: duckdb.DuckDBPyConnection) -> list[str]:
    """What this database cannot give: whole files, by their names, or parts of them."""
    if not Marts(session).has("bond_days"):
        return ["opening", "corporate_actions", "the par, prices and identifiers of constituents"]
    return [] if Marts(session).has("fct_corporate_actions") else ["corporate_actions"]
