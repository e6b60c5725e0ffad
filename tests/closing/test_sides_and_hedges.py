"""Bid or mid by family, and hedges of a mix of currencies, in one build and over nights with closed days.

No bond pays interest, and each has a par of 1 billion. Every family rebalances on 31 January and 29 February.
"""

import itertools

import pytest
from pytest import approx

from support import client
from support.market import Market
from support.nights import Nights, Refusal

NEXT_TO_NONE = 1e-14  # S&P International asks for a coupon
SPREADS = {"USD": 2, "EUR": 4, "GBP": 0, "STALE": 6, "OLD": 10, "HALTED": 8}


def quoted(made):
    """Each ask is the bond's spread above its bid. From 6 February it is twice that, and on the 8th there is none."""
    for row in made.tables["prices"]:
        if SPREADS[row["bond_id"]] and row["price_date"] != "2024-02-08":
            row["ask_price"] = row["price"] + SPREADS[row["bond_id"]] * (2 if row["price_date"] >= "2024-02-06" else 1)
    return made


def market(end="2024-03-05", pound_forward=0.98):
    made = Market("2024-01-15", end).bond("USD", {"2024-02-05": 103})
    made.euro_bond("EUR", coupon_rate=NEXT_TO_NONE, prices={"2024-02-05": 98})
    made.euro_bond("GBP", coupon_rate=NEXT_TO_NONE, currency="GBP", country="GB")
    made.fx("EUR", {"2024-01-15": 1.25, "2024-02-07": 1.2}, forward_ratio=1.01)
    made.fx("GBP", {"2024-01-15": 1.5, "2024-02-07": 1.6}, forward_ratio=pound_forward)
    return quoted(made).define("bid", screen="any").holds("fund", "2024-01-31", EUR=1e9)


def with_mid(made):
    return made.define("mid", screen="any", family="sp_intl")


def with_hedges(made):
    made.define("in_usd", underlying_id="bid", return_type="hedged")
    made.define("in_eur", underlying_id="bid", currency="EUR", return_type="hedged")
    made.define("fund_in_eur", underlying_id="fund", currency="EUR", return_type="hedged")
    return made.define("intl_in_usd", underlying_id="sp_intl", return_type="hedged")


def growth(built, index_id, day):
    levels = built.levels(index_id)
    return levels[day] / levels["2024-01-31"]


def prices(built, index_id, day):
    query = "select bond_id, price from fct_positions_daily where index_id = ? and holding_date = ?::date"
    return dict(built.rows(query, index_id, day))


@pytest.fixture(scope="module")
def whole(desk, tmp_path_factory):
    made = with_hedges(with_mid(market())).define("equal", screen="any", family="sp_intl", weighting="equal")
    for index_id, family in (("dear_bid", "sp2"), ("dear_mid", "sp_intl")):
        made.define(index_id, screen="any", family=family)
        made.add("index_rules", index_id=index_id, rule="dear", condition="price > 100.5")
    built = Nights(desk, tmp_path_factory.mktemp("sides") / "out")
    built.build(made)
    return built


# In tens of millions of dollars: on 31 January, and from 9 February on.
BID, LATER_BID = 100 + 125 + 150, 103 + 98 * 1.2 + 160
MID, LATER_MID = 101 + 102 * 1.25 + 150, 105 + 102 * 1.2 + 160


def test_each_index_has_its_own_side_of_the_same_bonds(whole):
    assert prices(whole, "bid", "2024-02-09") == {"USD": 103, "EUR": 98, "GBP": 100}
    assert prices(whole, "mid", "2024-02-09") == {"USD": 105, "EUR": 102, "GBP": 100}
    assert prices(whole, "mid", "2024-02-08") == prices(whole, "bid", "2024-02-08")
    assert growth(whole, "bid", "2024-02-09") == approx(LATER_BID / BID)
    assert growth(whole, "mid", "2024-02-09") == approx(LATER_MID / MID)


def test_other_indices_and_the_bonds_keep_the_usual_side(whole):
    assert growth(whole, "sp2_ig", "2024-02-09") == approx(1.03)
    assert growth(whole, "fund", "2024-02-09") == approx(1.2 / 1.25)
    assert prices(whole, "sp_intl", "2024-02-09")["EUR"] == 102
    daily = whole.rows("select bond_id, price from fct_bond_daily where price_date = '2024-02-09'")
    assert dict(daily) == {"USD": 103, "EUR": 102, "GBP": 100}


def test_weights_monthly_returns_and_statistics_are_on_the_side(whole):
    query = """select weight, bond_return from fct_constituent_returns
        where index_id = ? and bond_id = ? and rebalance_date = '2024-01-31'"""
    assert whole.rows(query, "bid", "EUR") == [approx((125 / BID, 98 * 1.2 / 125 - 1))]
    assert whole.rows(query, "mid", "USD") == [approx((101 / MID, 105 / 101 - 1))]
    assert whole.rows(query, "equal", "USD") == [approx((1 / 3, 105 / 101 - 1))]
    statistics = whole.frame("from fct_index_statistics where statistic_date = '2024-03-05'").set_index("index_id")
    assert list(statistics.market_value_usd[["bid", "mid"]]) == approx([LATER_BID * 1e7, LATER_MID * 1e7])


def test_a_rule_reads_the_price_on_the_side(whole):
    assert whole.members("dear_mid", "2024-01-31") == {"USD", "EUR"}
    assert whole.members("dear_bid", "2024-01-31") == set()


def test_only_an_index_at_mid_misses_an_ask(whole):
    query = """select index_id from fct_assumptions where column_name = 'ask_price' and index_id in ('bid', 'mid')
        group by index_id having bool_and(is_notable)"""
    assert whole.rows(query) == [("mid",)]


