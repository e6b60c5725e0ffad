"""Defaults, exchanges, partial redemptions and parents, by hand. 3.6% accrues 0.01 a day, and pays on 15 February.

For S&P II, R is 25 January and 23 February, and T is 31 January and 29 February.
"""

import pytest

from support.market import Market

approx = pytest.approx


@pytest.fixture(scope="module")
def defaults(engine):
    market = Market(end="2024-04-05")
    for name in ("D", "withdrawn", "upgraded", "SD", "cured", "cured on R", "cured after R", "on T", "after T"):
        market.bond(name, coupon_rate=3.6)
    market.rate("D", "D", "2024-02-15", "fitch").rate("SD", "SD", "2024-02-05")
    market.rate("withdrawn", "D", "2024-02-05", "fitch").rate("withdrawn", "WD", "2024-02-07", "fitch")
    market.rate("upgraded", "D", "2024-02-05").rate("upgraded", "BBB", "2024-02-20")
    for name, cure in {"cured": "2024-02-15", "cured on R": "2024-02-23", "cured after R": "2024-02-24"}.items():
        market.event(name, "default", "2024-02-05").event(name, "cure", cure)
    return engine(market.event("on T", "default", "2024-02-29").event("after T", "default", "2024-03-01"))


def test_a_bond_is_flat_from_the_day_it_is_rated_d(defaults):
    accrued = defaults.bond_days("D", "accrued")
    assert (accrued["2024-02-14"], accrued["2024-02-20"]) == approx((1.79, 0))
    assert sum(defaults.bond_days("D", "coupon_paid").values()) == 0


def test_withdrawing_a_d_does_not_end_it(defaults):
    assert defaults.bond_days("withdrawn", "accrued")["2024-02-20"] == 0
    assert "withdrawn" not in defaults.members("sp2_ig", "2024-03-28")


def test_after_a_default_a_bond_accrues_by_its_schedule_and_the_missed_coupon_is_lost(defaults):
    accrued = defaults.bond_days("upgraded", "accrued")
    assert (accrued["2024-02-16"], accrued["2024-02-20"]) == approx((0, 0.05))
    assert sum(defaults.bond_days("upgraded", "coupon_paid").values()) == 0
    assert defaults.bond_days("cured", "coupon_paid")["2024-02-15"] == approx(1.8)


def test_a_default_on_any_day_from_r_to_t_keeps_a_bond_out_for_that_month_alone(defaults):
    assert defaults.members("sp2_ig", "2024-02-29") == {"upgraded", "cured", "cured on R", "after T"}
    assert defaults.members("sp2_ig", "2024-03-28") == {"upgraded", "cured", "cured on R", "cured after R"}


def test_a_selective_default_goes_on_accruing_with_a_warning(defaults):
    assert defaults.bond_days("SD", "coupon_paid")["2024-02-15"] == approx(1.8)
    assert defaults.warned("selective_default") == ["SD 2024-02-05"]


def test_a_bond_in_default_at_maturity_repays_when_it_is_cured(engine):
    market = Market().bond("never", maturity_date="2024-02-15").bond("late", maturity_date="2024-02-15")
    market.event("never", "default", "2024-02-15").event("late", "default", "2024-02-15")
    market.bond("D", maturity_date="2024-02-15").rate("D", "D", "2024-02-05").rate("D", "NR", "2024-02-20")
    market.bond("again", maturity_date="2024-02-15").event("again", "default", "2024-01-20")
    market.event("again", "cure", "2024-02-05").event("again", "default", "2024-02-05")
    built = engine(market.event("late", "cure", "2024-02-20"))
    assert built.rows("select bond_id, redemption_date::varchar from redemptions join bonds using (bond_key)") == [
        ("late", "2024-02-20")
    ]


