"""The figures of docs/worked-bond.md, against a hand calculation from the sample's files and against the marts."""

import csv
import functools
import re
from datetime import date

import pytest

from support import dbt

PAGE = (dbt.ROOT / "docs" / "worked-bond.md").read_text()
BOND, INDEX = "BOND00139", "sp500_materials"
REFERENCE_DATE, REBALANCE_DATE = "2024-07-26", "2024-07-31"
DAYS = [REBALANCE_DATE, "2024-08-01", "2024-08-02", "2024-08-05"]


@functools.cache
def vendor(table):
    with (dbt.ROOT / "seeds" / "sample" / f"sample_{table}.csv").open() as file:
        return list(csv.DictReader(file))


def latest(table, bond, column, day):
    rows = [row for row in vendor(table) if row["bond_id"] == bond["bond_id"] and row[column] <= day]
    return max(rows, key=lambda row: row[column])


def members():
    """The issued bonds of the S&P 500's Materials companies. In the sample they all pass the other rules."""
    listed = {row["issuer_id"] for row in vendor("equity_members") if row["equity_index"] == "sp500"}
    issuers = listed & {row["issuer_id"] for row in vendor("issuers") if row["gics_sector"] == "Materials"}
    return [bond for bond in vendor("bonds") if bond["issuer_id"] in issuers and bond["issue_date"] <= REFERENCE_DATE]


def holding(bond, day):
    """A half-yearly 30/360 bond, held since the rebalance."""
    today, maturity = date.fromisoformat(day), date.fromisoformat(bond["maturity_date"])
    coupon_dates = [maturity.replace(2024, month) for month in range(1, 13) if (month - maturity.month) % 6 == 0]
    start = max(coupon_date for coupon_date in coupon_dates if coupon_date <= today)
    days = 30 * (today.month - start.month) + (min(today.day, 30) if start.day >= 30 else today.day) - start.day
    par = float(latest("amounts", bond, "effective_date", REFERENCE_DATE)["amount_outstanding"])
    price, rate = float(latest("prices", bond, "price_date", day)["price"]), float(bond["coupon_rate"])
    accrued = rate * days / 360
    return {
        "Clean price": price,
        "Accrued interest": accrued,
        "Dirty price": price + accrued,
        "Market value": par * (price + accrued) / 100,
        "Cash": par * rate / 2 / 100 if start.isoformat() > REBALANCE_DATE else 0,
    }


@pytest.fixture(scope="module")
def by_hand():
    figures, before = {}, None
    for day in DAYS:
        holdings = {bond["bond_id"]: holding(bond, day) for bond in members()}
        values = {bond_id: held["Market value"] + held["Cash"] for bond_id, held in holdings.items()}
        value, total = values[BOND], sum(values.values())
        today = holdings[BOND] | {"Index value": total, "Weight": value / total, "Level": 100}
        if before:
            today["Bond return"] = value / (before["Market value"] + before["Cash"]) - 1
            today["Contribution"] = before["Weight"] * today["Bond return"]
            today["Index return"] = total / before["Index value"] - 1
            today["Level"] = before["Level"] * (1 + today["Index return"])
        figures[day] = before = today
    return figures


def arithmetic(text):
    python = text.translate(str.maketrans({"×": "*", "÷": "/", "−": "-", ",": "", "%": "e-2"}))
    assert re.fullmatch(r"[\d.e+\-*/() ]+", python), text
    return eval(python)


def as_printed(text):
    """Equals any number that rounds to the text."""
    places = len(text.rstrip("%").partition(".")[2]) + 2 * text.endswith("%")
    return pytest.approx(arithmetic(text), abs=0.5 * 10**-places, rel=0)


def test_the_rows_shown_are_the_samples():
    blocks = re.findall(r"`sample_(\w+)\.csv`[^`]*```csv\n(.*?)```", PAGE, re.DOTALL)
    assert len(blocks) == PAGE.count("```csv") > 0
    for table, block in blocks:
        for shown in csv.DictReader(block.splitlines()):
            assert any(shown.items() <= row.items() for row in vendor(table)), shown


def test_the_table_of_days_is_the_hand_calculation(by_hand):
    table = re.search(r"^\| Figure .*?\n\n", PAGE, re.DOTALL | re.MULTILINE)[0].strip()
    (_, *days), _, *rows = ([cell.strip() for cell in line.split("|")[1:-1]] for line in table.splitlines())
    assert days == DAYS
    assert len(rows) == 10
    for name, *cells in rows:
        assert [by_hand[day].get(name) for day in days] == [as_printed(cell) if cell else None for cell in cells], name


def test_each_sum_is_right_and_gives_the_hand_calculation(by_hand):
    blocks = re.findall(r"(\d{4}-\d\d-\d\d):\n\n```text\n(.*?)```", PAGE, re.DOTALL)
    assert len(blocks) == PAGE.count("```text") > 0
    for day, block in blocks:
        for line in block.splitlines():
            name, working, result = (part.strip() for part in line.split("="))
            assert arithmetic(working) == as_printed(result), line
            assert by_hand[day][name] == as_printed(result), line


def test_the_marts_give_the_hand_calculation(sample, by_hand):
    columns = {
        "Clean price": "bond.price",
        "Accrued interest": "bond.accrued",
        "Dirty price": "bond.price + bond.accrued",
        "Market value": "held.market_value",
        "Cash": "held.cash",
        "Index value": "sum(held.market_value + held.cash) over ()",
        "Weight": "held.weight",
        "Bond return": "bond.total_return",
        "Contribution": "held.contribution",
        "Index return": "levels.total_return",
        "Level": "levels.total_return_level",
    }
    query = f"""select {", ".join(columns.values())} from fct_holdings_daily as held
        join fct_bond_daily as bond on held.bond_id = bond.bond_id and held.holding_date = bond.price_date
        join fct_index_levels as levels on held.index_id = levels.index_id and held.holding_date = levels.level_date
        where held.index_id = ? and held.holding_date = ? qualify held.bond_id = ?"""
    for day, figures in by_hand.items():
        [row] = dbt.query(sample / "indices.duckdb", query, INDEX, day, BOND)
        published = {name: value for name, value in zip(columns, row, strict=True) if value is not None}
        assert published == pytest.approx(figures, rel=1e-9)


def test_the_marts_give_the_pages_verdicts(sample):
    def ask(query, *parameters):
        return dbt.query(sample / "indices.duckdb", f"{query} and rebalance_date = '{REBALANCE_DATE}'", *parameters)

    held = ask("select bond_id, awf from fct_constituents where index_id = ?", INDEX)
    assert dict(held) == {bond["bond_id"]: 1 for bond in members()}
    assert len(held) == 10
    assert ask("select failed_rules from fct_eligibility where index_id = 'nt_ig' and bond_id = ?", BOND) == [
        (["maturity"],)
    ]
    assert ask("select reference_date::varchar from fct_rebalance_schedule where family = 'sp500'") == [
        (REFERENCE_DATE,)
    ]
