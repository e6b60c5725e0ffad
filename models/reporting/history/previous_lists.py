from typing import Any

from bondindex.publishing.previous import load_lists
from bondindex.publishing.refusals import or_refusal


def model(dbt: Any, session: Any) -> Any:
    lists = dbt.ref("bond_indices", "differing_lists").fetchall()
    return or_refusal(lambda: load_lists(session, "bondindex_previous", lists))
