"""Terms that change, by hand. 3.6% accrues 0.01 a day, and pays on 15 February.

For S&P II, R is 25 January, 23 February and 22 March, and T is 31 January, 29 February and 28 March.
"""

from datetime import date

import pytest

from support.market import Market

approx = pytest.approx
CHANGES = {
    "on coupon": ("2024-02-15", {"coupon_rate": 7.2}),
    "inside": ("2024-02-06", {"coupon_rate": 7.2}),
    "day count": ("2024-02-06", {"day_count": "ACT/360"}),
    "moved": ("2024-02-06", {"maturity_date": "2030-01-15"}),
    "matured": ("2024-02-06", {"maturity_date": "2024-01-20"}),
    "matured after R": ("2024-02-27", {"maturity_date": "2024-01-20"}),
    "shorter": ("2024-02-26", {"maturity_date": "2026-02-15"}),
    "on R": ("2024-02-23", {"features": "convertible"}),
    "after R": ("2024-02-26", {"features": "convertible"}),
    "sold": ("2024-02-06", {"issuer_id": "Buyer"}),
    "funged": ("2024-02-06", {"tap_of": "dear", "funge_date": "2024-01-20"}),
    "callable": ("2024-02-06", {"first_call_date": "2025-02-15", "first_call_price": 90}),
    "later issue": ("2024-02-06", {"issue_date": "2024-03-05"}),
}


def unchanged():
    market = Market(end="2024-04-05").bond("dear", prices={"2024-01-15": 104}).bond("cheap", prices={"2024-01-15": 96})
    for name in CHANGES:
        market.bond(name, coupon_rate=3.6)
    for name in ("extended", "extended too late"):
        market.bond(name, coupon_rate=3.6, maturity_date="2024-02-15")
    market.add("issuers", issuer_id="Buyer", country_of_incorporation="US", gics_sector="Energy")
    for issuer_id, rating in {"sold Inc": "A2", "Buyer": "Ba1"}.items():
        market.add("issuer_ratings", issuer_id=issuer_id, agency="moodys", effective_date="2020-01-01", rating=rating)
    market.add("issuer_ratings", issuer_id="sold Inc", agency="fitch", effective_date="2020-01-01", rating="A")
    market.add("issuer_ratings", issuer_id="sold Inc", agency="moodys", effective_date="2024-02-12", rating="Aaa")
    listed = dict.fromkeys([*CHANGES, "extended", "extended too late"], 1e6)
    return market.holds("fund", "2024-01-15", **listed).define("fund", screen="holdings")


@pytest.fixture(scope="module")
def built(engine):
    market = unchanged()
    for name, (day, terms) in CHANGES.items():
        market.amend(name, day, **terms)
    market.amend("extended", "2024-02-15", maturity_date="2030-02-15")
    market.amend("extended too late", "2024-02-16", maturity_date="2030-02-15")
    return engine(market.amend("funged", "2024-02-13", tap_of="cheap"))


def days(built, bond_id, column, *wanted):
    values = built.bond_days(bond_id, column)
    return approx([values[f"2024-{day}"] for day in wanted])


def test_a_coupon_due_on_the_day_is_paid_at_the_old_terms(built):
    assert days(built, "on coupon", "accrued", "02-14", "02-15", "02-20") == [1.79, 0, 0.1]
    assert days(built, "on coupon", "coupon_paid", "02-15") == [1.8]


def test_a_change_inside_a_period_catches_up_on_its_day(built):
    assert days(built, "inside", "accrued", "02-05", "02-06") == [1.7, 3.42]
    assert days(built, "inside", "total_return", "02-06") == [1.72 / 101.7]
    assert days(built, "inside", "coupon_paid", "02-06", "02-15") == [0, 3.6]
    assert days(built, "day count", "accrued", "02-05", "02-06") == [1.7, 1.75]


def test_moving_the_coupon_dates_is_a_warning(built):
    assert days(built, "moved", "accrued", "02-05", "02-06") == [1.7, 0.21]
    assert built.warned("coupon_dates_moved") == ["moved 2024-02-06"]


def test_a_maturity_in_the_past_is_paid_on_the_day_with_its_accrued_interest(built):
    assert days(built, "matured", "total_return", "02-05", "02-06") == [0.03 / 101.67, 0.01 / 101.7]
    assert max(built.bond_days("matured", "price")) == "2024-02-06"
    assert {"matured", "matured after R"} & built.members("sp2_ig", "2024-02-29") == set()


def test_a_bond_that_was_repaid_stays_repaid(built):
    query = "select bond_id, end_date::varchar from dim_bonds where bond_id like 'extended%' order by all"
    assert built.rows(query) == [("extended", "2030-02-15"), ("extended too late", "2024-02-15")]
    assert days(built, "extended", "coupon_paid", "02-15") == [1.8]
    assert {"extended", "extended too late"} & built.members("sp2_ig", "2024-02-29") == {"extended"}


