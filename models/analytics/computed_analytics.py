from typing import Any

from bondindex.yields import bond_analytics


def model(dbt: Any, session: Any) -> Any:
    flows = (
        dbt.ref("bond_indices", "yield_flows").order("flow_number").project("payment_years, coupon_rate, coupon_years")
    )
    return bond_analytics(dbt.ref("bond_indices", "yield_inputs").df(), flows.df())