@pytest.fixture(scope="module")
def exchanges(engine):
    market = Market(end="2024-04-05")

    def exchange(name, day, issue_date, prices=None, **terms):
        market.bond(name, tap_of=f"new {name}", funge_date=day, coupon_rate=3.6)
        market.bond(f"new {name}", prices or {"2024-01-15": 90}, issue_date=issue_date, **terms)

    exchange("mid-month", "2024-02-06", "2024-02-06", {"2024-01-15": 90, "2024-02-08": None, "2024-02-09": 80})
    exchange("on R", "2024-02-23", "2024-02-26")
    exchange("after R", "2024-02-24", "2024-02-24")
    exchange("tap", "2024-02-24", "2024-02-23")
    exchange("twice", "2024-02-06", "2024-02-06", tap_of="last", funge_date="2024-02-12")
    market.bond("last", {"2024-01-15": 70}).override("set_price", "2024-02-14", bond_id="last", price=60)
    market.event("new tap", "sink", "2024-02-26", fraction=0.1)
    market.bond("lost", funge_date="2024-02-26", tap_of="nothing")
    market.bond("ping", funge_date="2024-02-06", tap_of="pong").bond("pong", funge_date="2024-02-06", tap_of="ping")
    return engine(market)


def test_a_funged_bond_has_its_successors_prices_and_its_own_coupon(exchanges):
    prices = exchanges.bond_days("mid-month", "(price, successor_id)")
    assert [prices[f"2024-02-0{day}"] for day in (5, 6, 8, 9)] == [
        (100, None),
        (90, "new mid-month"),
        (100, None),  # its own counts where the successor has none
        (80, "new mid-month"),
    ]
    assert exchanges.bond_days("mid-month", "coupon_paid")["2024-02-15"] == approx(1.8)


def test_a_chain_of_exchanges_is_followed_to_its_end(exchanges):
    prices = exchanges.bond_days("twice", "price")
    assert [prices[day] for day in ("2024-02-09", "2024-02-12", "2024-02-14")] == [90, 70, 60]


def test_a_bond_stays_for_a_month_only_in_the_stead_of_a_successor_not_issued_by_r(exchanges):
    old = {"mid-month", "on R", "after R", "tap", "lost"}
    assert exchanges.members("sp2_ig", "2024-02-29") & old == {"after R"}
    assert exchanges.members("sp2_ig", "2024-03-28") & {"after R", "new after R"} == {"new after R"}
    assert exchanges.bond_days("after R", "price")["2024-03-28"] == 90
    assert exchanges.warned("no_successor") == ["lost"]
    assert exchanges.warned("successor_event") == ["tap 2024-02-26"]


def test_a_redemption_without_a_fraction_follows_the_amount(engine):
    market, expected = Market(), {}
    for name, kind, day, left, fraction in [
        ("five days early", "sink", "2024-02-05", 9e8, 0.1),
        ("five days late", "tender", "2024-02-15", 6e8, 0.4),
        ("six days early", "put", "2024-02-04", 9e8, 0),
        ("six days late", "call", "2024-02-16", 9e8, 1),
        ("nothing left", "call", "2024-02-10", 0, 1),
        ("a rise", "call", "2024-02-10", 2e9, 1),
        ("sink six days late", "sink", "2024-02-16", 9e8, 0),
        ("last instalment", "sink", "2024-02-10", 0, 1),
    ]:
        market.bond(name).event(name, kind, "2024-02-10").amount(name, left, day)
        expected[name, "2024-02-10"] = fraction
    market.bond("given").event("given", "sink", "2024-02-10", fraction=0.3).amount("given", 9e8, "2024-02-10")
    market.bond("two").event("two", "sink", "2024-02-10").event("two", "call", "2024-02-13")
    market.amount("two", 8e8, "2024-02-10").amount("two", 0, "2024-02-13")
    expected |= {("given", "2024-02-10"): 0.3, ("two", "2024-02-10"): 0.2, ("two", "2024-02-13"): 1}
    market.bond("not its fall").event("not its fall", "sink", "2024-02-10").event("not its fall", "call", "2024-02-13")
    market.amount("not its fall", 0, "2024-02-13")
    expected |= {("not its fall", "2024-02-10"): 0, ("not its fall", "2024-02-13"): 1}
    market.bond("same day").amount("same day", 7.2e8, "2024-02-10").event("same day", "tender", "2024-02-10")
    market.event("same day", "sink", "2024-02-10", fraction=0.1)
    expected["same day", "2024-02-10"] = 0.2  # of the nine tenths that the sink leaves
    found = engine(market).rows("select (bond_id, event_date::varchar), max(fraction) from stg_events group by all")
    assert dict(found) == approx(expected)


