"""What is said of a user's own index: its rules with their values, its months and components, and its factsheet."""

import datetime
import html
import re

import pytest

import bondindex
from bondindex.publishing.marts import open_marts
from bondindex.report import explain
from bondindex.report.site import write_site
from support.market import HOSTILE_NAME
from support.methodologies import APRIL, FEBRUARY, JANUARY, designer_market, with_rules
from support.nights import Nights

TILT = "case when gics_sector = '</code><b>' then 2 else 1 end + coalesce(green, 0)"


def market_until(end, **more_rules):
    market = designer_market(end).rate("steady", "BB", "1990-01-01", agency="moodys")
    market.bond("small", amount=2e8).bond("euro", currency="EUR").fx("EUR", {"2024-01-15": 1})
    for bond_id, score in {"steady": 7.5, "shrinking": 2, "small": 9}.items():
        market.add("issuer_attributes", issuer_id=f"{bond_id} Inc", score=score)
    market.add("bond_attributes", bond_id="rising", green=1)
    # The screen sp2 has a min_amount of its own: 250 million, or 100 million for high yield.
    with_rules(
        market, "namesake", {"min_amount": "amount_outstanding < 2.5e8 or amount_outstanding > 8e8"}, screen="sp2"
    )
    with_rules(market, "scored", {"<i>good, score": "score > 5"} | more_rules)
    market.define("generous", screen="sp2", rating_method="highest", worst_rating="BBB-", tilt=TILT)
    market.add("index_rules", index_id="generous", rule="rated_a", condition="notch <= 6", description=HOSTILE_NAME)
    market.add("index_caps", index_id="generous", group_by="issuer", cap=0.4)
    return market.define("scored_eur", underlying_id="scored", currency="EUR")


@pytest.fixture(scope="module")
def nights(desk, tmp_path_factory):
    made = Nights(desk, tmp_path_factory.mktemp("words") / "out")
    made.build(market_until("2024-02-05", dropped="currency = 'USD'"), open_days=0)
    made.first_warnings = made.rows("select check_name, key, message from fct_data_issues")
    made.build(market_until("2024-05-03"), open_days=0)
    return made


def explained(nights, bond_id, index_id, day):
    with open_marts(nights.out) as marts:
        sentences, checks = explain.explain(marts, bond_id, index_id, datetime.date.fromisoformat(day))
    return " ".join(sentences), [(check.outcome, check.rule, check.value, check.limit) for check in checks]


@pytest.mark.parametrize(
    ("index_id", "bond_id", "day", "rule", "value"),
    [
        ("buffered", "shrinking", JANUARY, "size", "amount_outstanding is 900,000,000; is_member is false"),
        ("buffered", "shrinking", FEBRUARY, "size", "amount_outstanding is 600,000,000; is_member is true"),
        ("buffered", "steady", FEBRUARY, "size", "amount_outstanding is 600,000,000; is_member is false"),
        # It leaves at this rebalance, so the rule read it as a member.
        ("buffered", "shrinking", APRIL, "size", "amount_outstanding is 400,000,000; is_member is true"),
        ("angels", "fallen", FEBRUARY, "was_high_grade", "best_past_notch is 6 (A)"),
        ("scored", "steady", APRIL, "<i>good, score", "score is 7.5"),
        ("scored_eur", "rising", APRIL, "<i>good, score", "score is blank"),
        ("generous", "rising", APRIL, "tilt", "gics_sector is Industrials; green is 1"),
        ("generous", "steady", APRIL, "rating_band", "A, the highest of Fitch, Moody's and S&P (S&P A, Moody's Ba2)"),
        ("generous", "steady", APRIL, "rated", "BB (S&P A, Moody's Ba2)"),
    ],
)
def test_a_rule_shows_the_values_that_it_read(nights, index_id, bond_id, day, rule, value):
    query = """select bond_value from fct_rule_values
        where index_id = ? and bond_id = ? and rule = ? and rebalance_date = ?::date"""
    assert nights.value(query, index_id, bond_id, rule, day) == value


def test_a_rule_with_the_name_of_one_of_ours_is_told_apart(nights):
    condition = "amount_outstanding < 2.5e8 or amount_outstanding > 8e8"
    assert explained(nights, "steady", "namesake", APRIL)[1] == [
        ("fails", "min_amount", "amount_outstanding is 600,000,000", condition)
    ]
    assert explained(nights, "small", "namesake", APRIL)[1] == [
        ("fails", "min_amount", "USD 200 million", "from USD 250 million")
    ]


