"""Attributes and conditions in the models, and the mart on which a condition can be tried."""

import re

import pytest

from bondindex.expressions import functions
from bondindex.expressions.fields import own_fields
from support.dbt import ROOT
from support.market import Market
from support.nights import Nights

# The first two have the names of rules of ours.
RULES = {
    "currency": "notch <= notch('Baa3')",
    "min_amount": "amount_outstanding >= 1e9 or is_member and amount_outstanding >= 5e8",
    "clean": "coalesce(score, 5) >= 5 and not coalesce(is_banned, false)",
}


def own_market(end):
    market = Market(end=end).bond("steady").bond("shrinks").bond("small", amount=6e8).bond("falls").bond("sours")
    market.bond("banned").bond("euro", currency="EUR", rating="BB")
    market.amount("shrinks", 6e8, "2024-02-10").rate("falls", "BB+", "2024-03-10")
    market.add("issuer_attributes", issuer_id="sours Inc", effective_date="2024-01-01", score=7)
    market.add("issuer_attributes", issuer_id="sours Inc", effective_date="2024-02-10", score=2)
    market.add("bond_attributes", bond_id="banned", is_banned="yes").define("mine", screen="sp2")
    for rule, condition in RULES.items():
        market.add("index_rules", index_id="mine", rule=rule, condition=condition)
    return market


@pytest.fixture(scope="module")
def nights(desk, tmp_path_factory):
    """On the second night, most of the rebalances are closed."""
    nights = Nights(desk, tmp_path_factory.mktemp("fields") / "out")
    nights.build(own_market("2024-04-10"), open_days=2)
    nights.build(own_market("2024-05-10").bond("a tiny", amount=1e6).define("later", screen="sp2"), open_days=2)
    return nights


def test_the_rules_tried_on_the_mart_give_the_constituents(nights):
    tried = f"""select month(rebalance_date), is_proforma, string_agg(bond_id, ' ' order by bond_id)
        from fct_bond_fields where index_id = 'mine' and ({") and (".join(RULES.values())}) group by all order by all"""
    months = [
        (1, False, "falls shrinks sours steady"),
        (2, False, "falls shrinks steady"),
        (3, False, "shrinks steady"),
        (4, False, "shrinks steady"),
        (5, True, "shrinks steady"),
    ]
    assert nights.rows(tried) == months
    held = """select month(rebalance_date), false, string_agg(bond_id, ' ' order by bond_id) from fct_constituents
        where index_id = 'mine' group by all order by all"""
    assert nights.rows(held) == months[:-1]


def test_a_member_is_one_that_was_held_going_in(nights):
    query = (
        "select list(is_member order by rebalance_date) from fct_bond_fields where index_id = 'mine' and bond_id = ?"
    )
    assert nights.value(query, "falls") == [False, True, True, False, False]


@pytest.mark.parametrize(
    "grain", ["fct_bond_fields index_id, rebalance_date, bond_id", "fct_funnel index_id, rebalance_date, rule"]
)
def test_neither_a_later_index_nor_a_rule_with_one_of_our_names_repeats_a_row(nights, grain):
    mart, key = grain.split(" ", 1)
    assert nights.rows(f"select {key} from {mart} group by all having count(*) > 1") == []


def test_the_fields_are_declared_as_they_are_and_the_manual_lists_them(nights):
    columns = {name: kind.lower() for name, kind, *_ in nights.rows("describe fct_bond_fields")}
    others = {"index_id": "varchar", "is_proforma": "boolean", "score": "double", "is_banned": "boolean"}
    assert columns == {name: field.sql_type for name, field in own_fields({}).items()} | others
    listed = set(re.findall(r"`(\w+)`", (ROOT / "docs" / "own-indices.md").read_text().split("## Fields")[1]))
    assert set(own_fields({})) | set(functions.CHOOSERS) <= listed


def test_attributes_that_can_never_count_are_warnings(engine):
    market = Market().bond("A").bond("B")
    market.tables["issuers"][0]["parent_id"] = "Unlisted"
    for issuer_id in ("A Inc", "B Inc", "Unlisted", "Nobody"):
        market.add("issuer_attributes", issuer_id=issuer_id, score=1)
    market.add("bond_attributes", bond_id="Nothing", green="yes").define("mine", screen="any")
    market.add("index_rules", index_id="mine", rule="dollars", condition="currency = 'usd' and rating <> 'Baa3'")
    assert [message[:75] for _, check, message in engine(market).findings() if check != "unknown_parent"] == [
        "index_rules.csv (mine dollars): the condition compares currency with 'usd',",
        "index_rules.csv (mine dollars): the condition compares rating with 'Baa3', ",
        "bond_attributes.csv (Nothing): bond_id is not in bonds, so its rows are ign",
        "issuer_attributes.csv (A Inc): a bond takes the attributes of its top paren",
        "issuer_attributes.csv (Nobody): issuer_id is not in issuers, so its rows ar",
    ]


def test_the_weightings_that_a_message_offers_are_accepted(engine):
    (message,) = [
        message for _, _, message in engine(Market().bond("A").define("a", screen="sp2", weighting="x")).findings()
    ]
    market = Market().bond("A")
    for weighting in re.findall(r"one of ([^;]+);", message)[0].split(", "):
        market.define(weighting, screen="sp2", weighting=weighting)
    assert (len(market.tables["index_definitions"]), engine(market).findings()) == (2, [])
