"""A day's files as the sheets of one Excel workbook."""

import datetime
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import duckdb
import xlsxwriter

from bondindex.publishing.distribution import day_tables, describe_delivery
from bondindex.publishing.manifest import clear, write_manifest
from bondindex.publishing.marts import UserError

# Excel's limit, less the heading.
ROWS_IN_A_SHEET = 1_048_575
_FORMATS = {"VARCHAR": "@", "DATE": "yyyy-mm-dd"}
_WIDTHS = {"index_id": 24, "index_name": 50, "description": 36, "reason": 50, "sector": 22}


def _write_text(sheet: Any, row: int, column: int, text: str, style: Any = None) -> int:
    """Returns XlsxWriter's code, which is 0 for success. It would take text within <r> tags as the sheet's own XML."""
    if text.startswith("<r>"):
        return int(sheet.write_rich_string(row, column, text[0], text[1], text[2:]))
    return int(sheet.write_string(row, column, text, style))


def _write_sheet(book: Any, name: str, rows: duckdb.DuckDBPyConnection) -> int:
    """Takes the rows of a query that has been run, and returns how many there were."""
    sheet, count = book.add_worksheet(name), 0
    sheet.add_write_handler(str, _write_text)
    columns = [(column, str(kind)) for column, kind, *_ in rows.description]
    styles = [book.add_format({"num_format": _FORMATS.get(kind, "General")}) for _, kind in columns]
    for place, (column, _) in enumerate(columns):
        sheet.set_column(place, place, _WIDTHS.get(column, max(len(column) + 4, 15)))
    sheet.write_row(0, 0, [column for column, _ in columns], book.add_format({"bold": True}))
    while batch := rows.fetchmany(10_000):
        for values in batch:
            count += 1
            for place, value in enumerate(values):
                if value is not None and sheet.write(count, place, value, styles[place]):
                    raise UserError(
                        f"The {columns[place][0]} in row {count + 1} of {name}, {str(value)[:40]!r}..., does not fit "
                        "an Excel cell. Shorten it, or export without --excel."
                    )
    sheet.freeze_panes(1, 0)
    sheet.autofilter(0, 0, count, len(columns) - 1)
    return count


def write_workbook(
    session: duckdb.DuckDBPyConnection,
    day: datetime.date,
    folder: Path,
    with_proforma: bool,
    indices: Sequence[str] = (),
) -> None:
    """As `write_files`. A file with more rows than a sheet holds goes on in `NAME_2`, `NAME_3` and so on."""
    path, sheets = folder / f"indices_{day}.xlsx", {}
    clear(folder, [path.name])
    try:
        with xlsxwriter.Workbook(path, {"constant_memory": True, "nan_inf_to_errors": True, "use_zip64": True}) as book:
            # With the clock's time here, the same figures would not give the same bytes.
            book.set_properties({"created": datetime.datetime.combine(day, datetime.time())})
            for name in day_tables(session, day, with_proforma, indices):
                ((count,),) = session.execute("select count(*) from day_file").fetchall()
                for number, start in enumerate(range(0, count or 1, ROWS_IN_A_SHEET), 1):
                    rows = session.execute(f"from day_file limit {ROWS_IN_A_SHEET} offset {start}")
                    sheet = name if number == 1 else f"{name}_{number}"
                    sheets[sheet] = _write_sheet(book, sheet, rows)
    except xlsxwriter.exceptions.FileCreateError as error:
        raise UserError(f"{path} could not be written: {error}. Is the disk full?") from None
    counts = {"rows": sum(sheets.values()), "sheets": sheets}
    write_manifest(folder, describe_delivery(session, day, indices), {path.name: counts})
