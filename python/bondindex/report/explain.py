"""Why a bond is in or out of an index, in words. The verdict is fct_eligibility's; this only sets out its values."""

import datetime
import json
from typing import NamedTuple

import pandas as pd

from bondindex.publishing.marts import Marts, Row, UserError

ALWAYS_SHOWN = ("rated", "min_amount", "maturity", "recent_price")

# The rules whose value rests on a column's default.
_RULES_READING = {
    "parent_id": ("in_sp500", "equity_index", "excluded_equity_index", "one_per_issuer"),
    "country_of_risk": ("country",),
    "issuer_type": ("corporate_issuer",),
    "is_spv": ("not_spv",),
    "gics_sector": ("sector", "has_sector"),
    "maturity_date": ("maturity", "maturity_band", "selection_maturity", "fits_cell"),
    "issue_date": ("issued",),
    "dated_date": ("settled",),
    "coupon_type": ("coupon_type",),
    "float_date": ("float_date", "maturity", "callable_before_float"),
    "first_call_date": ("callable_before_float",),
    "registration": ("registration", "not_144a"),
    "market": ("market",),
    "features": ("features",),
    "rating": ("rated", "investment_grade", "rating_floor", "rating_band", "not_in_default"),
    "fraction": ("not_redeemed",),
}


class Check(NamedTuple):
    rule: str
    outcome: str  # fails, waived or passes
    requirement: str
    value: str
    limit: str


class Explanation(NamedTuple):
    sentences: list[str]
    checks: list[Check]


def _span(low: object, high: object, between: str = "to") -> str:
    if low is not None and high is not None:
        return f"{low} {between} {high}"
    return f"from {low}" if low is not None else f"up to {high}" if high is not None else ""


