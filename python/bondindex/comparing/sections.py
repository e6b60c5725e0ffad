"""A comparison's tables laid out for reading, in the terminal and on the page. Its sides are called A and B."""

import datetime
import math
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from bondindex.comparing import tables
from bondindex.comparing.comparison import Comparison
from bondindex.publishing.marts import OVERLAYS, Row
from bondindex.report.pages import PERIODS, whose

SHOWN = 10
_HOLDERS = {"index": "A only", "benchmark": "B only", "both": "both"}
_BP = "+z,.2f"

# Each column's heading, and the format of its numbers. One whose heading ends in "bp" is shown in basis points.
Columns = dict[str, tuple[str, str]]
_RETURNS = {"index_return": ("A", "+z.2%"), "benchmark_return": ("B", "+z.2%"), "active_return": ("active, bp", _BP)}
_WEIGHTS = {"weight": ("A", ".2%"), "benchmark_weight": ("B", ".2%")}
_BOND_WEIGHTS = {"weight": ("A", ".3%"), "benchmark_weight": ("B", ".3%")}
_EFFECTS = {name: (f"{name}, bp", _BP) for name in ("allocation", "selection", "effect")}
_BOND = {"bond_id": ("bond", ""), "issuer": ("issuer", "")}
_REASON = {"reason": ("why not in the other", "")}


class Section(NamedTuple):
    name: str
    title: str
    rows: list[Row]
    formats: dict[str, str]
    note: str = ""
    has_total: bool = False


def sections(comparison: Comparison) -> list[Section]:
    parts = (_publications, _returns, _months, _effects, _risk, _members, _weights)
    return [section for part in parts for section in part(comparison) if section.rows or section.note]


def headline(comparison: Comparison) -> str:
    """The gap that the effects add up to."""
    for gap in tables.gap(comparison):
        count, start, end = gap["month_count"], gap["from_date"], gap["to_date"]
        when = f"From {start} to {end}"
        if comparison.is_across and count < _month_count(comparison) and count > 1:
            when = f"Over the {count} months that differ most"
        return (
            f"{when}, A returned {gap['index_return']:+z.2%} and B {gap['benchmark_return']:+z.2%}: "
            f"a gap of {1e4 * gap['active_return']:{_BP}} bp."
        )
    return "They have no two days of levels in common."


def _section(
    name: str, title: str, rows: list[Row], columns: Columns, note: str = "", total: Row | None = None
) -> Section:
    shown = [
        {
            heading: 1e4 * value if (value := row.get(key)) is not None and heading.endswith(", bp") else row.get(key)
            for key, (heading, _) in columns.items()
        }
        for row in ([*rows, total] if rows and total else rows)
    ]
    formats = {heading: form for heading, form in columns.values() if form}
    return Section(name, title, shown, formats, note, bool(total))


def _sum(rows: list[Row], figures: Columns, **label: str) -> Row:
    return label | {name: math.fsum(row[name] or 0 for row in rows) for name in figures}


def _largest(rows: list[Row], size: str, key: str, label: str, figures: Columns) -> list[Row]:
    """The first few that are not nil, then all others in one row, then the rows that are no bond's or issuer's."""
    named = [row for row in rows if row[key] not in (None, *OVERLAYS)]
    first = [row for row in named[:SHOWN] if abs(row[size]) > 1e-12]
    others = [_sum(named[len(first) :], figures, **{label: "All others"})] if len(named) > len(first) else []
    return [*first, *others, *rows[len(named) :]]


def _publications(comparison: Comparison) -> Iterator[Section]:
    if comparison.is_across:
        rows, columns = (
            tables.publications(comparison),
            {"what": ("what", ""), "index": ("A", ""), "benchmark": ("B", "")},
        )
        note = "" if rows else "They have the same inputs, settings and code."
        yield _section("publications", "What differs between the publications", rows, columns, note)


def _returns(comparison: Comparison) -> Iterator[Section]:
    if rows := [row | {"period": PERIODS[row["period_type"]]} for row in tables.returns(comparison)]:
        columns = {"period": ("period", ""), "from_date": ("from", "")} | _RETURNS
        columns["tracking_difference"] = ("tracking difference, bp", _BP)
        columns["tracking_error"] = ("tracking error, bp", ",.2f")
        note = "Tracking error is annualised, and so is the tracking difference from a year up."
        yield _section("returns", f"Total returns to {rows[0]['to_date']}", rows, columns, note)


def _month_count(comparison: Comparison) -> int:
    return len(comparison.rows("from fct_tracking where period_type = 'month'"))


def _month_name(month: datetime.date | None) -> str | None:
    return f"{month:%b %Y}" if month else None


def _months(comparison: Comparison) -> Iterator[Section]:
    rows = [row | {"month": _month_name(row["month"])} for row in tables.months(comparison)]
    if not rows:
        return
    title = "Months"
    if len(rows) < (every := _month_count(comparison)):
        which = "most different" if comparison.is_across else "latest"
        title = f"The {which if len(rows) == 1 else f'{len(rows)} {which}'} of {every} months"
    columns = {"month": ("month", ""), "to_date": ("to", "")} | _RETURNS
    columns |= {
        "effect": ("linked, bp", _BP),
        "bond_count": ("A bonds", ","),
        "benchmark_bond_count": ("B bonds", ","),
        "index_only": ("A only", ","),
        "benchmark_only": ("B only", ","),
        "turnover": ("A turnover", ".2%"),
        "benchmark_turnover": ("B turnover", ".2%"),
    }
    total = tables.gap(comparison)[0] | _sum(rows, {"effect": ("", "")}, month="Total") | {"to_date": None}
    note = "Returns compound to the total. Linked by the GRAP method, the months and all effects below add up to it."
    yield _section("months", title, rows, columns, note, total)


