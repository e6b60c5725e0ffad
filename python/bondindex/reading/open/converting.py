"""JSON, Stata, SAS and N-PORT files, each written again as Parquet."""

import json
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any
from xml.etree.ElementTree import Element, ParseError

import pyarrow as pa
import pyarrow.parquet as pq
from defusedxml import DefusedXmlException, ElementTree

from bondindex.reading.findings import UnreadableError
from bondindex.reading.type.formats import NUMBER_TAG

MAX_BYTES = 500_000_000
STATISTICAL = {".dta": "read_dta", ".sas7bdat": "read_sas7bdat", ".xpt": "read_xport"}
SUFFIXES = (".json", ".jsonl", ".ndjson", ".xml", *STATISTICAL)
# A filing has these columns even if none of its holdings does.
NPORT_COLUMNS = (
    "repPdDate seriesId seriesName name lei title cusip isin balance units curCd exchangeRt valUSD payoffProfile "
    "assetCat issuerCat invCountry maturityDt couponKind annualizedRt"
)
Row = dict[str, str | None]


def _table(rows: Iterable[Row], headers: Iterable[str] = ()) -> pa.Table:
    columns: dict[str, list[str | None]] = {header: [] for header in headers}
    for count, row in enumerate(rows):
        for header in row:
            if header not in columns:
                columns[header] = [None] * count
        for header, column in columns.items():
            column.append(row.get(header))
    return pa.table({header: pa.array(column, pa.string()) for header, column in columns.items()})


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


def _json_rows(path: Path, encoding: str | None) -> Iterator[Row]:
    """From a list of objects, an object around such a list, or one object after another. Numbers keep their digits."""
    decoder = json.JSONDecoder(
        object_pairs_hook=_object, parse_int=str, parse_float=lambda text: text + NUMBER_TAG, parse_constant=str
    )
    data = path.read_bytes()
    text, place = data.decode(encoding or json.detect_encoding(data)).lstrip("\ufeff"), 0
    while (place := _skip_space(text, place)) < len(text):
        value, place = decoder.raw_decode(text, place)
        if isinstance(value, dict):
            lists = [each for each in value.values() if isinstance(each, list) and each and isinstance(each[0], dict)]
            if len(lists) > 1:
                raise UnreadableError("it holds several lists of rows. Export each to a file of its own.")
            outer = _flat({key: each for key, each in value.items() if not lists or each is not lists[0]})
            yield from [outer | _flat(record) for record in lists[0]] if lists else [outer]
        else:
            yield from map(_flat, value if isinstance(value, list) else [value])


def _skip_space(text: str, place: int) -> int:
    while place < len(text) and text[place].isspace():
        place += 1
    return place


def _leaves(element: Element) -> Row:
    """By tag, or by attribute where a tag has no text: <isin value="..."/> is `isin`. The first of a name holds."""
    row: Row = {}
    for each in element.iter():
        tag = each.tag.rpartition("}")[2]
        for name, value in [(tag, (each.text or "").strip()), *each.items()]:
            if value:
                row.setdefault(tag if name == "value" else name, value)
    return row


def _nport_rows(path: Path) -> Iterator[Row]:
    """A row for each holding, with the filing's date and series. Filings as served may start with blank lines."""
    root = ElementTree.fromstring(path.read_bytes().lstrip(), forbid_dtd=True)
    if (general := root.find(".//{*}genInfo")) is None:
        raise UnreadableError("it is XML, but no Form N-PORT. Save it as CSV.")
    filing = {name: _leaves(general).get(name) for name in ("repPdDate", "seriesId", "seriesName")}
    for holding in root.iterfind(".//{*}invstOrSec"):
        row = _leaves(holding)
        yield filing | ({"exchangeRt": "1"} if row.get("curCd") == "USD" else {}) | row


def _statistical(path: Path, encoding: str | None) -> pa.Table:
    import pyreadstat  # slow to import, and seldom needed

    suffix = path.suffix.lower()
    options: dict[str, Any] = {"apply_value_formats": True, "formats_as_category": False} if suffix == ".dta" else {}
    try:
        frame, _ = getattr(pyreadstat, STATISTICAL[suffix])(str(path), encoding=encoding, **options)
    except (pyreadstat.ReadstatError, pyreadstat.PyreadstatError) as error:
        raise UnreadableError(f"it is not a readable Stata or SAS file ({error}). Fetch it again.") from None
    columns = {}
    for name, column in frame.items():
        try:
            columns[name] = pa.array(column, from_pandas=True)
        except pa.ArrowException:  # labels for only some of its values
            columns[name] = pa.array(column.map(str, na_action="ignore"), from_pandas=True)
    return pa.table(columns)


def to_parquet(path: Path, encoding: str | None, copy: Path) -> Path:
    suffix = path.suffix.lower()
    if path.stat().st_size > MAX_BYTES:
        raise UnreadableError(f"it is over the limit of {MAX_BYTES:,} bytes for its type. Save it as CSV or Parquet.")
    try:
        if suffix in STATISTICAL:
            table = _statistical(path, encoding)
        elif suffix == ".xml":
            table = _table(_nport_rows(path), NPORT_COLUMNS.split())
        else:
            table = _table(_json_rows(path, encoding))
    except DefusedXmlException:
        raise UnreadableError("it has a DTD or entities, which we do not resolve. Fetch the plain filing.") from None
    except UnicodeError:
        raise UnreadableError("it is not in the encoding that we expect. Set `encoding` in mapping.yml.") from None
    except (json.JSONDecodeError, ParseError, RecursionError) as error:
        raise UnreadableError(f"it is damaged or cut off ({error}). Fetch it again.") from None
    if not table.num_columns:
        raise UnreadableError("it is empty. Fetch it again, or leave it out of `files` in mapping.yml.")
    pq.write_table(table, written := copy.with_suffix(".converted"))
    return written