def test_a_sink_without_a_size_repays_nothing_and_warns_once_it_is_due(engine):
    market = Market().bond("due", {"2024-01-15": 80, "2024-03-08": 84}).event("due", "sink", "2024-02-06")
    market.event("due", "sink", "2024-03-09")
    market.bond("ended", rating="BB", maturity_date="2024-01-19").event("ended", "sink", "2024-01-19")
    built = engine(market)
    assert built.levels("nt_corp")["2024-03-08"] == approx(100 * 84 / 80)
    assert built.warned("sink_without_size") == ["due 2024-02-06"]


def test_parents_are_followed_to_the_top_as_of_each_day(engine):
    market = Market().bond("top", sector="Energy").bond("buyer", sector="Utilities")

    def own(issuer_id, parent_id, **more):
        market.add("issuers", issuer_id=issuer_id, parent_id=parent_id, country_of_incorporation="US", **more)

    for level in range(30):
        own(f"level {level}", f"level {level - 1}" if level else "top Inc")
    own("level 10", "buyer Inc", effective_date="2024-02-23")
    for issuer_id, parent_id in {"x": "y", "y": "z", "z": "x", "under": "z"}.items():
        own(issuer_id, parent_id)
    own("orphan", "nobody", gics_sector="Materials")
    own("orphan's child", "orphan", gics_sector="Energy")
    for issuer_id in ("level 29", "under", "orphan's child"):
        market.add("bonds", **market.tables["bonds"][0] | {"bond_id": issuer_id, "issuer_id": issuer_id})
    built = engine(market)
    query = """select parent_id, gics_sector, equity_indices from fct_bond_snapshots
        where bond_id = ? and family = ? and rebalance_date = '2024-02-29'"""
    assert built.rows(query, "level 29", "nt") == [("top Inc", "Energy", "sp500")]
    assert built.rows(query, "level 29", "sp2") == [("buyer Inc", "Utilities", "sp500")]
    assert built.rows(query, "under", "sp2") == [("x", None, None)]
    assert built.rows(query, "orphan's child", "sp2") == [("nobody", "Materials", None)]
    assert built.warned("parent_loop") == ["x, y, z"]


def test_a_blank_market_and_a_call_date_without_the_tag(engine):
    market = Market().bond("dollar", coupon_rate=3).bond("called", coupon_rate=3, first_call_date="2028-01-15")
    for currency in ("EUR", "GBP", "CAD"):
        market.euro_bond(currency, currency=currency, market=None).fx(currency, {"2024-01-15": 1})
    built = engine(market.euro_bond("euro called", first_call_date="2028-01-15", features="make_whole"))
    assert built.members("sp_intl", "2024-01-31") == {"EUR", "GBP", "CAD"}
    assert built.members("dj_equal_weight", "2024-01-31") == {"dollar"}
    assert built.value("select features from dim_bonds where bond_id = 'euro called'") == "callable|make_whole"


def test_a_wild_yield_or_spread_is_bounded_in_an_average(engine):
    market = Market().bond("high").bond("low").bond("plain", amount=2e9)
    for bond_id, yield_pct, oas_bp in [("high", 101, 10_001), ("low", -11, -1_001), ("plain", 5, 100)]:
        market.analytics(bond_id, yield_pct=yield_pct, oas_bp=oas_bp)
    query = "select distinct yield_pct, oas_bp from fct_index_statistics where index_id = 'nt_corp'"
    assert engine(market).rows(query) == [approx((100 / 4, 9_200 / 4))]
