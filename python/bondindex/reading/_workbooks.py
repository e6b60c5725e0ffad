"""Open: a workbook's sheet as CSV, with what its library leaves out put back."""

import csv
import datetime
import posixpath
import re
import zipfile
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import IO
from xml.etree.ElementTree import ParseError

from defusedxml import DefusedXmlException, ElementTree
from python_calamine import CalamineError, CalamineSheet, CalamineWorkbook

from bondindex.reading.findings import UnreadableError
from bondindex.reading.formats import NUMBER_TAG, UNCALCULATED

Rows = list[list[str]]
_DAMAGE = (zipfile.BadZipFile, CalamineError, KeyError, ParseError, DefusedXmlException)


def _cell(value: object) -> str:
    if isinstance(value, float):
        return str(int(value)) if value.is_integer() and abs(value) < 1e15 else f"{value}{NUMBER_TAG}"
    return value.isoformat(" ") if isinstance(value, datetime.datetime) else str(value)


def _rows(sheet: CalamineSheet, count: int | None = None) -> Rows:
    return [[_cell(value) for value in row] for row in sheet.to_python(skip_empty_area=False, nrows=count)]


def _sheet_part(archive: zipfile.ZipFile, name: str) -> str:
    book = ElementTree.fromstring(archive.read("xl/workbook.xml"))
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    sheet = next(sheet for sheet in book.iterfind(".//{*}sheet") if sheet.get("name") == name)
    link_id = next(value for key, value in sheet.items() if key.endswith("}id"))
    target = next(link.attrib["Target"] for link in links if link.get("Id") == link_id)
    return posixpath.normpath(posixpath.join("/xl", target)).lstrip("/")


def _may_have_faults(part: IO[bytes]) -> bool:
    last = b""
    while chunk := part.read(4_000_000):
        if re.search(rb"""t=["']e["']|[<:]f[ />]""", last + chunk):
            return True
        last = chunk[-8:]
    return False


def _faulty_cells(archive: zipfile.ZipFile, sheet: str) -> Iterator[tuple[int, int, str]]:
    """Calamine gives an error, and a formula that was never worked out, as an empty cell."""
    part = _sheet_part(archive, sheet)
    if not _may_have_faults(archive.open(part)):
        return
    row = -1
    for _, element in ElementTree.iterparse(archive.open(part)):
        if element.tag.rpartition("}")[2] != "row":
            continue
        row, column = int(element.get("r", row + 2)) - 1, -1
        for cell in element.iterfind("{*}c"):
            letters = cell.get("r", "").rstrip("0123456789")
            number = sum((ord(letter) - ord("A") + 1) * 26**place for place, letter in enumerate(reversed(letters)))
            column, value = number - 1 if letters else column + 1, cell.findtext("{*}v")
            if cell.get("t") == "e":
                yield row, column, value or "#VALUE!"
            elif cell.find("{*}f") is not None and (value is None or not (value or cell.get("t") == "str")):
                yield row, column, UNCALCULATED
        element.clear()


def _spread_merged_cells(rows: Rows, sheet: CalamineSheet, header: int) -> None:
    """Below the header, every cell of a merged range has its value. A row that is one range is a caption."""
    for (top, left), (bottom, right) in sheet.merged_cell_ranges or []:
        if header < top < len(rows) and left < len(rows[top]):
            end = right + 1 if sum(map(bool, rows[top])) > 1 else left + 1
            for row in rows[top : bottom + 1]:
                row[left:end] = [rows[top][left]] * len(row[left:end])


def _pick(workbook: CalamineWorkbook, name: str | None, fit: Callable[[Rows], int], max_cells: int) -> CalamineSheet:
    if name and name not in workbook.sheet_names:
        raise UnreadableError(f"it has no sheet '{name}'. Set `sheet` to one of {workbook.sheet_names}.")
    sheets = [workbook.get_sheet_by_name(each) for each in ([name] if name else workbook.sheet_names)]
    if any((each.total_height + 1) * (each.total_width + 1) > max_cells for each in sheets):
        raise UnreadableError(f"a sheet has over {max_cells:,} cells. Save it as CSV.")
    fits = [fit(_rows(each, 100)) for each in sheets]
    best = [each for each, score in zip(sheets, fits, strict=True) if score == max(fits)]
    if len(best) > 1 and max(fits):
        raise UnreadableError(f"the sheets {[each.name for each in best]} all fit. Set `sheet` in mapping.yml.")
    return best[0]


def counts_from_1904(path: Path) -> bool:
    with zipfile.ZipFile(path) as archive:
        return bool(re.search(rb"""date1904=["'](1|true)""", archive.read("xl/workbook.xml")))


def write_sheet(
    path: Path, name: str | None, copy: Path, fit: Callable[[Rows], int], max_bytes: int, max_cells: int
) -> None:
    try:
        with zipfile.ZipFile(path) as archive:
            if sum(member.file_size for member in archive.infolist()) > max_bytes:
                raise UnreadableError(f"it unpacks to over {max_bytes:,} bytes. Save it as CSV.")
            sheet = _pick(CalamineWorkbook.from_path(path), name, fit, max_cells)
            rows = _rows(sheet)
            for row, column, fault in _faulty_cells(archive, sheet.name):
                rows.extend([""] for _ in range(row + 1 - len(rows)))
                rows[row] += [""] * (column + 1 - len(rows[row]))
                rows[row][column] = fault
    except _DAMAGE as error:
        raise UnreadableError(f"it is not a readable workbook ({error}). Save it again as xlsx or CSV.") from None
    header = max(range(min(len(rows), 100)), key=lambda row: fit([rows[row]]), default=0)
    _spread_merged_cells(rows, sheet, header)
    # One line a row down to the header, so that rows keep the sheet's numbers.
    rows[: header + 1] = [
        [" ".join(cell.replace(NUMBER_TAG, "").split()) for cell in row] for row in rows[: header + 1]
    ]
    with copy.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerows([cell.replace("\r\n", "\n").replace("\r", "\n") for cell in row] for row in rows)
