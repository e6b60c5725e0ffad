from functools import partial
from typing import Any

from bondindex.publishing.closing.carrying import carry_closed_results
from bondindex.publishing.closing.night import merge_with_archive
from bondindex.publishing.closing.window import first_price_day
from bondindex.reading.step import CLOSE_TABLES, read_vendor_files


def model(dbt: Any, session: Any) -> Any:
    """Fills the sources: tonight's files, then the archive's rows among them, then the closed results."""
    days = dbt.ref("bond_indices", "scheduled_days").filter("calendar = 'sifma'")
    month_ends = days.filter("is_month_end").project("calendar_date").df()
    settings = dict(dbt.ref("bond_indices", "given_settings").project("setting_name, given_value").fetchall())
    first_day = partial(first_price_day, settings["reopen_from"])
    findings = read_vendor_files(session, "bondindex_vendor", CLOSE_TABLES, month_ends, first_day)
    findings = merge_with_archive(
        session,
        findings,
        settings,
        code_spellings=dbt.ref("bond_indices", "code_spellings").to_arrow_table(),
        open_days=days.project("calendar_date as day").to_arrow_table(),
        catalog=dbt.ref("bond_indices", "index_catalog").project("index_id").to_arrow_table(),
    )
    carry_closed_results(session)
    return findings
