from datetime import date

import pytest

from bondindex.reading.open import plain_text
from support.files import parquet, workbook
from support.forms import FORMS, resave

BONDS = """bond_id,issuer_id,currency,coupon_rate,dated_date,maturity_date,description
000000001,NA,USD,4.125,2020-01-02,2030-01-31,"Société, ""A\"\"\"
12345E108,007,EUR,0.5,2021-03-25,,
"""
AMOUNTS = "bond_id,effective_date,amount_outstanding\nA,2024-01-02,1250000000\nB,2024-01-13,500000.5\n"
PRICES = "bond_id,price_date,price\n"


def errors(messages):
    return [message for message in messages if message.startswith("error")]


@pytest.mark.parametrize("form", FORMS)
def test_every_form_reads_as_the_clean_file(read, form):
    files = resave(form, "bonds", BONDS) | resave(form, "amounts", AMOUNTS)
    bonds, messages = read("bonds", files, "bond_id, issuer_id, coupon_rate, dated_date, maturity_date, description")
    assert not errors(messages)
    assert bonds == [
        ("000000001", "NA", 4.125, date(2020, 1, 2), date(2030, 1, 31), 'Société, "A"'),
        ("12345E108", "007", 0.5, date(2021, 3, 25), None, None),
    ]
    assert read("amounts", {})[0] == [("A", date(2024, 1, 2), 1.25e9), ("B", date(2024, 1, 13), 500000.5)]


def test_a_late_decimal_is_not_rounded(read):
    rows, _ = read("prices", {"prices.csv": PRICES + "A,2024-01-02,100\n" * 40_000 + "B,2024-01-02,99.625\n"}, "price")
    assert rows[0] == (99.625,)


def test_daily_files_settle_each_others_dates(read):
    files = {
        "prices/1.csv": PRICES + "A,01/02/2024,99\n",
        "prices/2.csv": "price,bond_id,price_date\n98,A,13/02/2024\n",
    }
    assert read("prices", files, "price_date") == ([(date(2024, 2, 1),), (date(2024, 2, 13),)], [])


@pytest.mark.parametrize(
    ("table", "text", "setting", "column", "expected"),
    [
        ("prices", PRICES + "A,01/02/2024,99\n", "date_order: day_first", "price_date", date(2024, 2, 1)),
        ("prices", PRICES + "A,01/02/2024,99\n", "date_order: month_first", "price_date", date(2024, 1, 2)),
        (
            "market_caps",
            "issuer_id;as_of_date;market_cap\nA;2024-01-02;1.234\n",
            'decimal_mark: ","',
            "market_cap",
            1234,
        ),
        (
            "market_caps",
            "issuer_id;as_of_date;market_cap\nA;2024-01-02;1,234\n",
            'decimal_mark: ","',
            "market_cap",
            1.234,
        ),
    ],
)
def test_an_ambiguous_file_names_the_setting_that_settles_it(read, table, text, setting, column, expected):
    (message,) = read(table, {f"{table}.csv": text})[1]
    assert all(part in message for part in ("error", f"{table}.csv", column, "ambiguous", setting))
    assert read(table, {"mapping.yml": setting}, column) == ([(expected,)], [])


def test_a_price_with_three_decimals_after_a_comma_is_not_thousands(read):
    assert read("prices", {"prices.csv": "bond_id;price_date;price\nA;2024-01-02;99,625\n"}, "price") == (
        [(99.625,)],
        [],
    )


def test_another_code_page_can_be_named(read):
    text = "issuer_id,issuer_name,country_of_incorporation\nA,Łódź,PL\n".encode("cp1250")
    assert "set `encoding`" in read("issuers", {"issuers.csv": text})[1][0].lower()
    assert read("issuers", {"mapping.yml": "encoding: cp1250"}, "issuer_name") == ([("Łódź",)], [])


def test_booleans_and_blank_prices(read):
    text = "bond_id,price_date,price,is_external\nA,2024-01-02,1,Y\nB,2024-01-02,2,no\n"
    text += "C,2024-01-02,N/A,1\nD,2024-01-02,4,\n"
    rows, (message,) = read("prices", {"prices.csv": text}, "bond_id, is_external")
    assert rows == [("A", True), ("B", False), ("D", None)]
    assert message.startswith("warning: prices.csv, row 4 (C 2024-01-02): price is blank")


