from typing import Any

from bondindex.publishing._refusals import or_refusal
from bondindex.publishing.publish import publish


def model(dbt: Any, session: Any) -> Any:
    marts = dbt.ref("bond_indices", "published_marts").fetchall()
    return or_refusal(lambda: publish(session, marts))
