"""An index against its benchmark, on three bonds worked by hand.

| Bond | Sector | February | Benchmark | Fund |
| X | Industrials | +2% | 50% | 10% |
| Y | Industrials | -1% | 25% | 30% |
| Z | Utilities | +4% | 25% | 60% |

The benchmark returns 1.75%, its Industrials 1%, and the fund 2.3%, its Industrials -0.25%.
"""

import statistics

import pytest
from pytest import approx

from support.market import Market

FEBRUARY = "index_id = ? and rebalance_date = '2024-01-31'"


@pytest.fixture(scope="module")
def built(engine):
    market = Market().bond("X", amount=2e9, prices={"2024-02-05": 102}).bond("Y", prices={"2024-02-06": 99})
    market.bond("Z", sector="Utilities", prices={"2024-02-07": 104})
    for row in market.tables["prices"]:
        row["ask_price"] = None if row["bond_id"] == "Z" else row["price"] + 0.5
    market.bond("junk", rating="BB", sector="Energy", amount=1e7, prices={"2024-02-08": 110})
    for bond_id, duration, oas in (("X", 2, 100), ("Y", 4, 200), ("Z", 8, 50)):
        market.analytics(bond_id, effective_duration=duration, oas_bp=oas)
    market.holds("fund", "2024-01-31", X=1e6, Y=3e6, Z=6e6).holds("fund", "2024-02-29", X=5e6, Z=5e6)
    market.holds("stray", "2024-01-31", X=1e6, junk=1e6)
    for name in ("fund", "stray"):
        market.define(name, selection="holdings", benchmark_id="sp2_ig")
    market.define("in_euros", underlying_id="fund", currency="EUR", benchmark_id="sp2_ig")
    market.define("late", screen="nt_corp", benchmark_id="fund").fx("EUR", {"2024-01-15": 1, "2024-02-12": 0.8})
    market.override("postpone", "2024-02-29", family="nt", new_date="2024-03-04")
    return engine(market.curve({1: 4, 30: 4}))


def effects(built, index_id):
    query = f"select dimension, allocation, selection from fct_attribution where {FEBRUARY}"
    return {dimension: approx(parts, abs=1e-15) for dimension, *parts in built.rows(query, index_id)}


def test_allocation_and_selection(built):
    by_sector = [-0.35 * (0.01 - 0.0175) + 0.35 * (0.04 - 0.0175), 0.4 * (-0.0025 - 0.01)]
    one_group = {name: [0, 0.0055] for name in ("rating", "maturity", "currency")}
    assert effects(built, "fund") == {"sector": by_sector, "issuer": [0.0055, 0]} | one_group


def test_a_group_that_the_benchmark_lacks_is_all_allocation(built):
    assert effects(built, "stray")["rating"] == [0.5 * (0.1 - 0.0175), 0.5 * (0.02 - 0.0175)]


def test_a_currency_is_selection(built):
    assert effects(built, "in_euros")["sector"] == [0.0105, -0.005 + 1.023 / 0.8 - 1.023]


def test_effects_sum_to_the_difference_in_levels(built):
    rows = built.rows("""select index_id, benchmark_id, rebalance_date::varchar, end_date::varchar,
        allocation + selection from fct_attribution""")
    assert len(rows) == 3 * 2 * 5
    for index_id, benchmark_id, start, end, total in rows:
        own, theirs = built.levels(index_id), built.levels(benchmark_id)
        assert total == approx(own[end] / own[start] - theirs[end] / theirs[start], abs=1e-14)


def test_a_month_that_ends_on_another_day_has_weights_but_no_effects(built):
    query = f"select distinct end_date, allocation, selection from fct_active_weights where {FEBRUARY}"
    assert built.rows(query, "late") == [(None, None, None)]
    assert built.warned("unaligned_benchmark") == ["late"]


def test_active_weights_and_the_rule_that_the_other_failed(built):
    query = f"select bond_id, held_by, active_weight, effect, failed_rules from fct_active_holdings where {FEBRUARY}"
    assert built.rows(query, "stray") == [
        ("X", "both", 0, 0, None),
        ("Y", "benchmark", -0.25, approx(-0.25 * (-0.01 - 0.0175)), ["in_holdings"]),
        ("Z", "benchmark", -0.25, approx(-0.25 * (0.04 - 0.0175)), ["in_holdings"]),
        ("junk", "index", 0.5, approx(0.5 * (0.1 - 0.0175)), ["min_amount", "rating_band"]),
    ]
    query = f"select group_id, active_weight from fct_active_weights where {FEBRUARY} and dimension = 'sector'"
    assert dict(built.rows(query, "fund")) == approx({"Industrials": -0.35, "Utilities": 0.35})


