from typing import Any

from bondindex.analytics.tables import treasury_months


def model(dbt: Any, session: Any) -> Any:
    periods = dbt.ref("bond_indices", "rebalances").filter("not is_proforma")
    return treasury_months(
        periods.project("period_key, rebalance_date, held_until_date").distinct().df(),
        dbt.ref("bond_indices", "curve_points").df(),
    )
