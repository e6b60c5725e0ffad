"""A user's conditions, tilts, caps and attributes: checked, and made into tables and macros for the models."""

import datetime
from collections import defaultdict
from typing import Any

import duckdb
import pyarrow as pa

from bondindex.expressions import attributes, caps, macros
from bondindex.expressions.checker import Checker
from bondindex.expressions.fields import Field, Spellings, own_fields
from bondindex.expressions.parsing import Refusal
from bondindex.reading.findings import Finding

MAX_RULES = 62  # each is a bit of one number
_SCHEMA = pa.schema(
    dict.fromkeys(("index_id", "rule", *Finding._fields), pa.string())
    | {"place": pa.int32(), "fields": pa.list_(pa.string())}
    | dict.fromkeys(("effective_date", "until_date"), pa.date32())
)


class _Expressions:
    """Collects a row for each expression that is sound, and a finding for each fault."""

    def __init__(self, cursor: duckdb.DuckDBPyConnection, fields: dict[str, Field], spellings: Spellings) -> None:
        self.cursor, self.fields, self.spellings = cursor, fields, spellings
        self.rows: list[dict[str, Any]] = []
        self.findings: list[Finding] = []
        self.bits: dict[str, list[str]] = defaultdict(list)
        self.places: dict[str, dict[str, int]] = defaultdict(dict)
        self.tilts: dict[str, str] = {}
        self._checked: dict[tuple[str, str], tuple[str, Checker]] = {}  # indices often share a condition

    def add_rule(self, row: dict[str, Any], until_date: datetime.date) -> None:
        """A rule keeps its place when it changes on a date."""
        index_id, rule, condition, source_file = (
            row[name] for name in ("index_id", "rule", "condition", "source_file")
        )
        key, place = f"{index_id} {rule}", self.places[index_id].setdefault(rule, len(self.places[index_id]))
        subject, dates = f"{source_file} ({key}): the condition", (row["effective_date"], until_date)
        if place >= MAX_RULES:
            message = f"{source_file} ({index_id}): an index may have up to {MAX_RULES} rules. Join some with `and`."
            self.findings.append(Finding("error", "condition", "index_rules", index_id, message))
        elif checked := self._check(condition, "boolean", "index_rules", key, subject):
            self.bits[index_id].append(macros.failure_bit(checked[0], place, subject, *dates))
            self.rows.append(row | {"place": place, "fields": checked[1], "until_date": until_date})

    def add_tilt(self, index_id: str, tilt: str, source_file: str) -> None:
        subject = f"{source_file} ({index_id}): the tilt"
        if checked := self._check(tilt, "number", "index_definitions", index_id, subject):
            self.tilts[index_id] = macros.tilt_value(checked[0], subject)
            self.rows.append({"index_id": index_id, "fields": checked[1]})

    def _check(self, text: str, wanted: str, table: str, key: str, subject: str) -> tuple[str, list[str]] | None:
        """The SQL to run, and the fields that it reads."""
        if (text, wanted) not in self._checked:
            checker = Checker(self.cursor, self.fields, self.spellings)
            try:
                self._checked[text, wanted] = checker.check(text, wanted), checker
            except Refusal as refusal:
                self.findings.append(Finding("error", "condition", table, key, f"{subject} {refusal}"))
                return None
        sql, checker = self._checked[text, wanted]
        self.findings += [Finding("warning", "never_true", table, key, f"{subject} {each}") for each in checker.doubts]
        return sql, sorted(set(checker.read))


def prepare(
    session: duckdb.DuckDBPyConnection,
    rules: pa.Table,
    definitions: pa.Table,
    index_caps: pa.Table,
    issuer_attributes: pa.Table,
    bond_attributes: pa.Table,
    codes: list[tuple[str, str, str]],
) -> pa.Table:
    """`codes` has each domain, spelling and code. Returns a row for each rule and tilt, and for each finding."""
    spellings: dict[str, dict[str, str]] = {}
    for domain, spelling, code in codes:
        spellings.setdefault(domain, {})[spelling] = code
    # Outside dbt's transaction, which one faulty expression would abort.
    with session.cursor() as cursor:
        cursor.execute(f"create schema if not exists {macros.SCHEMA}")
        fields, clashes = own_fields(spellings), []
        for owner, rows in (("issuer", issuer_attributes), ("bond", bond_attributes)):
            clashes += attributes.add(cursor, owner, rows, fields, spellings)
        found = _Expressions(cursor, fields, spellings)
        starts: dict[str, set[datetime.date]] = defaultdict(set)
        for row in rules.to_pylist():
            starts[row["index_id"]].add(row["effective_date"])
        for row in sorted(rules.to_pylist(), key=lambda row: (row["index_id"], row["rule"], row["effective_date"])):
            later = (day for day in starts[row["index_id"]] if day > row["effective_date"])
            found.add_rule(row, min(later, default=datetime.date.max))
        for row in definitions.to_pylist():
            if row["tilt"]:
                found.add_tilt(row["index_id"], row["tilt"], row["source_file"])
        failures = {index_id: " + ".join(bits) for index_id, bits in found.bits.items() if bits}
        macros.write(cursor, "failures", "bigint", failures)
        macros.write(cursor, "tilt", "double", found.tilts)
        found.findings += caps.write(cursor, index_caps, fields, spellings)
    findings = [finding._asdict() for finding in dict.fromkeys(clashes + found.findings)]
    return pa.Table.from_pylist(found.rows + findings, _SCHEMA)
