"""A file's other columns, folded into one JSON object of texts, so that the archive's columns never change.

Numbers, dates and booleans get one spelling, whatever the file's type and the country that it was written in.
"""

import re
from typing import Any

import duckdb

from bondindex.reading.findings import UnreadableError
from bondindex.reading.mapping import ColumnRule, Source
from bondindex.reading.open.files import Part
from bondindex.reading.shape import reshaping
from bondindex.reading.shape.selection import mapped_headers
from bondindex.reading.tables import Column
from bondindex.reading.type import decisions, formats
from bondindex.sql import literal

COLUMN = "attributes"
_HEADER = "every other column"
_DATE_SIGNS, _NUMBER_SIGNS = formats.date_evidence("cell"), formats.number_evidence("cell")


def field_name(header: str) -> str:
    """`ESG Score (%)` is esg_score."""
    return re.sub(r"[\W_]+", "_", header.casefold()).strip("_")


def is_code(text: str) -> str:
    """SQL for whether digits would lose something as a number: a leading zero, or their last few."""
    return rf"""(regexp_matches({text}, '^0\d') or regexp_full_match({text}, '\d{{16,}}')
        and try_cast(try_cast({text} as double) as hugeint)::varchar is distinct from {text})"""


def _places(part: Part, columns: list[Column], source: Source) -> dict[str, int]:
    """Each attribute's position. A mapping may list the headers that it wants."""
    headers, listed = part.layout.headers, source.columns.get(COLUMN, ColumnRule()).headers
    if missing := [header for header in listed if not reshaping.positions(headers, header)]:
        raise UnreadableError(f"column '{missing[0]}' is missing. It has: {', '.join(headers)[:300]}. Mend `{COLUMN}`.")
    own = mapped_headers([column for column in columns if column.name != COLUMN], source)
    named = {place for header in listed or own for place in reshaping.positions(headers, header)}
    places: dict[str, int] = {}
    for place in sorted(named if listed else set(range(len(headers))) - named):
        name = field_name(headers[place]) or f"column_{place + 1}"
        if name in places:
            raise UnreadableError(
                f"the columns '{headers[places[name]]}' and '{headers[place]}' are both the field {name}. Rename one."
            )
        places[name] = place
    return places


def _survey(session: duckdb.DuckDBPyConnection, part: Part, places: dict[str, int]) -> dict[str, dict[str, Any]]:
    """What the cells of each column that has any look like."""
    cells = ", ".join(f"({literal(name)}, {reshaping.text_of(part, place)})" for name, place in places.items())
    number = f"coalesce({formats.number('cell', '.')}, {formats.number('cell', ',')})"
    day = f"coalesce({formats.date('cell', 'day_first')}, {formats.date('cell', 'month_first')})"
    is_typed = f"ends_with(written, '{formats.NUMBER_TAG}')"
    signs = {
        "filled": "count(*)",
        "numbers": "count(*) filter (is_number)",
        "dates": f"count(case when not is_number then {day} end)",
        "codes": f"count(*) filter (is_number and {is_code('cell')})",
        "objects": "count(*) filter (case when json_valid(cell) then json_type(cell) = 'OBJECT' end)",
    } | (
        _DATE_SIGNS
        | {sign: each.replace("filter (", "filter (not is_typed and ") for sign, each in _NUMBER_SIGNS.items()}
    )
    found = session.execute(f"""select name, {", ".join(signs.values())}
        from (select *, {is_typed} as is_typed, isfinite({number}) is true as is_number
            from (select pair[1] as name, pair[2] as written, {formats.plain_text(formats.trimmed("written"))} as cell
                from (select distinct unnest([{cells}]) as pair from ({part.scan()})))
            where not {formats.is_blank("cell")})
        group by name""").fetchall()
    return {name: dict(zip(signs, values, strict=True)) for name, *values in found}


def _spelt(part: Part, place: int, source: Source, seen: dict[str, Any], others: list[dict[str, Any]]) -> str:
    """SQL for the cell's text. A value that is unlike the rest of its column stays as it is."""
    written = reshaping.text_of(part, place)
    text = formats.plain_text(formats.trimmed(written))
    if _is_mostly(seen, "numbers"):
        is_stored = part.layout.types[place] != "VARCHAR"
        marks = [each for each in others if _is_mostly(each, "numbers")]
        is_comma_file = part.layout.separator in (",", None)
        mark = "." if is_stored else source.decimal_mark or decisions.decimal_mark(seen, marks, True, is_comma_file)
        number = f"""case when ends_with({written}, '{formats.NUMBER_TAG}')
            then try_cast({formats.trimmed(written)} as double) else {formats.number(written, mark, True)} end"""
        spelt = rf"coalesce(regexp_replace(({number})::varchar, '\.0$', ''), {text})"
        return f"case when lower({text}) <> 'nan' then {spelt} end"
    if _is_mostly(seen, "dates"):
        order = source.date_order or decisions.date_order(seen, others)
        return f"coalesce(({formats.date(written, order)})::varchar, {text})"
    return f"case when lower({text}) in ('true', 'false') then lower({text}) else {text} end"


def _is_mostly(seen: dict[str, Any], kind: str) -> bool:
    return bool(seen and seen[kind] and 2 * seen[kind] >= seen["filled"] and not seen["codes"])


def folded(
    session: duckdb.DuckDBPyConnection, part: Part, columns: list[Column], source: Source
) -> tuple[Part, Source]:
    """The part with the object as one more cell, and the source that reads it."""
    headers, places = part.layout.headers, _places(part, columns, source)
    # The dates of the rows help to show whether the day or the month comes first.
    surveyed = {f" {place}": place for place in range(len(headers)) if place not in places.values()} | places
    survey = _survey(session, part, surveyed)
    others = [seen for name, seen in survey.items() if name in places or _is_mostly(seen, "dates")]
    pairs = []
    for name, place in sorted(places.items()):
        try:
            # A separator at the end of each line makes a column with no name and no values.
            if name in survey or field_name(headers[place]):
                pairs.append(f"{literal(name)}, {_spelt(part, place, source, survey.get(name, {}), others)}")
        except UnreadableError as error:
            raise UnreadableError(f"{headers[place]} {error}") from None
    value = f"json_object({', '.join(pairs)})::varchar"
    if list(places) == [COLUMN] and (seen := survey.get(COLUMN)) and seen["objects"] == seen["filled"]:
        value = f"c{places[COLUMN]}::varchar"  # folded already, as the archive has it
    is_empty = formats.filled_count([f"c{place}::varchar" for place in range(len(headers))]) + " = 0"
    whole = reshaping.reshaped(
        part,
        [*headers, _HEADER],
        [*part.layout.types, "VARCHAR"],
        lambda rows: f"select *, case when not ({is_empty}) then {value} end as c{len(headers)} from ({rows})",
    )
    rule = ColumnRule.model_validate({"from": _HEADER})
    return whole, source.model_copy(update={"columns": source.columns | {COLUMN: rule}})
