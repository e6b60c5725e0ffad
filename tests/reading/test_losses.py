"""Each way in which a file could lose a row, or change a value, without a word."""

import datetime
import gzip
import re

import pytest
from openpyxl.utils.datetime import CALENDAR_MAC_1904

from support.files import edited_workbook, parquet, workbook

DAY = datetime.date(2024, 1, 2)
PRICES = "bond_id,price_date,price,ask_price\n"
HEADER = PRICES.strip().split(",")
TERMS = "bond_id,issuer_id,currency,coupon_rate,dated_date,maturity_date,first_call_date\n"


@pytest.mark.parametrize(
    ("column", "cell", "expected"),
    [
        (3, "#REF!", "row 3 (B 2024-01-02): ask_price '#REF!' is a spreadsheet's error"),
        (2, "#DIV/0!", "price '#DIV/0!' is a spreadsheet's error"),
        (0, "#NAME?", "bond_id '#NAME?' is a spreadsheet's error"),
        (3, "=C3+1", "ask_price is a formula with no stored value"),
    ],
)
def test_a_broken_cell_is_an_error(read, column, cell, expected):
    row = ["B", DAY, 99, 100]
    row[column] = cell
    rows, (message,) = read("prices", {"prices.xlsx": workbook(a=[HEADER, ["A", DAY, 99, "#N/A"], row])}, "ask_price")
    assert rows == [(None,)]
    assert message.startswith("error: prices.xlsx")
    assert expected in message


def test_a_broken_cell_is_not_filtered_out_or_mapped_away(read):
    files = {
        "prices.csv": "bond_id,price_date,price,Kind,Source\nA,2024-01-02,9,#REF!,x\nB,2024-01-02,9,Corp,#VALUE!\n",
        "mapping.yml": "tables: {prices: {where: {Kind: Corp}, columns: {is_external: {from: Source, map: {'*': Y}}}}}",
    }
    rows, messages = read("prices", files)
    assert (rows, [message.split("'")[1] for message in messages]) == ([], ["#REF!", "#VALUE!"])


def test_merged_cells_share_their_value_but_a_title_does_not(read):
    def merge(sheet):
        for cells in ("A1:D1", "B3:B4", "C4:D4"):
            sheet.merge_cells(cells)

    rows = [["Prices"], HEADER, ["A", DAY, 99, 100], ["B", None, 98]]
    found = read("prices", {"prices.xlsx": edited_workbook(rows, merge)}, ", ".join(HEADER))
    assert found == ([("A", DAY, 99, 100), ("B", DAY, 98, 98)], [])


@pytest.mark.parametrize(
    "files",
    [
        {"prices.xlsx": workbook(a=[["A\ntitle"], ["bond\nid", "price\r\ndate", "price"], ["A", DAY, 9], ["B", DAY]])},
        {"prices.csv": 'Title\n"bond\nid",price_date,price\nA,2024-01-02,9\nB,2024-01-02,\n'},
    ],
    ids=["xlsx", "csv"],
)
def test_a_line_break_in_a_header(read, files):
    rows, (message,) = read("prices", files, "bond_id")
    assert rows == [("A",)]
    assert f"row {4 if 'prices.xlsx' in files else 5} (B" in message


@pytest.mark.parametrize("mapping", ['decimal_mark: ","', ""])
def test_a_numeric_cell_is_a_number_whatever_the_decimal_mark(read, mapping):
    rows = [["issuer_id", "as_of_date", "market_cap"], ["A", DAY, 1.234], ["B", DAY, "1.234,5"]]
    files = {"market_caps.xlsx": workbook(a=rows), "mapping.yml": mapping}
    assert read("market_caps", files, "market_cap") == ([(1.234,), (1234.5,)], [])


def test_so_is_a_single_precision_number_in_parquet(read):
    query = "select 'A' bond_id, date '2024-01-02' price_date, 99.125::float price"
    assert read("prices", {"prices.parquet": parquet(query), "mapping.yml": 'decimal_mark: ","'}, "price")[0] == [
        (99.125,)
    ]


def test_dates_in_a_1904_workbook(read):
    def on_a_mac(sheet):
        sheet.parent.epoch = CALENDAR_MAC_1904

    rows = [HEADER, ["A", DAY, 9], ["B", (DAY - datetime.date(1904, 1, 1)).days, 9]]
    assert read("prices", {"prices.xlsx": edited_workbook(rows, on_a_mac)}, "price_date") == ([(DAY,), (DAY,)], [])


