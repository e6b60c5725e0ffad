"""Settlement, reference dates, entry at the ask, changes on a date and lots, against hand calculations.

The rebalances are on Wednesday 31 January, Thursday 29 February and Thursday 28 March 2024, before Good Friday.
"""

import pytest
from pytest import approx

from support.market import Market
from support.methodologies import conventional_market


@pytest.fixture(scope="module")
def built(engine):
    return engine(conventional_market())


def days(built, index_id, bond_id, column):
    query = f"select holding_date::varchar, {column} from fct_positions_daily where index_id = ? and bond_id = ?"
    return dict(built.rows(f"{query} and is_closing", index_id, bond_id))


def test_a_months_last_day_settles_on_the_first_of_the_next(built):
    """3.6% accrues 0.01 a day, and the coupon is due on 1 April."""
    settled = days(built, "next_day", "payer", "settlement_date::varchar")
    assert [settled[day] for day in ("2024-03-22", "2024-03-27", "2024-03-28")] == [
        "2024-03-23",
        "2024-03-28",
        "2024-04-01",
    ]
    assert days(built, "next_day", "payer", "accrued")["2024-03-22"] == approx(1.72)
    levels = built.levels("next_day")
    assert levels["2024-03-28"] == approx(100 * 101.8 / 101.2)
    assert levels["2024-04-02"] == approx(levels["2024-03-28"] * 1.0002)
    query = (
        "select action_date::varchar, event_date::varchar, interest_paid from fct_corporate_actions where index_id = ?"
    )
    assert built.rows(query, "next_day") == [("2024-03-28", "2024-04-01", approx(1.8e7))]
    assert built.bond_days("payer", "accrued")["2024-03-28"] == approx(1.77)


def test_weights_settle_too_and_a_bond_that_is_repaid_by_then_is_out(built):
    assert "called" in built.members("plain", "2024-03-28") - built.members("settled", "2024-03-28")
    assert days(built, "settled", "called", "cash")["2024-03-28"] == approx(1.02e9)
    weights = dict(
        built.rows(
            """select bond_id, fixing_weight from fct_constituents
            where index_id = 'settled' and rebalance_date = '2024-02-29'"""
        )
    )
    assert weights["payer"] / weights["called"] == approx(1.015)


def test_a_reference_date_of_its_own(built):
    query = """select reference_date::varchar, announcement_date::varchar from fct_rebalance_schedule
        join dim_indices using (family) where index_id = ? and rebalance_date = '2024-02-29'"""
    assert built.rows(query, "settled") == [("2024-02-29", "2024-02-29")]
    assert "late" in built.members("settled", "2024-02-29") - built.members("plain", "2024-02-29")


def test_only_a_new_member_is_bought_at_the_ask(built):
    """`new` enters in February at 101 beside `old`, whose ask is 101 too. No price moves."""
    levels = built.levels("at_ask")
    assert (levels["2024-02-29"], levels["2024-03-01"], levels["2024-04-02"]) == approx((100, 2e4 / 201, 2e4 / 201))
    assert built.rows(
        "select distinct weight from fct_constituents where index_id = 'at_ask' and rebalance_date > '2024-02-01'"
    ) == [(0.5,)]
    query = (
        "select bond_id, contribution from fct_holdings_daily where index_id = 'at_ask' and holding_date = '2024-03-01'"
    )
    assert dict(built.rows(query)) == approx({"old": 0, "new": -1 / 201})
    query = (
        "select group_name, contribution from fct_index_breakdowns where index_id = 'at_ask' and group_id = 'overlay'"
    )
    assert set(built.rows(query)) == {("Entry at the ask, currency, hedge and tax", built.rows(query)[0][1])}
    assert built.rows(query)[0][1] == approx(-1 / 201)


@pytest.mark.parametrize("index_id", ["settled", "settled_hedged", "mixed", "fund"])
def test_contributions_add_up(built, index_id):
    query = "select holding_date::varchar, sum(contribution) from fct_holdings_daily where index_id = ? group by 1"
    assert dict(built.rows(query, index_id)) == approx(built.levels(index_id, "total_return"), abs=1e-12)


def test_rules_caps_and_shares_change_on_their_date(built):
    def weights(index_id, day):
        query = "select bond_id, fixing_weight from fct_constituents where index_id = ? and rebalance_date = ?::date"
        return dict(built.rows(query, index_id, day))

    assert weights("changing", "2024-01-31") == approx({"old": 0.25, "large": 0.75})
    assert weights("changing", "2024-02-29") == approx({"old": 0.4, "large": 0.6})
    assert weights("changing", "2024-03-28") == approx({"new": 0.45, "large": 0.55})
    assert weights("gliding", "2024-02-29") == approx({"old": 0.4, "large": 0.6})
    assert weights("gliding", "2024-03-28") == approx({"payer": 0.8, "new": 0.09, "large": 0.11})
    query = """select required from fct_rule_values
        where index_id = 'changing' and bond_id = 'old' and is_own_rule and not is_proforma order by rebalance_date"""
    assert [text for (text,) in built.rows(query)] == [
        *["bond_id in ('old', 'large')"] * 2,
        "bond_id in ('new', 'large')",
    ]


def test_every_day_of_the_running_month_has_statistics(built):
    query = """select statistic_date::varchar, market_value_usd from fct_index_statistics
        where index_id = 'just_payer' and statistic_date > '2024-03-01' order by 1"""
    assert built.rows(query) == [
        ("2024-03-28", approx(1.0177e9)),
        ("2024-04-01", approx(1e9)),
        ("2024-04-02", approx(1.0001e9)),
    ]


def test_conventions_that_cannot_apply(engine):
    market = Market().bond("A").define("on_sp2", screen="sp2", settlement_days=1).define("plain", screen="any")
    market.define("far", screen="any", reference_days=11).define("half", screen="any", settlement_days=0.5)
    market.define("fund", selection="holdings", entry_side="ask").define("at_bid", screen="any", entry_side="best")
    market.define("in_euros", underlying_id="plain", currency="EUR", month_end_accrual=True)
    market.define("next_day", screen="any", settlement_days=1).define("mixed", selection="blend")
    for component in ("plain", "next_day"):
        market.add("index_blends", index_id="mixed", component_id=component, weight=0.5)
    errors = " ".join(message for severity, _, message in engine(market).findings() if severity == "error")
    for words in (
        "(on_sp2): the screen sp2 has its own", "(far): reference_days 11 is out", "(half): settlement_days 0.5 is out",
        "(fund): a portfolio takes its list", "(at_bid): entry_side 'best'", "(in_euros): it takes its conventions",
        "(mixed): its components are of the families sp2 and sp2:t+1",
    ):  # fmt: skip
        assert words in errors


def test_trades_are_in_lots_and_within_the_funds_money(engine):
    """A million is shared equally. Rounding down saves 382,000, which buys C's next lot, and then not B's first."""
    market = Market().bond("A", min_piece=2000, increment=3000).bond("B", min_piece=350_000).bond("D")
    market.bond("C", min_piece=120_000, increment=130_001).holds("fund", "2024-01-31", D=1e6)
    market.holds("fund", "2024-02-14", A=1e6).holds("fund", "2024-02-29", D=1e6)
    built = engine(market.define("fund", selection="holdings", benchmark_id="sp2_ig"))
    found = built.rows("select bond_id, target_par, exact_par, uninvested_usd from fct_trades")
    targets = {"A": 248_000, "C": 250_001, "D": 250_000}
    assert found == [(bond, approx(par), approx(250_000), approx(251_999)) for bond, par in targets.items()]
