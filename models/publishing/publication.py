from typing import Any

from bondindex.publishing.publish import publish


def model(dbt: Any, session: Any) -> Any:
    return publish(session, dbt.ref("published_marts").fetchall())
