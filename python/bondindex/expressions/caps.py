"""What each row of index_caps groups by, as a table of the rows and a macro that gives each bond its groups."""

import difflib
from collections.abc import Mapping

import duckdb
import pyarrow as pa

from bondindex.expressions.fields import TYPES, Field, Spellings
from bondindex.expressions.macros import SCHEMA
from bondindex.expressions.parsing import Refusal
from bondindex.frames import typed_table
from bondindex.reading.findings import Finding
from bondindex.reading.tables import fold
from bondindex.reading.type import formats
from bondindex.sql import identifier, literal

BLANK = "(blank)"
_SHORT_NAMES = {"parent_id": "issuer", "gics_sector": "sector", "country_of_risk": "country"}
_COLUMNS = dict.fromkeys(("index_id", "grouping_name", "group_by", "group_name"), pa.string()) | {
    "cap": pa.float64(),
    "effective_date": pa.date32(),
}


def _as_name(value: str, kind: str) -> str:
    """SQL for a group's name, which is the same for a bond's value and for the text of a cap's row."""
    if kind == "number":
        return rf"regexp_replace(try_cast({value} as double)::varchar, '\.0$', '')"
    if kind == "boolean":
        return f"({formats.boolean(f'{value}::varchar')})::varchar"
    return f"try_cast({value} as date)::varchar" if kind == "date" else f"{value}::varchar"


def _spelled(name: str, field: Field, spellings: Spellings) -> str:
    """Our code for the name, or the value that differs from it only in case."""
    values, codes = field.values or frozenset(), spellings.get(field.domain or "", {})
    alike = [value for value in values if value.casefold() == name.casefold()]
    if alike:
        return alike[0] if len(alike) == 1 else name
    # Folding would drop a rating's sign.
    spelling = {"notch": name.upper(), "rating": name.lower()}.get(field.domain or "", fold(name))
    return codes.get(spelling, name)


def _grouping(cursor: duckdb.DuckDBPyConnection, field: Field, name: str | None) -> tuple[str, str, str | None]:
    """The name of a way of grouping bonds, its SQL, and the named group as that SQL spells it."""
    column = identifier(field.name)
    if field.type.endswith("[]"):
        if name in (None, BLANK):
            raise Refusal(f"a bond can have several {field.name}. Give group_name, with a row for each.")
        item = literal(str(name))
        return f"{field.name}:{name}", f"case when list_contains({column}, {item}) then {item} end", name
    group = name
    if name and name != BLANK:
        ((group,),) = cursor.execute(f"select {_as_name(literal(name), field.type)}").fetchall()
        if group is None:
            raise Refusal(f"group_name '{name}' is not {TYPES[field.type][0]}, as {field.name} is. Correct it.")
    return _SHORT_NAMES.get(field.name, field.name), f"coalesce({_as_name(column, field.type)}, '{BLANK}')", group


def _field(group_by: str, fields: Mapping[str, Field]) -> Field:
    known = {name: field for name, field in fields.items() if name != "is_member"}
    known |= {short: fields[name] for name, short in _SHORT_NAMES.items()}
    if field := known.get(group_by) or {fold(name): field for name, field in known.items()}.get(fold(group_by)):
        return field
    if group_by == "is_member":
        raise Refusal("is_member is not a fact about a bond, so it makes no groups. Use a tilt to favour members.")
    (nearest,) = difflib.get_close_matches(group_by, known, n=1, cutoff=0)
    raise Refusal(f"group_by '{group_by}' is not a field. The nearest is {nearest}; fct_bond_fields has them all.")


def write(
    cursor: duckdb.DuckDBPyConnection, caps: pa.Table, fields: Mapping[str, Field], spellings: Spellings
) -> list[Finding]:
    """Makes the table `caps` and the macro `with_groups`, and returns the rows' faults."""
    rows, findings, groupings = [], [], {}
    for row in caps.to_pylist():
        try:
            field, name = _field(row["group_by"], fields), row["group_name"]
            grouping, sql, name = _grouping(cursor, field, name and _spelled(name, field, spellings))
        except Refusal as refusal:
            key = " ".join(filter(None, (row["index_id"], row["group_by"], row["group_name"])))
            message = f"{row['source_file']} ({key}): {refusal}"
            findings.append(Finding("error", "index_definition", "index_caps", key, message))
        else:
            groupings[grouping] = sql
            rows.append(
                (
                    row["index_id"],
                    grouping,
                    _SHORT_NAMES.get(field.name, field.name),
                    name,
                    row["cap"],
                    row["effective_date"],
                )
            )
    cursor.register("read_caps", typed_table(rows, _COLUMNS))
    # Members come with their issuer and currency, so only other caps pay for reading the fields.
    cases = [
        f"when {literal(name)} then {sql}" for name, sql in groupings.items() if name not in ("issuer", "currency")
    ]
    groups = f"list_transform(_groupings, lambda _name: case _name {' '.join(cases)} end)" if cases else "null"
    cursor.execute(f"""create or replace table {SCHEMA}.caps as from read_caps;
        create or replace macro {SCHEMA}.with_groups(given) as table
        select *, {groups}::varchar[] as _groups from query_table(given) where {bool(cases)}""")
    return findings
