from typing import Any

from bondindex.index.quality_value import optimise_months


def model(dbt: Any, session: Any) -> Any:
    columns = "portfolio_id, rebalance_key, bond_key, parent_key, sector, duration, universe_weight, alpha"
    bonds = dbt.ref("bond_indices", "quality_value_alphas").project(columns + ", is_lowest_quintile")
    return optimise_months(
        bonds.df(),
        dbt.ref("bond_indices", "quality_value_drift").df(),
        dbt.ref("bond_indices", "quality_value_limits").df(),
        dbt.ref("bond_indices", "closed_selections").filter("is_latest and weight is not null").df(),
    )
