from typing import Any

from bondindex.publishing._refusals import or_refusal
from bondindex.publishing.previous import load_previous


def model(dbt: Any, session: Any) -> Any:
    return or_refusal(lambda: load_previous(session, "bondindex_previous"))
