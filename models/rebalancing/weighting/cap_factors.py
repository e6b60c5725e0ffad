from typing import Any

from bondindex.index.caps import cap_factors


def model(dbt: Any, session: Any) -> Any:
    return cap_factors(
        dbt.ref("bond_indices", "cap_parcels"), dbt.ref("bond_indices", "caps"), dbt.ref("bond_indices", "rebalances")
    )
