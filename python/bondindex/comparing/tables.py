"""A comparison's tables in full, as plain numbers. Returns, weights and effects are fractions."""

import json
import math

from bondindex.comparing.pair import Pair
from bondindex.publishing.marts import OVERLAYS, Row
from bondindex.report.charts import ORDERS
from bondindex.report.pages import PERIODS

DIMENSIONS = ("sector", "rating", "maturity", "issuer", "currency")
UNSPLIT = "Not split by bond"
MEASURES = {
    "yield_pct": "Yield, %",
    "duration": "Duration",
    "effective_duration": "Our effective duration",
    "spread_duration": "Our spread duration",
    "oas_bp": "OAS, bp",
    "duration_times_spread": "Duration times spread",
} | {f"key_rate_{years}y": f"Key rate, {years} years" for years in (0.5, 2, 5, 10, 20, 30)}


def _linked(figure: str) -> str:
    """In order, so that the sum is the same on every run."""
    return f"sum(link * {figure} order by start_date, {figure})"


def publications(comparison: Pair) -> list[Row]:
    """The inputs, settings and code that differ between two publications."""
    if not comparison.is_across:
        return []
    facts, hidden = [], []
    for side in comparison.sides.values():
        publication, inputs = side.publication, side.inputs()
        shown = {
            "last day": publication["last_date"],
            "code": f"{publication['code_version']} ({publication['code_fingerprint'][:8]})",
            "rules": side.index["rules"],
        }
        shown |= {f"setting {name}": value for name, value in json.loads(publication["settings"]).items()}
        facts.append(shown | {f"table {name}": f"{row['row_count']:,} rows" for name, row in inputs.items()})
        hidden.append(facts[-1] | {f"table {name}": row["fingerprint"] for name, row in inputs.items()})
    return [
        {"what": name, "index": str(facts[0].get(name) or "none"), "benchmark": str(facts[1].get(name) or "none")}
        for name in facts[0] | facts[1]
        if hidden[0].get(name) != hidden[1].get(name)
    ]


def returns(comparison: Pair) -> list[Row]:
    return comparison.rows(
        """select period_type, from_date, to_date, index_return, benchmark_return, active_return, tracking_difference,
            tracking_error
        from fct_tracking where is_latest and period_type in $1 order by list_position($1, period_type)""",
        list(PERIODS),
    )


def gap(comparison: Pair) -> list[Row]:
    """One row: the months explained, compounded. Each table of effects adds up to its active_return."""
    return comparison.rows("""select count(*) as month_count, min(from_date) as from_date, max(to_date) as to_date,
            product(1 + months.index_return order by month) - 1 as index_return,
            product(1 + months.benchmark_return order by month) - 1 as benchmark_return,
            product(1 + months.index_return order by month) - product(1 + months.benchmark_return order by month)
                as active_return
        from months having count(*) > 0""")


def months(comparison: Pair) -> list[Row]:
    """Counts and turnover are of the lists held for most of the month."""
    return comparison.rows(f"""with longest as (
            select month, {_linked("active_return")} as effect, unnest(arg_max(
                struct_pack(start_date, own_rebalance_date, their_rebalance_date), (share_of_time, start_date)))
            from spans group by month),
        counts as (
            select rebalance_date as start_date, count(*) filter (held_by = 'index') as index_only,
                count(*) filter (held_by = 'benchmark') as benchmark_only
            from span_holdings group by all)
        select months.*, effect, own.bond_count, theirs.bond_count as benchmark_bond_count, index_only, benchmark_only,
            own.turnover, theirs.turnover as benchmark_turnover
        from months join longest using (month) left join counts using (start_date)
        left join rebalance_statistics as own on own.index_id = 'index' and own.rebalance_date = own_rebalance_date
        left join rebalance_statistics as theirs
            on theirs.index_id = 'benchmark' and theirs.rebalance_date = their_rebalance_date
        order by month""")


def _completed(comparison: Pair, rows: list[Row], label: str) -> list[Row]:
    """With a row for any of the gap that no bond explains, as in a month when one side holds nothing."""
    rest = sum(row["active_return"] for row in gap(comparison)) - math.fsum(row["effect"] for row in rows)
    if rows and abs(rest) > 1e-10:
        return [*rows, dict.fromkeys(rows[0]) | {label: UNSPLIT, "effect": rest}]
    return rows


