"""One table in every type of file, and each type's ways of going wrong."""

import datetime
import gzip
import io
import json
import struct
import zipfile

import pandas as pd
import pyreadstat
import pytest
import xlwt

from support.files import zipped

DAY = datetime.date(2024, 1, 2)
HEADERS, ROWS = ["bond_id", "price_date", "price"], [("007", DAY, 99.125), ("B", DAY, 101.0)]
COLUMNS = ", ".join(HEADERS)
CSV = "bond_id,price_date,price\n007,2024-01-02,99.125\nB,2024-01-02,101\n"
RECORDS = [dict(zip(HEADERS, (bond, str(day), price), strict=True)) for bond, day, price in ROWS]
FRAME = pd.DataFrame(ROWS, columns=HEADERS)
DIVISION_BY_ZERO = b"\x07"


def xls(rows):
    book, file = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("Prices")
    for row, cells in enumerate([HEADERS, *rows]):
        for column, cell in enumerate(cells):
            if cell is DIVISION_BY_ZERO:
                sheet.row(row).set_cell_error(column, "#DIV/0!")
            else:
                sheet.write(row, column, cell, xlwt.easyxf(num_format_str="yyyy-mm-dd" if cell is DAY else "General"))
    book.save(file)
    return file.getvalue()


def xlsb(rows):
    """No library writes this type, so these are the fewest records of [MS-XLSB] that make a workbook."""

    def record(kind, body=b""):
        return (bytes([kind]) if kind < 128 else bytes([kind & 127 | 128, kind >> 7])) + bytes([len(body)]) + body

    def text(value):
        return struct.pack("<I", len(value)) + value.encode("utf-16-le")

    strings, cells = [], b""
    for row, values in enumerate([HEADERS, *rows]):
        cells += record(0, struct.pack("<I", row) + bytes(13))
        for column, value in enumerate(values):
            place = struct.pack("<II", column, 0)
            if value is DIVISION_BY_ZERO:
                cells += record(3, place + value)
            elif isinstance(value, str):
                cells += record(7, place + struct.pack("<I", len(strings)))
                strings.append(value)
            else:
                cells += record(5, place + struct.pack("<d", 45293 if value is DAY else value))
    sheets = record(143) + record(156, struct.pack("<II", 0, 1) + text("rId1") + text("Prices")) + record(144)
    size = record(148, struct.pack("<IIII", 0, len(rows), 0, 2))
    shared = b"".join(record(19, b"\0" + text(each)) for each in strings)
    links = '<Relationships><Relationship Id="rId1" Target="worksheets/sheet1.bin"/></Relationships>'
    return zipped(
        {
            "xl/workbook.bin": record(131) + sheets + record(157, bytes(26)) + record(132),
            "xl/_rels/workbook.bin.rels": links,
            "xl/sharedStrings.bin": record(159, struct.pack("<II", *[len(strings)] * 2)) + shared + record(160),
            "xl/worksheets/sheet1.bin": record(129) + size + record(145) + cells + record(146) + record(130),
        }
    )


FILES = {
    "prices.zip": zipped({"export/close.csv": CSV, "__MACOSX/._close.csv": "x"}),
    "prices.gz": gzip.compress(CSV.encode()),
    "prices.json": json.dumps(RECORDS),
    "prices/wrapped.json": json.dumps({"status": "ok", "data": RECORDS}),
    "prices.jsonl": "\n".join(map(json.dumps, RECORDS)),
    "prices.jsonl.gz": gzip.compress("\n".join(map(json.dumps, RECORDS)).encode()),
    "prices.xls": xls(ROWS),
    "prices.xlsb": xlsb(ROWS),
    "prices.dta": lambda path: pyreadstat.write_dta(FRAME, str(path)),
    "prices.xpt": lambda path: pyreadstat.write_xport(FRAME, str(path)),
}


@pytest.mark.parametrize("name", FILES)
def test_each_type_gives_the_same_rows(read, name):
    assert read("prices", {name: FILES[name]}, COLUMNS) == (ROWS, [])
    assert list(read.accounts.values()) == [{"found": 2, "kept": 2}]


@pytest.mark.parametrize("name", [name for name, content in FILES.items() if not callable(content)])
def test_a_file_that_was_cut_off_is_an_error(read, name):
    content = FILES[name]
    rows, findings = read("prices", {name: content[: len(content) * 2 // 5]})
    assert not rows
    assert findings[0].startswith(f"error: {name}")


@pytest.mark.parametrize("write", [xls, xlsb])
def test_an_error_cell_is_no_blank(read, write):
    _, findings = read("prices", {f"prices.{write.__name__}": write([("A", DAY, DIVISION_BY_ZERO)])})
    assert any(each.startswith("error") and "#DIV/0!" in each for each in findings)


def test_a_pattern_reaches_into_an_archive(read):
    files = {
        "mapping.yml": "tables: {prices: {files: all.zip/close*.csv}}",
        "all.zip": zipped({"close_1.csv": CSV, "terms.csv": "bond_id,coupon\nA,5\n"}),
    }
    assert read("prices", files, COLUMNS) == (ROWS, [])
    assert list(read.accounts) == ["all.zip/close_1.csv"]


def test_a_members_name_is_not_a_path(read, tmp_path):
    assert read("prices", {"prices.zip": zipped({"../../outside.csv": CSV})}, COLUMNS) == (ROWS, [])
    assert not list(tmp_path.parent.glob("outside.csv"))


def test_an_archive_may_not_unpack_without_limit(read):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("prices.csv", bytes(40_000_000))
    assert "over 200 times its size" in read("prices", {"prices.zip": file.getvalue()})[1][0]


def test_json_keys_may_nest_and_come_late(read):
    lines = ['{"id": {"isin": "A"}, "day": "2024-01-02"}', '{"id": {"isin": "B"}, "day": "2024-01-02", "bid": 1e2}']
    mapping = "tables: {prices: {files: p.jsonl, columns: {bond_id: id.isin, price_date: day, price: bid}}}"
    assert read("prices", {"mapping.yml": mapping, "p.jsonl": "\n".join(lines)}, COLUMNS)[0] == [("B", DAY, 100)]
    assert read.accounts == {"p.jsonl": {"found": 2, "kept": 1, "skipped": 1}}


def test_xml_entities_are_not_resolved(read):
    filing = '<!DOCTYPE a [<!ENTITY name "Acme">]><a><genInfo/><invstOrSec><name>&name;</name></invstOrSec></a>'
    rows, findings = read("issuers", {"mapping.yml": "preset: nport", "filing.xml": filing})
    assert not rows
    assert "entities, which we do not resolve" in findings[0]
