"""The keys that reshape a source. In each case the file's rows must all be accounted for."""

import datetime

import pytest

JAN_2, JAN_3 = datetime.date(2024, 1, 2), datetime.date(2024, 1, 3)
PRICES = "bond_id, price_date, price"


def prices(read, source, **files):
    mapping = f"tables:\n  prices: {{files: p.csv, {source}}}"
    return read("prices", {"mapping.yml": mapping} | {f"{name}.csv": text for name, text in files.items()}, PRICES)


WIDE = "unpivot: {names: bond_id, values: price}, columns: {price_date: Day}"


def test_a_wide_sheet_is_a_row_for_each_filled_cell(read):
    rows, findings = prices(read, WIDE, p="Day,A,B\n2024-01-02,99.5,\n2024-01-03,#N/A N/A,101\n")
    assert (rows, findings) == ([("A", JAN_2, 99.5), ("B", JAN_3, 101)], [])
    assert read.accounts == {"p.csv": {"found": 4, "kept": 2, "empty": 2}}


def test_a_bad_cell_of_a_wide_sheet_is_named(read):
    _, (finding,) = prices(read, WIDE, p="Day,A,B\n2024-01-02,99.5,100\n2024-01-03,99,soon\n")
    assert all(part in finding for part in ("error", "p.csv", "row 3", "'soon'", "B"))
    assert read.accounts == {"p.csv": {"found": 4, "kept": 3, "error": 1}}


def test_columns_by_number_without_a_header(read):
    source = "header: false, where: {4: bid}, columns: {price_date: 1, bond_id: 2, price: 3}"
    rows, findings = prices(read, source, p="2024-01-02,A,99,bid\n2024-01-02,A,100,ask\n2024-01-03,A,98,bid\n")
    assert (rows, findings) == ([("A", JAN_2, 99), ("A", JAN_3, 98)], [])
    assert read.accounts == {"p.csv": {"found": 3, "kept": 2, "filtered": 1}}


def test_numbers_alone_do_not_say_whether_there_is_a_header(read):
    rows, (finding,) = prices(read, "columns: {price_date: 1, bond_id: 2, price: 3}", p="2024-01-02,A,99\n")
    assert not rows
    assert "`header: false`" in finding


def test_a_header_on_a_given_row(read):
    source = "header: 2, unpivot: {names: bond_id, values: price}, columns: {price_date: 1}"
    rows, _ = prices(read, source, p="Name,First bond,Second bond\nCode,A,B\n2024-01-02,99,98\n")
    assert rows == [("A", JAN_2, 99), ("B", JAN_2, 98)]


def test_division_by_zero_is_a_blank_with_a_warning(read):
    source = 'columns: {price: {formula: "100 * [Value] / [Par]"}}'
    rows, findings = prices(read, source, p="bond_id,price_date,Value,Par\nA,2024-01-02,198,200\nB,2024-01-02,5,0\n")
    assert rows == [("A", JAN_2, 99)]
    assert any(each.startswith("warning") and "zero" in each for each in findings)
    assert read.accounts == {"p.csv": {"found": 2, "kept": 1, "skipped": 1}}


BY_CUSIP = "CUSIP,price_date,price\nc1,2024-01-02,99\nc1,2024-01-03,98\nc2,2024-01-02,97\n"
JOIN = "join: {files: ids.csv, on: CUSIP}, columns: {bond_id: ISIN}"


def test_a_join_from_one_identifier_to_another(read):
    rows, findings = prices(read, JOIN, p=BY_CUSIP, ids="CUSIP,ISIN\nc1,A\nc2,B\nc2,B\nc3,C\n")
    assert (rows, findings) == ([("A", JAN_2, 99), ("A", JAN_3, 98), ("B", JAN_2, 97)], [])
    assert read.accounts == {"p.csv": {"found": 3, "kept": 3}, "ids.csv": {"found": 4, "joined": 3, "filtered": 1}}


def test_a_join_that_would_multiply_rows_is_an_error(read):
    rows, (finding,) = prices(read, JOIN, p=BY_CUSIP, ids="CUSIP,ISIN\nc1,A\nc1,Z\nc2,B\n")
    assert not rows
    assert "ids.csv has 2 different rows for 'c1'" in finding


def test_rows_without_a_match_are_counted(read):
    rows, findings = prices(read, f"{JOIN}, skip_incomplete: true", p=BY_CUSIP, ids="CUSIP,ISIN\nc2,B\n")
    assert rows == [("B", JAN_2, 97)]
    assert any("2 rows, such as 'c1', have no match in ids.csv" in each for each in findings)
    assert read.accounts["p.csv"] == {"found": 3, "kept": 1, "skipped": 2}


def test_a_joined_column_with_a_name_that_is_taken(read):
    source = "join: {files: ids.csv, on: {CUSIP: Code}, as: ids}, columns: {bond_id: CUSIP, price: ids.price}"
    rows, _ = prices(read, source, p=BY_CUSIP, ids="Code,price\nc1,50\nc2,60.5\n")
    assert [price for *_, price in rows] == [50, 50, 60.5]


TRADES = """bond_id,price_date,price,Time,Size
A,2024-01-02,101,9:30:00,100
A,2024-01-02,104,16:00:00,100
A,2024-01-02,102,9:00:00,200
A,2024-01-02,102,11:00:00,200
A,2024-01-02,103,12:00:00,400
B,2024-01-02,90,12:00:00,1
"""


@pytest.mark.parametrize(
    ("rule", "price"),
    [
        ("first", 101),
        ("last", 103),
        ("most_common", 102),
        ("{last_by: Time}", 104),
        ("{first_by: Time}", 102),
        ("{mean_weighted_by: Size}", (10100 + 10400 + 20400 + 20400 + 41200) / 1000),
    ],
)
def test_conflicts_are_settled_and_counted(read, rule, price):
    rows, (finding,) = prices(read, f"keep: {rule}", p=TRADES)
    assert rows == [("A", JAN_2, pytest.approx(price)), ("B", JAN_2, 90)]
    assert "settled 4 rows" in finding
    assert read.accounts == {"p.csv": {"found": 6, "kept": 6, "settled": 4}}


def test_a_sources_own_blanks(read):
    text = "bond_id,price_date,price\nA,2024-01-02,ND\nB,2024-01-02,99\n"
    assert prices(read, "optional: false", p=text)[1][0].startswith("error")
    rows, (finding,) = prices(read, "blanks: ND", p=text)
    assert rows == [("B", JAN_2, 99)]
    assert finding.startswith("warning: p.csv, row 2")
    assert "price is blank, so the row is skipped" in finding
    assert read.accounts == {"p.csv": {"found": 2, "kept": 1, "skipped": 1}}


def test_incomplete_rows_are_skipped_but_wrong_ones_are_not(read):
    text = "bond_id,price_date,price\n,2024-01-02,99\nB,,99\nC,2024-01-02,high\nD,2024-01-02,98\n"
    rows, findings = prices(read, "skip_incomplete: true", p=text)
    assert rows == [("D", JAN_2, 98)]
    assert ["'high'" in each for each in findings if each.startswith("error")] == [True]
    assert read.accounts == {"p.csv": {"found": 4, "kept": 1, "skipped": 2, "error": 1}}


def test_the_first_identifier_that_a_row_has(read):
    text = "ISIN,CUSIP,price_date,price\nA,c1,2024-01-02,99\nN/A,c2,2024-01-02,98\n"
    rows, _ = prices(read, "columns: {bond_id: {first_of: [ISIN, CUSIP]}}", p=text)
    assert [bond for bond, *_ in rows] == ["A", "c2"]
