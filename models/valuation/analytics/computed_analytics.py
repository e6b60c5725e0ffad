from typing import Any

from bondindex.analytics.tables import computed_analytics


def model(dbt: Any, session: Any) -> Any:
    return computed_analytics(
        session,
        dbt.ref("bond_indices", "analytics_inputs"),
        dbt.ref("bond_indices", "cash_flows").order("flow_number"),
        dbt.ref("bond_indices", "curve_points").df(),
        dict(dbt.ref("bond_indices", "settings").project("setting_name, setting_value").fetchall()),
    )
