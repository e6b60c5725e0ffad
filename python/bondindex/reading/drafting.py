"""A draft mapping for a folder, from its files' headers."""

import itertools
import json
import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import duckdb
import yaml

from bondindex.reading.account.ledger import Ledger
from bondindex.reading.find import archives, search
from bondindex.reading.findings import UnreadableError
from bondindex.reading.flags import flags_of, header_of
from bondindex.reading.mapping import PRESETS, Source, load_mapping
from bondindex.reading.open.files import open_file
from bondindex.reading.opener import Opener
from bondindex.reading.tables import REQUIRED_TABLES, TABLES, Column, fold, nearest

_SYNONYMS: dict[str, list[str]] = yaml.safe_load(Path(__file__).with_name("synonyms.yml").read_text("utf-8"))
# A file feeds a table if it has the column for which the table exists.
_SIGNS = {
    "issuers": "country_of_incorporation",
    "bonds": "maturity_date",
    "amounts": "amount_outstanding",
    "ratings": "rating",
    "prices": "price",
    "analytics": "oas_bp",
    "fx_rates": "usd_per_unit",
}
_DATE_IN_NAME = re.compile(r"\d{4}-\d\d-\d\d|\d{8}|(?<!\d)\d\d?[-_.]\d\d?[-_.](19|20)\d\d")
# Beside one of these, `Currency` is the fund's, its prices are in that, and its rates are units for one of that.
_OWN_CURRENCIES = ("marketcurrency", "localcurrency")
_DOUBTS = {
    "usd_per_unit": " that it gives dollars for one unit",
    "price": " that it is per 100, in the bond's currency",
}


@dataclass
class Draft:
    presets: list[str]
    entries: dict[str, list[str]]  # each table's lines
    missing: list[str]

    def text(self) -> str:
        lines = [
            "# A draft from the files' headers. Confirm each line, then run `bondindex check`. See docs/mapping.md."
        ]
        lines += [f"# MISSING: {each}" for each in self.missing]
        if self.presets:
            lines.append(f"preset: [{', '.join(self.presets)}]")
        if self.entries:
            lines += ["tables:", *(line for table, each in self.entries.items() for line in [f"  {table}:", *each])]
        return "\n".join(lines) + "\n"


def draft(folder: Path, scratch: Path) -> Draft:
    copies = (scratch / f"{number}.csv" for number in itertools.count())
    result, taken, fed = Draft([], {}, []), set[str](), set[str]()
    with duckdb.connect() as session:
        session.execute("create table month_ends (month_end date)")
        for preset in PRESETS:
            if fits := _fits(session, folder, preset, copies, "2000-01-01"):
                result.presets.append(preset)
                fed |= set(fits)
                taken |= {name for names in fits.values() for name in names}
                if (
                    "$as_of" in PRESETS[preset].read_text("utf-8")
                    and _fits(session, folder, preset, copies, None) != fits
                ):
                    result.missing.append(f"the date of the {preset} file. Add `as_of: YYYY-MM-DD`.")
        layouts = _layouts(session, folder, taken, copies, result.missing)
    for headers, names in layouts.items():
        tables = [table for table in TABLES if _is_ours(folder, table, headers, names)]
        guessed = [] if tables else [table for table in _SIGNS if _match(_SIGNS[table], headers) and table not in fed]
        for table in guessed:
            result.entries.setdefault(table, []).extend(_entry(table, headers, names, result.missing))
        if not tables and not guessed:
            result.missing.append(f"a use for {_quoted(names[0])}, which has {_quoted(', '.join(headers)[:200])}.")
        fed |= set(tables)
    fed |= set(result.entries) | ({"ratings"} if "issuer_ratings" in fed else set())
    for table in REQUIRED_TABLES:
        if table not in fed:
            is_spared = "holdings" in fed and table in ("amounts", "ratings")
            need = "every index but a portfolio needs" if is_spared else "is required"
            result.missing.append(f"the {table} table, which {need}.")
    return result


