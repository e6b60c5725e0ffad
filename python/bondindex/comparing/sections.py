"""A comparison as titled tables, which the terminal and the page both show. Its sides are called A and B."""

import json
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from bondindex.comparing.comparison import Comparison
from bondindex.publishing.marts import Row
from bondindex.report.charts import ORDERS
from bondindex.report.pages import PERIODS

SHOWN = 10
_MEASURES = {
    "yield_pct": "Yield, %",
    "duration": "Duration",
    "effective_duration": "Our effective duration",
    "spread_duration": "Spread duration",
    "oas_bp": "OAS, bp",
    "duration_times_spread": "Duration times spread",
} | {f"key_rate_{years}y": f"Key rate, {years} years" for years in (0.5, 2, 5, 10, 20, 30)}
_HOLDERS = {"index": "A only", "benchmark": "B only", "both": "both"}
_WEIGHTS = {"A": ".2%", "B": ".2%", "active": "+z.2%"}
_BP = "+z,.2f"


class Section(NamedTuple):
    name: str
    title: str
    rows: list[Row]
    formats: dict[str, str]
    note: str = ""


def sections(comparison: Comparison) -> list[Section]:
    parts = (_publications, _returns, _months, _effects, _risk, _members, _weights)
    return [section for part in parts for section in part(comparison) if section.rows or section.note]


def _publications(comparison: Comparison) -> Iterator[Section]:
    if not comparison.is_across:
        return
    facts, hidden = [], []
    for side in (comparison.own, comparison.theirs):
        publication, inputs = side.publication, side.inputs()
        shown = {
            "last day": publication["last_date"],
            "code": f"{publication['code_version']} ({publication['code_fingerprint'][:8]})",
            "rules": side.index["rules"],
        }
        shown |= {f"setting {name}": value for name, value in json.loads(publication["settings"]).items()}
        facts.append(shown | {f"table {name}": f"{row['row_count']:,} rows" for name, row in inputs.items()})
        hidden.append(facts[-1] | {f"table {name}": row["fingerprint"] for name, row in inputs.items()})
    rows = [
        {"what": name, "A": str(facts[0].get(name) or "none"), "B": str(facts[1].get(name) or "none")}
        for name in facts[0] | facts[1]
        if hidden[0].get(name) != hidden[1].get(name)
    ]
    note = "" if rows else "They have the same inputs, settings and code."
    yield Section("publications", "What differs between the publications", rows, {}, note)


def _returns(comparison: Comparison) -> Iterator[Section]:
    latest = {row["period_type"]: row for row in comparison.rows("from fct_tracking where is_latest")}
    rows = [
        {
            "period": label,
            "from": row["from_date"],
            "A": row["index_return"],
            "B": row["benchmark_return"],
            "active, bp": 1e4 * row["active_return"],
            "tracking difference, bp": 1e4 * row["tracking_difference"],
            "tracking error, bp": None if row["tracking_error"] is None else 1e4 * row["tracking_error"],
        }
        for period, label in PERIODS.items()
        if (row := latest.get(period))
    ]
    formats = {"A": "+z.2%", "B": "+z.2%", "active, bp": _BP, "tracking difference, bp": _BP}
    if not rows:
        yield Section("returns", "Total returns", [], {}, "They have no two days of levels in common.")
        return
    title = f"Total returns to {latest['since_start']['to_date']}"
    note = "Tracking error is annualised, and so is the tracking difference from a year up."
    yield Section("returns", title, rows, formats | {"tracking error, bp": ",.2f"}, note)


def _months(comparison: Comparison) -> Iterator[Section]:
    rows = comparison.rows(
        """select rebalance_date as "from", own_return as "A", their_return as "B", 1e4 * active_return as "active, bp",
            bond_count as "A bonds", benchmark_bond_count as "B bonds",
            count(*) filter (held_by = 'index') as "A only", count(*) filter (held_by = 'benchmark') as "B only",
            turnover as "A turnover", benchmark_turnover as "B turnover"
        from months join (select rebalance_date, held_by from fct_active_holdings) using (rebalance_date)
        where active_return is not null group by all order by 1"""
    )
    counts = dict.fromkeys(("A bonds", "B bonds", "A only", "B only"), ",")
    formats = {"A": "+z.2%", "B": "+z.2%", "active, bp": _BP, "A turnover": ".2%", "B turnover": ".2%"}
    (total,) = comparison.rows("select count(active_return) as shared, count(*) as every from months")
    title = "Months"
    if len(rows) < total["shared"]:
        title = f"The {len(rows)} {'most different' if comparison.is_across else 'latest'} of {total['shared']} months"
    note = "A month counts only if both start and end it on the same days." * (total["every"] > total["shared"] + 1)
    yield Section("months", title, rows, formats | counts, note)


