from typing import Any

from bondindex.dow_jones import select_dow_jones


def model(dbt: Any, session: Any) -> Any:
    return select_dow_jones(dbt.ref("dow_jones_universe").df(), dbt.ref("dow_jones_months").df())
