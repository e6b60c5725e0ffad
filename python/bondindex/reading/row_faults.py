"""Findings about rows that were not loaded."""

from collections.abc import Iterator

import duckdb

from bondindex.reading import formats
from bondindex.reading.findings import Finding
from bondindex.reading.selection import Field, Selection

SHOWN_PER_COLUMN = 10
EXAMPLES = {
    "date": "a date, such as 2024-01-31",
    "timestamp": "a date and local time, such as 2024-01-31 14:30:00",
    "boolean": "true or false",
}


def _complaint(field: Field, fault: str, value: str) -> str:
    if fault == "blank":
        return "is blank. Fill it in, or remove the row."
    if fault == "damaged":
        return f"'{value}' was turned into a number by a spreadsheet. Export it again with the column as text."
    if fault == "not_finite":
        return f"'{value}' is not a finite number. Correct it, or leave it blank."
    return f"'{value:.80}' cannot be read. Write {EXAMPLES.get(field.column.kind, 'a number, such as 1234.5')}."


def describe_rejects(session: duckdb.DuckDBPyConnection, table: str, selection: Selection) -> Iterator[Finding]:
    keys = [field.raw_name for field in selection.fields if field.column.need == "key"]
    session.execute(f"""create or replace temp table rejects as
        select *, concat_ws(' ', {", ".join(keys)}) as row_key
        from ({selection.judged_rows(numbered=True)}) where verdict <> 'empty'""")

    def first(condition: str, values: str) -> list[tuple[str, ...]]:
        return session.execute(f"""
            select source_file || ', row ' || row_number || ' (' || row_key[:80] || ')', row_key[:80],
                count(*) over ()::varchar, {values}
            from rejects where {condition} order by source_file, row_number limit {SHOWN_PER_COLUMN}""").fetchall()

    for field in selection.fields:
        rows = first(
            f"verdict = 'fault' and {field.fault()} is not null", f"{field.fault()}, {field.raw_name}::varchar"
        )
        for position, (place, key, count, fault, value) in enumerate(rows, 1):
            rest = int(count) - position if position == len(rows) else 0
            message = f"{place}: {field.label} {_complaint(field, fault, value)}"
            more = f" {rest:,} more rows have a fault in this column." if rest else ""
            yield Finding("error", f"{fault}_value", table, key, message + more)
    for place, key, _, value in first("verdict = 'fault' and trim(overflow) <> ''", "overflow"):
        message = f"{place}: '{value:.80}' lies beyond the last column. Put quotes round values that hold a separator."
        yield Finding("error", "extra_cell", table, key, message)
    for place, key, count, _ in first("verdict = 'note'", "''")[:1]:
        yield Finding("warning", "note_rows", table, key, f"{place}: taken as a note and skipped ({count} such rows).")
    for field in (field for field in selection.fields if field.column.need == "observation"):
        for place, key, count, _ in first("verdict = 'unobserved'", "''")[:1]:
            message = f"{place}: {field.label} is blank, so the row is skipped ({count} such rows)."
            yield Finding("warning", "blank_rows", table, key, message)
    session.execute("drop table rejects")


def is_clean_parquet(session: duckdb.DuckDBPyConnection, selection: Selection) -> bool:
    """Whether the part can be queried where it lies: typed, unmapped, and with nothing to tidy or reject."""
    if selection.part.layout.separator or selection.source.columns or selection.source.keep != "all":
        return False
    rows = selection.raw_rows()
    doubts = ["false"]
    for field in selection.fields:
        raw = field.raw_name
        if field.column.kind == "id":
            ids = f"select *, {formats.plain_text(raw)} as {field.name} from (select distinct {raw} from ({rows}))"
            doubts.append(f"exists (from ({ids}) where {field.name} <> {raw} or {field.fault()} is not null)")
        elif not field.is_native:
            return False
        else:
            is_finite = "true" if field.column.kind == "boolean" else f"isfinite({raw})"
            doubts.append(f"exists (from ({rows}) where not coalesce({is_finite}, {not field.column.is_required}))")
    return not session.execute(f"select {' or '.join(doubts)}").fetchall()[0][0]
