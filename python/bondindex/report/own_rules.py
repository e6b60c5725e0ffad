"""What the published marts say of an index's own methodology. A file from an earlier release says nothing."""

import calendar

from bondindex.publishing.marts import Marts, Row


def rules_of(marts: Marts, index_id: str) -> dict[str, Row]:
    query = "from dim_index_rules where index_id = ? order by rule"
    return {row["rule"]: row for row in (marts.rows(query, index_id) if marts.has("dim_index_rules") else [])}


def failure_words(marts: Marts, index_id: str) -> dict[str, str]:
    """For each of our rules, unless the index has one of its own by that name."""
    own = rules_of(marts, index_id)
    return {row["rule"]: row["failure"] for row in marts.rows("from dim_rules") if row["rule"] not in own}


def own_verdict(marts: Marts, index: Row, verdict: Row) -> tuple[list[str], bool]:
    """Which of the rules that a bond fails are not its screen's or filters', and whether it is kept all the same."""
    if not (index["is_user_defined"] and marts.has("dim_index_rules")):
        return [], False
    query = """select string_split(failed_rules, '|') as rules, is_kept from main_engine.own_verdicts
        where portfolio_id = ? and rebalance_date = ?
            and bond_key = (select bond_key from main_engine.bonds where bond_id = ?)"""
    key = (index["underlying_id"] or index["index_id"], verdict["rebalance_date"], verdict["bond_id"])
    found = next(iter(marts.rows(query, *key)), {})
    return found.get("rules") or [], bool(found.get("is_kept"))


def in_words(items: list[str]) -> str:
    return " and ".join(filter(None, [", ".join(items[:-1]), *items[-1:]]))


def month_names(months: list[int]) -> str:
    return in_words([calendar.month_name[month] for month in months])
