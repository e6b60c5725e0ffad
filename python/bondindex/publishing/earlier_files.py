"""What the daily files are read from, in a database of this release or of one that had fewer marts."""

import duckdb

from bondindex.macros import project_model
from bondindex.publishing.marts import Marts

_TODAY = {"day_source": "from fct_positions_daily", "day_bonds": "from dim_bonds", "day_indices": "from dim_indices"}
_INDICES = "select *, null::date as end_date from main_engine.indices"
# Earlier releases kept all that fct_positions_daily reads, but for one column of each of these.
_STAND_INS = {
    "indices": _INDICES,
    "index_days": """select days.*, levels.total_return_level / firsts.total_return_level as hedged_growth
        from main_engine.index_days as days
        join fct_index_levels as levels using (index_id, level_date)
        join main_engine.index_rebalances as bought using (index_id, period_key)
        join fct_index_levels as firsts
            on days.index_id = firsts.index_id and bought.rebalance_date = firsts.level_date""",
}


def sources(session: duckdb.DuckDBPyConnection) -> dict[str, str]:
    """The query of each view that the files' queries name."""
    if Marts(session).has("fct_positions_daily"):
        return _TODAY

    def ref(name: str) -> str:
        return f"({_STAND_INS[name]})" if name in _STAND_INS else f"main_engine.{name}"

    positions = project_model("marts/fct_positions_daily", ref, "bands")
    return {"day_source": positions, "day_bonds": "from main_engine.bonds", "day_indices": _INDICES}


def missing(session: duckdb.DuckDBPyConnection) -> list[str]:
    """The files that this database cannot give."""
    return [] if Marts(session).has("fct_corporate_actions") else ["corporate_actions"]