def test_screens_and_bands_read_the_terms_of_the_reference_date(built):
    held = [{"on R", "after R"} & built.members("sp2_ig", day) for day in ("2024-01-31", "2024-02-29", "2024-03-28")]
    assert held == [{"on R", "after R"}, {"after R"}, set()]
    query = """select maturity from fct_constituent_returns
        where index_id = 'sp2_ig' and bond_id = 'shorter' and not is_proforma order by rebalance_date"""
    assert built.rows(query) == [("5-7 years",), ("5-7 years",), ("1-3 years",)]
    query = """select failed_rules from fct_eligibility
        where index_id = 'sp2_ig' and bond_id = 'later issue' order by rebalance_date"""
    assert built.rows(query) == [([],), (["issued"],), ([],)]


def test_a_new_issuer_brings_its_own_sector_and_ratings(built):
    query = """select parent_id, gics_sector, moodys_rating, fitch_rating from fct_bond_snapshots
        where family = 'sp2' and bond_id = 'sold' and rebalance_date < '2024-03-01' order by rebalance_date"""
    assert built.rows(query) == [("sold Inc", "Industrials", "A2", "A"), ("Buyer", "Energy", "Ba1", None)]


def test_a_funged_bond_follows_the_successor_of_the_day(built):
    assert days(built, "funged", "price", "02-05", "02-06", "02-12", "02-13") == [100, 104, 104, 96]


def test_yields_read_the_terms_of_their_day(built):
    query = "select yield_to_worst_pct from fct_bond_analytics where bond_id = ? and valuation_date = ?::date"
    # At par, a bond yields its coupon, but for the convexity of a broken period.
    for bond_id, day, expected in [("inside", "01-31", 3.6), ("inside", "02-29", 7.2), ("callable", "01-31", 3.6)]:
        assert built.value(query, bond_id, f"2024-{day}") == approx(expected, abs=0.005)
    rate = built.value(query, "callable", "2024-02-29") / 200
    assert 1.8 / (1 + rate) ** (166 / 180) + 91.8 / (1 + rate) ** (346 / 180) == approx(100.14)


def test_a_default_stands_in_only_while_its_version_holds(built):
    query = """select from_date, until_date from fct_bond_assumptions
        where bond_id = 'day count' and column_name = 'day_count'"""
    assert built.rows(query) == [(None, date(2024, 2, 6))]


def test_nothing_before_the_first_change_is_affected(built, engine):
    before = engine(unchanged())
    for mart, day in {
        "fct_index_levels": "level_date",
        "fct_bond_daily": "price_date",
        "fct_bond_analytics": "valuation_date",
        "fct_bond_snapshots": "rebalance_date",
        "fct_constituents": "rebalance_date",
        "fct_eligibility": "rebalance_date",
        "fct_index_statistics": "statistic_date",
    }.items():
        query = f"from {mart} where {day} < '2024-02-06' order by all"
        assert built.rows(query) == before.rows(query) != [], mart


def test_unchanged_snapshots_are_repeats(engine):
    market = Market().bond("A", terms_date="2024-01-15").bond("B", terms_date="2024-01-15")
    for day in market.days[1:10]:
        market.amend("A", day).amend("B", day, coupon_rate=int(day in ("2024-01-17", "2024-01-18")))
    built = engine(market)
    assert built.rows("select bond_id, day(terms_date), coupon_rate from bond_terms order by terms_key") == [
        ("A", 15, 0),
        ("B", 15, 0),
        ("B", 17, 1),
        ("B", 19, 0),
    ]
    assert built.rows("select loaded_count, repeat_count from row_accounts where table_name = 'bonds'") == [(4, 16)]


def test_another_currency_and_two_rows_for_a_day_are_errors(engine):
    market = Market().bond("A").bond("B").amend("A", "2024-02-01", currency="EUR")
    market.amend("B", "2024-02-01").amend("B", "2024-02-01", coupon_rate=1)
    errors = [message for severity, _, message in engine(market).findings() if severity == "error"]
    assert [message.split(". ")[0] for message in errors] == [
        "bonds.csv (B 2024-02-01): rows with this key differ in coupon_rate: 0.0 and 1.0",
        "bonds.csv (A 2024-02-01): currency changes from USD to EUR, but a bond has only one",
    ]


def test_a_doubt_about_several_versions_is_one_warning(engine):
    market = Market().bond("A", coupon_type="fixed_to_float").amend("A", "2024-02-01", coupon_rate=1)
    assert engine(market).rows("select row_key from input_issues where check_name = 'no_float_date'") == [("A",)]