def assert_contributions_add_up(built):
    gaps = built.rows("""select abs(sum(contribution) - any_value(total_return)), abs(sum(weight) - 1)
        from fct_holdings_daily as held join fct_index_levels as levels
            on held.index_id = levels.index_id and holding_date = level_date
        where total_return is not null group by held.index_id, holding_date""")
    assert max(map(max, gaps)) < 1e-12


def test_contributions_add_up(whole):
    assert_contributions_add_up(whole)


def hedge(spot, forward_ratio, spot_now):
    """A forward's gain on 9 February, with 20 of 29 days left, for each unit of value hedged."""
    return (spot * forward_ratio - spot_now * (1 + (forward_ratio - 1) * 20 / 29)) / spot


IN_USD = LATER_BID / BID + 125 / BID * hedge(1.25, 1.01, 1.2) + 150 / BID * hedge(1.5, 0.98, 1.6)
IN_EUR = (
    LATER_BID / 1.2 / (BID / 1.25)
    + 100 / BID * hedge(1 / 1.25, 1 / 1.01, 1 / 1.2)
    + 150 / BID * hedge(1.5 / 1.25, 0.98 / 1.01, 1.6 / 1.2)
)


def test_each_currency_is_hedged_at_its_own_rates(whole):
    assert growth(whole, "in_usd", "2024-02-09") == approx(IN_USD, rel=1e-12)
    assert growth(whole, "in_eur", "2024-02-09") == approx(IN_EUR, rel=1e-12)
    euros = whole.value("""select weight from fct_constituents
        where index_id = 'sp_intl' and bond_id = 'EUR' and rebalance_date = '2024-01-31'""")
    # By the month's end, only the forwards' premiums are left of the currencies' moves.
    assert growth(whole, "intl_in_usd", "2024-02-29") == approx(euros * 1.01 + (1 - euros) * 0.98)


def test_euro_bonds_hedged_into_euros_have_their_own_return(whole):
    assert growth(whole, "fund_in_eur", "2024-02-05") == approx(100 / 102)
    assert growth(whole, "fund_in_eur", "2024-02-29") == approx(1)


def test_a_position_shows_its_own_forward(whole):
    query = """select hedged_amount, forward_rate, forward_mark from fct_positions_daily
        where index_id = 'in_eur' and holding_date = '2024-02-09' and bond_id = ?"""
    assert whole.rows(query, "EUR") == [approx((1e9, 1, 1))]
    ratio = 0.98 / 1.01
    assert whole.rows(query, "GBP") == [approx((1e9, 1.2 * ratio, 1.6 / 1.2 * (1 + (ratio - 1) * 20 / 29)))]


def test_a_held_currency_without_a_forward_is_refused(desk, tmp_path):
    made = with_hedges(market("2024-02-02", pound_forward=float("nan")))
    with pytest.raises(Refusal, match="in_eur is hedged and holds GBP on 2024-01-31") as refusal:
        Nights(desk, tmp_path / "out").build(made)
    assert "fund_in_eur" not in str(refusal.value)


def test_closed_days_keep_their_hedge_and_a_later_index_gets_its_side(desk, tmp_path):
    nights = Nights(desk, tmp_path / "out", with_all_files=True)
    nights.build(with_hedges(market("2024-02-09")), open_days=0)
    marks = "select index_id, bond_id, price, forward_mark from fct_positions_daily where holding_date = '2024-02-09'"
    before = set(nights.rows(marks))
    later = with_mid(with_hedges(market())).override("postpone", "2024-02-29", family="sp2", new_date="2024-03-01")
    later.add("prices", bond_id="USD", price_date="2024-01-31", price=100, ask_price=150)
    later.tables["prices"].pop(later.days.index("2024-01-31"))  # the ask comes too late to count
    nights.build(later, open_days=0)
    assert before < set(nights.rows(marks))
    assert growth(nights, "in_eur", "2024-02-09") == approx(IN_EUR, rel=1e-12)
    assert growth(nights, "mid", "2024-02-09") == approx(LATER_MID / MID)
    assert growth(nights, "bid", "2024-03-05") == approx(LATER_BID / BID)
    assert_contributions_add_up(nights)
    for yesterday, today in itertools.pairwise(sorted((nights.out / "files").iterdir())):
        levels = client.read(today, "levels").set_index("index_id").total_return
        found = client.returns(yesterday, today) if yesterday.name > "2024-02-09" else {}
        for index_id in ("bid", "mid", "in_usd", "in_eur", "fund_in_eur", "intl_in_usd"):
            if found and index_id in levels:
                assert found[index_id, "total_return"] == approx(levels[index_id], abs=1e-12)


def test_carried_funged_and_set_prices_over_nights(desk, tmp_path):
    def until(end):
        made = Market("2024-01-15", end).bond("USD").bond("STALE", {"2024-01-30": None}).bond("HALTED")
        made.bond("OLD", tap_of="USD", funge_date="2024-02-05")
        made.override("set_price", "2024-02-07", bond_id="HALTED", price=50)
        made.override("add", "2024-02-01", bond_id="STALE", index_id="mid")
        return with_mid(quoted(made))

    nights = Nights(desk, tmp_path / "out")
    for end in ("2024-06-03", "2024-06-05"):
        nights.build(until(end), open_days=0)
    assert prices(nights, "mid", "2024-02-07") == {"USD": 102, "STALE": 103, "HALTED": 50, "OLD": 102}
    # The second night's files of prices no longer reach back to January.
    assert prices(nights, "mid", "2024-06-05") == {"USD": 102, "STALE": 103, "HALTED": 108}
    assert nights.levels("mid")["2024-06-05"] == approx(nights.levels("mid")["2024-06-03"])
    assert_contributions_add_up(nights)
