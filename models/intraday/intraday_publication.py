from typing import Any

from bondindex.publishing.intraday import publish_intraday


def model(dbt: Any, session: Any) -> Any:
    return publish_intraday(dbt.ref("fct_intraday_levels").to_arrow_table())
