"""What the published marts say of an index's own methodology. A file from an earlier release says nothing."""

import calendar
import datetime

from bondindex.publishing.marts import Marts, Row


def rules_of(marts: Marts, index_id: str, day: datetime.date | None = None) -> dict[str, Row]:
    """Those that hold at a rebalance on that day, or else every rule that it ever has."""
    query = "from dim_index_rules where index_id = ? order by rule"
    rows = marts.rows(query, index_id) if marts.has("dim_index_rules") else []
    return {
        row["rule"]: row
        for row in rows
        if not day or (row.get("effective_date") or day) <= day < (row.get("until_date") or datetime.date.max)
    }


def components_of(index: Row, day: datetime.date) -> dict[str, float]:
    """A blend's shares at a rebalance on that day."""
    if not (history := index.get("component_history")):
        return dict(zip(index.get("component_ids") or [], index.get("component_weights") or [], strict=True))
    since = max((row["effective_date"] for row in history if row["effective_date"] <= day), default=None)
    return {row["component_id"]: row["weight"] for row in history if row["effective_date"] == since}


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


def conventions_of(index: Row) -> list[str]:
    """A sentence for each that is not the family's."""
    days, lag, sentences = index.get("settlement_days"), index.get("reference_days"), []
    if days:
        sentences.append(f"Each day settles {days} calendar day{'s' * (days > 1)} later.")
    if index.get("month_end_accrual"):
        sentences.append("A month's last business day counts as its last calendar day for settlement.")
    if lag is not None:
        when = f"{lag} business day{'s' * (lag > 1)} before the rebalance" if lag else "the rebalance day itself"
        sentences.append(f"The reference date is {when}.")
    if index.get("entry_side"):
        sentences.append("A new member is bought at the ask.")
    return sentences