def _effects(comparison: Comparison) -> Iterator[Section]:
    if not comparison.has_effects:
        note = "An earlier release published one of these, without its bonds' returns. Build it again to see them."
        yield Section("effects", "Allocation and selection", [], {}, note)
        return
    columns = {"dimension": ("by", "")} | _EFFECTS
    note = "Each row splits the same gap. In the tables by group, A and B are average weights."
    if rows := tables.attribution(comparison):
        yield _section("effects", "Allocation and selection over those months", rows, columns, note)

    for dimension in tables.DIMENSIONS:
        rows, figures = tables.group_effects(comparison, dimension), _WEIGHTS | _EFFECTS
        total = _sum(rows, figures, group_name="Total")
        if dimension == "issuer":
            rows = _largest(rows, "effect", "group_id", "group_name", figures)
        if dimension != "currency" or len(rows) > 1:
            columns = {"group_name": (dimension, "")} | figures
            yield _section(f"{dimension}_effects", f"Effects by {dimension}", rows, columns, total=total)

    effect = {"effect": _EFFECTS["effect"]}
    rows = tables.bond_effects(comparison)
    comparison.with_reasons(rows[:SHOWN])
    shown = [
        row | {"month": _month_name(row.get("month"))} for row in _largest(rows, "effect", "bond_id", "bond_id", effect)
    ]
    columns = _BOND | effect | {"month": ("chiefly in", "")} | _BOND_WEIGHTS | _REASON
    yield _section("bonds", "Effects by bond", shown, columns, total=_sum(rows, effect, bond_id="Total"))


def _risk(comparison: Comparison) -> Iterator[Section]:
    rows = [row | {"measure": tables.MEASURES[row["measure"]]} for row in tables.risk(comparison)]
    if not rows:
        return
    day = rows[0]["statistic_date"]
    sides = comparison.rows("from statistics where statistic_date = ? order by index_id desc", day)
    columns = {"measure": ("measure", ""), "index_value": ("A", ",.2f"), "benchmark_value": ("B", ",.2f")}
    title = "Risk of the pro-formas" if comparison.is_proforma else f"Risk on {day}"
    note = whose(dict(zip("AB", sides, strict=True)))
    yield _section("risk", title, rows, columns | {"active_value": ("active", "+z,.2f")}, note)


def _when(comparison: Comparison) -> str:
    return f"{'in the pro-forma for' if comparison.is_proforma else 'on'} {comparison.day}"


def _members(comparison: Comparison) -> Iterator[Section]:
    bonds, groups = tables.members(comparison), defaultdict(list)
    for bond in bonds:
        groups[bond["held_by"], bond["reason"]].append(bond)
    rows = []
    for holder, words in _HOLDERS.items():
        kinds = [(reason, group) for (each, reason), group in groups.items() if each == holder]
        kinds.sort(key=lambda kind: -sum(abs(bond["active_weight"]) for bond in kind[1]))
        if len(kinds) > SHOWN:
            kinds[SHOWN - 1 :] = [("all others", [bond for _, group in kinds[SHOWN - 1 :] for bond in group])]
        rows += [_sum(group, _WEIGHTS, held_by=words, reason=why) | {"count": len(group)} for why, group in kinds]
    share = sum(abs(bond["active_weight"]) for bond in bonds) / 2
    note = f"Active share: {share:.2%}. `--csv` prints every bond."
    if any(side.may_trade for side in comparison.sides.values()):
        note += " A fund's weights and turnover are those of its month-end bonds, without cash or later trades."
    columns = {"held_by": ("held by", "")} | _REASON | {"count": ("bonds", ",")} | _WEIGHTS
    total = _sum(bonds, _WEIGHTS, held_by="Total") | {"count": len(bonds)}
    yield _section("members", f"Members {_when(comparison)}", rows, columns, note, total)

    figures = _BOND_WEIGHTS | {"active_weight": ("active", "+z.3%")}
    rows, total = _largest(bonds, "active_weight", "bond_id", "bond_id", figures), _sum(bonds, figures, bond_id="Total")
    yield _section("bond", f"Weights by bond {_when(comparison)}", rows, _BOND | figures | _REASON, total=total)


def _weights(comparison: Comparison) -> Iterator[Section]:
    figures = _WEIGHTS | {"active_weight": ("active", "+z.2%")}
    for dimension in ("issuer", "sector", "rating", "maturity", "currency"):
        rows = tables.group_weights(comparison, dimension)
        total = _sum(rows, figures, group_name="Total")
        if dimension == "issuer":
            rows = _largest(rows, "active_weight", "group_id", "group_name", figures)
        if dimension != "currency" or len(rows) > 1:
            columns = {"group_name": (dimension, "")} | figures
            yield _section(dimension, f"Weights by {dimension} {_when(comparison)}", rows, columns, total=total)
