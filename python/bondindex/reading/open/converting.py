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
from bondindex.reading.open import json_rows
from bondindex.reading.open.json_rows import Row

MAX_BYTES = 500_000_000
STATISTICAL = {".dta": "read_dta", ".sas7bdat": "read_sas7bdat", ".xpt": "read_xport"}
SUFFIXES = (".json", ".jsonl", ".ndjson", ".xml", *STATISTICAL)
# A filing has these columns even if none of its holdings does.
NPORT_COLUMNS = (
    "repPdDate seriesId seriesName name lei title cusip isin balance units curCd exchangeRt valUSD payoffProfile "
    "assetCat issuerCat invCountry maturityDt couponKind annualizedRt"
)


def _table(rows: Iterable[Row], headers: Iterable[str] = ()) -> pa.Table:
    columns: dict[str, list[str | None]] = {header: [] for header in headers}
    for count, row in enumerate(rows):
        for header in row:
            if header not in columns:
                columns[header] = [None] * count
        for header, column in columns.items():
            column.append(row.get(header))
    return pa.table({header: pa.array(column, pa.string()) for header, column in columns.items()})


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


def to_parquet(path: Path, encoding: str | None, copy: Path, needed: Iterable[str] = ()) -> Path:
    suffix = path.suffix.lower()
    if path.stat().st_size > MAX_BYTES:
        raise UnreadableError(f"it is over the limit of {MAX_BYTES:,} bytes for its type. Save it as CSV or Parquet.")
    try:
        if suffix in STATISTICAL:
            table = _statistical(path, encoding)
        elif suffix == ".xml":
            table = _table(_nport_rows(path), NPORT_COLUMNS.split())
        else:
            table = _table(json_rows.rows(path, encoding, set(needed)))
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
