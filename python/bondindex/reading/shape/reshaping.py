"""A part with a second file's columns beside its own, with its columns as rows, or without its blank markers."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import NamedTuple

import duckdb

from bondindex.reading.findings import UnreadableError
from bondindex.reading.open.files import Part
from bondindex.reading.tables import fold
from bondindex.reading.type import cusips, formats
from bondindex.sql import literal, literals

_KEPT = "overflow, row_number, source_file"


@dataclass
class Shaped(Part):
    """`reshape` turns the scan of `base` into cells that this part's layout describes."""

    base: Part | None = None
    reshape: Callable[[str], str] = str
    value_position: int | None = None  # in a wide sheet, where a blank is no row
    rows_per_record: int = 1
    epochs: dict[int, str] = field(default_factory=dict)  # of joined cells, whose files may count days otherwise
    unmatched: dict[str, str] = field(default_factory=dict)  # headers of a join that matches nothing, and its mend

    def only(self, path: Path) -> Part:
        return replace(self, names={path: self.names[path]}, base=self.base and self.base.only(path))

    def scan(self, numbered: bool = False) -> str:
        return self.reshape(self.base.scan(numbered)) if self.base else super().scan(numbered)


def reshaped(part: Part, headers: Iterable[str], types: Iterable[str], reshape: Callable[[str], str]) -> Shaped:
    layout = replace(part.layout, headers=tuple(headers), types=tuple(types))
    if isinstance(part, Shaped):
        return replace(part, layout=layout, base=part, reshape=reshape)
    return Shaped(layout, part.names, part, reshape)


def positions(headers: tuple[str, ...], header: str) -> list[int]:
    """Where a header is. `3` or `column 3`, if it is no header, is a column's place, from 1."""
    found = [position for position, name in enumerate(headers) if fold(name) == fold(header) != ""]
    number = re.sub(r"(?i)^column +", "", header)
    return found or ([int(number) - 1] if number.isdecimal() and 0 < int(number) <= len(headers) else [])


def epoch_of(part: Part, position: int) -> str:
    return part.epochs.get(position, part.layout.epoch) if isinstance(part, Shaped) else part.layout.epoch


def text_of(part: Part, position: int) -> str:
    """A number's text has no decimal mark to doubt."""
    if part.layout.types[position] in ("DOUBLE", "FLOAT"):
        return rf"regexp_replace(c{position}::varchar, '\.0$', '')"
    return f"c{position}::varchar"


def by_file(values: Mapping[str, str | None]) -> str:
    """SQL for a text that depends on the row's file."""
    names = defaultdict(list)
    for name, value in values.items():
        names["null" if value is None else literal(value)].append(name)
    cases = " ".join(f"when source_file in ({literals(each)}) then {value}" for value, each in names.items())
    return f"({next(iter(names)) if len(names) == 1 else f'case {cases} end'})::varchar"


def with_columns(part: Part, columns: dict[str, str]) -> Part:
    """Each is SQL for a text. It takes the place of the column with that header, or else follows the others."""
    headers, types = list(part.layout.headers), list(part.layout.types)
    cells = [f"c{place}" for place in range(len(headers))]
    for header, value in columns.items():
        place = next(iter(positions(part.layout.headers, header)), len(headers))
        headers[place : place + 1], types[place : place + 1] = [header], ["VARCHAR"]
        cells[place : place + 1] = [f"{value} as c{place}"]
    return reshaped(part, headers, types, lambda rows: f"select {', '.join(cells)}, {_KEPT} from ({rows})")


def without_markers(part: Part, markers: list[str]) -> Part:
    listed = ", ".join(f"upper({literal(marker)})" for marker in markers)
    cells = ", ".join(
        f"case when upper({formats.trimmed(text_of(part, place))}) not in ({listed}) then c{place} end as c{place}"
        for place in range(len(part.layout.headers))
    )
    return reshaped(part, part.layout.headers, part.layout.types, lambda rows: f"select {cells}, {_KEPT} from ({rows})")


def unpivoted(part: Part, used: Iterable[str], names: str, values: str) -> Shaped:
    """The columns that are `used` keep their places. The others' headers and cells follow as two more."""
    headers, types = part.layout.headers, part.layout.types
    kept = sorted({position for header in used for position in positions(headers, header)})
    wide = sorted(set(range(len(headers))) - set(kept))
    if not wide:
        raise UnreadableError("`columns` uses every column, so none is left to unpivot. Remove one, or `unpivot`.")
    count = max(kept, default=-1) + 1
    cells = "".join(f"{f'c{place}' if place in kept else 'null::varchar'} as c{place}, " for place in range(count))
    is_numeric = all(types[place].startswith(("DOUBLE", "DECIMAL", "BIGINT", "INTEGER")) for place in wide)
    kind = "DOUBLE" if is_numeric else "VARCHAR"

    def reshape(rows: str) -> str:
        typed = ", ".join(f"c{place}::{kind} as w{place}" for place in wide)
        named = ", ".join(f"w{place} as {literal(headers[place] or ' ')}" for place in wide)
        return f"""select {"".join(f"c{place}, " for place in range(count))}
                name as c{count}, cell as c{count + 1}, {_KEPT}
            from (select {cells} {typed}, {_KEPT} from ({rows})) unpivot include nulls (cell for name in ({named}))"""

    new_headers = [*(headers[place] if place in kept else "" for place in range(count)), names, values]
    shaped = reshaped(part, new_headers, [*types[:count], "VARCHAR", kind], reshape)
    return replace(shaped, value_position=count + 1, rows_per_record=len(wide))


class Joined(NamedTuple):
    part: Shaped
    file_rows: str  # SQL for the joined files' rows: `source_file` and `key`
    own_keys: str  # SQL for each `key` of the part, with its `row_count`


def _position(part: Part, header: str) -> int:
    if len(found := positions(part.layout.headers, header)) != 1:
        name, headers = next(iter(part.names.values())), ", ".join(part.layout.headers)
        raise UnreadableError(f"`join` needs one column '{header}' in {name}, which has: {headers[:300]}. Mend it.")
    return found[0]


def _key(part: Part, headers: Iterable[str], are_cusips: list[bool]) -> str:
    """Null if any of its cells is blank."""
    texts = [formats.plain_text(text_of(part, _position(part, each))) for each in headers]
    return " || ' / ' || ".join(
        f"[{text}].apply(lambda code: {cusips.completed('code')})[1]" if is_cusip else text
        for text, is_cusip in zip(texts, are_cusips, strict=True)
    )


def _value(part: Part, header: str) -> str:
    """As text, in which a number is tagged as one."""
    position = _position(part, header)
    text = text_of(part, position)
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
        if not positions(own, label) and fold(header) in theirs
    }
    cells = {f"c{place}": header for place, (_, header) in enumerate(taken.values(), len(own))}
    are_cusips = ["cusip" in fold(ours + other) for ours, other in on.items()]
    file_rows = " union all ".join(
        f"""select source_file, {_key(other, on.values(), are_cusips)} as key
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
    own_key = _key(part, on, are_cusips)
    joined = reshaped(
        part,
        [*own, *(label for label, _ in taken.values())],
        [*part.layout.types, *["VARCHAR"] * len(taken)],
        lambda rows: (
            f"""select * from (select *, {own_key} as {table}_key from ({rows}))
            left join {table} on {table}_key = {table}.{table}"""
        ),
    )
    joined.epochs = joined.epochs | dict.fromkeys(range(len(own), len(own) + len(taken)), others[0].layout.epoch)
    return Joined(
        joined, file_rows, f"select {own_key} as key, count(*) as row_count from ({part.scan()}) group by all"
    )