def test_all_faults_are_reported_at_once_with_row_column_and_value(read):
    text = (
        PRICES
        + "A,2024-02-30,99\n3.45E+71,2024-01-02,99\nC,2024-01-02,inf\n"
        + "D,2024-01-02,9x\n,2024-01-02,9\nE,2024-01-02,99,5\n"
    )
    rows, messages = read("prices", {"prices.csv": text})
    assert not rows
    expected = [
        "row 2 (A 2024-02-30): price_date '2024-02-30' cannot be read. Write a date",
        "row 3 (3.45E+71 2024-01-02): bond_id '3.45E+71' was turned into a number by a spreadsheet",
        "row 4 (C 2024-01-02): price 'inf' is not a finite number",
        "row 5 (D 2024-01-02): price '9x' cannot be read",
        "row 6 (2024-01-02): bond_id is blank",
        "row 7 (E 2024-01-02): '5' lies beyond the last column",
    ]
    assert [any(f"error: prices.csv, {part}" in message for message in messages) for part in expected] == [True] * 6


@pytest.mark.parametrize(
    ("name", "content", "expected"),
    [
        ("prices.csv", "bond_id,price_date,prce\nA,2024-01-02,9\n", "column 'price' is missing. Did you mean 'prce'?"),
        ("prices.csv", "bond_id,price_date,price,Price\n", "column 'price' appears 2 times"),
        ("prices.csv", PRICES + "A,13/01/2024,9\nA,01/14/2024,9\n", "has the day first and '01/14/2024' the month"),
        (
            "prices.csv",
            PRICES + 'A,2024-01-02,"9,5"\nB,2024-01-02,9.5\n',
            "has a decimal point and '9,5' a decimal comma",
        ),
        ("prices.csv", PRICES + '"A,2024-01-02,9\nB,2024-01-02,9\n', "line 2 opens a quote"),
        ("prices.csv", PRICES + 'A,2024-01-02,"9', "unterminated quote"),
        ("prices.csv", "", "it is empty"),
        ("prices.csv", PRICES + "x" * 2_000_000, "a line is over the limit"),
        ("prices.csv.gz", b"\x1f\x8b\x08\x00abc", "damaged or unfinished gzip"),
        ("prices.parquet", "PAR1", "not a whole Parquet file"),
        ("prices.parquet", parquet("select 'A' bond_id, current_date price_date, 'inf'::double price"), "not a finite"),
        ("prices.xlsx", "text", "not a readable workbook"),
        ("prices.xlsx", workbook(a=[["bond_id", "price"]], b=[["bond_id", "price"]]), "Set `sheet`"),
        ("other.csv", PRICES, "has no prices table"),
    ],
    ids=lambda value: str(value)[:20] if isinstance(value, str) else "",
)
def test_a_bad_file_is_refused_with_its_cause(read, name, content, expected):
    assert expected in " ".join(errors(read("prices", {name: content})[1]))


def test_a_workbook_that_unpacks_too_far_is_refused(read, monkeypatch):
    monkeypatch.setattr(plain_text, "MAX_WORKBOOK_BYTES", 1000)
    assert "unpacks to over 1,000 bytes" in read("prices", {"prices.xlsx": workbook(a=[["bond_id"]])})[1][0]


def test_a_misspelt_optional_column_is_pointed_out(read):
    messages = read("prices", {"prices.csv": "bond_id,price_date,price,is_extrnal\nA,2024-01-02,9,no\n"})[1]
    assert messages == [
        "warning: prices.csv: column 'is_extrnal' is ignored. If it is is_external, map `is_external: is_extrnal`."
    ]


@pytest.mark.parametrize("bond_id", ["A", " A "])
def test_typed_parquet_is_read_in_place_only_if_clean(read, bond_id):
    files = {"prices.parquet": parquet(f"select 99.1::double price, '{bond_id}' bond_id, date '2024-01-02' price_date")}
    assert read("prices", files) == ([("A", date(2024, 1, 2), 99.1, None, None, None)], [])


def test_text_never_becomes_sql(read):
    trap = "x'); drop table month_ends; --"
    files = {
        f"{trap}.csv": f'"{trap}",price_date,price\n"{trap}",2024-01-02,9\n',
        "mapping.yml": f'tables: {{prices: {{files: "x*", where: {{"{trap}": "{trap}"}}, '
        f'columns: {{bond_id: "{trap}"}}}}}}',
    }
    assert read("prices", files, "bond_id") == ([(trap,)], [])
