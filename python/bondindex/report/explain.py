"""Why a bond is in or out of an index, in words. The verdict is fct_eligibility's, and the values fct_rule_values'."""

import datetime
from typing import NamedTuple

from bondindex.publishing.marts import Marts, Row, UserError
from bondindex.report import own_rules

ALWAYS_SHOWN = ("rated", "min_amount", "maturity", "recent_price")
# Ours, for the months in which an index's rules decide nothing.
WITHOUT_RULES = ("rebalance_month", "may_be_kept", "in_component")


class Check(NamedTuple):
    rule: str
    outcome: str  # fails, waived or passes
    requirement: str
    value: str
    limit: str


class Explanation(NamedTuple):
    sentences: list[str]
    checks: list[Check]


class Case(NamedTuple):
    """A bond's verdict at one rebalance of an index."""

    bond: Row
    index_row: Row
    rebalance: Row  # of fct_rebalance_schedule, or of fct_proforma_statistics for the coming one
    status: str  # effective, locked or projected
    verdict: Row
    coming: Row  # the index's row of fct_proforma_statistics, unless the question was about an earlier day


def _values(marts: Marts, verdict: Row) -> dict[tuple[str, bool], Row]:
    """By the rule's name, and whether it is the user's own."""
    query = "from fct_rule_values where index_id = ? and rebalance_date = ? and bond_id = ?"
    key = (verdict["index_id"], verdict["rebalance_date"], verdict["bond_id"])
    rows = marts.rows(query, *key) if marts.has("fct_rule_values") else []
    return {(row["rule"], row.get("is_own_rule", False)): row for row in rows}


def _passed(index: Row, values: dict[tuple[str, bool], Row], is_kept: bool) -> list[tuple[str, bool]]:
    """The rules that are worth showing for a member."""
    if index["selection"] == "holdings":
        return [("in_holdings", False), ("has_value", False)]
    if is_kept:
        return [] if index["selection"] == "blend" else [("may_be_kept", False)]
    ours = [rule for rule in ALWAYS_SHOWN if (rule, index["family"]) != ("recent_price", "sp_intl")]
    if index.get("screen") == "any":
        ours = ["has_amount", "recent_price"]
    if ("rating_band", False) in values and (index["screen"] == "any" or index.get("own_rating")):
        ours.append("rating_band")
    return [(rule, False) for rule in ours] + sorted(key for key in values if key[1])


def _checks(
    marts: Marts, case: Case, values: dict[tuple[str, bool], Row], assumed: dict[str, str], own: tuple[list[str], bool]
) -> list[Check]:
    index, verdict, (own_failures, is_kept) = case.index_row, case.verdict, own
    rules = {row["rule"]: row for row in marts.rows("from dim_rules")}
    users = own_rules.rules_of(marts, index["index_id"], verdict["rebalance_date"])
    # A user's rule may have the name of one of ours. Ours come first in a verdict.
    left = [rule for rule in own_failures if rule in users or rule not in WITHOUT_RULES]
    broken = []
    for rule in reversed(verdict["failed_rules"] + verdict["waived_rules"]):
        broken.append((rule, rule in left))
        left = [each for each in left if each != rule]
    outcomes = dict.fromkeys(_passed(index, values, is_kept) if verdict["is_member"] else [], "passes")
    if not (is_kept and index["selection"] == "blend"):
        outcomes |= dict.fromkeys(reversed(broken), "waived" if verdict["is_member"] else "fails")
    checks = []
    for (rule, is_own), outcome in outcomes.items():
        value, limit = "", ""
        if row := values.get((rule, is_own)):
            value, limit = row["bond_value"] or "none", row["required"] or ""
        if not is_own:
            requirement = rules[rule]["requirement"]
            for column in rules[rule].get("optional_columns", ()):
                if column in assumed:
                    value = f"{value or assumed[column]} (assumed: {column} is blank)"
        elif rule in users:
            requirement = users[rule]["description"] or "The bond meets this condition of the index."
            limit = users[rule]["condition"]
        else:
            requirement = "The index had this rule then, and has it no longer."
        checks.append(Check(rule, outcome, requirement, value, limit))
    return checks