def _effects(comparison: Comparison) -> Iterator[Section]:
    if not (comparison.own.has_bond_returns and comparison.theirs.has_bond_returns):
        note = "An earlier release published one of these, without its bonds' returns. Build it again to see them."
        yield Section("effects", "Allocation and selection", [], {}, note)
        return
    rows = comparison.rows("""select dimension as "by", 1e4 * sum(allocation) as "allocation, bp",
            1e4 * sum(selection) as "selection, bp", 1e4 * sum(active_return) as "active, bp"
        from fct_attribution group by dimension
        order by dimension = 'currency', dimension = 'issuer', dimension desc""")
    formats = dict.fromkeys(("allocation, bp", "selection, bp", "active, bp"), _BP)
    yield Section("effects", "Allocation and selection, summed over those months", rows, formats)

    # Where a bond's weight differs most is where its rule matters most.
    bonds = comparison.rows(f"""select bond_id, max(parent_name) as issuer, 1e4 * sum(effect) as effect,
            unnest(arg_max(struct_pack(rebalance_date, held_by, weight, benchmark_weight), abs(effect)))
        from fct_active_holdings where effect is not null group by bond_id having abs(sum(effect)) > 1e-12
        order by abs(sum(effect)) desc, bond_id limit {SHOWN}""")
    rows = [
        {
            "bond": row["bond_id"],
            "issuer": row["issuer"],
            "effect, bp": row["effect"],
            "chiefly from": row["rebalance_date"],
        }
        | {"A": row["weight"], "B": row["benchmark_weight"], "why not in the other": row["reason"]}
        for row in comparison.with_reasons(bonds)
    ]
    formats = {"effect, bp": _BP, "A": ".3%", "B": ".3%"}
    yield Section("bonds", "The bonds that explain most of those months", rows, formats)


def _risk(comparison: Comparison) -> Iterator[Section]:
    query = "from fct_active_risk qualify statistic_date = max(statistic_date) over ()"
    latest = {row["measure"]: row for row in comparison.rows(query)}
    rows = [
        {"measure": label, "A": row["index_value"], "B": row["benchmark_value"], "active": row["active_value"]}
        for measure, label in _MEASURES.items()
        if (row := latest.get(measure))
    ]
    day = max((row["statistic_date"] for row in latest.values()), default=None)
    title = "Risk of the pro-formas" if comparison.is_proforma else f"Risk on {day}"
    yield Section("risk", title, rows, {"A": ",.2f", "B": ",.2f", "active": "+z,.2f"})


def _when(comparison: Comparison) -> str:
    return f"{'in the pro-forma for' if comparison.is_proforma else 'on'} {comparison.day}"


def _members(comparison: Comparison) -> Iterator[Section]:
    bonds, groups = comparison.bonds(), defaultdict(list)
    for bond in bonds:
        groups[bond["held_by"], bond["reason"]].append(bond)
    rows = []
    for holder, words in _HOLDERS.items():
        kinds = [(reason, group) for (each, reason), group in groups.items() if each == holder]
        kinds.sort(key=lambda kind: -sum(abs(bond["active_weight"]) for bond in kind[1]))
        if len(kinds) > SHOWN:
            rest = [bond for _, group in kinds[SHOWN - 1 :] for bond in group]
            kinds[SHOWN - 1 :] = [(f"{len(kinds) - SHOWN + 1} other sets of rules", rest)]
        rows += [
            {"held by": words, "why not in the other": reason, "bonds": len(group)}
            | {side: sum(bond[key] for bond in group) for side, key in (("A", "weight"), ("B", "benchmark_weight"))}
            for reason, group in kinds
        ]
    share = sum(abs(bond["active_weight"]) for bond in bonds) / 2
    note = f"Active share: {share:.2%}. `--csv` prints every bond."
    yield Section("members", f"Members {_when(comparison)}", rows, {"bonds": ",", "A": ".2%", "B": ".2%"}, note)

    rows = [
        {"bond": bond["bond_id"], "issuer": bond["issuer"], "A": bond["weight"], "B": bond["benchmark_weight"]}
        | {"active": bond["active_weight"], "why not in the other": bond["reason"]}
        for bond in bonds[:SHOWN]
        if abs(bond["active_weight"]) > 1e-12
    ]
    yield Section("bond", "Largest active weights by bond", rows, {"A": ".3%", "B": ".3%", "active": "+z.3%"})


def _weights(comparison: Comparison) -> Iterator[Section]:
    for dimension in ("issuer", "sector", "rating", "maturity", "currency"):
        rows = comparison.rows(
            f"""select group_name as {dimension}, weight as "A", benchmark_weight as "B", active_weight as active
            from fct_active_weights
            where rebalance_date = ? and dimension = '{dimension}' and group_id <> 'overlay'
                and abs(active_weight) > 1e-12
            order by abs(active_weight) desc, group_id limit {SHOWN if dimension == "issuer" else 99}""",
            comparison.day,
        )
        if dimension in ORDERS:
            places = {name: place for place, name in enumerate(ORDERS[dimension])}
            rows = [row for _, row in sorted((places[row[dimension]], row) for row in rows)]
        title = f"{'Largest active' if dimension == 'issuer' else 'Active'} weights by {dimension}"
        yield Section(dimension, title, rows, _WEIGHTS)
