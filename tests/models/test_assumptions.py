"""What rests on a default, and what each rule removes."""

import pytest

from support.market import Market

GIVEN = {"coupon_frequency": 2, "day_count": "30/360", "coupon_type": "fixed", "registration": "public"}


@pytest.fixture(scope="module")
def built(engine):
    market = Market().bond("full", amount=5e9, market="domestic", **GIVEN).bond("bare", amount=2e9)
    market.bond("called", **GIVEN).event("called", "call", "2024-02-10")
    market.bond("odd", dated_date="2023-03-01", **GIVEN).bond("once odd", dated_date="2022-03-01", **GIVEN)
    market.bond("perpetual", maturity_date=None, **GIVEN).bond("small perpetual", maturity_date=None, amount=1e7)
    market.bond("small", amount=1e7).bond("unrated", rating="NR", amount=1e7)
    market.euro_bond("euro", market=None, amount=3e9).euro_bond("known").euro_bond("offshore", country="KY")
    market.add("withholding_rates", country="IT", effective_date="2024-01-01", rate=0.25)
    return engine(market.fx("EUR", {"2024-01-15": 1.1}))


def assumed(built, index_id, day="2024-01-31"):
    query = """select column_name, (bond_count, round(weight, 9), kept_out_count) from fct_assumptions
        where index_id = ? and rebalance_date = ?::date"""
    return dict(built.rows(query, index_id, day))


def test_the_weight_that_rests_on_each_default(built):
    found = assumed(built, "nt_corp")
    assert found["day_count"] == found["registration"] == found["coupon_type"] == (1, 0.2, 0)
    assert found["market"] == (4, 0.5, 0)
    assert found["first_coupon_date"] == (1, 0.1, 0)
    assert found["issuer_type"] == (5, 1, 0)
    assert assumed(built, "sp_intl")["market"] == (1, 0.75, 0)
    assert assumed(built, "sp_intl")["ask_price"] == assumed(built, "sp_intl_ntr")["rate"] == (2, 1, 0)
    assert "rate" not in assumed(built, "sp_intl")


def test_an_event_counts_in_its_month_and_then_keeps_its_bond_out(built):
    assert assumed(built, "nt_corp")["price"] == assumed(built, "nt_corp")["fraction"] == (1, 0.1, 0)
    assert assumed(built, "nt_corp", "2024-02-29")["fraction"] == (0, 0, 1)


def test_a_default_alone_keeps_a_bond_out_only_if_it_fails_nothing_else(built):
    assert assumed(built, "nt_corp")["maturity_date"] == (0, 0, 1)
    assert assumed(built, "sp_intl")["country_of_risk"] == (2, 1, 1)


def test_the_summary_names_only_the_defaults_that_matter(built):
    notes = dict(built.rows("select column_name, note from assumption_notes"))
    assert "75% of sp_intl" in notes["market"]
    assert "sp2" not in notes["market"]
    assert not {"seniority", "issuer_name", "is_external"} & set(notes)


def test_floaters_issuer_ratings_and_volumes(engine):
    market = Market().bond("plain", coupon_rate=3).bond("traded", coupon_rate=3)
    market.add("analytics", bond_id="traded", as_of_date="2024-01-15", volume_1m=5)
    for name, fixing in {"fixed": "2023-08-11", "stale": "2023-02-15"}.items():
        market.bond(name, coupon_type="floating").add(
            "coupon_rates", bond_id=name, effective_date=fixing, coupon_rate=0
        )
    market.bond("unrated", rating="B").tables["ratings"].pop()
    market.add("issuer_ratings", issuer_id="unrated Inc", agency="sp", effective_date="2020-01-01", rating="B")
    built = engine(market)
    assert assumed(built, "nt_corp")["coupon_rate"][0] == assumed(built, "nt_corp")["rating"][0] == 1
    assert assumed(built, "sp2_ig")["rating"] == (0, 0, 1)
    assert assumed(built, "dj_equal_weight")["volume_1m"] == (1, 0.5, 0)


def test_the_funnel(built):
    query = """select rule, removed_count, alone_count, live_count, member_count from fct_funnel
        where index_id = 'nt_corp' and rebalance_date = '2024-01-31' order by rule"""
    assert built.rows(query) == [
        ("currency", 3, 0, 12, 5),
        ("market", 3, 0, 12, 5),
        ("maturity", 2, 1, 12, 5),
        ("min_amount", 3, 1, 12, 5),
        ("rated", 1, 0, 12, 5),
    ]


def test_an_empty_index_says_which_rule_emptied_it(built):
    warnings = str(built.findings("check_indices"))
    assert "sp2_hy has no levels: on 2024-02-29, every bond fails rating_band." in warnings
    assert "dj_equal_weight has no levels: on 2024-02-29, 9 of 12 bonds fail coupon_type, and 4 of them no" in warnings
