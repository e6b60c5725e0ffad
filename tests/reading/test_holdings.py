"""The holdings table: its presets, its lots, and files that only share its name."""

import datetime

import pytest

DAY = datetime.date(2024, 1, 2)
ISHARES = """Name,Asset Class,Market Value,Par Value,ISIN,Price
ACME,Fixed Income,"990.00","1,000.00",A,99
ACME,Fixed Income,"990.00","1,000.00",A,99
USD CASH,Cash,5,5,-,100
"""
PRESET = {"mapping.yml": "preset: ishares\nas_of: 2024-01-02"}
OURS = "index_id,as_of_date,bond_id,par_amount\nfund,2024-01-02,A,5\n"


@pytest.mark.parametrize(
    ("name", "index_id"),
    [("ABC_holdings.csv", "abc"), ("holdings.csv", "fund"), ("Core Bond holdings 20240102.csv", "core_bond")],
)
def test_an_ishares_file_is_named_for_its_fund_and_equal_lots_add_up(read, name, index_id):
    assert read("holdings", PRESET | {name: ISHARES}) == ([(index_id, DAY, "A", 2000), (index_id, DAY, "USD", 5)], [])
    assert read.accounts == {name: {"found": 3, "kept": 3, "settled": 1}}


def test_lots_are_not_added_across_files(read):
    files = {"mapping.yml": "tables: {holdings: {keep: sum}}", "holdings/a.csv": OURS, "holdings/b.csv": OURS}
    assert read("holdings", files, "par_amount") == ([(5,), (5,)], [])


def test_only_holdings_can_be_summed(read):
    (finding,) = read("prices", {"mapping.yml": "tables: {prices: {keep: sum}}"})[1]
    assert "`keep: sum` is for holdings" in finding


def test_a_vendors_file_called_holdings_still_feeds_other_tables(read):
    mapping = "tables: {prices: {files: '*.csv', columns: {bond_id: ISIN, price_date: {constant: 2024-01-02}}}}"
    files = {"mapping.yml": mapping, "holdings.csv": "ISIN,Price\nA,99\n"}
    assert read("prices", files, "bond_id, price") == ([("A", 99)], [])
    rows, (finding,) = read("holdings", files)
    assert (rows, finding.partition(": column")[0]) == ([], "warning: holdings.csv: it is not read as holdings")

    files |= {"holdings.csv": OURS, "close.csv": "ISIN,Price\nB,98\n"}
    assert read("prices", files, "bond_id, price") == ([("B", 98)], [])


def test_a_slip_in_our_own_layout_is_an_error(read):
    (finding,) = read("holdings", {"holdings.csv": OURS.replace("par_amount", "par")})[1]
    assert finding.startswith("error: holdings.csv: column 'par_amount' is missing")
