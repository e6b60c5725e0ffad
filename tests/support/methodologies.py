"""A market with an index of each kind that a user can define, which four rebalances take through their cases."""

from support.market import Market

JANUARY, FEBRUARY, MARCH, APRIL = "2024-01-31", "2024-02-29", "2024-03-28", "2024-04-30"


def with_rules(market, index_id, rules, **columns):
    for rule, condition in rules.items():
        market.add("index_rules", index_id=index_id, rule=rule, condition=condition)
    return market.define(index_id, **{"screen": "any"} | columns)


def with_components(market, index_id, **weights):
    for component_id, weight in weights.items():
        market.add("index_blends", index_id=index_id, component_id=component_id, weight=weight)
    return market.define(index_id, selection="blend")


def designer_market(end="2024-05-03"):
    """No bond has a coupon, and all but `rising` stay at 100."""
    market = Market(end=end)
    market.bond("steady", amount=6e8)
    market.bond("shrinking", amount=9e8).amount("shrinking", 6e8, "2024-02-05").amount("shrinking", 4e8, "2024-04-05")
    market.bond("rising", {"2024-02-12": 110}, amount=1.2e9)
    market.bond("new", amount=2e9, issue_date="2024-02-06")
    market.bond("fallen", amount=3e8).rate("fallen", "BB", "2024-02-07")
    market.bond("failed", amount=3e8).event("failed", "default", "2024-02-08")
    size = {"size": "amount_outstanding >= if(is_member, 5e8, 8e8)"}
    with_rules(market, "buffered", size)
    with_rules(
        market, "top_two", {"size": "is_member or amount_outstanding < 1.5e9"}, selection="largest_bonds", max_bonds=2
    )
    with_rules(market, "angels", {"was_high_grade": "best_past_notch <= 10"}, best_rating="BB+", rebalance_months="12")
    market.define("quarterly", screen="sp2", worst_rating="BBB-", weighting="equal", rebalance_months="1|4|7|10")
    with_components(market, "mix", sp2_ig=0.5, buffered=0.3, angels=0.2)
    return with_components(market, "nested", mix=0.5, quarterly=0.5)
