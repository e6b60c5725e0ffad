"""Shape: a second file's columns, joined to a part by key."""

from collections.abc import Iterable
from typing import NamedTuple

import duckdb

from bondindex.reading import _shapes, formats
from bondindex.reading.files import Part
from bondindex.reading.findings import UnreadableError
from bondindex.reading.tables import fold


class Joined(NamedTuple):
    part: Part
    file_rows: str  # SQL for the joined files' rows: `source_file` and `key`
    own_keys: str  # SQL for each `key` of the part, with its `row_count`


def _position(part: Part, header: str) -> int:
    if len(found := _shapes.positions(part.layout.headers, header)) != 1:
        name, headers = next(iter(part.names.values())), ", ".join(part.layout.headers)
        raise UnreadableError(f"`join` needs one column '{header}' in {name}, which has: {headers[:300]}. Mend it.")
    return found[0]


def _key(part: Part, headers: Iterable[str]) -> str:
    """Null if any of its cells is blank."""
    return " || ' / ' || ".join(formats.plain_text(_shapes.text_of(part, _position(part, each))) for each in headers)


def _value(part: Part, header: str) -> str:
    """As text, in which a number is tagged as one."""
    position = _position(part, header)
    text = _shapes.text_of(part, position)
    if part.layout.types[position].startswith(("DOUBLE", "FLOAT", "DECIMAL")):
        return f"{text} || if(contains({text}, '.'), '{formats.NUMBER_TAG}', '')"
    return f"nullif(trim({text}), '')"


def join(
    session: duckdb.DuckDBPyConnection,
    part: Part,
    others: list[Part],
    on: dict[str, str],
    used: dict[str, str],
    table: str,
) -> Joined:
    """`used` has each header that the source may want, with the joined file's own name for it."""
    own = part.layout.headers
    theirs = {fold(header) for header in others[0].layout.headers}
    taken = {
        fold(label): (label, header)
        for label, header in used.items()
        if not _shapes.positions(own, label) and fold(header) in theirs
    }
    cells = {f"c{place}": header for place, (_, header) in enumerate(taken.values(), len(own))}
    file_rows = " union all ".join(
        f"""select source_file, {_key(other, on.values())} as key
            {"".join(f", {_value(other, header)} as {cell}" for cell, header in cells.items())}
        from ({other.scan()})"""
        for other in others
    )
    session.execute(f"""create or replace temp table {table} as
        select distinct * exclude (source_file) rename (key as {table}) from ({file_rows}) where key is not null""")
    repeated = f"select {table}, count(*) from {table} group by all having count(*) > 1 order by all limit 1"
    for key, count in session.execute(repeated).fetchall():
        raise UnreadableError(
            f"{next(iter(others[0].names.values()))} has {count} different rows for '{key}', so joining it would "
            "multiply rows. Add a column to `on` that tells them apart."
        )
    own_key = _key(part, on)
    joined = _shapes.reshaped(
        part,
        [*own, *(label for label, _ in taken.values())],
        [*part.layout.types, *["VARCHAR"] * len(taken)],
        lambda rows: (
            f"""select * from (select *, {own_key} as {table}_key from ({rows}))
            left join {table} on {table}_key = {table}.{table}"""
        ),
    )
    return Joined(
        joined, file_rows, f"select {own_key} as key, count(*) as row_count from ({part.scan()}) group by all"
    )
