"""A market with an index of each kind that a user can define, which four rebalances take through their cases."""

import numpy as np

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


def conventional_market(end="2024-04-02"):
    """Indices with each convention, and with changes on a date. Only `payer` has a coupon."""
    market = Market(end=end).bond("payer", coupon_rate=3.6, dated_date="1990-04-01", maturity_date="2030-04-01")
    market.bond("old").bond("large", amount=3e9).bond("called").event("called", "call", "2024-04-01", price=102)
    market.bond("new", issue_date="2024-02-05").bond("late", issue_date="2024-02-28")
    market.fx("EUR", {"2024-01-15": 1.1, "2024-03-04": 1.2}, forward_ratio=1.01)
    for row in market.tables["prices"]:
        row["ask_price"] = 101

    def only(index_id, *bonds, **more):
        market.add(
            "index_rules", index_id=index_id, rule="named", condition=f"bond_id in {bonds}".replace(",)", ")"), **more
        )

    settling = {"settlement_days": 1, "month_end_accrual": True}
    market.define("plain", screen="any").define("next_day", screen="any", **settling).define("just_payer", screen="any")
    for index_id in ("settled", "settled_equal"):
        weighting = "equal" if "equal" in index_id else None
        market.define(index_id, screen="any", reference_days=0, entry_side="ask", weighting=weighting, **settling)
    market.define("settled_hedged", underlying_id="settled", currency="EUR", return_type="hedged")
    market.define("at_ask", screen="any", entry_side="ask").define("changing", screen="any")
    market.define("fund", selection="holdings", **settling).holds("fund", "2024-01-31", payer=1e6, called=1e6)
    only("next_day", "payer")
    only("just_payer", "payer")
    only("at_ask", "old", "new")
    only("changing", "old", "large")
    only("changing", "new", "large", effective_date="2024-03-28")
    for day, cap in {"2024-02-01": 0.6, "2024-03-01": 0.55, "2024-12-01": 0.5}.items():
        market.add("index_caps", index_id="changing", group_by="issuer", cap=cap, effective_date=day)
    shares = [("mixed", "settled", 0.5, None), ("mixed", "settled_equal", 0.5, None), ("gliding", "changing", 1, None)]
    shares += [("gliding", "changing", 0.2, "2024-03-15"), ("gliding", "just_payer", 0.8, "2024-03-15")]
    for index_id, component_id, weight, day in shares:
        market.add("index_blends", index_id=index_id, component_id=component_id, weight=weight, effective_date=day)
    return market.define("mixed", selection="blend").define("gliding", selection="blend")


def daily_fund(market, bonds, days, seed):
    """A fund that changes its bonds and its cash at random on three days in four, with a hedged version."""
    random = np.random.default_rng(seed)
    for day in days:
        chosen = {bond: 1e5 * random.integers(1, 20) for bond in [*bonds, "USD", "EUR"] if random.random() < 0.7}
        if random.random() < 0.75:
            market.holds("daily", day, **chosen)
    market.define("daily", selection="holdings", benchmark_id="sp2_ig", settlement_days=1)
    return market.define("daily_hedged", underlying_id="daily", currency="EUR", return_type="hedged")
