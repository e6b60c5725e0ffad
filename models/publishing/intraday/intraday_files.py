from typing import Any

from bondindex.publishing.intraday import load_intraday_inputs


def model(dbt: Any, session: Any) -> Any:
    return load_intraday_inputs(session, "bondindex_intraday")
