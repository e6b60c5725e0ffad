"""A workbook's sheet as CSV, with what its library leaves out put back."""

import csv
import datetime
import zipfile
from collections.abc import Callable
from pathlib import Path
from xml.etree.ElementTree import ParseError

from defusedxml import DefusedXmlException
from python_calamine import CalamineError, CalamineSheet, CalamineWorkbook
from xlrd import XLRDError

from bondindex.reading.findings import UnreadableError
from bondindex.reading.open import cell_faults, xml_workbooks
from bondindex.reading.type.formats import NUMBER_TAG

Rows = list[list[str]]
_Sheet = CalamineSheet | xml_workbooks.XmlSheet
_DAMAGE = (zipfile.BadZipFile, CalamineError, KeyError, ParseError, DefusedXmlException, XLRDError)


def _cell(value: object) -> str:
    if isinstance(value, float):
        return str(int(value)) if value.is_integer() and abs(value) < 1e15 else f"{value}{NUMBER_TAG}"
    return value.isoformat(" ") if isinstance(value, datetime.datetime) else str(value)


def _rows(sheet: _Sheet, count: int | None = None) -> Rows:
    return [[_cell(value) for value in row] for row in sheet.to_python(skip_empty_area=False, nrows=count)]


def _spread_merged_cells(rows: Rows, sheet: _Sheet, header: int) -> None:
    """Below the header, every cell of a merged range has its value. A row that is one range is a caption."""
    for (top, left), (bottom, right) in sheet.merged_cell_ranges or []:
        if header < top < len(rows) and left < len(rows[top]):
            end = right + 1 if sum(map(bool, rows[top])) > 1 else left + 1
            for row in rows[top : bottom + 1]:
                row[left:end] = [rows[top][left]] * len(row[left:end])


def _sheets(path: Path, name: str | None) -> list[_Sheet]:
    sheet_of: Callable[[str], _Sheet]
    if xml_workbooks.is_xml(path):
        by_name = {sheet.name: sheet for sheet in xml_workbooks.sheets(path)}
        names, sheet_of = list(by_name), by_name.__getitem__
    else:
        workbook = CalamineWorkbook.from_path(path)
        names, sheet_of = workbook.sheet_names, workbook.get_sheet_by_name
    if name and name not in names:
        raise UnreadableError(f"it has no sheet '{name}'. Set `sheet` to one of {names}.")
    return [sheet_of(each) for each in ([name] if name else names)]


def _pick(sheets: list[_Sheet], fit: Callable[[Rows], int], max_cells: int) -> _Sheet:
    if any((each.total_height + 1) * (each.total_width + 1) > max_cells for each in sheets):
        raise UnreadableError(f"a sheet has over {max_cells:,} cells. Save it as CSV.")
    fits = [fit(_rows(each, 100)) for each in sheets]
    best = [each for each, score in zip(sheets, fits, strict=True) if score == max(fits)]
    if len(best) > 1 and max(fits):
        raise UnreadableError(f"the sheets {[each.name for each in best]} all fit. Set `sheet` in mapping.yml.")
    return best[0]


def write_sheet(
    path: Path,
    name: str | None,
    copy: Path,
    fit: Callable[[Rows], int],
    limits: tuple[int, int],
    header_row: int | None,
) -> None:
    """`limits` are on bytes and cells. With no `header_row`, the header is the row that fits best."""
    max_bytes, max_cells = limits
    try:
        size = path.stat().st_size
        if zipfile.is_zipfile(path):
            with zipfile.ZipFile(path) as archive:
                size = sum(member.file_size for member in archive.infolist())
        if size > max_bytes:
            raise UnreadableError(f"it unpacks to over {max_bytes:,} bytes. Save it as CSV.")
        sheet = _pick(_sheets(path, name), fit, max_cells)
        rows = _rows(sheet)
        for row, column, fault in cell_faults.faulty_cells(path, sheet.name):
            rows.extend([""] for _ in range(row + 1 - len(rows)))
            rows[row] += [""] * (column + 1 - len(rows[row]))
            rows[row][column] = rows[row][column] or fault
    except _DAMAGE as error:
        raise UnreadableError(f"it is not a readable workbook ({error}). Save it again as xlsx or CSV.") from None
    header = max(range(min(len(rows), 100)), key=lambda row: fit([rows[row]]), default=0)
    header = header if header_row is None else header_row - 1
    _spread_merged_cells(rows, sheet, header)
    # One line a row down to the header, so that rows keep the sheet's numbers.
    rows[: header + 1] = [
        [" ".join(cell.replace(NUMBER_TAG, "").split()) for cell in row] for row in rows[: header + 1]
    ]
    with copy.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerows([cell.replace("\r\n", "\n").replace("\r", "\n") for cell in row] for row in rows)