def _groups(comparison: Pair, dimension: str) -> list[Row]:
    return comparison.rows(
        f"""select group_id, arg_max(group_name, start_date) as group_name,
            sum(share_of_time * weight order by start_date) as weight,
            sum(share_of_time * benchmark_weight order by start_date) as benchmark_weight,
            {_linked("allocation")} as allocation, {_linked("selection")} as selection,
            {_linked("(allocation + selection)")} as effect
        from span_groups join spans on rebalance_date = start_date
        where dimension = ? and span_groups.end_date is not null
        group by group_id order by group_id in {OVERLAYS}, abs(effect) desc, group_id""",
        dimension,
    )


def _in_order(rows: list[Row], dimension: str) -> list[Row]:
    places = {name: place for place, name in enumerate(ORDERS.get(dimension, []))}
    return sorted(rows, key=lambda row: places.get(row["group_id"], len(places)))


def group_effects(comparison: Pair, dimension: str) -> list[Row]:
    """The weights are averages over time."""
    return _completed(comparison, _in_order(_groups(comparison, dimension), dimension), "group_name")


def attribution(comparison: Pair) -> list[Row]:
    return [
        {"dimension": dimension}
        | {name: math.fsum(row[name] or 0 for row in rows) for name in ("allocation", "selection", "effect")}
        for dimension in DIMENSIONS
        if (rows := group_effects(comparison, dimension))
    ]


def bond_effects(comparison: Pair) -> list[Row]:
    """Largest first, each as it stood in the month of its largest effect. What is not a bond's has no bond_id."""
    rows = comparison.rows(f"""with bonds as (
            select bond_id, {_linked("effect")} as effect, arg_max(start_date, (abs(effect), start_date)) as chief_date
            from span_holdings join spans on rebalance_date = start_date where effect is not null group by bond_id)
        select bond_id, parent_name as issuer, sector, rating, maturity, bonds.effect, month, held_by, weight,
            benchmark_weight, if(held_by = 'index', their_rebalance_date, own_rebalance_date) as rebalance_date
        from bonds join span_holdings using (bond_id) join spans on span_holdings.rebalance_date = start_date
        where start_date = chief_date order by abs(bonds.effect) desc, bond_id""")
    rows += [
        dict.fromkeys(rows[0]) | {"issuer": group["group_name"], "effect": group["effect"]}
        for group in _groups(comparison, "currency")
        if group["group_id"] in OVERLAYS
    ]
    return _completed(comparison, rows, "issuer")


def risk(comparison: Pair) -> list[Row]:
    return comparison.rows(
        """select statistic_date, measure, index_value, benchmark_value, active_value from fct_active_risk
        qualify statistic_date = max(statistic_date) over () order by list_position(?, measure)""",
        list(MEASURES),
    )


def members(comparison: Pair) -> list[Row]:
    """Each bond at the rebalance shown, largest active weight first, and why one side lacks it."""
    rows = comparison.rows("""select bond_id, parent_name as issuer, sector, rating, maturity, held_by, weight,
            benchmark_weight, active_weight, rebalance_date
        from fct_active_holdings order by abs(active_weight) desc, bond_id""")
    return comparison.with_reasons(rows)


def bonds(comparison: Pair) -> list[Row]:
    """The members with their effects, and then whatever else has one, so that the effects add up."""
    effects, rows = bond_effects(comparison), members(comparison)
    by_bond, shown = {row["bond_id"]: row["effect"] for row in effects}, {row["bond_id"] for row in rows}
    unheld = {"held_by": "neither", "weight": 0.0, "benchmark_weight": 0.0, "active_weight": 0.0}
    return [row | {"effect": by_bond.get(row["bond_id"], 0.0 if effects else None)} for row in rows] + [
        {name: row[name] for name in ("bond_id", "issuer", "sector", "rating", "maturity")}
        | unheld
        | {"rebalance_date": comparison.day, "reason": None, "effect": row["effect"]}
        for row in effects
        if row["bond_id"] not in shown
    ]


def group_weights(comparison: Pair, dimension: str) -> list[Row]:
    rows = comparison.rows(
        """select group_id, group_name, weight, benchmark_weight, active_weight from fct_active_weights
        where dimension = ? order by abs(active_weight) desc, group_id""",
        dimension,
    )
    return _in_order(rows, dimension)
