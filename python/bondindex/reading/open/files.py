"""A file's header and its count of records. Files of one layout are read together, as a part."""

import codecs
import csv
import io
import itertools
import re
import shutil
from collections import Counter
from dataclasses import dataclass, field, replace
from pathlib import Path

import duckdb
import pyarrow as pa
import pyarrow.parquet as pq

from bondindex.reading.findings import UnreadableError
from bondindex.reading.mapping import Source
from bondindex.reading.open import cell_faults, converting, plain_text, records
from bondindex.reading.tables import fold
from bondindex.reading.type.formats import STATISTICAL_EPOCH
from bondindex.sql import file_list, literal, literals

SEPARATORS = (",", ";", "\t", "|")
HEADER_SEARCH_ROWS = 100


@dataclass(frozen=True)
class Layout:
    headers: tuple[str, ...]
    types: tuple[str, ...]
    separator: str | None = None  # None: Parquet
    header_row: int = 0
    line_ending: str = ""
    has_quoted_breaks: bool = False
    zones: tuple[str | None, ...] = ()  # of Parquet's timestamps
    is_workbook: bool = False  # or another file whose numeric cells are tagged
    is_table: bool = False  # of a database, whose rows have no order
    epoch: str = "1899-12-30"  # of dates as serial numbers
    record_count: int = field(default=0, compare=False)
    title: str = field(default="", compare=False)  # the lines above the header


@dataclass
class Part:
    layout: Layout
    names: dict[Path, str] = field(default_factory=dict)  # the file to read, and the user's name for it

    def only(self, path: Path) -> "Part":
        return replace(self, names={path: self.names[path]})

    def scan(self, numbered: bool = False) -> str:
        """The rows, as `source_file`, `row_number` and cells c0, c1, ...; a header's own text never reaches SQL.

        Numbering them makes the read serial. The numbers are the file's own only in a part of one file.
        """
        layout, files = self.layout, file_list(self.names)
        cells = values = [f"c{position}" for position in range(len(layout.headers))]
        options = "filename = '__file', hive_partitioning = false"
        if layout.separator is None:
            # Unless told that there may be NaN, DuckDB skips rows by statistics that leave it out.
            rows = f"read_parquet({files}, {options}, can_have_nan = true) as cells({', '.join(cells)})"
            values = [
                f"{_parquet_value(cell, stored, zone)} as {cell}"
                for cell, stored, zone in itertools.zip_longest(cells, layout.types, layout.zones)
            ]
            overflow = "null::varchar"
        else:
            # Only the serial reader pads short rows in a file that has line breaks inside quotes, as footers do.
            rows = f"""read_csv({files}, {options}, auto_detect = false, header = true, compression = 'none',
                delim = {literal(layout.separator)}, quote = '"', escape = '"', null_padding = true,
                parallel = {not layout.has_quoted_breaks}, max_line_size = {2 * plain_text.MAX_LINE_BYTES},
                columns = {{{", ".join(f"{cell}: 'varchar'" for cell in [*cells, "overflow"])}}})"""
            overflow = "overflow"
        number = f"row_number() over () + {layout.header_row}" if numbered else "0"
        select = f"select {', '.join(values)}, {overflow} as overflow, {number} as row_number"
        if len(self.names) == 1:
            return f"{select}, {literals(self.names.values())} as source_file from {rows}"
        return f"""select * exclude (__file) from ({select}, __file from {rows})
            join (select unnest([{literals(self.names)}]) as __file,
                unnest([{literals(self.names.values())}]) as source_file) using (__file)"""


def _parquet_value(cell: str, stored: str, zone: str | None) -> str:
    """NaN is a blank, and a time is that of the zone which the file names."""
    if zone and (offset := re.fullmatch(r"([-+])(\d\d):?(\d\d)", zone)):
        return f"timezone('UTC', {cell}::timestamptz) {offset[1]} to_minutes({60 * int(offset[2]) + int(offset[3])})"
    if zone:
        return f"timezone({literal(zone)}, {cell}::timestamptz)"
    return f"case when not isnan({cell}) then {cell} end" if stored in ("DOUBLE", "FLOAT") else cell


def _best_header(rows: list[list[str]], wanted: set[str]) -> tuple[int, int]:
    """How many wanted headers the best row has, and its position."""
    scores = [len(wanted & {fold(cell) for cell in row}) for row in rows] or [0]
    return max(scores), scores.index(max(scores))


def _split(text: str, separator: str) -> list[str]:
    return next(csv.reader([" ".join(text[:1_000_000].splitlines())], delimiter=separator, skipinitialspace=True), [])


def _header_choices(lines: list[str]) -> list[tuple[int, str]]:
    """Each line with its number, and then each with the next ones joined to it, if they close its quote.

    A line at a time comes first: a stray quote in a title must not swallow the header.
    """
    choices = list(enumerate(lines, 1))
    for start, line in enumerate(lines):
        quotes = itertools.accumulate(each.count('"') for each in lines[start:])
        if line.count('"') % 2 and (length := next((n for n, total in enumerate(quotes, 1) if total % 2 == 0), 0)):
            choices.append((start + length, "".join(lines[start : start + length])))
    return choices


