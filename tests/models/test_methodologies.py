"""Users' own rules, ratings, tilts, months and blends, against hand calculations."""

import re

import pytest

from support.market import Market
from support.methodologies import APRIL, FEBRUARY, JANUARY, MARCH, designer_market, with_components, with_rules


@pytest.fixture(scope="module")
def built(engine):
    market = designer_market().override("add", "2024-02-01", bond_id="new", index_id="quarterly")
    market.override("exclude", "2024-03-01", bond_id="steady", index_id="quarterly", end_date="2024-03-31")
    with_rules(market, "tilted", {"large": "amount_outstanding >= 6e8"}, tilt="if(is_member, 2, 1)")
    with_rules(market, "dated", {"size": "amount_outstanding >= if(rebalance_date < '2024-03-01', 1e8, 1e9)"})
    return engine(market)


def weights(built, index_id, day):
    query = "select bond_id, weight from fct_constituents where index_id = ? and rebalance_date = ?::date"
    return dict(built.rows(query, index_id, day))


def shares(**sizes):
    return pytest.approx({name: size / sum(sizes.values()) for name, size in sizes.items()}, abs=1e-13)


def verdict(built, index_id, day, bond_id):
    query = """select is_member, failed_rules, waived_rules from fct_eligibility
        where index_id = ? and rebalance_date = ?::date and bond_id = ?"""
    return built.rows(query, index_id, day, bond_id)[0]


def test_one_bar_to_enter_and_a_lower_one_to_stay(built):
    assert built.members("buffered", JANUARY) == {"shrinking", "rising"}
    assert built.members("buffered", MARCH) == {"shrinking", "rising", "new"}
    assert built.members("buffered", APRIL) == {"rising", "new"}
    assert verdict(built, "buffered", MARCH, "steady") == (False, ["size"], [])
    assert verdict(built, "buffered", MARCH, "failed") == (False, ["not_in_default", "size"], [])
    query = (
        "select bond_id, reason from fct_index_changes where index_id = 'buffered' and rebalance_date > '2024-02-01'"
    )
    assert dict(built.rows(query)) == {"new": "new issue", "shrinking": "fails size"}


def test_a_rule_changes_on_a_date(built):
    assert built.members("dated", FEBRUARY) == {"steady", "shrinking", "rising", "new", "fallen"}
    assert built.members("dated", MARCH) == {"rising", "new"}


def test_a_member_is_one_that_the_selection_chose(built):
    # `new` is too large to enter. In February the two of 600 million tie, and the lower id wins.
    assert built.members("top_two", FEBRUARY) == {"rising", "shrinking"}
    assert built.members("top_two", APRIL) == {"rising", "steady"}
    assert verdict(built, "top_two", APRIL, "shrinking") == (False, ["among_largest"], [])


def test_between_its_months_an_index_keeps_its_members_and_their_weight_factors(built):
    assert weights(built, "quarterly", JANUARY) == shares(steady=1, shrinking=1, rising=1, fallen=1, failed=1)
    assert weights(built, "quarterly", FEBRUARY) == shares(steady=1, shrinking=6 / 9, rising=1.1, fallen=1)
    assert weights(built, "quarterly", MARCH) == shares(shrinking=6 / 9, rising=1.1, fallen=1)
    assert weights(built, "quarterly", APRIL) == shares(steady=1, shrinking=1, rising=1, new=1)
    assert verdict(built, "quarterly", FEBRUARY, "fallen") == (True, [], ["rating_band"])
    assert verdict(built, "quarterly", FEBRUARY, "failed") == (False, ["not_in_default", "may_be_kept"], [])
    assert verdict(built, "quarterly", FEBRUARY, "new") == (False, ["rebalance_month"], [])


def test_an_empty_index_rebalances_in_any_month(built):
    assert [built.members("angels", day) for day in (JANUARY, FEBRUARY, APRIL)] == [set(), {"fallen"}, {"fallen"}]


def test_a_tilt_multiplies_the_weight(built):
    assert weights(built, "tilted", FEBRUARY) == shares(steady=12, shrinking=12, rising=2 * 13.2, new=20)


def test_a_blend_gives_each_component_its_share(built):
    # In January `angels` is empty, so the others have 5/8 and 3/8.
    broad = {"steady": 6, "shrinking": 9, "rising": 12, "fallen": 3, "failed": 3}
    mix = {name: 5 / 8 * size / 33 + 3 / 8 * (size / 21 if size > 8 else 0) for name, size in broad.items()}
    assert weights(built, "mix", JANUARY) == shares(**mix)
    assert weights(built, "nested", JANUARY) == shares(**{name: weight + 0.2 for name, weight in mix.items()})
    assert weights(built, "mix", FEBRUARY)["fallen"] == pytest.approx(0.2)
    assert built.levels("mix")["2024-02-12"] == pytest.approx(100 * (1 + 0.1 * mix["rising"]))
    assert verdict(built, "mix", FEBRUARY, "failed") == (False, ["not_in_default", "in_component"], [])


def test_the_verdicts_and_the_funnel_agree_with_the_lists(built):
    members = "select index_id, rebalance_date, bond_id from fct_eligibility where is_member order by all"
    assert built.rows(members) == built.rows(
        "select index_id, rebalance_date, bond_id from fct_constituents order by all"
    )
    counted = """select index_id, rebalance_date, rule, count(*), count(*) filter (len(failed_rules) = 1)
        from (select *, unnest(failed_rules) as rule from fct_eligibility)
        where bond_id <> 'new' or rebalance_date > '2024-02-06' group by all order by all"""
    funnel = """select index_id, rebalance_date, rule, removed_count, alone_count from fct_funnel
        where not is_proforma order by all"""
    assert built.rows(funnel) == built.rows(counted)


