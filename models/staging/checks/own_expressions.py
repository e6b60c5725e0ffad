from typing import Any

from bondindex.expressions import prepare


def model(dbt: Any, session: Any) -> Any:
    return prepare(
        session,
        rules=dbt.ref("bond_indices", "stg_index_rules").to_arrow_table(),
        definitions=dbt.ref("bond_indices", "stg_index_definitions").to_arrow_table(),
        issuer_attributes=dbt.ref("bond_indices", "stg_issuer_attributes").to_arrow_table(),
        bond_attributes=dbt.ref("bond_indices", "stg_bond_attributes").to_arrow_table(),
    )
