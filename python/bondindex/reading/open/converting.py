"""JSON, Stata, SAS and N-PORT files, each written again as Parquet."""

import json
import re
from collections import defaultdict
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
_FILING_COLUMNS = ("repPdDate", "seriesId", "seriesName", "registrant", "submissionType", "dateSigned")
NPORT_COLUMNS = (
    *_FILING_COLUMNS,
    *("bondId", "name", "lei", "title", "cusip", "isin", "balance", "units", "curCd", "exchangeRt", "valUSD"),
    *("payoffProfile", "assetCat", "issuerCat", "invCountry", "maturityDt", "couponKind", "annualizedRt"),
    *("isDefault", "isConvertible"),
)
# What filers write for an identifier that they lack: a word, or a run of one character.
_PLACEHOLDER = re.compile(r"N/?A|N\.A\.|NONE|NULL|UNKNOWN|-+|0+|([A-Z]{1,2})?(\w)\2{7,}\d?", re.IGNORECASE)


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


def _identifier(text: str | None) -> str | None:
    return None if not text or _PLACEHOLDER.fullmatch(text) else text


def _holding(holding: Element) -> Row:
    """Without the shares that it converts into, whose identifiers would pass for its own."""
    is_convertible = False
    for debt in holding.findall("{*}debtSec"):
        for shares in debt.findall("{*}dbtSecRefInstruments"):
            debt.remove(shares)
            is_convertible = True
    row = _leaves(holding)
    row |= {name: _identifier(row.get(name)) for name in ("isin", "cusip", "lei")}
    if row.get("curCd") == "USD":
        row.setdefault("exchangeRt", "1")
    return row | {"isConvertible": "Y" if is_convertible else "N"}


def _terms(row: Row) -> str:
    """What tells bonds apart that have no identifier. A floater's rate changes from one report to the next."""
    rate = row.get("annualizedRt") or ""
    kind = rate.rstrip("0").rstrip(".") if "." in rate else rate
    parts = (
        row.get("name"),
        row.get("curCd"),
        kind if row.get("couponKind") == "Fixed" else None,
        row.get("maturityDt"),
    )
    return " ".join(filter(None, parts))


def _nport_rows(path: Path) -> Iterator[Row]:
    """A row for each holding, with the filing's date and series. Filings as served may start with blank lines."""
    root = ElementTree.fromstring(path.read_bytes().lstrip(), forbid_dtd=True)
    if root.find(".//{*}genInfo") is None:
        raise UnreadableError("it is XML, but no Form N-PORT. Save it as CSV.")
    facts: Row = {}
    for section in ("signature", "headerData", "genInfo"):
        for element in root.iterfind(f".//{{*}}{section}"):
            facts |= _leaves(element)
    series = facts.get("seriesId") or ""
    facts["seriesId"] = series if re.search("[1-9]", series) else None
    cik = facts.get("regCik") or facts.get("cik")
    names = (_identifier(facts.get(name)) for name in ("regLei", "seriesLei", "regName", "seriesName"))
    facts["registrant"] = f"cik{cik.lstrip('0')}" if cik else next(filter(None, names), None)
    filing = {name: facts.get(name) for name in _FILING_COLUMNS}
    rows = [_holding(holding) for holding in root.iterfind(".//{*}invstOrSec")]
    # A CUSIP that several issuers' bonds of several maturities share is a placeholder too, however it is written.
    uses = defaultdict(set)
    for row in rows:
        uses[row["cusip"]].add((row.get("name"), row.get("maturityDt")))
    shared = {cusip for cusip, bonds in uses.items() if all(len(set(each)) > 1 for each in zip(*bonds, strict=True))}
    for row in rows:
        cusip = None if row["cusip"] in shared else row["cusip"]
        yield filing | row | {"cusip": cusip, "bondId": row["isin"] or cusip or _terms(row) or None}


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
            table = _table(_nport_rows(path), NPORT_COLUMNS)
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
