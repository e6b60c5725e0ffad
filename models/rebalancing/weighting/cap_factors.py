from typing import Any

from bondindex.index.capping import cap_factors


def model(dbt: Any, session: Any) -> Any:
    return cap_factors(dbt.ref("bond_indices", "cap_groups").df())
