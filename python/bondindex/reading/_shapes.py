"""Shape: a part with a second file's columns beside its own, with its columns as rows, or without its blank markers."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from pathlib import Path

from bondindex.reading import formats
from bondindex.reading.files import Part
from bondindex.reading.findings import UnreadableError
from bondindex.reading.tables import fold
from bondindex.sql import literal

_KEPT = "overflow, row_number, source_file"


@dataclass
class Shaped(Part):
    """`reshape` turns the scan of `base` into cells that this part's layout describes."""

    base: Part | None = None
    reshape: Callable[[str], str] = str
    value_position: int | None = None  # in a wide sheet, where a blank is no row
    rows_per_record: int = 1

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
    """Where a header is. A number that is no header is a column's place, from 1."""
    found = [position for position, name in enumerate(headers) if fold(name) == fold(header) != ""]
    return found or ([int(header) - 1] if header.isdecimal() and 0 < int(header) <= len(headers) else [])


def text_of(part: Part, position: int) -> str:
    """A number's text has no decimal mark to doubt."""
    if part.layout.types[position] in ("DOUBLE", "FLOAT"):
        return rf"regexp_replace(c{position}::varchar, '\.0$', '')"
    return f"c{position}::varchar"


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