def test_a_member_of_the_screen_any_passes_only_rules_that_it_has(nights):
    checks = explained(nights, "steady", "scored", APRIL)[1]
    assert [rule for _, rule, _, _ in checks] == ["has_amount", "recent_price", "<i>good, score"]


def test_a_closed_verdict_may_name_a_rule_that_is_gone(nights):
    checks = bondindex.open(nights.out).explain("euro", "scored", JANUARY).set_index("rule")
    assert checks.loc["dropped", "requirement"] == "The index had this rule then, and has it no longer."


def test_between_rebalance_months(nights):
    text, checks = explained(nights, "fallen", "quarterly", FEBRUARY)
    assert "rebalances only in January, April, July and October" in text
    assert [check[:2] for check in checks] == [("passes", "may_be_kept"), ("waived", "rating_band")]
    assert explained(nights, "new", "quarterly", FEBRUARY)[1] == [
        ("fails", "rebalance_month", "February", "January, April, July and October")
    ]
    assert ("fails", "may_be_kept", "fails not_in_default", "") in explained(nights, "failed", "quarterly", FEBRUARY)[1]


def test_a_blend_says_which_components_hold_a_bond(nights):
    text, checks = explained(nights, "fallen", "mix", FEBRUARY)
    assert checks == [] and "Its weight is 20.000%." in text
    assert "buffered (30% of the blend) does not hold it and angels (20% of the blend) holds it at 100.000%" in text
    assert [rule for _, rule, _, _ in explained(nights, "small", "mix", FEBRUARY)[1]] == ["in_component"]


def test_an_empty_component_is_a_warning(nights):
    ((key, message),) = [row[1:] for row in nights.first_warnings if row[0] == "empty_component"]
    assert key == f"mix {JANUARY} angels" and "that share of 20% goes to the others" in message


def test_the_weight_that_lacks_an_attribute(nights):
    query = f"""select index_id, table_name, column_name, bond_count, weight, kept_out_count from fct_assumptions
        where table_name like '%attributes' and rebalance_date = '{APRIL}' and is_notable order by index_id"""
    # Of generous, rising is 2 x 1,320 million, and the others 3,000. The cap holds it to 40%.
    # Scored keeps out rising, new, fallen and euro. The bond in default would be out anyway.
    assert nights.rows(query) == [
        ("generous", "bond_attributes", "green", 3, pytest.approx(0.6), 0),
        ("scored", "issuer_attributes", "score", 0, 0, 4),
        ("scored_eur", "issuer_attributes", "score", 0, 0, 4),
    ]


def test_a_definition_in_words(nights):
    rules = dict(nights.rows("select index_id, rules from dim_indices"))
    assert rules["mix"] == "A blend of 50% sp2_ig, 30% buffered and 20% angels; reset at each rebalance"
    assert rules["quarterly"].endswith("equal weights; rebalanced in January, April, July and October")
    assert rules["generous"].endswith(
        "rated BBB- or higher; the rating is the highest of Fitch, Moody's and S&P; its own rule rated_a; "
        f"market-value weights; tilted by {TILT}; each issuer capped at 40%"
    )


def test_factsheets_print_the_methodology_as_text(nights, tmp_path):
    with open_marts(nights.out) as marts:
        write_site(marts, tmp_path)
    pages = {path.stem: path.read_text("utf-8") for path in (tmp_path / "indices").iterdir()}
    for text in (HOSTILE_NAME, TILT, "notch <= 6"):
        assert text not in pages["generous"] and text in html.unescape(pages["generous"])
    assert "<i>good" not in pages["scored"] and "<i>good, score" in html.unescape(pages["scored"])
    # Before the cap, rising is 2,640 of 5,640 million.
    caps = re.sub(r"<.*?>|\s", "", pages["generous"].partition('id="caps"')[2])
    assert "issuerrisingInc40.00%46.81%40.00%" in caps
    assert "It rebalances in January, April, July and October." in pages["quarterly"]
    assert '<a href="buffered.html#rules">Buffered</a>' in pages["mix"]
    assert "<td>fails size</td>" in pages["buffered"]


def test_a_preview_and_a_comparison_name_the_users_rule(nights):
    publication = bondindex.open(nights.out)
    tables = publication.compare("buffered", "sp2_ig")
    assert any((table == "fails size").any(axis=None) for table in tables.values())
    assert len(publication.preview_statistics("nested")) == 1
