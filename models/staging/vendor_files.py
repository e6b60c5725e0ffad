from typing import Any

from bondindex.reading.step import CLOSE_TABLES, read_vendor_files


def model(dbt: Any, session: Any) -> Any:
    month_ends = (
        dbt.ref("bond_indices", "scheduled_days").filter("calendar = 'sifma' and is_month_end").project("calendar_date")
    )
    return read_vendor_files(session, "bondindex_vendor", CLOSE_TABLES, month_ends.df())
