from typing import Any

from bondindex.expressions import prepare


def model(dbt: Any, session: Any) -> Any:
    codes = dbt.ref("bond_indices", "code_spellings").project("if(domain = 'rating', 'notch', domain), spelling, code")
    ratings = dbt.ref("bond_indices", "rating_scale").project("'rating', lower(moodys_rating), rating")
    lists = dbt.ref("bond_indices", "stg_equity_members").project("'equity_index', equity_index, equity_index")
    return prepare(
        session,
        rules=dbt.ref("bond_indices", "stg_index_rules").to_arrow_table(),
        definitions=dbt.ref("bond_indices", "stg_index_definitions").to_arrow_table(),
        index_caps=dbt.ref("bond_indices", "stg_index_caps").to_arrow_table(),
        issuer_attributes=dbt.ref("bond_indices", "stg_issuer_attributes").to_arrow_table(),
        bond_attributes=dbt.ref("bond_indices", "stg_bond_attributes").to_arrow_table(),
        codes=codes.fetchall() + ratings.fetchall() + lists.distinct().fetchall(),
    )
