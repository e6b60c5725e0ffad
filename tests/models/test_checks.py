"""Every check is shown a bad row."""

import duckdb
import pytest

from support.dbt import ROOT
from support.market import Market

ERRORS = [
    "bonds.csv (orphan): issuer_id 'nobody' is not in issuers. Add the issuer",
    "bonds.csv (backwards): maturity_date 1980-01-01 is before dated_date 1990-02-15",
    "bonds.csv (coded): day_count 'ACT/366' is not known (rows: 1). Write one of 30/360,",
    "bonds.csv (coded): features 'calable' is not known",
    "issuers.csv (coded Inc): country_of_incorporation 'Atlantis' is not known (rows: 1). Write its ISO code",
    "ratings.csv (coded sp 1990-01-01): rating 'BBX' is not known",
    "prices.csv (good 2024-01-16): rows with this key differ in price: 100.0 and 99.0. Keep one.",
    "amounts.csv (good 1990-01-01): rows with this key differ in amount_outstanding",
    "prices.csv (good 2024-01-20): price -1.0 is out of range",
    "prices.csv (good 2024-01-21): ask_price -2.0 is out of range",
    "prices.csv (good 2204-01-20): price_date is outside the limits",
    "over the limit of 100 years",
    "events.csv (good 2024-01-20): fraction 20.0 is out of range",
    "withholding_rates.csv (IT 2024-01-01): rate 26.0 is out of range. Give a fraction",
    "fx_rates.csv (EUR 2024-01-01): usd_per_unit 0.0 is out of range",
    "legacy_returns has no GBP total_return for 2009-12-31",
    "bond_id 'nothing' is not in bonds",
    "index_id is blank. Name the index that the bond joins.",
    "index_id is an optimised index",
    "index_id shares the holdings of sp500. Name that index.",
    "price '' will not do",
    "effective_date is not a rebalance date",
    "new_date is 2024-02-08. Give a business day 1 to 7 days later.",
    "(sp500): rows with this key differ in index_name",
    "(../up): index_id must be",
    "(upside_down): best_rating is below worst_rating",
    "(no_screen): give either a known screen or an underlying_id",
    "(percent): issuer_cap 5.0 is out of range",
    "(top): max_bonds goes with selection",
    "(filtered_copy): an index with an underlying_id takes its rules",
    "official_levels.csv (sp501): index_id is not an index",
]
WARNINGS = [
    "prices (jumpy 2024-02-01): price jumps from 100.0 to 121.0",
    "prices (stale): no new price for 8 days after 2024-01-31",
    "prices (flat): price stays at 100.0 for ten quotes or more from 2024-01-15",
    "prices (2024-02-14): 1 bonds are priced, against a usual",
    "prices.csv (stranger): bond_id is not in bonds",
    "'US0000000003' looks like an ISIN but has the wrong check digit",
    "'00000ZZZ1' looks like a CUSIP but has the wrong check digit",
    "cusip '3.45E+71' was turned into a number",
    "the median coupon_rate is 0.05, which looks like a fraction",
    "the median amount_outstanding is 500.0, which looks like thousands or millions",
    "(JPY): the median usd_per_unit is 150.0, which looks inverted",
    "(flat): a fixed_to_float bond without a float_date",
]


@pytest.fixture(scope="module")
def bad(engine):
    market = Market().bond("good").bond("backwards", maturity_date="1980-01-01")
    market.bond("coded", rating="BBX", country="Atlantis", day_count="ACT/366", features="make_whole|calable")
    market.add("bonds", **market.tables["bonds"][0] | {"bond_id": "orphan", "issuer_id": "nobody"})
    for day, price, ask in [
        ("2024-01-16", 99, None),
        ("2024-01-20", -1, None),
        ("2024-01-21", 9, -2),
        ("2204-01-20", 9, None),
    ]:
        market.add("prices", bond_id="good", price_date=day, price=price, ask_price=ask)
    market.add("amounts", bond_id="good", effective_date="1990-01-01", amount_outstanding=5)
    market.add("events", bond_id="good", event_date="2024-01-20", event_type="sink", fraction=20)
    market.add("withholding_rates", country="Italy", effective_date="2024-01-01", rate=26)
    market.add("fx_rates", rate_date="2024-01-01", currency="EUR", usd_per_unit=0)
    market.add("legacy_returns", month_end="2009-12-31", currency="EUR", total_return=0.01)
    market.add("official_levels", index_id="sp501", level_date="2024-01-31", level=100)
    market.override("exclude", "2024-01-01", bond_id="nothing").override("add", "2024-01-01", bond_id="good")
    market.override("add", "2024-01-02", bond_id="good", index_id="nt_quality_value")
    market.override("exclude", "2024-01-01", bond_id="good", index_id="sp500_eur")
    market.override("set_price", "2024-01-01", bond_id="good")
    market.override("postpone", "2024-01-30", family="nt", new_date="2024-02-01")
    market.override("postpone", "2024-01-31", family="nt", new_date="2024-02-08")
    for index_id, columns in {
        "sp500": {},
        "../up": {},
        "upside_down": {"best_rating": "BB", "worst_rating": "A"},
        "no_screen": {"screen": None},
        "percent": {"issuer_cap": 5},
        "top": {"selection": "largest_bonds"},
        "filtered_copy": {"screen": None, "underlying_id": "sp2_ig", "sectors": "Energy"},
    }.items():
        market.add("index_definitions", **{"index_id": index_id, "index_name": "Mine", "screen": "sp2"} | columns)
    return engine(market)