def _how_held(marts: Marts, case: Case, values: dict[tuple[str, bool], Row], is_kept: bool) -> list[str]:
    """What a blend, rebalance months or a tilt have to do with it."""
    index, verdict = case.index_row, case.verdict
    if components := own_rules.components_of(index, verdict["rebalance_date"]):
        mart = "fct_constituents" if case.status == "effective" else "fct_proforma"
        parts = []
        for component, share in components.items():
            held = _row(marts, mart, {"index_id": component}, case.rebalance, case.bond)
            how = f"holds it at {held['weight']:.3%}" if held else "does not hold it"
            parts.append(f"{component} ({100 * share:g}% of the blend) {how}")
        return [f"Of its components, {own_rules.in_words(parts)}."]
    if is_kept:
        months = index["rebalance_months"]
        when = f"rebalances only in {own_rules.month_names(months)}" if months else "did not rebalance then"
        return [f"The index {when}. In other months it keeps its members, whatever its other rules say."]
    if verdict["is_member"] and (tilt := values.get(("tilt", False))):
        read = f", where {tilt['bond_value']}" if tilt["bond_value"] else ""
        return [f"That weight is tilted by {tilt['required']}{read}."]
    return []


def _assumed(marts: Marts, bond_id: str, day: datetime.date) -> dict[str, str]:
    """What each of the bond's blank columns was taken as."""
    query = """select distinct column_name, taken_as from fct_bond_assumptions
        where bond_id = $1 and coalesce(from_date <= $2, true) and coalesce(until_date > $2, true) order by all"""
    rows = marts.rows(query, bond_id, day) if marts.has("fct_bond_assumptions") else []
    return {row["column_name"]: row["taken_as"] for row in rows}


def _status(rebalance: Row) -> str:
    return "effective" if "is_locked" not in rebalance else "locked" if rebalance["is_locked"] else "projected"


def _as_of(rebalance: Row) -> datetime.date:
    day: datetime.date = rebalance.get("as_of_date") or rebalance["reference_date"]
    return day


def _rebalances(marts: Marts, index: Row, day: datetime.date | None) -> tuple[Row, Row]:
    """The rebalance that answers for the day; and the coming one, unless the day is in the past."""
    index_id, coming = index["index_id"], {}
    if marts.has("fct_proforma_statistics"):
        coming = next(iter(marts.rows("from fct_proforma_statistics where index_id = ?", index_id)), {})
    schedules = marts.rows("from fct_rebalance_schedule where family = ? order by rebalance_date", index["family"])
    past = [row for row in schedules if day is None or row["rebalance_date"] <= day]
    if not coming:
        marts.check_reached(None, day)
    elif day and day > coming["rebalance_date"]:
        raise UserError(
            f"Nothing is known of {day}. The data ends on {coming['valuation_date']}, and the coming rebalance is on "
            f"{coming['rebalance_date']}. Give that day or an earlier one."
        )
    elif day and day < coming["valuation_date"]:
        coming = {}
    elif not past or (day and day > coming["valuation_date"]):
        return coming, coming
    if not past:
        first = f"Its first is on {schedules[0]['rebalance_date']}." if schedules else "The prices span none."
        raise UserError(f"{index_id} has no rebalance by then. {first}")
    return past[-1], coming


def _row(marts: Marts, mart: str, index: Row, rebalance: Row, bond: Row) -> Row:
    query = f"from {mart} where index_id = ? and rebalance_date = ? and bond_id = ?"
    return next(iter(marts.rows(query, index["index_id"], rebalance["rebalance_date"], bond["bond_id"])), {})


def find_case(marts: Marts, bond_id: str, index_name: str, day: datetime.date | None) -> Case:
    """At the last rebalance on or before `day`, or the latest. A day after the latest close gets the coming one."""
    index = marts.index(index_name)
    bonds = marts.rows("from dim_bonds where upper(bond_id) = upper($1) order by bond_id <> $1", bond_id)
    if not bonds:
        raise UserError(f"There is no bond '{bond_id}'. Use the bond_id of your bonds table, as in dim_bonds.")
    bond, index_id = bonds[0], index["index_id"]
    rebalance, coming = _rebalances(marts, index, day)
    # The view under fct_eligibility has the pro-forma too.
    mart = "main_engine.eligibility" if coming else "fct_eligibility"
    verdict = _row(marts, mart, index, rebalance, bond)
    if not verdict and coming and day is None:  # the bond came after the last rebalance was closed
        rebalance, verdict = coming, _row(marts, mart, index, coming, bond)
    if not verdict:
        judged_on = rebalance["rebalance_date"]
        has_ended = index.get("end_date") and index["end_date"] < judged_on
        cause = f"{index_id} had ended" if has_ended else "it had not been delivered"
        raise UserError(
            f"{bond['bond_id']} was not judged for {index_id} on {judged_on}, as {cause} by then. Give another day."
        )
    return Case(bond, index, rebalance, _status(rebalance), verdict, coming)


