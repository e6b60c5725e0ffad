from typing import Any

from bondindex.publishing.intraday import publish_intraday
from bondindex.publishing.refusals import or_refusal


def model(dbt: Any, session: Any) -> Any:
    levels = dbt.ref("bond_indices", "fct_intraday_levels").to_arrow_table()
    return or_refusal(lambda: publish_intraday(session, levels))
