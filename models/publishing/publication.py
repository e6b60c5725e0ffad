from typing import Any

from bondindex.publishing.publish import publish
from bondindex.publishing.refusals import or_refusal


def model(dbt: Any, session: Any) -> Any:
    marts = dbt.ref("bond_indices", "published_marts").filter("is_mart").project("schema_name, table_name").fetchall()
    return or_refusal(lambda: publish(session, marts))
