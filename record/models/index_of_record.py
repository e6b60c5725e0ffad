from typing import Any

from bondindex.running.record import build_record


def model(dbt: Any, session: Any) -> Any:
    return build_record(session)
