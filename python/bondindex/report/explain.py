"""Why a bond is in or out of an index, in words. The verdict is fct_eligibility's, and the values fct_rule_values'."""

import datetime
from typing import NamedTuple

from bondindex.publishing.marts import Marts, Row, UserError

ALWAYS_SHOWN = ("rated", "min_amount", "maturity", "recent_price")


class Check(NamedTuple):
    rule: str
    outcome: str  # fails, waived or passes
    requirement: str
    value: str
    limit: str


class Explanation(NamedTuple):
    sentences: list[str]
    checks: list[Check]


def _checks(marts: Marts, index: Row, verdict: Row, assumed: dict[str, str]) -> list[Check]:
    outcomes = dict.fromkeys(verdict["failed_rules"], "fails") | dict.fromkeys(verdict["waived_rules"], "waived")
    if verdict["is_member"]:
        shown = [rule for rule in ALWAYS_SHOWN if (rule, index["family"]) != ("recent_price", "sp_intl")]
        if index["selection"] == "holdings":
            shown = ["in_holdings", "has_value"]
        outcomes = dict.fromkeys(shown, "passes") | outcomes
    query = "from fct_rule_values where index_id = ? and rebalance_date = ? and bond_id = ?"
    key = (verdict["index_id"], verdict["rebalance_date"], verdict["bond_id"])
    values = {row["rule"]: row for row in (marts.rows(query, *key) if marts.has("fct_rule_values") else [])}
    rules = {row["rule"]: row for row in marts.rows("from dim_rules")}
    checks = []
    for rule, outcome in outcomes.items():
        value, limit = "", ""
        if rule in values:
            value, limit = values[rule]["bond_value"] or "none", values[rule]["required"] or ""
        for column in rules[rule].get("optional_columns", ()):
            if column in assumed:
                value = f"{value or assumed[column]} (assumed: {column} is blank)"
        checks.append(Check(rule, outcome, rules[rule]["requirement"], value, limit))
    return checks


def _assumed(marts: Marts, bond_id: str, day: datetime.date) -> dict[str, str]:
    """What each of the bond's blank columns was taken as."""
    query = """select distinct column_name, taken_as from fct_bond_assumptions
        where bond_id = $1 and coalesce(from_date <= $2, true) and coalesce(until_date > $2, true) order by all"""
    rows = marts.rows(query, bond_id, day) if marts.has("fct_bond_assumptions") else []
    return {row["column_name"]: row["taken_as"] for row in rows}


def explain(marts: Marts, bond_id: str, index_name: str, day: datetime.date | None) -> Explanation:
    """At the last rebalance on or before `day`, or the latest."""
    index = marts.index(index_name)
    bonds = marts.rows("from dim_bonds where upper(bond_id) = upper($1) order by bond_id <> $1", bond_id)
    if not bonds:
        raise UserError(f"There is no bond '{bond_id}'. Use the bond_id of your bonds table, as in dim_bonds.")
    bond_id, index_id = bonds[0]["bond_id"], index["index_id"]
    schedules = marts.rows("from fct_rebalance_schedule where family = ? order by rebalance_date", index["family"])
    if not (past := [row for row in schedules if day is None or row["rebalance_date"] <= day]):
        first = f"Its first is on {schedules[0]['rebalance_date']}." if schedules else "The prices span none."
        raise UserError(f"{index_id} has no rebalance by then. {first}")
    schedule, key = past[-1], (bond_id, past[-1]["rebalance_date"])

    def find(mart: str) -> Row:
        query = f"from {mart} where bond_id = ? and rebalance_date = ? and index_id = ?"
        return next(iter(marts.rows(query, *key, index_id)), {})

    if not (verdict := find("fct_eligibility")):
        cause = (
            f"{index_id} had ended"
            if index.get("end_date") and index["end_date"] < key[1]
            else "it had not been delivered"
        )
        raise UserError(f"{bond_id} was not judged for {index_id} on {key[1]}, as {cause} by then. Give another day.")
    name = f"{bond_id} ({bonds[0]['description']})" if bonds[0]["description"] else bond_id
    sentences = [
        f"{name} is {'in' if verdict['is_member'] else 'not in'} the {index['index_name']} after the rebalance of "
        f"{schedule['rebalance_date']}, on data as of {schedule['reference_date']}."
    ]
    if held := find("fct_constituents"):
        sentences.append(f"Its weight is {held['weight']:.3%}.")
    if score := find("fct_quality_value_scores"):
        sentences.append(f"Its alpha is {score['alpha']:.2f}, in the {score['sector']} sector.")
    if verdict["selection_step"]:
        sentences.append(f"Selection {verdict['selection_step']}.")
    if verdict["override_reason"]:
        sentences.append(f"The committee's reason: {verdict['override_reason']}")

    if "issued" in verdict["failed_rules"]:
        sentences.append(f"Its issue date is {bonds[0]['issue_date']}.")
    if "not_redeemed" in verdict["failed_rules"]:
        sentences.append(f"It ends on {bonds[0]['end_date']}.")
    if assumed := _assumed(marts, bond_id, schedule["reference_date"]):
        words = "; ".join(f"{column} as {taken_as}" for column, taken_as in assumed.items())
        sentences.append(f"Blank in the vendor's data, and assumed: {words}.")
    if not marts.has("fct_rule_values"):
        sentences.append("An earlier release published this file. After the next build, each rule shows its values.")
    return Explanation(sentences, _checks(marts, index, verdict, assumed))
