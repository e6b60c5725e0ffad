from typing import Any

from bondindex.publishing.previous import load_previous


def model(dbt: Any, session: Any) -> Any:
    return load_previous(session, "bondindex_previous")
