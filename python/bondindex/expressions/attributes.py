"""The user's attributes, from the reader's JSON of texts to a typed column for each."""

import duckdb

from bondindex.expressions.fields import Field
from bondindex.reading.shape.attributes import is_code
from bondindex.reading.type import formats
from bondindex.sql import identifier, literal, literals

_WORDS = [word for word in (*formats.TRUE, *formats.FALSE) if word.isalpha()]
_KIND = rf"""case
    when regexp_full_match(cell, '-?\d+(\.\d+)?(e[-+]?\d+)?') and isfinite(try_cast(cell as double))
        then if({is_code("cell")}, 'text', 'number')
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


def _judged(name: str, table: str, kinds: dict[str, list[tuple[str, str]]]) -> Field:
    """`kinds` has the distinct values of each kind, each with its file."""
    every = [pair for pairs in kinds.values() for pair in pairs]
    # NA is a blank among numbers or dates, and a word among words.
    telling = {kind: pairs for kind, pairs in kinds.items() if kind != "marker" or not {"number", "date"} & set(kinds)}
    if not telling:
        return Field(name, "blank", table=table)
    if len(telling) == 1 and (only := next(iter(telling))) in _CASTS:
        return Field(name, only, table=table)
    strays = {
        kind: min(pair for other, pairs in telling.items() if other != kind for pair in pairs)
        for kind in _CASTS
        if kind in telling
    }
    if "number" not in strays and (codes := [pair for pair in every if pair[0][0].isdigit()]):
        strays["number"] = min(codes)
    return Field(name, "text", table=table, values=frozenset(value for value, _ in every), strays=strays)


def find(cursor: duckdb.DuckDBPyConnection, table: str) -> list[Field]:
    """The fields of a registered table of attributes, each judged on all its values."""
    found = cursor.execute(f"""select name, {_KIND} as kind, list((cell, file)) filter (cell is not null)
        from (select entry.key as name, entry.value as cell, min(source_file) as file
            from (select source_file, unnest(map_entries({_CELLS})) as entry from {table}) group by all)
        group by all order by name, kind""").fetchall()
    kinds: dict[str, dict[str, list[tuple[str, str]]]] = {}
    for name, kind, pairs in found:
        kinds.setdefault(name, {}).update({kind: pairs} if pairs else {})
    return [_judged(name, table, each) for name, each in kinds.items()]


def write(cursor: duckdb.DuckDBPyConnection, table: str, key: str, fields: list[Field]) -> None:
    columns = [
        f"{_CASTS.get(field.type, '{}').format(f'_cells[{literal(field.name)}]')} as {identifier(field.name)}"
        for field in fields
    ]
    cursor.execute(f"""create or replace table bondindex_own.{table} as
        select {", ".join([key, "effective_date", *columns])} from (select *, {_CELLS} as _cells from {table})""")
