"""Findings about rows that were not loaded."""

import copy
import json
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import duckdb

from bondindex.reading.account.ledger import part_name
from bondindex.reading.findings import Finding
from bondindex.reading.open import records
from bondindex.reading.open.files import Part
from bondindex.reading.shape.reshaping import Shaped
from bondindex.reading.shape.selection import Selection
from bondindex.reading.tables import TABLES, fold
from bondindex.reading.type import formats
from bondindex.reading.type.fields import Field

SHOWN_PER_COLUMN = 10
EXAMPLES = {
    "date": "a date, such as 2024-01-31",
    "timestamp": "a date and local time, such as 2024-01-31 14:30:00",
    "boolean": "true or false",
}
_Verdicts = Counter[tuple[str, str | None]]  # the rows of each file that have each verdict


class _Reject(NamedTuple):
    place: str
    key: str
    faults: list[str | None]  # for each field
    values: list[str | None]
    overflow: str | None


def _named(field: Field) -> str:
    """The user's name for the column, and ours if it is another."""
    is_ours = any(field.column in columns for columns in TABLES.values())
    return (
        f"{field.label} ({field.column.name})"
        if is_ours and fold(field.label) != fold(field.column.name)
        else field.label
    )


def _mend(field: Field, value: str) -> str:
    """Users do not edit vendor files, so this is a line for mapping.yml."""
    header, text = json.dumps(field.label, ensure_ascii=False), json.dumps(value[:80], ensure_ascii=False)
    skip = f"`where: {{{header}: {{not: {text}}}}}`"
    if field.rule.constant is not None or field.rule.from_file_name or field.formula:
        return f"Mend {field.column.name} in mapping.yml."
    if not value or not field.column.name[-1].isalpha():  # an operand or a filter has no `map`
        return f"To skip such rows, put {skip} in mapping.yml."
    translate = f'`{field.column.name}: {{from: {header}, map: {{{text}: "VALUE"}}}}`'
    return f"In mapping.yml, translate it with {translate}, or skip such rows with {skip}."


def _complaint(field: Field, fault: str, value: str) -> str:
    if fault == "blank":
        return f"is blank. {_mend(field, '')} `skip_incomplete: true` skips every row that lacks a required value."
    if fault == "damaged":
        return f"'{value}' was turned into a number by a spreadsheet. Export it again with the column as text."
    if fault == "not_finite":
        return f"'{value}' is not a finite number. {_mend(field, value)}"
    if value == formats.UNCALCULATED:
        return "is a formula with no stored value. Open the workbook in a spreadsheet, and save it."
    if value.startswith("#"):
        return f"'{value:.80}' is a spreadsheet's error. Export it again. {_mend(field, value)}"
    expected = EXAMPLES.get(field.column.kind, "a number, such as 1234.5")
    return f"'{value:.80}' cannot be read. Write {expected}. {_mend(field, value)}"


def _first_rejects(
    session: duckdb.DuckDBPyConnection, selection: Selection, verdicts: _Verdicts, verdict: str
) -> Iterator[_Reject]:
    """In order: of faults, the first few in each column; of the others, one. Each file is read alone, to number it."""
    layout, fields = selection.part.layout, selection.fields
    keys = ", ".join(formats.trimmed(f"{field.raw_name}::varchar") for field in fields if field.column.need == "key")
    files = sorted((name, path) for path, name in selection.part.names.items() if verdicts[name, verdict])
    for name, path in files[: SHOWN_PER_COLUMN if verdict == "fault" else 1]:
        alone = copy.copy(selection)
        alone.part = selection.part.only(path)
        rejects = f"""select row_number, concat_ws(' ', {keys})[:80], [{", ".join(field.fault() for field in fields)}]
                as faults, [{", ".join(formats.trimmed(f"{field.raw_name}::varchar") for field in fields)}], overflow
            from ({alone.judged_rows(numbered=True)}) where verdict = '{verdict}'"""
        if verdict == "fault":
            rejects += (
                f" qualify rank() over (partition by faults order by row_number) <= {SHOWN_PER_COLUMN} order by 1"
            )
        rows = session.execute(rejects if verdict == "fault" else f"{rejects} limit 1").fetchall()
        lines = {}
        if layout.separator and not layout.is_workbook:
            lines = records.lines_of(path, layout.separator, layout.header_row, {row[0] for row in rows})
        for row, key, *details in rows:
            number = "" if layout.is_table else f", row {lines.get(row, row)}"
            yield _Reject(f"{name}{number} ({key})", key, *details)


