"""Prices with accrued interest, a fund's trades, and its first and last lists. A 3.6% bond accrues 0.01 a day."""

import pytest
from pytest import approx

from support.market import Market


def accrued(day):
    """Since 15 August or 15 February, by 30/360."""
    year, month, number = map(int, day.split("-"))
    return (360 * (year - 2023) + 30 * (month - 8) + number - 15) % 180 / 100


@pytest.fixture(scope="module")
def built(engine):
    market = Market("2023-11-15")
    for name in ("clean", "dirty", "mixed"):
        market.bond(name, coupon_rate=3.6, prices=market.moving() | {"2024-02-14": None})
    market.bond("tap", coupon_rate=3.6, dated_date="2023-11-01", tap_of="dirty", funge_date="2024-02-20")
    market.bond("flat", coupon_rate=3.6, prices={"2024-02-05": 30}).event("flat", "default", "2024-02-05")
    market.bond("sunk", coupon_rate=3.6).event("sunk", "sink", "2024-03-05", fraction=0.1)
    market.bond("called").event("called", "call", "2024-03-04", price=102).bond("underwater", coupon_rate=3.6)
    for place, row in enumerate(market.tables["prices"]):
        if row["bond_id"] == "dirty" or (row["bond_id"] == "mixed" and place % 3):
            row |= {"price": row["price"] + accrued(row["price_date"]), "is_dirty": True}
        elif row["bond_id"] == "flat":
            row["is_dirty"] = row["price"] == 30
        elif (row["bond_id"], row["price_date"]) == ("underwater", "2024-02-13"):
            row |= {"price": 1, "is_dirty": True}
    market.tables["prices"] += [row for row in market.tables["prices"] if row["price_date"] == "2024-02-07"]
    for name in ("clean", "dirty", "mixed"):
        market.override("set_price", "2024-02-08", bond_id=name, price=99)
    market.holds("fund", "2024-02-29", sunk=1e6, called=1e6).holds("target", "2024-02-29", sunk=1e6)
    market.define("fund", selection="holdings", benchmark_id="target")
    return engine(market.holds("new", "2024-03-06", sunk=1e6, flat=1e6).holds("old", "2023-11-30", clean=1e6))


@pytest.mark.parametrize("column", ["price", "total_return"])
def test_a_dirty_price_is_the_clean_one_and_its_own_days_accrued(built, column):
    clean = built.bond_days("clean", column)
    assert len(clean) > 50
    for name in ("dirty", "mixed"):
        assert built.bond_days(name, column) == approx(clean, abs=1e-12)


def test_dirty_prices_of_a_successor_in_default_and_below_accrued(built):
    assert built.bond_days("tap", "price")["2024-02-22"] == approx(built.bond_days("clean", "price")["2024-02-22"])
    assert built.bond_days("flat", "price")["2024-02-06"] == 30
    assert built.bond_days("underwater", "price")["2024-02-13"] == 0
    assert built.warned("accrued_differs") == ["underwater 2024-02-13"]


def test_trades_start_from_what_is_left_and_invest_the_cash(built):
    cash = 1_020_000 + 100_000 * 1.002
    query = "select bond_id, side, held_par, trade_par, trade_value_usd, portfolio_cash_usd from fct_trades"
    ((bond_id, side, *figures),) = built.rows(query)
    assert (bond_id, side, figures) == ("sunk", "buy", approx([900_000, cash / 1.0023, cash, cash]))


def test_a_first_list_has_statistics_before_its_first_month_end(built):
    query = """select statistic_date::varchar, bond_count, issuer_count, market_value_usd
        from fct_index_statistics where index_id = 'new'"""
    assert built.rows(query) == [
        (f"2024-03-0{day}", 2, 2, approx(1_001_500 + 100 * day + 300_000)) for day in (6, 7, 8)
    ]


def test_an_old_list_is_named(built):
    assert built.rows("select message from fct_data_issues where check_name = 'stale_holdings'") == [
        ("old still holds its list of 2023-11-30 on 2024-03-08, when that is 99 days old. Is a later list missing?",)
    ]