def _find_header(lines: list[str], source: Source, wanted: set[str]) -> tuple[str, int, tuple[str, ...]]:
    """The separator, the header's last line, and its cells."""
    options, choices = [], _header_choices(lines)
    for separator in [source.separator] if source.separator else SEPARATORS:
        rows = [_split(text, separator) for _, text in choices]
        scores = [len(wanted & {fold(cell) for cell in row if not cell.strip().isdigit()}) for row in rows]
        width, evenness = Counter(len(row) for row in rows[: len(lines)] if row).most_common(1)[0]
        if source.header:
            if source.header > len(lines):
                raise UnreadableError(f"it has no row {source.header}. Mend `header` in mapping.yml.")
            position = source.header - 1
        elif source.header is None and max(scores):
            # Of equals the widest wins, which is a whole wrapped header, and then the first.
            position = max(range(len(rows)), key=lambda row: (scores[row], len(rows[row]), -row))
        else:
            position = next(place for place, row in enumerate(rows) if len(row) >= width)
        # With no names to go by, a separator gives even rows; and a comma may be a decimal mark.
        fitness = scores[position], len(rows[position]) > 1, 0 if max(scores) else evenness
        preference = len(rows[position]) if max(scores) else separator != ","
        headers = rows[position] if source.header != 0 else [""] * max(map(len, rows[: len(lines)]))
        options.append(((*fitness, preference), separator, choices[position][0], tuple(headers)))
    (score, *_), separator, header_row, found = max(options, key=lambda option: option[0])
    if source.header is None and not score and any(name.removeprefix("column").isdigit() for name in wanted):
        raise UnreadableError(
            f"no header that we know shows whether row {header_row} is one. In mapping.yml set `header: false`, or "
            f"`header: {header_row}`."
        )
    return separator, 0 if source.header == 0 else header_row, found


def _text_layout(path: Path, source: Source, wanted: set[str], copy: Path) -> tuple[Path, Layout]:
    csv.field_size_limit(2 * plain_text.MAX_LINE_BYTES)
    with path.open(encoding="utf-8-sig", newline="") as file:
        lines = list(itertools.islice(file, HEADER_SEARCH_ROWS))
    if not "".join(lines).strip():
        raise UnreadableError("it is empty. Fetch it again, or leave it out of `files` in mapping.yml.")
    separator, header_row, headers = _find_header(lines, source, wanted)
    ending = "\r\n" if lines[0].endswith("\r\n") else "\n"
    if header_row != 1:
        trimmed = copy.with_suffix(".body")
        with path.open("rb") as whole, trimmed.open("wb") as body:
            whole.seek(len(codecs.BOM_UTF8) * (whole.read(3) == codecs.BOM_UTF8))
            for _ in range(header_row):
                whole.readline()
            body.write((separator.join(["header"] * len(headers)) + ending).encode())
            shutil.copyfileobj(whole, body, io.DEFAULT_BUFFER_SIZE * 128)
        path = trimmed
    count, has_breaks = records.survey(path, separator, header_row - 1)
    records.check_is_whole(path, separator, header_row - 1)
    types, line_ending = ("VARCHAR",) * len(headers), "lf" if ending == "\n" else "crlf"
    title = "".join(lines[: max(header_row - 1, 0)])
    return path, Layout(headers, types, separator, header_row, line_ending, has_breaks, record_count=count, title=title)


def _parquet_layout(session: duckdb.DuckDBPyConnection, path: Path) -> Layout:
    try:
        rows = session.sql(f"from read_parquet({file_list([path])}, hive_partitioning = false)")
        footer = pq.read_metadata(path)
        named = {each.name: getattr(each.type, "tz", None) for each in footer.schema.to_arrow_schema()}
    except (duckdb.Error, pa.ArrowException):
        raise UnreadableError("it is not a whole Parquet file. Fetch it again.") from None
    types = [str(each) for each in rows.types]
    zones = tuple(
        named.get(name) or "UTC" if re.match("TIMESTAMP.*(TZ|ZONE)", stored) else None
        for name, stored in zip(rows.columns, types, strict=True)
    )
    local_types = tuple("TIMESTAMP" if zone else stored for stored, zone in zip(types, zones, strict=True))
    return Layout(tuple(rows.columns), local_types, zones=zones, record_count=footer.num_rows)


def open_file(
    session: duckdb.DuckDBPyConnection,
    path: Path,
    source: Source,
    wanted: set[str],
    copy: Path,
    needed: set[str] | None = None,
) -> tuple[Path, Layout, bool]:
    """The file for DuckDB to read, its layout, and whether its encoding was assumed. `copy` is scratch space.

    The `wanted` headers show where the header is, and the `needed` ones among them which objects of JSON are rows.
    """
    suffix = path.suffix.lower()
    if not path.exists():
        raise UnreadableError("it is a link to nothing. Restore what it points to.")
    if suffix == ".parquet":
        return path, _parquet_layout(session, path), False
    if suffix in converting.SUFFIXES:
        converted = converting.to_parquet(path, source.encoding, copy, needed or wanted)
        epoch = STATISTICAL_EPOCH if suffix in converting.STATISTICAL else Layout.epoch
        return converted, replace(_parquet_layout(session, converted), is_workbook=True, epoch=epoch), False
    copy = copy.with_suffix(".text")
    if suffix in (".xlsx", ".xls", ".xlsb"):
        text = plain_text.from_workbook(
            path, source.sheet, copy, lambda rows: _best_header(rows, wanted)[0], source.header
        )
        body, layout = _text_layout(text, source.model_copy(update={"separator": ","}), wanted, copy)
        epoch = "1904-01-01" if cell_faults.counts_from_1904(path) else layout.epoch
        return body, replace(layout, is_workbook=True, epoch=epoch), False
    text, is_assumed = plain_text.from_text(path, source.encoding, copy)
    return *_text_layout(text, source, wanted, copy), is_assumed