def _values(bond: Row, index: Row, verdict: Row, schedule: Row, settings: Row) -> dict[str, tuple[object, object]]:
    """The bond's value and the index's limit, for each rule that has them. `bond` holds terms and snapshot."""

    def after(months: float | None) -> datetime.date | None:
        start = pd.Timestamp(schedule["scheduled_date"])
        return None if months is None else (start + pd.DateOffset(months=round(months))).date()

    def amount(value: float | None) -> str | None:
        return None if value is None else f"{bond['currency']} {value / 1e6:,.10g} million"

    ratings = ", ".join(
        f"{agency} {bond[column]}"
        for agency, column in (("S&P", "sp_rating"), ("Moody's", "moodys_rating"), ("Fitch", "fitch_rating"))
        if bond.get(column)
    )
    composite = verdict["composite_rating"]
    rating = f"{composite or 'none'} ({ratings or 'unrated'})"
    is_high_yield = composite is None or not composite.startswith(("A", "BBB"))
    least = index["screen_min_amount_high_yield" if is_high_yield else "screen_min_amount"]
    maturity = (bond["maturity_date"] if index["family"] == "nt" else bond.get("effective_maturity_date")) or "none"
    earliest = after((index["screen_min_maturity_months"] or 0) + (index["family"] == "sp_intl"))
    terms = _span(earliest, after(index["screen_max_maturity_months"]), "to before")
    above, up_to = (
        index[name] and after(12 * index[name]) for name in ("maturity_above_years", "maturity_up_to_years")
    )
    age = bond.get("price_age_days" if index["screen"] in ("nt_corp", "holdings") else "external_price_age_days")
    priced = "no recent price" if age is None else f"{age} days old"
    held = amount(bond.get("amount_outstanding"))
    default = bond.get("default_event_date", bond["default_date"])
    return {
        "corporate_issuer": (bond.get("issuer_type"), "corporate"),
        "issued": (bond["issue_date"], f"up to {schedule['reference_date']}"),
        "settled": (bond["dated_date"], f"up to {schedule['scheduled_date']}"),
        "has_amount": (held, "above 0"),
        "not_redeemed": (f"ends {bond['end_date']}", f"after {schedule['rebalance_date']}"),
        "not_in_default": (f"default event {default or 'none'}; {ratings}", ""),
        "rated": (rating, ""),
        "investment_grade": (rating, "BBB- or better"),
        "rating_floor": (rating, "Moody's Ca or better"),
        "rating_band": (rating, _span(index["best_rating"] or "AAA", index["worst_rating"] or "C")),
        "recent_price": (priced, f"up to {settings['max_price_age_days']} days"),
        "priced_for_entry": (priced, ""),
        "min_amount": (held, f"from {amount(least or bond.get('currency_min_amount'))}"),
        "index_min_amount": (held, f"from {amount(index['min_amount'])}"),
        "maturity": (maturity, terms),
        "float_date": (bond["float_date"], terms),
        "maturity_band": (maturity, f"after {above or schedule['scheduled_date']} {_span(None, up_to)}"),
        "callable_before_float": (bond["first_call_date"], f"up to {bond['float_date']}"),
        "features": (bond["features"], f"none of {(index['screen_excluded_features'] or '').replace('|', ', ')}"),
        "min_oas": (bond.get("oas_bp"), f"from {index['min_oas_bp']} bp"),
        "country": (f"incorporated {bond.get('country_of_incorporation')}, risk {bond.get('country_of_risk')}", ""),
        "domicile": (bond.get("country_of_incorporation"), index["domicile"]),
        "sector": (bond.get("gics_sector"), index["sectors"] or f"not {index['excluded_sectors']}"),
        "in_sp500": (f"{bond.get('parent_name')} is in: {bond.get('equity_indices') or 'none'}", "sp500"),
        "equity_index": (bond.get("equity_indices"), index["equity_index"]),
        "excluded_equity_index": (bond.get("equity_indices"), f"not {index.get('excluded_equity_index')}"),
        "has_value": (priced, f"up to {int(float(settings['max_price_age_days'])) + 31} days"),
        "among_largest": (held, f"the largest {index['max_bonds']}"),
        "one_per_issuer": (bond.get("parent_name"), ""),
        "not_144a": (bond["registration"], ""),
        "selection_maturity": (maturity, ""),
        "fits_cell": (maturity, ""),
        **{rule: (bond[rule], "") for rule in ("currency", "registration", "market", "coupon_type")},
    }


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

    def find(mart: str, column: str = "index_id") -> Row:
        query = f"from {mart} where bond_id = ? and rebalance_date = ? and {column} = ?"
        return next(iter(marts.rows(query, *key, index[column])), {})

    verdict = find("fct_eligibility")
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

    (publication,) = marts.rows("from fct_publications order by publication_number desc limit 1")
    snapshot = find("fct_bond_snapshots", "family")
    values = _values(bonds[0] | snapshot, index, verdict, schedule, json.loads(publication["settings"]))
    if assumed := _assumed(marts, bond_id, schedule["reference_date"]):
        words = "; ".join(f"{column} as {taken_as}" for column, taken_as in assumed.items())
        sentences.append(f"Blank in the vendor's data, and assumed: {words}.")
    for column in assumed:
        for rule in _RULES_READING.get(column, ()):
            value, limit = values.get(rule, (assumed[column], ""))
            values[rule] = (f"{value or 'none'} (assumed: {column} is blank)", limit)
    outcomes = dict.fromkeys(verdict["failed_rules"], "fails") | dict.fromkeys(verdict["waived_rules"], "waived")
    if verdict["is_member"]:
        shown = [rule for rule in ALWAYS_SHOWN if (rule, index["family"]) != ("recent_price", "sp_intl")]
        if index["selection"] == "holdings":
            shown = ["in_holdings", "has_value"]
        outcomes = dict.fromkeys(shown, "passes") | outcomes
    requirements = {row["rule"]: row["requirement"] for row in marts.rows("from dim_rules")}
    checks = [
        Check(
            rule,
            outcome,
            requirements[rule],
            *("none" if each is None else str(each) for each in values.get(rule, ("", ""))),
        )
        for rule, outcome in outcomes.items()
    ]
    return Explanation(sentences, checks)