def describe_rejects(
    session: duckdb.DuckDBPyConnection, table: str, selection: Selection, verdicts: _Verdicts | None = None
) -> Iterator[Finding]:
    if verdicts is None:
        query = f"select (source_file, verdict), count(*) from ({selection.judged_rows()}) group by all"
        verdicts = Counter(dict(session.execute(query).fetchall()))

    def count(verdict: str) -> int:
        return sum(verdicts[name, verdict] for name in selection.part.names.values())

    shown: Counter[str] = Counter()
    unmatched = selection.part.unmatched if isinstance(selection.part, Shaped) else {}
    for reject in _first_rejects(session, selection, verdicts, "fault"):
        complaints = [
            (f"{fault}_value", field.label, f"{_named(field)} {_complaint(field, fault, value or '')}")
            for field, fault, value in zip(selection.fields, reject.faults, reject.values, strict=True)
            if fault and field.column.need != "advice"
        ]
        # Where a join matches nothing, the fault is the join's, and skipping its rows would leave none.
        for check, label, _ in list(complaints):
            if check == "blank_value" and label in unmatched:
                complaints = [each for each in complaints if each[1] != label]
                if not shown[label]:
                    name = part_name(selection.part)
                    yield Finding("error", check, table, name, f"{name}: {label} is blank. {unmatched[label]}")
                shown[label] += 1
        if (reject.overflow or "").strip():
            complaint = "lies beyond the last column. Export it again, with quotes round values that hold a separator."
            complaints.append(("extra_cell", "", f"'{reject.overflow:.80}' {complaint}"))
        for check, label, complaint in complaints:
            shown[label] += 1
            if shown[label] <= SHOWN_PER_COLUMN:
                more = f" Rows with a fault: {count('fault'):,}." if shown[label] == SHOWN_PER_COLUMN else ""
                yield Finding("error", check, table, reject.key, f"{reject.place}: {complaint}{more}")
    for reject in _first_rejects(session, selection, verdicts, "note"):
        message = f"{reject.place}: taken as a note and skipped ({count('note')} such rows)."
        yield Finding("warning", "note_rows", table, reject.key, message)
    for reject in _first_rejects(session, selection, verdicts, "unobserved"):
        label = next(field.label for field in selection.fields if field.column.need == "observation")
        message = f"{reject.place}: {label} is blank, so the row is skipped ({count('unobserved')} such rows)."
        yield Finding("warning", "blank_rows", table, reject.key, message)
    for reject in _first_rejects(session, selection, verdicts, "incomplete"):
        field = selection.fields[reject.faults.index("blank")]
        message = f"{reject.place}: {_named(field)} is blank, so the row is skipped ({count('incomplete')} such rows)."
        yield Finding("warning", "incomplete_rows", table, reject.key, message)
    for field in (field for field in selection.fields if field.divisors):
        by_zero = " or ".join(f"{divisor} = 0" for divisor in field.divisors)
        query = f"select source_file, count(*) from ({selection.judged_rows()}) where {by_zero} group by all"
        for name, zeros in session.execute(query).fetchall():
            message = (
                f"{name}: the formula for {field.column.name} divides by zero, which gives a blank ({zeros} rows)."
            )
            yield Finding("warning", "division_by_zero", table, name, message)
    for reject in _first_rejects(session, selection, verdicts, "doubt"):
        place = next(place for place, fault in enumerate(reject.faults) if fault)
        complaint = f"{selection.fields[place].label} '{reject.values[place]}' cannot be read, so it is left blank"
        message = f"{reject.place}: {complaint} ({count('doubt')} such rows). No level rests on it."
        yield Finding("warning", "ignored_value", table, reject.key, message)


def is_clean_parquet(session: duckdb.DuckDBPyConnection, selection: Selection) -> bool:
    """Whether the part can be queried where it lies: typed, unmapped, and with nothing to tidy or reject."""
    is_in_place = type(selection.part) is Part and all(
        path.name == Path(name).name or selection.part.layout.is_table for path, name in selection.part.names.items()
    )
    source = selection.source
    if selection.part.layout.separator or source.columns or source.keep != "all" or not is_in_place:
        return False
    if source.is_other_curve:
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