@pytest.fixture(scope="module")
def doubtful(engine):
    market = Market().bond("flat", coupon_type="fixed_to_float", amount=500, coupon_rate=0.05, cusip="3.45E+71")
    moving = {day: 100 + place % 2 for place, day in enumerate(market.days)}
    market.bond("jumpy", moving | {"2024-01-31": 100, "2024-02-01": 121}, amount=500)
    market.bond("stale", moving | dict.fromkeys(market.days[13:18]), amount=500)
    # The first of each pair has the right check digit.
    for bond_id in ("US0000000002", "US0000000003", "00000ZZZ8", "00000ZZZ1"):
        market.bond(bond_id, moving, amount=500)
    market.add("prices", bond_id="stranger", price_date="2024-01-16", price=100).fx("JPY", {"2024-01-15": 150})
    # Untidy, but harmless: a placeholder after maturity, and 0 for no ask.
    market.bond("matured", moving, amount=500, maturity_date="2024-01-19")
    market.add("prices", bond_id="matured", price_date="2024-01-20", price=-1)
    market.add("prices", bond_id="flat", price_date="2024-03-09", price=100, ask_price=0)
    prices = market.tables["prices"]
    prices[:] = [row for row in prices if row["price_date"] != "2024-02-14" or row["bond_id"] == "flat"]
    return engine(market)


@pytest.mark.parametrize("expected", ERRORS)
def test_the_gate_lists_every_error_at_once(bad, expected):
    with pytest.raises(duckdb.InvalidInputException) as stop:
        bad.build("input_gate")
    assert expected in str(stop.value)


@pytest.mark.parametrize("expected", WARNINGS)
def test_warnings_do_not_stop_the_build(doubtful, expected):
    assert doubtful.rows("from input_gate") == [(True,)]
    assert expected in "\n".join(message for _, _, message in doubtful.findings("input_warnings"))


def test_right_check_digits_and_moving_prices_raise_nothing(doubtful):
    assert not doubtful.rows("from input_warnings where finding_bond_id in ('US0000000002', '00000ZZZ8')")


def test_a_missing_data_folder(engine, tmp_path):
    ((severity, _, message),) = engine(tmp_path / "nowhere").findings()
    assert severity == "error"
    assert "nowhere does not exist. Set BONDINDEX_DATA" in message


def test_a_member_that_cannot_be_valued_stops_the_build(engine):
    market = Market().euro_bond("E").fx("EUR", {"2024-01-29": 1.1}).bond("unpriced", {"2024-01-15": None})
    market.override("add", "2024-01-01", bond_id="unpriced", index_id="sp2_ig").bond("worthless")
    market.override("set_price", "2024-01-15", bond_id="worthless", price=0, end_date="2024-03-08")
    with pytest.raises(duckdb.InvalidInputException) as stop:
        engine(market).build("member_gate")
    assert "fx_rates has no usd_per_unit for EUR on or before 2024-01-25, when sp_intl would hold E" in str(stop.value)
    assert "overrides adds unpriced to sp2_ig on 2024-01-31, but it has no amount or no price" in str(stop.value)
    assert "worthless has a price of 0, or next to it, when sp500_mega_ig sets its equal weights" in str(stop.value)


def test_a_september_cut_without_a_yield_is_a_warning(engine):
    market = Market("2024-09-16", "2024-09-30").euro_bond("E").fx("EUR", {"2024-09-16": 1.1})
    market.euro_bond("nil", maturity_date="2030-09-24")
    market.override("set_price", "2024-09-16", bond_id="nil", price=0, end_date="2024-09-30")
    assert "nil has no yield for the cut on 2024-09-30" in str(engine(market).findings("check_selections"))


@pytest.fixture(scope="module")
def sound(engine):
    return engine(Market().bond("A", rating="B").bond("B", rating="B", amount=2e8).bond("C"))


DAMAGE = [
    ("marts_have_one_row_for_each_key", "insert into fct_index_levels from fct_index_levels limit 1"),
    ("weight_factors_keep_market_value", "update weighted_members set awf = awf * 1.001 where bond_key = 1"),
    ("weight_factors_keep_market_value", "update weighted_members set awf = 'nan' where bond_key = 1"),
    ("caps_hold", "update weighted_members set awf = 1"),
    ("optimiser_limits_hold", "update fct_optimiser_constraints set relaxation = 0"),
    ("optimiser_limits_hold", "update fct_optimiser_constraints set value_reached = null"),
    ("optimiser_limits_hold", "update fct_optimiser_constraints set value_reached = 'nan'"),
    ("levels_are_finite_and_chained", "update fct_index_levels set total_return = total_return + 1e-8"),
    ("levels_are_finite_and_chained", "update fct_index_levels set interest_return_level = 'inf'"),
    ("months_follow_from_their_bonds", "update fct_index_levels set total_return_level = 100 + day(level_date) / 1e5"),
    ("every_holding_is_valued_every_day", "delete from portfolio_days where valuation_date = '2024-02-05'"),
    ("periods_open_at_their_weights", "update portfolio_days set portfolio_value = portfolio_value * 1.000001"),
    ("filters_hold_for_each_bond", "update profile_verdicts set failed_rules = null"),
]


def test_every_data_test_has_a_case():
    assert {test for test, _ in DAMAGE} == {path.stem for path in (ROOT / "tests" / "data").glob("*.sql")}


@pytest.mark.parametrize(("test", "damage"), DAMAGE)
def test_each_data_test_can_fail(sound, test, damage):
    query = sound.compiled(test)
    assert not sound.session.execute(query).fetchall()
    try:
        assert sound.session.execute(f"begin; {damage}; {query}").fetchall()
    finally:
        sound.session.execute("rollback")
