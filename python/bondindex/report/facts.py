"""What the factsheets show, read for all indices at once."""

import re
from collections import defaultdict
from typing import Any

from bondindex.publishing.distribution import OWN_SCORES
from bondindex.publishing.marts import OVERLAYS, Marts, Row
from bondindex.report.own_rules import conventions_of

CHANGES_SHOWN, ISSUERS_SHOWN, CAPS_SHOWN = 12, 10, 5
LISTS = (
    "breakdowns",
    "changes",
    "warnings",
    "assumptions",
    "periods",
    "spreads",
    "key_rates",
    "excess",
    "requirements",
    "coming_changes",
    "own_rules",
    "caps",
)
# An index that has ended stays at its own last one.
_LAST_REBALANCES = """select index_id, max(rebalance_date) as rebalance_date
    from dim_indices join fct_rebalance_schedule using (family)
    join (select index_id, max(level_date) as last_day from fct_index_levels group by index_id) using (index_id)
    where rebalance_date <= last_day group by index_id"""


def _changes(mart: str, condition: str) -> str:
    return f"""select index_id, change, bond_id, description, coupon_rate, coupon_type, maturity_date, reason,
            count(*) over (partition by index_id, change) as total
        from {mart} join dim_bonds using (bond_id) where {condition}
        qualify row_number() over (partition by index_id, change order by bond_id) <= {CHANGES_SHOWN}
        order by change, bond_id"""


def _by_index(rows: list[Row]) -> dict[str, list[Row]]:
    grouped = defaultdict(list)
    for row in rows:
        grouped[row["index_id"]].append(row)
    return grouped


def _first_message(marts: Marts) -> str:
    """The release that added fct_assumptions also ranked the warnings."""
    return "arg_min(message, priority)" if marts.has("fct_assumptions") else "min(message)"


def _last_rebalance(marts: Marts) -> dict[str, list[Row]]:
    """A date at a time, as a constant: that is what lets the wide views read only one month."""
    found: dict[str, list[Row]] = defaultdict(list)
    first = _first_message(marts)
    for group in marts.rows(
        f"select rebalance_date as day, list(index_id) as ids from ({_LAST_REBALANCES}) group by day"
    ):
        rebalance = "rebalance_date = $1 and index_id in $2"
        queries = {
            "breakdowns": f"""from fct_index_breakdowns where {rebalance}
                qualify dimension <> 'issuer' or (group_id not in {OVERLAYS} and row_number() over (
                    partition by index_id, dimension order by weight desc, group_id) <= {ISSUERS_SHOWN})
                order by weight desc, group_id""",
            "changes": _changes("fct_index_changes", rebalance),
            "warnings": f"""select index_id, check_name, count(*) as count, {first} as message
                from fct_data_issues join (
                    select index_id, bond_id as subject from fct_constituents where {rebalance}
                    union all select index_id, index_id from dim_indices where index_id in $2
                ) on subject = split_part(key, ' ', 1)
                group by all order by all""",
        }
        if marts.has("fct_assumptions"):
            queries["assumptions"] = f"from fct_assumptions where {rebalance} and is_notable order by weight desc"
        for name, query in queries.items():
            found[name] += marts.rows(query, group["day"], group["ids"])
    return found


def _in_words(reason: str, failures: dict[str, str]) -> str:
    """`fails min_amount` is `too small`, and `now passes min_amount` is `previously too small`."""

    def reword(match: re.Match[str]) -> str:
        if not set(rules := match[2].split(", ")) <= set(failures):  # a user's rule goes by its name
            return match[0]
        words = ", ".join(failures[rule] for rule in rules)
        return words if match[1] == "fails" else f"previously {words}"

    return re.sub(r"^(fails|now passes) ([^;]+)", reword, reason)


def _later_marts(marts: Marts) -> dict[str, list[Row]]:
    """Those that a file from an earlier release lacks."""
    parts = ("total", "carry", "curve", "spread", "currency", "excess")
    queries = {
        ("key_rates", "fct_index_key_rates"): "from fct_index_key_rates order by tenor_years",
        ("tracking", "fct_tracking"): "from fct_tracking",
        ("requirements", "dim_index_requirements"): """select index_id, requirement, string_agg(rule, ' ') as rules
            from dim_index_requirements group by all order by min(place)""",
        ("coming", "fct_proforma_statistics"): "from fct_proforma_statistics",
        ("coming_changes", "fct_proforma_changes"): _changes("fct_proforma_changes", "true"),
        ("own_rules", "dim_index_rules"): "from dim_index_rules order by rule",
        ("caps", "fct_caps"): f"""select caps.*, coalesce(parent_name, group_name) as label,
                count(*) filter (is_binding) over (partition by index_id) as binding_count
            from (from fct_caps where not is_proforma
                qualify rebalance_date = max(rebalance_date) over (partition by index_id)) as caps
            left join (select parent_id, arg_max(parent_name, from_date) as parent_name from main_engine.issuer_history
                group by parent_id) on group_by = 'issuer' and group_name = parent_id
            qualify row_number() over (partition by index_id, group_by
                order by is_binding desc, uncapped_weight desc, group_name) <= {CAPS_SHOWN}
            order by group_by, is_binding desc, uncapped_weight desc, group_name""",
        ("excess", "fct_excess_returns"): f"""select index_id, span, min(rebalance_date) as from_date,
                max(end_date) as to_date, count(*) as month_count,
                {", ".join(f"sum({part}_return) as {part}" for part in parts)}
            from (select *, row_number() over (partition by index_id order by rebalance_date desc) as age
                from fct_excess_returns), unnest([1, 3, 12]) as spans (span)
            where age <= span group by index_id, span
            qualify span = min(span) over (partition by index_id, count(*)) order by span""",
    }
    return {name: marts.rows(query) if marts.has(mart) else [] for (name, mart), query in queries.items()}


