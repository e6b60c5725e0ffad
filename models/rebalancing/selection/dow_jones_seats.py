from typing import Any

from bondindex.index.dow_jones import fill_seats


def model(dbt: Any, session: Any) -> Any:
    return fill_seats(
        dbt.ref("bond_indices", "dow_jones_universe").df(),
        dbt.ref("bond_indices", "dow_jones_months").df(),
        dbt.ref("bond_indices", "closed_selections").filter("cell is not null or starts_with(step, 'step')").df(),
    )
