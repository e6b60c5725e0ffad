from typing import Any

from bondindex.index.cap_cells import cell_factors


def model(dbt: Any, session: Any) -> Any:
    return cell_factors(
        dbt.ref("bond_indices", "cap_cells"), dbt.ref("bond_indices", "caps"), dbt.ref("bond_indices", "rebalances")
    )