@pytest.mark.parametrize(
    ("ending", "is_cut"),
    [
        ("B,2024-01-02,98", True),
        ("B,2024-01-0", True),
        ("B", True),
        ("B,2024-01-02,98\n", False),
        ("B,2024-01-02,98,", False),
        ("B,2024-01-02,98\nC,2024-01-02,97", False),
        ("Source: a vendor", False),
        ("\nConfidential", False),
    ],
)
@pytest.mark.parametrize("name", ["prices.csv", "prices.csv.gz"])
def test_a_file_that_is_cut_off(read, name, ending, is_cut):
    text = (PRICES + "A,2024-01-02,99,100\n" + ending).encode()
    messages = read("prices", {name: gzip.compress(text) if name.endswith("gz") else text})[1]
    errors = [message.split(" after ")[0] for message in messages if message.startswith("error")]
    assert errors == ([f"error: {name}: its last row, 3, is cut off"] if is_cut else [])


@pytest.mark.parametrize("mapping", ["", "tables: {prices: {files: 'prices/**/*.*'}}"])
def test_every_file_under_a_folder_is_read_or_named(read, tmp_path, mapping):
    (tmp_path / "elsewhere").mkdir()
    (tmp_path / "elsewhere" / "b.csv").write_text(PRICES + "B,2024-01-02,9\n")
    files = {
        "mapping.yml": mapping,
        "prices/a.csv": PRICES + "A,2024-01-02,9\n",
        "prices/c.pdf": "%PDF",
        "prices/Thumbs.db": "",
        "prices/linked": lambda path: path.symlink_to(tmp_path / "elsewhere"),
        "prices/self": lambda path: path.symlink_to(path.parent),
    }
    rows, (message,) = read("prices", files, "bond_id")
    assert rows == [("A",), ("B",)]
    assert message.startswith("warning: prices/c.pdf: it is hidden, or of a type that is not read")
    assert set(read.accounts) == {"prices/a.csv", "prices/c.pdf", "prices/Thumbs.db", "prices/linked/b.csv"}


@pytest.mark.parametrize("mapping", ["", "tables: {prices: {files: prices.pdf}}"])
def test_a_table_in_an_unread_type_is_named_as_that(read, mapping):
    (message,) = read("prices", {"prices.pdf": "%PDF", "mapping.yml": mapping})[1]
    assert message.startswith("error: prices.pdf: it is hidden, or of a type that is not read")


def test_a_broken_link_is_an_error(read):
    files = {"prices/a.csv": PRICES, "prices/2023": lambda path: path.symlink_to("gone")}
    assert read("prices", files)[1] == ["error: prices/2023: it is a link to nothing. Restore what it points to."]


@pytest.mark.parametrize("suffix", ["csv", "csv.gz", "xlsx"])
def test_rows_keep_their_numbers_in_a_large_file(read, suffix):
    rows = [["Title"], HEADER[:3], *([f"B{line}", "2024-01-02", 99] for line in range(3, 200_001))]
    lines = [9, 10, 97_478, 199_999]
    for line in lines:
        rows[line - 1][2] = "x"
    rows[50_000] = []
    text = "".join(",".join(map(str, row)) + "\n" for row in rows).encode()
    content = {"csv": text, "csv.gz": gzip.compress(text, 1), "xlsx": workbook(a=rows)}[suffix]
    messages = read("prices", {f"prices.{suffix}": content}, "count(*)", threads=2)[1]
    assert [re.search(r"row (\d+) \(B(\d+)", message).groups() for message in messages] == [
        (str(n),) * 2 for n in lines
    ]


def test_a_message_gives_the_mapping_line_that_mends_it(read):
    files = {"prices.csv": PRICES + "A,2024-01-02,par\n,2024-01-02,9\n"}
    unreadable, blank = (re.findall("`(.*?)`", message) for message in read("prices", files)[1])
    translate = unreadable[0].replace("VALUE", "100")
    mapping = f"tables:\n  prices:\n    {blank[0]}\n    columns:\n      {translate}"
    assert read("prices", {"mapping.yml": mapping}, "bond_id, price") == ([("A", 100)], [])


@pytest.mark.parametrize(
    ("written", "years"),
    [
        ("05/15/97,05/15/97,05/15/27", (1997, 2097, 2027)),
        ("05/15/20,05/15/80,05/15/75", (2020, 2080, 2075)),
        ("05/15/20,05/15/30,05/15/20", (2020, 2030, 2020)),
        ("15-May-2020,15-May-80,", (2020, 2080, None)),
        ("05/15/65,05/15/30,", (1965, 2030, None)),
        ("05/15/2020,05/15/1980,", (2020, 1980, None)),
    ],
)
def test_two_digit_years_put_a_bonds_dates_in_order(read, written, years):
    columns = "year(dated_date), year(maturity_date), year(first_call_date)"
    assert read("bonds", {"bonds.csv": f"{TERMS}A,I,USD,5,{written}\n"}, columns) == ([years], [])


def test_an_unreadable_accrued_does_not_stop_a_folder_that_used_to_load(read):
    rows, (message,) = read(
        "prices", {"prices.csv": "bond_id,price_date,price,accrued\nA,2024-01-02,9,flat\n"}, "accrued"
    )
    assert rows == [(None,)]
    assert message.startswith("warning: prices.csv, row 2 (A 2024-01-02): accrued 'flat' cannot be read")
