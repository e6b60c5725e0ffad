"""What the factsheets show, read for all indices at once."""

import re
from collections import defaultdict
from typing import Any

from bondindex.marts import Marts, Row

CHANGES_SHOWN, ISSUERS_SHOWN = 12, 10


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
    latest = "select max(rebalance_date) as day, family from fct_rebalance_schedule group by family"
    for group in marts.rows(f"select day, list(family) as families from ({latest}) group by day"):
        rebalance = "rebalance_date = $1 and index_id in (select index_id from dim_indices where family in $2)"
        queries = {
            "breakdowns": f"""from fct_index_breakdowns where {rebalance}
                qualify dimension <> 'issuer' or (group_id <> 'overlay' and row_number() over (
                    partition by index_id, dimension order by weight desc, group_id) <= {ISSUERS_SHOWN})
                order by weight desc, group_id""",
            "changes": f"""select index_id, change, bond_id, description, reason,
                    count(*) over (partition by index_id, change) as total
                from fct_index_changes join dim_bonds using (bond_id) where {rebalance}
                qualify row_number() over (partition by index_id, change order by bond_id) <= {CHANGES_SHOWN}
                order by change, bond_id""",
            "warnings": f"""select index_id, check_name, count(*) as count, {first} as message
                from fct_data_issues join (
                    select index_id, bond_id as subject from fct_constituents where {rebalance}
                    union all select index_id, index_id from dim_indices where family in $2
                ) on subject = split_part(key, ' ', 1)
                group by all order by all""",
        }
        if marts.has("fct_assumptions"):
            queries["assumptions"] = f"from fct_assumptions where {rebalance} and is_notable order by weight desc"
        for name, query in queries.items():
            found[name] += marts.rows(query, group["day"], group["families"])
    return found


def _in_words(reason: str, failures: dict[str, str]) -> str:
    """`fails min_amount` is `too small`, and `now passes min_amount` is `previously too small`."""

    def reword(match: re.Match[str]) -> str:
        words = ", ".join(failures[rule] for rule in match[2].split(", "))
        return words if match[1] == "fails" else f"previously {words}"

    return re.sub(r"^(fails|now passes) ([\w, ]+)", reword, reason)


def read_facts(marts: Marts) -> tuple[dict[str, Any], list[dict[str, Any]]]:
    """What concerns the whole publication, and a dictionary for each index."""
    (publication,) = marts.rows("from fct_publications order by publication_number desc limit 1")
    publication["warnings"] = marts.rows(f"""select check_name, count(*) as count, {_first_message(marts)} as message
        from fct_data_issues group by all order by all""")
    tables = _last_rebalance(marts) | {
        "series": marts.rows("""select index_id, list(level_date::varchar order by level_date) as days,
                list(round(total_return_level, 4) order by level_date) as total,
                list(round(price_return_level, 4) order by level_date) as price,
                arg_max(total_return_level, level_date) as level, arg_max(total_return, level_date) as day_return,
                max(level_date) as last_day, bool_or(is_back_tested) as has_back_test, bool_or(is_legacy) as has_legacy
            from fct_index_levels group by index_id"""),
        "periods": marts.rows("from fct_period_returns order by period_start"),
        "statistics": marts.rows("""select * replace (last_value(turnover ignore nulls) over by_index as turnover)
            from fct_index_statistics window by_index as (partition by index_id order by statistic_date)
            qualify statistic_date = max(statistic_date) over (partition by index_id)"""),
    }
    grouped = {name: _by_index(rows) for name, rows in tables.items()}
    indices = marts.rows("""from dim_indices order by underlying_id nulls first, selection, equity_index nulls first,
        excluded_sectors nulls first, sectors nulls first, screen, domicile nulls first,
        coalesce(maturity_up_to_years, maturity_above_years + 1, 0), index_id""")
    failures = {row["rule"]: row["failure"] for row in marts.rows("from dim_rules")}
    for change in tables.get("changes", []):
        change["reason"] = _in_words(change["reason"], failures)
    for index in indices:
        for name in ("breakdowns", "changes", "warnings", "assumptions", "periods"):
            index[name] = grouped.get(name, {}).get(index["index_id"], [])
        for name in ("series", "statistics"):
            index[name] = next(iter(grouped[name].get(index["index_id"], [])), {})
        index["latest"] = {period["period_type"]: period for period in index["periods"] if period["is_latest"]}
    return publication, indices