def test_daily_and_period_active_returns(built):
    moves = [0.002 - 0.01, -0.003 / 1.002 + 0.0025 / 1.01, 0.024 / 0.999 - 0.01 / 1.0075]
    query = "select active_return from fct_active_returns where index_id = 'fund' and abs(active_return) > 1e-14"
    assert [value for (value,) in built.rows(query)] == approx(moves)
    query = """select active_return, tracking_difference, tracking_error from fct_tracking
        where index_id = 'fund' and period_type = 'month' and period_start = '2024-02-01'"""
    # February has 20 business days.
    assert built.rows(query) == [approx((0.0055, 0.0055, statistics.stdev(moves + [0] * 17) * 252**0.5))]


def test_active_risk(built):
    query = "select measure, active_value from fct_active_risk where index_id = 'fund' and statistic_date = ?::date"
    first, latest = (dict(built.rows(query, day)) for day in ("2024-01-31", "2024-03-08"))
    assert (first["duration"], first["oas_bp"]) == approx((6.2 - 4, 100 - 112.5))
    key_rates = [value for measure, value in latest.items() if measure.startswith("key_rate_")]
    assert (len(key_rates), sum(key_rates)) == (6, approx(latest["effective_duration"], abs=1e-9))


def test_the_trades_that_match_the_proforma(built):
    scale = (5.1 + 5.2) / (2040 + 990 + 1040)
    pars = {"X": 2e9 * scale - 5e6, "Y": 1e9 * scale, "Z": 1e9 * scale - 5e6}
    assert built.rows("select bond_id, side, trade_par, trade_value_usd from fct_trades where index_id = 'fund'") == [
        (bond_id, side, approx(pars[bond_id]), approx(pars[bond_id] * price))
        for bond_id, side, price in (("X", "buy", 1.02), ("Y", "buy", 0.99), ("Z", "sell", 1.04))
    ]


def test_a_rebalance_costs_half_the_spread_on_what_has_an_ask(built):
    x, y, z = 5.1 / 10.3 - 1.02 / 10.23, 2.97 / 10.23, 6.24 / 10.23 - 5.2 / 10.3
    query = """select rebalance_cost_bp, cost_quoted_share from fct_index_statistics
        where index_id = ? and statistic_date = '2024-02-29'"""
    assert built.rows(query, "fund") == [approx((1e4 * (x * 0.25 / 102 + y * 0.25 / 99), (x + y) / (x + y + z)))]
    assert built.rows(query, "sp2_ig") == [(0, None)]


def test_trailing_returns_are_annualised_from_a_month_end(engine):
    """It ends on a Friday the 28th, and so runs from Friday 30 June 2023 and Wednesday 30 June 2021."""
    prices = {"2021-06-30": 64, "2021-07-01": 70, "2023-06-30": 100, "2023-07-03": 90, "2024-06-28": 110.592}
    built = engine(Market("2021-05-14", "2024-06-28").bond("one", prices=prices))
    query = """select period_type, from_date::varchar, annualised_return, max_drawdown from fct_period_returns
        where index_id = 'sp2_ig' and annualised_return is not null"""
    assert built.rows(query) == [
        ("since_start", "2021-05-28", approx(1.10592 ** (365.25 / 1127) - 1), approx(-0.36)),
        ("trailing_1y", "2023-06-30", approx(0.10592), approx(-0.1)),
        ("trailing_3y", "2021-06-30", approx(0.2), approx(-0.1)),
    ]


def test_a_month_ends_on_its_last_business_day_though_a_holiday_follows(engine):
    """Good Friday, 29 March 2024, closes the U.S. market and not the international index's."""
    prices = {"2023-03-31": 80, "2024-02-29": 100, "2024-03-28": 110}
    market = Market("2023-02-13", "2024-03-28").bond("one", prices=prices).euro_bond("E").fx("EUR", {"2023-02-13": 1})
    built = engine(market.define("mine", screen="sp2", benchmark_id="sp_intl"))
    query = "select from_date::varchar from {} where index_id = ? and period_type like 'trailing%' order by period_type"
    assert built.rows(query.format("fct_period_returns"), "sp2_ig") == [("2024-02-29",), ("2023-03-31",)]
    assert built.rows(query.format("fct_period_returns"), "sp_intl") == [("2024-02-28",), ("2023-03-28",)]
    assert built.rows(query.format("fct_tracking"), "mine") == [("2024-02-29",), ("2023-03-31",)]
    query = """select total_return, annualised_return from fct_period_returns
        where index_id = 'sp2_ig' and period_type like 'trailing%' order by period_type"""
    assert built.rows(query) == [approx((0.1, None)), approx((0.375, 0.375))]


def test_a_redeemed_bond_leaves_for_that_reason_alone(engine):
    market = Market().bond("stays").bond("called", prices={"2024-02-05": None}).event("called", "call", "2024-02-05")
    built = engine(market.amount("called", 0, "2024-02-05"))
    assert built.rows("select distinct reason from fct_index_changes where change = 'delete'") == [
        ("fails not_redeemed",)
    ]
