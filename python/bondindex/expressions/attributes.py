"""The user's attributes, from the reader's JSON of texts to a typed column for each."""

from dataclasses import replace

import duckdb
import pyarrow as pa

from bondindex.expressions import macros, ratings
from bondindex.expressions.fields import TYPES, WORKING_NAMES, Field, Spellings
from bondindex.reading.findings import Finding
from bondindex.reading.shape.attributes import field_name, is_code
from bondindex.reading.type import formats
from bondindex.sql import identifier, literal, literals

_WORDS = [word for word in (*formats.TRUE, *formats.FALSE) if word.isalpha()]
_KIND = rf"""case
    when regexp_full_match(cell, '-?\d+(\.\d+)?(e[-+]?\d+)?') and isfinite(try_cast(cell as double))
        then if({is_code("cell")}, 'code', 'number')
    when regexp_full_match(cell, '\d{{4}}-\d\d-\d\d') and try_cast(cell as date) is not null then 'date'
    when upper(cell) in ({literals(_WORDS)}) then 'boolean'
    when upper(cell) in ({literals(formats.OTHER_BLANKS)}) then 'marker'
    else 'text' end"""
_CASTS = {
    "number": "nullif(try_cast({} as double), 'nan'::double)",
    "date": "try_cast({} as date)",
    "boolean": formats.boolean("{0}"),
}
_CELLS = "try_cast(try_cast(attributes as json) as map(varchar, varchar))"


Values = dict[str, list[tuple[str, str]]]  # the distinct values of each kind, each with its file


def _judged(name: str, kinds: Values, spellings: Spellings) -> Field:
    values = frozenset(value for pairs in kinds.values() for value, _ in pairs)
    if {"number", "date"} & set(kinds):  # NA is a blank among these, and a word among words
        kinds = {kind: pairs for kind, pairs in kinds.items() if kind != "marker"}
    type_ = "text" if len(kinds) > 1 else next(iter(kinds), "blank")
    if type_ in (*_CASTS, "blank"):
        return Field(name, type_, TYPES[type_][1])
    strays = {
        type_: min(pair for kind, pairs in kinds.items() if kind != type_ for pair in pairs)
        for type_ in _CASTS
        if type_ in kinds or (type_ == "number" and "code" in kinds)
    }
    is_rating = any(len(value) > 1 for value in values) and set(map(ratings.spelling, values)) <= set(
        spellings["notch"]
    )
    return Field(name, "text", "varchar", "rating" if is_rating else None, values, strays=strays)


def add(
    cursor: duckdb.DuckDBPyConnection, owner: str, rows: pa.Table, fields: dict[str, Field], spellings: Spellings
) -> list[Finding]:
    """Writes the typed table of an issuer's or a bond's attributes, and adds them to `fields`. Returns the errors."""
    table, kinds, files = f"{owner}_attributes", dict[str, Values](), dict[str, str]()
    cursor.register(table, rows)
    found = cursor.execute(f"""select name, {_KIND} as kind, min(file), list((cell, file)) filter (cell is not null)
        from (select entry.key as name, entry.value as cell, min(source_file) as file
            from (select source_file, unnest(map_entries({_CELLS})) as entry from {table}) group by all)
        group by all order by name, kind""").fetchall()
    for name, kind, file, pairs in found:
        kinds.setdefault(name, {}).update({kind: pairs} if pairs else {})
        files[name] = file
    columns, errors = [f"{owner}_id", "effective_date"], []
    for name, values in kinds.items():
        if fault := _fault(name, fields):
            mend = "Rename it, or list the columns that you want under `attributes` in mapping.yml."
            errors.append(
                Finding("error", "attribute_name", table, name, f"{files[name]}: column {name} {fault}. {mend}")
            )
        else:
            fields[name] = replace(_judged(name, values, spellings), table=table)
            cast = _CASTS.get(fields[name].type, "{}").format(f"_cells[{literal(name)}]")
            columns.append(f"{cast} as {identifier(name)}")
    cursor.execute(f"""create or replace table {macros.SCHEMA}.{table} as
        select {", ".join(columns)} from (select *, {_CELLS} as _cells from {table})""")
    return errors


def _fault(name: str, fields: dict[str, Field]) -> str | None:
    if name in fields:
        return f"is also in {fields[name].table}" if fields[name].table else "has the name of one of our fields"
    if name in WORKING_NAMES:
        return "has a name that we use ourselves"
    return None if name and name == field_name(name) else "is not named in lower case with underscores"