def _monthly_grid(periods: list[Row]) -> list[Row]:
    """Each year, newest first, with its months by number."""
    years = {row["period_start"].year: row | {"months": {}} for row in periods if row["period_type"] == "year"}
    for row in periods:
        if row["period_type"] == "month":
            years[row["period_start"].year]["months"][row["period_start"].month] = row
    return list(reversed(years.values()))


def _issuers(breakdowns: list[Row]) -> list[Row]:
    """The largest, then all others, any currency, hedge and tax, and the total."""
    largest = [row for row in breakdowns if row["dimension"] == "issuer"]
    whole = [row for row in breakdowns if row["dimension"] == "sector"]
    overlay = [row for row in whole if row["group_id"] in OVERLAYS]
    total: Row = {name: sum(row[name] for row in whole) for name in ("bond_count", "weight", "contribution")}
    rest: Row = {name: value - sum(row[name] for row in largest + overlay) for name, value in total.items()}
    others = [rest | {"group_name": "All others"}] if rest["bond_count"] else []
    return [*largest, *others, *overlay, total | {"group_name": "Total"}] if largest else []


def read_facts(marts: Marts) -> tuple[dict[str, Any], list[dict[str, Any]]]:
    """What concerns the whole publication, and a dictionary for each index."""
    (publication,) = marts.rows("from fct_publications order by publication_number desc limit 1")
    publication["warnings"] = marts.rows(f"""select check_name, count(*) as count, {_first_message(marts)} as message
        from fct_data_issues group by all order by all""")
    tables = _last_rebalance(marts) | _later_marts(marts)
    tables |= {
        "series": marts.rows("""select index_id, list(level_date::varchar order by level_date) as days,
                list(round(total_return_level, 4) order by level_date) as total,
                list(round(price_return_level, 4) order by level_date) as price,
                arg_max(total_return_level, level_date) as level, arg_max(total_return, level_date) as day_return,
                max(level_date) as last_day, bool_or(is_back_tested) as has_back_test, bool_or(is_legacy) as has_legacy
            from fct_index_levels group by index_id"""),
        "spreads": marts.rows("""select index_id, statistic_date::varchar as day, round(oas_bp, 1) as oas_bp
            from fct_index_statistics where oas_bp is not null order by statistic_date"""),
        "schedule": marts.rows(_LAST_REBALANCES),
        "scores": marts.rows(OWN_SCORES.format(day=f"date '{publication['last_date']}'")),
        "base": marts.rows(
            """select index_id, min(level_date) as first_day,
                max(level_date) filter (level_date <= base_date) as based_on,
                coalesce(arg_max(total_return_level, level_date) filter (level_date <= base_date and base_date <= $1),
                    arg_min(total_return_level, level_date)) as level
            from fct_index_levels join dim_indices using (index_id) group by index_id""",
            publication["last_date"],
        ),
        "proforma": marts.rows("select index_id, count(*) as bond_count from fct_proforma group by index_id"),
        "periods": marts.rows("from fct_period_returns order by period_start"),
        "statistics": marts.rows("""from fct_index_statistics
            semi join (select index_id, level_date as statistic_date from fct_index_levels)
                using (index_id, statistic_date)
            qualify statistic_date = max(statistic_date) over (partition by index_id)"""),
        "rebalance": marts.rows("""from fct_index_statistics where statistic_date = rebalance_date
            qualify statistic_date = max(statistic_date) over (partition by index_id)"""),
    }
    grouped = {name: _by_index(rows) for name, rows in tables.items()}
    indices = sorted(marts.rows("from dim_indices order by index_id"), key=lambda index: index.get("sort_order", 0))
    failures = {row["rule"]: row["failure"] for row in marts.rows("from dim_rules")}
    for index in indices:
        for name in LISTS:
            index[name] = grouped.get(name, {}).get(index["index_id"], [])
        index["conventions"] = conventions_of(index)
        own = {rule["rule"] for rule in index["own_rules"]}
        for change in index["changes"] + index["coming_changes"]:
            change["reason"] = _in_words(change["reason"], {rule: failures[rule] for rule in failures.keys() - own})
        for name in ("series", "statistics", "rebalance", "proforma", "schedule", "coming", "scores", "base"):
            index[name] = next(iter(grouped[name].get(index["index_id"], [])), {})
        index["latest"] = {period["period_type"]: period for period in index["periods"] if period["is_latest"]}
        index["issuers"] = _issuers(index["breakdowns"])
        index["years"] = _monthly_grid(index["periods"])
        tracking = grouped["tracking"].get(index["index_id"], [])
        index["tracking"] = {row["period_type"]: row for row in tracking if row["is_latest"]}
        index["yearly_tracking"] = {row["period_start"]: row for row in tracking if row["period_type"] == "year"}
    by_id = {index["index_id"]: index for index in indices}
    for index in indices:
        benchmark = by_id.get(index.get("benchmark_id"), {})
        shown = ("index_id", "index_name", "series", "statistics", "rebalance", "latest")
        index["benchmark"] = {name: benchmark[name] for name in shown if benchmark.get("series")}
        shares = zip(index.get("component_ids") or [], index.get("component_weights") or [], strict=True)
        index["components"] = [(by_id.get(component, {"index_name": component}), share) for component, share in shares]
    return publication, indices
