"""What terminals write for a rating, an agency and a bond's status."""

import pytest

from support.market import Market

ICE = {"AA1": 2, "A3": 7, "BBB1": 8, "BBB2": 9, "BBB3": 10, "BB1": 11, "BB3": 13, "B2": 15, "CCC1": 17, "CCC3": 19}
AGENCIES = {
    "Standard & Poor's Ratings Services": "sp",
    "S&P Global Ratings Inc.": "sp",
    "Moody's Investors Service, Inc.": "moodys",
    "Fitch Ratings Ltd": "fitch",
}


@pytest.fixture(scope="module")
def built(engine):
    market = Market("2024-01-15", "2024-03-08")
    for rating in ICE:
        market.bond(rating, rating=rating)
    for name in AGENCIES:
        market.bond(name).rate(name, "AA", "2020-01-01", agency=name)
    for status in ("DEFAULTED", "FLAT TRADING", "EXCHANGED", "FUNGED"):
        market.bond(status, coupon_rate=3.6, coupon_type="STEP CPN").amend(status, "2024-02-05", coupon_type=status)
        market.amend(status, "2024-02-07", description="renamed")
    market.amend("FLAT TRADING", "2024-02-20", coupon_type="STEP CPN")
    market.bond("undated default", coupon_type="DEFAULTED").bond("undated exchange", coupon_type="EXCHANGED")
    return engine(market)


def test_ice_ratings_and_agencies_in_full(built):
    assert ICE.items() <= dict(built.rows("select bond_id, notch from stg_ratings")).items()
    assert dict(built.rows("select bond_id, agency from stg_ratings where year(effective_date) = 2020")) == AGENCIES


def test_a_status_in_place_of_a_coupon_type_holds_from_its_rows_date(built):
    assert built.rows("select bond_id, event_type, event_date::varchar from events order by 1, 3") == [
        ("DEFAULTED", "default", "2024-02-05"),
        ("FLAT TRADING", "default", "2024-02-05"),
        ("FLAT TRADING", "cure", "2024-02-20"),
        ("undated default", "default", "1990-02-15"),
    ]
    assert built.rows("select bond_id, funge_date::varchar from bonds where funge_date is not null order by 1") == [
        ("EXCHANGED", "2024-02-05"),
        ("FUNGED", "2024-02-05"),
        ("undated exchange", "1990-02-15"),
    ]
    assert built.rows("select distinct coupon_type from bond_terms where coupon_rate > 0") == [("step",)]


def test_a_bond_with_a_status_leaves_at_the_next_rebalance(built):
    others = {*ICE, *AGENCIES}
    assert built.members("nt_corp", "2024-01-31") - others == {"DEFAULTED", "FLAT TRADING", "EXCHANGED", "FUNGED"}
    assert built.members("nt_corp", "2024-02-29") - others == set()