def _fits(
    session: duckdb.DuckDBPyConnection, folder: Path, preset: str, copies: Iterator[Path], as_of: str | None
) -> dict[str, list[str]]:
    """The files that each table would read, if every source that the preset needs finds its columns."""
    mapping, fits = load_mapping(folder, preset), defaultdict[str, list[str]](list)
    for table in mapping.tables:
        for source in mapping.sources(table):
            selections = list(Opener(session, Ledger(), folder, table, copies).selections(source, as_of))
            if not selections and not source.optional:
                return {}
            for selection in selections:
                fits[table] += selection.part.names.values()
    return fits


def _layouts(
    session: duckdb.DuckDBPyConnection, folder: Path, taken: set[str], copies: Iterator[Path], missing: list[str]
) -> dict[tuple[str, ...], list[str]]:
    """The files that no preset reads, by their headers."""
    wanted = {fold(column.name) for columns in TABLES.values() for column in columns}
    wanted |= {fold(name) for names in _SYNONYMS.values() for name in names}
    layouts = defaultdict(list)
    for path in search.find(folder, "", ["*"]).readable:
        name = path.relative_to(folder).as_posix()
        try:
            for member, inner in archives.unpack(path, name, ["*"], copies):
                if member and inner not in taken:
                    layouts[open_file(session, member, Source(), wanted, next(copies))[1].headers].append(inner)
        except (UnreadableError, OSError) as error:
            missing.append(f"a way to read {_quoted(name)}: {' '.join(str(error).split())}")
    return layouts


def _is_ours(folder: Path, table: str, headers: tuple[str, ...], names: list[str]) -> bool:
    """Named after the table and with its columns, so that it needs no entry."""
    needed = {fold(column.name) for column in TABLES[table] if column.is_required}
    return needed <= set(map(fold, headers)) and folder / names[0] in search.find(folder, table, []).readable


def _match(name: str, headers: tuple[str, ...]) -> str | None:
    """By our name, a synonym, or a near spelling. A unit in brackets is no part of a name."""
    bare = {fold(re.sub(r"\(.*\)", "", header)): header for header in reversed(headers)}
    known = next((bare[fold(each)] for each in [name, *_SYNONYMS.get(name, [])] if fold(each) in bare), None)
    return known or nearest(name, headers, cutoff=0.85)


def _quoted(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)


def _entry(table: str, headers: tuple[str, ...], names: list[str], missing: list[str]) -> list[str]:
    # Tomorrow's file should match too.
    patterns = dict.fromkeys(_DATE_IN_NAME.sub("*", name) for name in names)
    lines = [f"    - files: [{', '.join(map(_quoted, patterns))}]", "      columns:"]
    for column in TABLES[table]:
        if rule := _rule(column, headers, names):
            doubt = ", and its unit" if column.kind == "amount" else _DOUBTS.get(column.name, "")
            lines.append(f"        {column.name}: {rule}  # confirm{doubt}")
        elif column.is_required:
            lines.append(f"        # {column.name}: MISSING. Name a header, or write {{constant: VALUE}}.")
            missing.append(f"{table}.{column.name}, for {_quoted(names[0])}.")
    for flag in flags_of(table):
        bare = {re.sub(r"(?i)\(.*\)|[\W_](flag|ind|indicator|yn|y/n)$", "", header): header for header in headers}
        if found := header_of(flag, bare):
            lines.append(f"        {flag.name}: {_quoted(bare[found])}  # confirm that it says yes or no")
    return lines


def _rule(column: Column, headers: tuple[str, ...], names: list[str]) -> str | None:
    if currency := next((header for header in headers if fold(header) in _OWN_CURRENCIES), None):
        rate = next((header for header in headers if fold(header) == "fxrate"), None)
        if column.name == "currency":
            return _quoted(currency)
        if rate and column.name == "usd_per_unit":
            return f"{{from: {_quoted(rate)}, invert: true}}"
        if rate and column.name == "price" and (price := _match("price", headers)):
            return f"{{formula: {_quoted(f'[{price}] * [{rate}]')}}}"
    if (header := _match(column.name, headers)) and (column.is_required or column.name != "effective_date"):
        return _quoted(header)
    is_dated = column.need == "key" and column.kind == "date" and all(map(_DATE_IN_NAME.search, names))
    return "{from_file_name: true}" if is_dated else None