# Each bond's ratings by S&P, Moody's and Fitch; and its notch by the lowest, highest, middle and average.
RATINGS = {
    "three": (("A", "Baa3", "BB+"), (11, 6, 10, 9)),
    "two apart": (("A", "A3", None), (7, 6, 7, 7)),
    "two far apart": (("AA", None, "A-"), (7, 3, 7, 5)),
    "one": ((None, "B1", None), (14, 14, 14, 14)),
    "none": ((None, None, None), (None, None, None, None)),
}
METHODS = ("lowest", "highest", "middle", "average")


@pytest.fixture(scope="module")
def rated(engine):
    market = Market(end="2024-03-01").bond("due", maturity_date="2024-02-15", prices={"2024-01-15": 99})
    for name, (ratings, _) in RATINGS.items():
        market.bond(name, rating="NR", issuer_id="parent")
        for agency, rating in zip(("sp", "moodys", "fitch"), ratings, strict=True):
            market.rate(name, rating or "NR", "2020-01-01", agency)
    market.bond("called", issuer_id="parent", amount=7e8).event("called", "call", "2024-01-30")
    market.bond("later", issuer_id="parent", amount=7e8, issue_date="2024-01-29")
    for method in METHODS:
        market.define(method, screen="any", rating_method=method)
    market.define("two_agencies", screen="sp2", rating_agencies="S&P|Moody's", worst_rating="BBB-")
    market.define("early", screen="any", family="nt")
    return engine(with_rules(market, "short", {"due": "year(maturity_date) = 2024"}))


@pytest.mark.parametrize("place", range(4), ids=METHODS)
def test_rating_methods(rated, place):
    query = f"""select bond_id, notch from bond_fields where screen = 'any:sp2:{METHODS[place]}'
        and rebalance_date = '{JANUARY}' and bond_id in ?"""
    assert dict(rated.rows(query, list(RATINGS))) == {name: notches[place] for name, (_, notches) in RATINGS.items()}


def test_only_the_named_agencies_count(rated):
    assert "three" in rated.members("two_agencies", JANUARY) - rated.members("sp2_ig", JANUARY)


def test_any_takes_unrated_bonds_and_its_dates_from_the_family(rated):
    assert rated.members("early", JANUARY) == {"due", *RATINGS}
    query = f"""select distinct reference_date::varchar from bond_fields
        where screen = 'any:nt' and rebalance_date = '{JANUARY}'"""
    assert rated.value(query) == "2024-01-19"


def test_a_parent_amount_counts_bonds_that_are_issued_and_not_redeemed(rated):
    query = f"""select parent_amount from bond_fields
        where screen = 'any:sp2' and rebalance_date = '{JANUARY}' and bond_id = 'one'"""
    assert rated.value(query) == 5e9


def test_a_bond_may_mature_in_the_index(rated):
    assert rated.levels("short")["2024-02-15"] == pytest.approx(100 * 100 / 99)


def test_a_tilt_that_is_not_above_zero_names_the_bond(engine):
    market = Market().bond("A").bond("B", amount=2e9).bond("C", rating="NR")
    market.define("bad", screen="any", tilt="notch * (2e9 - amount_outstanding)")
    with pytest.raises(Exception, match=r"(?s)\(bad\): the tilt is 0.0 for B on 2024-01-31.*is blank for C"):
        engine(market).build("member_gate")


def test_a_member_with_no_exchange_rate_is_refused(engine):
    with pytest.raises(Exception, match="no usd_per_unit for EUR"):
        engine(Market().bond("A").euro_bond("E").define("all", screen="any")).build("member_gate")


def test_definitions_that_cannot_be_built(engine):
    market = Market().bond("A").define("months", screen="any", rebalance_months="3|13")
    market.define("family", screen="any", family="ours").define("ignored", screen="sp2", family="ours")
    market.define("seats", screen="dow_jones", rebalance_months="3").define("bare", selection="blend")
    with_components(market, "families", sp2_ig=0.5, nt_ig=0.5)
    with_components(market, "short", sp2_ig=0.5, sp2_hy=0.4)
    with_components(with_components(market, "hen", egg=1), "egg", hen=0.5, sp2_ig=0.5)
    with_components(market, "unknown", nowhere=1)
    for index_id in ("sp2_ig", "nobody", "short"):
        market.add("index_rules", index_id=index_id, rule="size", condition="amount_outstanding > 0")
    found = dict(engine(market).rows("select row_key, severity || ': ' || message from check_methodologies"))
    expected = {
        "months": "error: .*numbers from 1 to 12", "family": "error: .*nt, sp2, sp500, sp_intl",
        "ignored": "warning: .*family ours is ignored", "seats": "error: .*Use the screen any",
        "bare": "error: .*needs components", "families": "error: .*nt and sp2", "short": "error: .*sum to 0.9",
        "hen": "error: .*its own components", "egg": "error: .*its own components",
        "unknown nowhere": "error: .*not an index", "sp2_ig size": "error: .*one of our indices",
        "nobody size": "error: .*not in index_definitions", "short size": "error: .*Give this row to one of them",
    }  # fmt: skip
    assert set(found) == set(expected)
    assert [key for key, pattern in expected.items() if not re.match(pattern, found[key])] == []
