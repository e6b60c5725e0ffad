"""What Form N-PORT filings say only together: which fund is which, which report stands, and when defaults end."""

import re
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

import duckdb
import pyarrow.parquet as pq

from bondindex.reading.open.converting import NPORT_COLUMNS
from bondindex.reading.open.files import Part
from bondindex.reading.shape import reshaping


class Filing(NamedTuple):
    fund: str
    day: str | None
    is_amendment: bool
    signed: str


def is_filing(part: Part) -> bool:
    return part.layout.separator is None and part.layout.headers[: len(NPORT_COLUMNS)] == NPORT_COLUMNS


def filings(parts: list[Part]) -> dict[str, Filing]:
    """Of each file that has holdings. A fund with no series goes by its registrant, unless it is the only one."""
    rows = {
        name: row
        for part in parts
        for path, name in part.names.items()
        for row in pq.read_table(path, columns=list(NPORT_COLUMNS)).slice(0, 1).to_pylist()
    }
    are_several = len({row["registrant"] for row in rows.values() if not row["seriesId"]}) > 1
    found = {}
    for name, row in rows.items():
        registrant = re.sub(r"[^a-z0-9]+", "_", (row["registrant"] or "").lower()).strip("_")[:64]
        fund = row["seriesId"] or (are_several and registrant) or "fund"
        is_amendment = (row["submissionType"] or "").endswith("/A")
        found[name] = Filing(fund, row["repPdDate"], is_amendment, row["dateSigned"] or "")
    return found


def replaced(found: dict[str, Filing]) -> Iterator[tuple[str, str]]:
    """Each file that an amendment replaces, and that amendment: the last signed, and of those the last by name."""
    reports = defaultdict(list)
    for name, filing in found.items():
        reports[filing.fund, filing.day].append((filing.is_amendment, filing.signed, name))
    for versions in reports.values():
        *earlier, (is_amendment, _, last) = sorted(versions)
        if is_amendment:
            yield from ((name, last) for _, _, name in earlier)


def _cell(header: str) -> str:
    return f"c{NPORT_COLUMNS.index(header)}"


def completed(part: Part, found: dict[str, Filing]) -> Part:
    """With `fundId`, and `closeDate`: a report dated after its month's last business day has that day's prices."""
    day = f"try_cast({_cell('repPdDate')} as date)"
    close = f"(select max(month_end) from month_ends where last_day(month_end) = last_day({day}) and month_end < {day})"
    funds = {name: found[name].fund if name in found else None for name in part.names.values()}
    return reshaping.with_columns(
        part, {"fundId": reshaping.by_file(funds), "closeDate": f"coalesce({close}::varchar, {_cell('repPdDate')})"}
    )


def with_default_changes(session: duckdb.DuckDBPyConnection, parts: list[Part], table: str) -> list[Part]:
    """`defaultChange` is `default` in the first report that says so, and `cure` in the next that does not."""
    bond, day, flag = map(_cell, ("bondId", "repPdDate", "isDefault"))
    rows = " union all ".join(f"select {bond}, {day}, {flag} from ({part.scan()})" for part in parts)
    session.execute(f"""create or replace temp table {table} as
        select {bond} as bond, {day} as day, if(bool_or(upper({flag}) = 'Y'), 'default', 'cure') as change
        from ({rows}) where {flag} is not null group by bond, day
        qualify change <> lag(change, 1, 'cure') over (partition by bond order by day)""")
    change = f"(select change from {table} where bond = {bond} and day = {day})"
    return [reshaping.with_columns(part, {"defaultChange": change}) for part in parts]
