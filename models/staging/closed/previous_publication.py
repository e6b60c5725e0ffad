from typing import Any

from bondindex.publishing.previous import load_previous
from bondindex.publishing.refusals import or_refusal


def model(dbt: Any, session: Any) -> Any:
    dbt.ref("bond_indices", "vendor_files")  # which opens the same file, and must have closed it
    return or_refusal(lambda: load_previous(session, "bondindex_previous"))
