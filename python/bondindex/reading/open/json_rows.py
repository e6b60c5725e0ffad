"""A JSON file's rows: a list of objects, objects around such lists, or one object after another."""

import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from bondindex.reading.findings import UnreadableError
from bondindex.reading.tables import fold
from bondindex.reading.type.formats import NUMBER_TAG

Row = dict[str, str | None]


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    if len(found := dict(pairs)) < len(pairs):
        raise UnreadableError(f"an object repeats one of its keys {list(found)[:10]}. Export it again.")
    return found


def _flat(record: Any, prefix: str = "") -> Row:
    """A nested key is `outer.inner`, and a list is joined by |."""
    if not isinstance(record, dict):
        raise UnreadableError(f"it has '{record!s:.40}' where a row should be. Export it with an object for each row.")
    row: Row = {}
    for key, value in record.items():
        if isinstance(value, dict):
            row |= _flat(value, f"{prefix}{key}.")
        elif isinstance(value, list):
            row[prefix + key] = "|".join(map(str, value))
        else:
            row[prefix + key] = None if value is None else str(value)
    return row


def _values(path: Path, encoding: str | None) -> Iterator[Any]:
    """Numbers keep their digits."""
    decoder = json.JSONDecoder(
        object_pairs_hook=_object, parse_int=str, parse_float=lambda text: text + NUMBER_TAG, parse_constant=str
    )
    data = path.read_bytes()
    text, place = data.decode(encoding or json.detect_encoding(data)).lstrip("\ufeff"), 0
    while place < len(text):
        if text[place].isspace():
            place += 1
        else:
            value, place = decoder.raw_decode(text, place)
            yield value


def _lists(value: dict[str, Any]) -> list[str]:
    return [key for key, each in value.items() if isinstance(each, list) and each and isinstance(each[0], dict)]


def _lists_of_rows(objects: list[dict[str, Any]], needed: set[str]) -> set[str]:
    """An object is a row, whatever lists it holds, unless only a list has a header that is needed.

    The whole file decides, so that a line without its price does not take one from a list of quotes.
    """
    inner: dict[str, set[str]] = {}
    for value in objects:
        for key in _lists(value):
            inner.setdefault(key, set()).update(header for record in value[key] for header in _flat_keys(record))
    if not inner:
        return set()
    outer = {header for value in objects for header in _flat_keys(value)}
    lacking = needed - set(map(fold, outer))
    found = {key for key, headers in inner.items() if lacking & set(map(fold, headers))}
    # A lone object with none of the headers is a wrapper, and its rows' headers are the ones to show in an error.
    return found or (set(inner) if len(objects) == 1 and lacking == needed else set())


def _flat_keys(record: Any) -> list[str]:
    return list(_flat(record)) if isinstance(record, dict) else []


def rows(path: Path, encoding: str | None, needed: set[str]) -> Iterator[Row]:
    values = list(_values(path, encoding))
    of_rows = _lists_of_rows([value for value in values if isinstance(value, dict)], needed)
    for value in values:
        if isinstance(value, dict) and (keys := [key for key in _lists(value) if key in of_rows]):
            if len(keys) > 1:
                raise UnreadableError("it holds several lists of rows. Export each to a file of its own.")
            outer = _flat({key: each for key, each in value.items() if key != keys[0]})
            yield from (outer | _flat(record) for record in value[keys[0]])
        else:
            yield from map(_flat, value if isinstance(value, list) else [value])
