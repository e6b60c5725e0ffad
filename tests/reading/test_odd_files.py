"""Files that are wider, deeper, older or other than they look."""

import datetime
import json

import pandas as pd
import pyreadstat
import pytest

DAY = datetime.date(2024, 1, 2)


def lines(*objects):
    return "\n".join(map(json.dumps, objects))


def test_a_json_line_is_a_row_whatever_lists_it_holds(read):
    line = {"bond_id": "A", "price_date": "2024-01-02", "quotes": [{"price": 90}, {"price": 91}], "more": [{"a": 1}]}
    text = lines(line | {"price": 99.5}, line | {"bond_id": "B"})
    assert read("prices", {"prices.jsonl": text}, "bond_id, price")[0] == [("A", 99.5)]
    assert read.accounts == {"prices.jsonl": {"found": 2, "kept": 1, "skipped": 1}}


def test_a_list_holds_the_rows_if_only_it_has_their_values(read):
    calls = [{"call_date": "2026-01-02", "call_price": 102}, {"call_date": "2027-01-02", "call_price": 101}]
    text = lines({"bond_id": "A", "calls": calls, "quotes": [{"price": 90}]}, {"bond_id": "B", "calls": calls[:1]})
    found = read("call_schedules", {"call_schedules.jsonl": text}, "bond_id, call_price")
    assert found == ([("A", 101), ("A", 102), ("B", 102)], [])


def test_a_thousand_other_columns(read):
    others = [f"field_{number}" for number in range(1100)]
    text = f"bond_id,price_date,price,{','.join(others)}\nA,2024-01-02,99{',x' * 1100}\n{',' * 1102}\n"
    assert read("prices", {"prices.csv": text}, "bond_id, price") == ([("A", 99)], [])


def cell(value, kind="String", more=""):
    return f'<ss:Cell {more}><ss:Data ss:Type="{kind}">{value}</ss:Data></ss:Cell>'


def xml_workbook(price):
    day = cell("2024-01-02T00:00:00.000", "DateTime", 'ss:Index="3" ss:MergeDown="1"')
    return f"""\ufeff\ufeff<?xml version="1.0"?>
    <ss:Workbook xmlns:ss="urn:schemas-microsoft-com:office:spreadsheet">
    <ss:Worksheet ss:Name="Notice"><ss:Table><ss:Row>{cell("Invented")}</ss:Row></ss:Table></ss:Worksheet>
    <ss:Worksheet ss:Name="Prices"><ss:Table>
        <ss:Row>{cell("Closing prices", more='ss:MergeAcross="3"')}</ss:Row>
        <ss:Row ss:Index="3">{"".join(map(cell, ["bond_id", "name", "price_date", "price"]))}</ss:Row>
        <ss:Row>{cell("A&B")}{day}{cell(99.125, "Number")}</ss:Row>
        <ss:Row>{cell("C &amp; D")}{price}</ss:Row>
    </ss:Table></ss:Worksheet></ss:Workbook>"""


def test_an_xls_that_is_xml(read):
    files = {"prices.xls": xml_workbook(cell(98, "Number", 'ss:Index="4"')), "mapping.yml": 'decimal_mark: ","'}
    assert read("prices", files, "bond_id, price_date, price") == ([("A&B", DAY, 99.125), ("C & D", DAY, 98)], [])
    (finding,) = read("prices", {"prices.xls": xml_workbook(cell("#REF!", "Error", 'ss:Index="4"'))})[1]
    assert "row 5 (C & D 2024-01-02): price '#REF!' is a spreadsheet's error" in finding


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ('\n<html xmlns:x="urn:schemas-microsoft-com:office:excel"><x:ExcelWorkbook/><table/>', "it is HTML"),
        ("<TABLE><tr><td>bond_id</td></tr></TABLE>".encode("utf-16"), "it is HTML"),
        (xml_workbook("")[:-30], "not a readable workbook"),
    ],
)
def test_an_xls_that_is_other_markup_is_named(read, text, words):
    (finding,) = read("prices", {"prices.xls": text})[1]
    assert finding.startswith("error: prices.xls")
    assert words in finding


def test_stata_counts_days_from_1960_in_a_joined_file_too(read):
    def stata(path):
        days = {"bond_id": list("ABC"), "dated_date": [-365.0, 366, 9862], "maturity_date": [366.0, 9862, 23377]}
        pyreadstat.write_dta(pd.DataFrame(days).assign(issuer_id="Z", currency="USD", coupon_rate=5), str(path))

    columns = "dated_date::varchar, maturity_date::varchar"
    expected = [("1959-01-01", "1961-01-01"), ("1961-01-01", "1987-01-01"), ("1987-01-01", "2024-01-02")]
    assert read("bonds", {"bonds.dta": stata}, columns) == (expected, [])
    mapping = "tables: {bonds: {files: ids.csv, join: {files: bonds.dta, on: bond_id}}}"
    assert read("bonds", {"mapping.yml": mapping, "ids.csv": "bond_id,n\nA,1\nB,2\nC,3\n"}, columns) == (expected, [])
