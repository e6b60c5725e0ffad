from typing import Any

from bondindex.index.chaining import chain_levels


def model(dbt: Any, session: Any) -> Any:
    return chain_levels(dbt.ref("bond_indices", "index_returns").df())
