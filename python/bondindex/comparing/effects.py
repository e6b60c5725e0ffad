"""Effects that add up to the compounded gap between two sides.

A month is cut into spans wherever either side rebalances within it, so that each side holds one list through a span.
Most months are one span. The marts' macros attribute each span, and its `link` scales its effects.
"""

from bondindex.comparing.pair import Pair
from bondindex.comparing.sides import Side, macros


def cut_months(comparison: Pair, month_count: int) -> None:
    """Makes `months`, `spans`, and `legs`, which has a row for each side and span."""
    # Bond by bond, a decade would take a minute. Between publications, the months that differ are what matters.
    order = "round(abs(active_return), 12) desc, " * comparison.is_across + "period_start desc"
    comparison.make(
        "months",
        f"""select period_start as month, from_date, to_date, index_return, benchmark_return, active_return
        from fct_tracking where period_type = 'month' order by {order} limit {month_count:d}""",
    )
    # A side whose market is closed on one of a span's days stands at its last close.
    comparison.make(
        "legs",
        """with cuts as (
            select month, unnest([from_date, to_date]) as day from months
            union
            select month, rebalance_date from months join schedules on rebalance_date between from_date and to_date),
        spans as (
            select month, day as start_date, lead(day) over (partition by month order by day) as end_date
            from cuts qualify end_date is not null),
        both_sides as (select * from spans, unnest(['index', 'benchmark']) as sides (index_id))
        select both_sides.*, schedules.rebalance_date, opening.level_date as opening_date,
            closing.level_date as closing_date, closing.total_return_level / opening.total_return_level as growth
        from both_sides
        asof join schedules on both_sides.index_id = schedules.index_id and start_date >= schedules.rebalance_date
        asof join levels as opening on both_sides.index_id = opening.index_id and start_date >= opening.level_date
        asof join levels as closing on both_sides.index_id = closing.index_id and end_date >= closing.level_date""",
    )
    # GRAP linking: a span's gap has the index's growth before it to work on, and grows with the benchmark after it.
    comparison.make(
        "spans",
        """select own.month, start_date, own.end_date, own.growth - theirs.growth as active_return,
            own.rebalance_date as own_rebalance_date, theirs.rebalance_date as their_rebalance_date,
            (own.end_date - start_date) / sum(own.end_date - start_date) over () as share_of_time,
            coalesce(product(own.growth) over earlier, 1) * coalesce(product(theirs.growth) over later, 1) as link
        from legs as own join legs as theirs using (start_date)
        where own.index_id = 'index' and theirs.index_id = 'benchmark'
        window earlier as (order by start_date rows between unbounded preceding and 1 preceding),
            later as (order by start_date rows between 1 following and unbounded following)""",
    )


def attribute(comparison: Pair) -> None:
    """Makes `span_holdings` and `span_groups`: fct_active_holdings and fct_active_weights, with a span for a month."""
    _value_bonds(comparison)
    total = macros().exact_sum("opening.worth", 18, "over (partition by legs.index_id, legs.start_date)")
    comparison.make(
        "held",
        f"""select constituents.* replace (
            legs.start_date as rebalance_date,
            {"legs.end_date" if comparison.has_effects else "null::date"} as end_date,
            coalesce(opening.worth / {total}, constituents.weight) as weight,
            (closing.worth - opening.worth) / {total} as contribution)
        from legs join constituents using (index_id, rebalance_date)
        left join worths as opening on (opening.index_id, opening.rebalance_date, opening.bond_id, opening.day)
            = (legs.index_id, legs.rebalance_date, constituents.bond_id, legs.opening_date)
        left join worths as closing on (closing.index_id, closing.rebalance_date, closing.bond_id, closing.day)
            = (legs.index_id, legs.rebalance_date, constituents.bond_id, legs.closing_date)""",
    )
    overlaid = [name for name, side in comparison.sides.items() if side.has_overlay]
    at_the_ask = [name for name, side in comparison.sides.items() if side.index.get("entry_side")]
    comparison.read("own_days", Side.dollar_days)
    comparison.make(
        "overlays",
        f"""with bonds as (
            select index_id, rebalance_date as start_date, 1 + {macros().exact_sum("contribution", 18)} as bond_growth
            from held group by all),
        traded as (
            select index_id, start_date, product(ratio order by level_date) as dollar_growth
            from legs join own_days using (index_id) where level_date > opening_date and level_date <= closing_date
            group by all having bool_or(is_own))
        select index_id, start_date as rebalance_date, end_date, dollar_growth - bond_growth as trading,
            if(list_contains({overlaid}::varchar[], index_id), growth - coalesce(dollar_growth, bond_growth), null)
                as contribution,
            list_contains({at_the_ask}::varchar[], index_id) as has_entry
        from legs join bonds using (index_id, start_date) left join traded using (index_id, start_date)""",
    )
    comparison.make("span_holdings", macros().active_holdings("pairs", "held"))
    comparison.make("span_groups", macros().active_weights("span_holdings", "overlays"))


def _value_bonds(comparison: Pair) -> None:
    """Makes `worths`: each position with its cash, in dollars, for a dollar put into its index at the rebalance."""
    comparison.make(
        "worths",
        """select index_id, rebalance_date, rebalance_date as day, bond_id, weight as worth from constituents
        union all
        select index_id, rebalance_date, end_date, bond_id, weight + contribution from constituents
        where end_date > rebalance_date""",
    )
    if not comparison.has_effects:
        return
    between = comparison.rows("""select index_id, rebalance_date, unnest([opening_date, closing_date]) as day from legs
        except select index_id, rebalance_date, day from worths""")
    for row in between:
        comparison.session.register(
            "found", comparison.sides[row["index_id"]].worths(row["rebalance_date"], row["day"])
        )
        comparison.session.execute("insert into worths select ?, ?, ?, bond_id, worth from found", list(row.values()))
