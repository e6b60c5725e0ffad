from typing import Any

from bondindex.publishing.previous import load_previous
from bondindex.publishing.refusals import or_refusal


def model(dbt: Any, session: Any) -> Any:
    return or_refusal(lambda: load_previous(session, "bondindex_previous"))
