"""A fund that trades within a month and has cash, against hand calculations. A coupon of 3.6% accrues 0.01 a day."""

import duckdb
import pytest
from pytest import approx

from support.market import Market


@pytest.fixture(scope="module")
def built(engine):
    market = Market().bond("A", {"2024-02-07": 101, "2024-02-20": 90}).bond("B", {"2024-02-08": 96, "2024-02-21": 98})
    market.bond("payer", coupon_rate=3.6).bond("unpriced", {"2024-01-15": None})
    market.bond("sinker").event("sinker", "sink", "2024-02-14", fraction=0.5, price=100)
    market.bond("slip", {"2024-02-20": 10, "2024-02-21": 100}, rating="NR")
    market.fx("EUR", {"2024-01-15": 1.0, "2024-02-12": 1.1}, forward_ratio=1.029)
    market.holds("swap", "2024-01-31", A=1e6).holds("swap", "2024-02-10", B=5e6, unpriced=5e6)  # a Saturday
    market.define("swap", selection="holdings", benchmark_id="still").holds("still", "2024-01-31", A=1e6)
    market.define("swap_hedged", underlying_id="swap", currency="EUR", return_type="hedged")
    market.define("cashy", selection="holdings", benchmark_id="still").holds(
        "cashy", "2024-01-31", A=1e6, USD=2e6, eur=1e6
    )
    market.holds("coupon", "2024-02-13", payer=1e6).holds("coupon", "2024-02-20", payer=2e6)
    market.holds("early", "2024-01-18", payer=1e6).holds("old", "2024-01-02", payer=1e6)
    market.holds("sunk", "2024-02-12", sinker=2e6, B=1e6).holds("slipped", "2024-02-16", slip=1e6)
    market.bond("ending", maturity_date="2024-02-20").holds("gap", "2024-02-13", ending=1e6)
    market.holds("gap", "2024-03-05", B=1e6).holds("first", "2024-01-16", A=1e6)
    market.define("first_hedged", underlying_id="first", currency="EUR", return_type="hedged")
    market.bond("banned", dated_date="2024-02-06").holds("ruled", "2024-02-07", A=1e6, banned=1e6)
    return engine(market.override("exclude", "2024-01-01", bond_id="banned", index_id="ruled"))


def test_a_list_counts_from_the_close_of_its_day_and_a_flow_moves_nothing(built):
    levels = built.levels("swap")
    assert [levels[f"2024-02-{day}"] for day in ("09", "20", "21", "29")] == approx([101, 101, *[101 * 98 / 96] * 2])
    query = "select bond_id from fct_holdings_daily where index_id = 'swap' and holding_date = ?::date"
    assert [built.rows(query, day) for day in ("2024-02-09", "2024-02-12")] == [[("A",)], [("B",)]]
    query = "select price from fct_index_statistics where index_id = 'swap' and statistic_date = '2024-03-08'"
    assert built.value(query) == approx(98)


def test_a_bond_that_cannot_be_valued_is_named(built):
    query = "select message from fct_data_issues where check_name = 'left_out_holdings' and key = 'swap 2024-02-09'"
    assert "50% of its par: bonds that have no recent price (1, such as unpriced" in built.value(query)


def test_cash_earns_nothing_but_moves_with_its_currency(built):
    levels = built.levels("cashy")
    assert levels["2024-02-29"] == approx(100 * (0.9 + 2 + 1.1) / 4)
    assert levels["2024-02-12"] == approx(100 * (1.01 + 2 + 1.1) / 4)
    query = "select bond_id, cash from fct_holdings_daily where index_id = 'cashy' and holding_date = '2024-03-08'"
    assert dict(built.rows(query)) == approx({"A": 0, "USD": 2e6, "EUR": 1.1e6})
    query = "select trade_value_usd from fct_trades where index_id = 'cashy'"
    assert built.value(query) == approx(3.1e6)
    assert not [key for key in built.warned("left_out_holdings") if key.startswith("cashy")]


def test_what_a_bond_pays_is_cash_until_the_next_list(built):
    """It is bought with 178 days accrued, and pays on the 15th."""
    levels = built.levels("coupon")
    assert min(levels) == "2024-02-13"
    assert levels["2024-02-20"] == approx(100 * 101.85 / 101.78)
    assert levels["2024-02-21"] == approx(levels["2024-02-20"] * 100.06 / 100.05)
    query = "select action_date::varchar, interest_paid from fct_corporate_actions where index_id = 'coupon'"
    assert built.rows(query) == [("2024-02-15", approx(18_000))]


def test_a_fund_starts_with_its_first_list_even_before_the_first_month_end(built):
    levels = built.levels("early")
    assert (min(levels), levels["2024-01-31"]) == ("2024-01-18", approx(100 * 101.66 / 101.53))
    assert min(built.levels("old")) == "2024-01-31"


def test_the_month_end_keeps_what_a_sink_has_left_of_the_list(built):
    query = "select par_amount from fct_constituents where index_id = 'sunk' and bond_id = 'sinker'"
    assert built.value(query) == approx(1e6)


def test_a_hedge_is_sold_anew_with_each_list(built):
    """February's period has 29 days, and the forward is 2.9% off spot, so each day costs a 29th of that."""
    levels, cost = built.levels("swap_hedged"), 1 - 1 / 1.029
    assert levels["2024-02-09"] == approx(100 * (1.01 - cost * 9 / 29))
    assert levels["2024-02-29"] / levels["2024-02-09"] == approx(98 / 96 / 1.1 + (1 - cost * 20 / 29) - 1 / 1.1)


def test_attribution_has_a_row_for_trading_and_adds_up(built):
    query = """select index_id, selection from fct_active_weights
        where group_id = 'trading' and dimension = 'sector' and rebalance_date = '2024-01-31'"""
    expected = {"swap": 1.01 * 98 / 96 - 0.9, "cashy": 1 - 0.9}
    assert dict(built.rows(query)) == approx(expected)
    query = "select index_id, active_return from fct_attribution where dimension = 'issuer' and end_date = '2024-02-29'"
    assert dict(built.rows(query)) == approx(expected)


def test_a_doubted_price_of_a_bond_bought_within_the_month_is_material(built):
    assert built.value("select bool_or(is_material and 'slipped' in index_ids) from fct_data_issues")


def test_a_hedge_from_the_datas_first_day_earns_only_the_points_that_are_left(built):
    """The month runs from 29 December to 31 January."""
    assert built.levels("first_hedged")["2024-01-31"] == approx(100 * (1 - (1 - 1 / 1.029) * 15 / 33))


def test_a_fund_whose_bonds_are_all_repaid_stays_flat_until_its_next_list(built):
    levels = built.levels("gap")
    assert [levels[f"2024-03-0{day}"] for day in (1, 4, 5)] == approx([100] * 3)


def test_an_exclusion_reaches_a_bond_that_is_issued_within_the_month(built):
    assert built.rows("select distinct bond_id from fct_holdings_daily where index_id = 'ruled'") == [("A",)]


def test_a_fund_that_is_worth_less_than_nothing_is_refused(engine):
    with pytest.raises(duckdb.Error, match="fund is worth less than nothing on 2024-02-05"):
        engine(Market().bond("A").holds("fund", "2024-02-05", A=1e6, USD=-2e6)).levels("fund")