def _answer(case: Case) -> str:
    bond, rebalance, is_member = case.bond, case.rebalance, case.verdict["is_member"]
    name = f"{bond['bond_id']} ({bond['description']})" if bond["description"] else bond["bond_id"]
    verb = {
        "effective": ("is not", "is"),
        "locked": ("will not be", "will be"),
        "projected": ("is projected not to be", "is projected to be"),
    }[case.status][is_member]
    return (
        f"{name} {verb} in the {case.index_row['index_name']} after the "
        f"{'rebalance' if case.status == 'effective' else 'coming rebalance'} of {rebalance['rebalance_date']}, "
        f"on data as of {_as_of(rebalance)}."
    )


def firmness(coming: Row) -> str:
    """How far a row of fct_proforma_statistics can be relied on."""
    if coming["is_locked"]:
        return "The list is locked: only a redemption, a default or the committee can still change it."
    return f"The list is projected, and can change until its reference date, {coming['reference_date']}."


def _coming_change(marts: Marts, case: Case) -> list[str]:
    change = case.coming and _row(marts, "fct_proforma_changes", case.index_row, case.coming, case.bond)
    if case.status == "effective" and not change:
        return []
    if not change:
        return ["It is in now too." if case.verdict["is_member"] else "It is not in now either.", firmness(case.coming)]
    verb = "will" if case.coming["is_locked"] else "is projected to"
    move = "enter" if change["change"] == "add" else "leave"
    when = f"at the coming rebalance of {change['rebalance_date']}" if case.status == "effective" else "then"
    return [f"It {verb} {move} {when} ({change['reason']}).", firmness(case.coming)]


def put_in_words(marts: Marts, case: Case) -> Explanation:
    bond, index, rebalance, status, verdict, _ = case
    sentences = [_answer(case)]
    if held := _row(marts, "fct_constituents" if status == "effective" else "fct_proforma", index, rebalance, bond):
        at = "" if status == "effective" else f" at the prices of {rebalance['valuation_date']}"
        sentences.append(f"Its weight is {held['weight']:.3%}{at}.")
    values, own = _values(marts, verdict), own_rules.own_verdict(marts, index, verdict)
    sentences += _how_held(marts, case, values, is_kept=own[1])
    sentences += own_rules.conventions_of(index)
    if score := _row(marts, "fct_quality_value_scores", index, rebalance, bond):
        sentences.append(f"Its alpha is {score['alpha']:.2f}, in the {score['sector']} sector.")
    if verdict["selection_step"]:
        sentences.append(f"Selection {verdict['selection_step']}.")
    if verdict["override_reason"]:
        sentences.append(f"The committee's reason: {verdict['override_reason']}")

    if "issued" in verdict["failed_rules"]:
        sentences.append(f"Its issue date is {bond['issue_date']}.")
    if "not_redeemed" in verdict["failed_rules"]:
        sentences.append(f"It ends on {bond['end_date']}.")
    sentences += _coming_change(marts, case)
    if assumed := _assumed(marts, bond["bond_id"], _as_of(rebalance)):
        words = "; ".join(f"{column} as {taken_as}" for column, taken_as in assumed.items())
        sentences.append(f"Blank in the vendor's data, and assumed: {words}.")
    if not marts.has("fct_rule_values"):
        sentences.append("An earlier release published this file. After the next build, each rule shows its values.")
    return Explanation(sentences, _checks(marts, case, values, assumed, own))


def explain(marts: Marts, bond_id: str, index_name: str, day: datetime.date | None) -> Explanation:
    return put_in_words(marts, find_case(marts, bond_id, index_name, day))
