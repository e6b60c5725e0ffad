"""What calamine does not tell of a workbook. It gives errors, and formulas never worked out, as empty cells."""

import io
import posixpath
import re
import zipfile
from collections.abc import Iterator
from pathlib import Path
from typing import IO

import pyxlsb
import xlrd
from defusedxml import ElementTree

from bondindex.reading.open import xml_workbooks
from bondindex.reading.type.formats import UNCALCULATED

Faults = Iterator[tuple[int, int, str]]  # row, column and text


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


def _in_xlsx(archive: zipfile.ZipFile, sheet: str) -> Faults:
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


def _in_xls(path: Path, sheet: str) -> Faults:
    cells = xlrd.open_workbook(path, logfile=io.StringIO(), on_demand=True).sheet_by_name(sheet)
    for row in range(cells.nrows):
        for column, kind in enumerate(cells.row_types(row)):
            if kind == xlrd.XL_CELL_ERROR:
                yield row, column, xlrd.error_text_from_code.get(cells.cell_value(row, column), "#VALUE!")


def _in_xlsb(path: Path, sheet: str) -> Faults:
    """This library gives an error as its code in hexadecimal."""
    errors = {hex(code): text for code, text in xlrd.error_text_from_code.items()}
    with pyxlsb.open_workbook(str(path)) as book, book.get_sheet(sheet) as cells:
        for row in cells.rows(sparse=True):
            yield from ((cell.r, cell.c, errors[cell.v]) for cell in row if cell.v in errors)


def faulty_cells(path: Path, sheet: str) -> Faults:
    if xml_workbooks.is_xml(path):  # whose cells have their errors as text
        return
    if not zipfile.is_zipfile(path):
        yield from _in_xls(path, sheet)
    elif path.suffix.lower() == ".xlsb":
        yield from _in_xlsb(path, sheet)
    else:
        with zipfile.ZipFile(path) as archive:
            yield from _in_xlsx(archive, sheet)


def counts_from_1904(path: Path) -> bool:
    if xml_workbooks.is_xml(path):
        return bool(re.search(rb"<(\w+:)?Date1904\b", path.read_bytes()))
    if not zipfile.is_zipfile(path):
        return bool(xlrd.open_workbook(path, logfile=io.StringIO(), on_demand=True).datemode)
    with zipfile.ZipFile(path) as archive:
        if path.suffix.lower() == ".xlsb":  # the lowest flag of the record BrtWbProp
            found = re.search(rb"\x99\x01[\x0c-\x7f](.)", archive.read("xl/workbook.bin")[:400], re.DOTALL)
            return bool(found and found[1][0] & 1)
        return bool(re.search(rb"""date1904=["'](1|true)""", archive.read("xl/workbook.xml")))
