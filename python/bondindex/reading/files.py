"""Finding a table's files, and the header in each. Files of one layout are read together, as a part."""

import csv
import io
import itertools
import re
import shutil
from dataclasses import dataclass, field
from pathlib import Path

import duckdb

from bondindex.reading import plain_text
from bondindex.reading.findings import UnreadableError
from bondindex.reading.mapping import Source
from bondindex.reading.tables import TABLES, fold
from bondindex.sql import file_list, literal, literals

SUFFIX = re.compile(r"\.((csv|tsv|txt)(\.gz)?|parquet|xlsx)$", re.IGNORECASE)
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


@dataclass
class Part:
    layout: Layout
    names: dict[Path, str] = field(default_factory=dict)  # the file to read, and the user's name for it

    def scan(self) -> str:
        """The rows, as `source_file` and cells c0, c1, ...; a header's own text never reaches SQL."""
        layout, files = self.layout, file_list(self.names)
        cells = [f"c{position}" for position in range(len(layout.headers))]
        options = "filename = '__file', hive_partitioning = false"
        if layout.separator is None:
            rows, overflow = f"read_parquet({files}, {options}) as cells({', '.join(cells)})", "null::varchar"
        else:
            # Only the serial reader pads short rows in a file that has line breaks inside quotes, as footers do.
            rows = f"""read_csv({files}, {options}, auto_detect = false, header = true, compression = 'none',
                delim = {literal(layout.separator)}, quote = '"', escape = '"', null_padding = true,
                parallel = {not layout.has_quoted_breaks}, max_line_size = {2 * plain_text.MAX_LINE_BYTES},
                columns = {{{", ".join(f"{cell}: 'varchar'" for cell in [*cells, "overflow"])}}})"""
            overflow = "overflow"
        select = f"select {', '.join(cells)}, {overflow} as overflow"
        if len(self.names) == 1:
            return f"{select}, {literals(self.names.values())} as source_file from {rows}"
        return f"""{select}, source_file from {rows}
            join (select unnest([{literals(self.names)}]) as __file,
                unnest([{literals(self.names.values())}]) as source_file) using (__file)"""


def _stem(path: Path) -> str:
    return fold(SUFFIX.sub("", path.name))


def find_files(folder: Path, table: str, patterns: list[str]) -> list[Path]:
    """The files that match the patterns; with none, NAME.csv and its kin, and the files under NAME/."""
    if any(Path(pattern).is_absolute() or not pattern.strip(".") for pattern in patterns):
        raise UnreadableError(f"mapping.yml: files {patterns} of {table} must be named from the data folder.")
    if patterns:
        named = [folder / pattern for pattern in patterns if (folder / pattern).exists()]
        # `*.csv` means the vendor's files, not an overrides.csv that was put beside them.
        others = {fold(name) for name in TABLES if name != table}
        found = named + [
            path
            for pattern in patterns
            for path in folder.glob(pattern)
            if not (pattern.startswith("*.") and _stem(path) in others)
        ]
    else:
        found = [path for path in folder.iterdir() if _stem(path) == fold(table)]
    files = [file for path in found for file in (path.rglob("*") if path.is_dir() else [path])]
    return sorted({file for file in files if SUFFIX.search(file.name) and not file.name.startswith((".", "~$"))})


def _best_header(rows: list[list[str]], wanted: set[str]) -> tuple[int, int]:
    """How many wanted headers the best row has, and its position."""
    scores = [len(wanted & {fold(cell) for cell in row}) for row in rows] or [0]
    return max(scores), scores.index(max(scores))


def _text_layout(path: Path, separator: str | None, wanted: set[str], copy: Path) -> tuple[Path, Layout]:
    with path.open(encoding="utf-8-sig", newline="") as file:
        lines = list(itertools.islice(file, HEADER_SEARCH_ROWS))
    if not "".join(lines).strip():
        raise UnreadableError("it is empty. Give it a header row, or remove it.")
    options = []
    for choice in [separator] if separator else SEPARATORS:
        # A line at a time: a stray quote in a title must not swallow the header.
        rows = [next(csv.reader([line[:100_000]], delimiter=choice, skipinitialspace=True), []) for line in lines]
        score, position = _best_header(rows, wanted)
        if not score:
            position = max(range(len(rows)), key=lambda row: len(rows[row]))
        options.append((score, len(rows[position]), choice, position, tuple(rows[position])))
    _, _, separator, position, headers = max(options, key=lambda option: option[:2])
    if position:
        trimmed = copy.with_suffix(".body")
        with path.open("rb") as whole, trimmed.open("wb") as body:
            for _ in range(position):
                whole.readline()
            shutil.copyfileobj(whole, body, io.DEFAULT_BUFFER_SIZE * 128)
        path = trimmed
    ending = "crlf" if lines[position].endswith("\r\n") else "lf"
    has_breaks = plain_text.has_quoted_breaks(path, separator, position)
    return path, Layout(headers, ("VARCHAR",) * len(headers), separator, position + 1, ending, has_breaks)


def open_file(
    session: duckdb.DuckDBPyConnection, path: Path, source: Source, wanted: set[str], copy: Path
) -> tuple[Path, Layout, bool]:
    """The file for DuckDB to read, its layout, and whether its encoding was assumed. `copy` is scratch space."""
    suffix = path.suffix.lower()
    if suffix == ".parquet":
        try:
            rows = session.sql(f"from read_parquet({file_list([path])}, hive_partitioning = false)")
        except duckdb.Error:
            raise UnreadableError("it is not a whole Parquet file. Fetch it again.") from None
        return path, Layout(tuple(rows.columns), tuple(map(str, rows.types))), False
    if suffix == ".xlsx":
        text = plain_text.from_workbook(path, source.sheet, copy, lambda rows: _best_header(rows, wanted)[0])
        return *_text_layout(text, ",", wanted, copy), False
    text, is_assumed = plain_text.from_text(path, source.encoding, copy)
    return *_text_layout(text, source.separator, wanted, copy), is_assumed
