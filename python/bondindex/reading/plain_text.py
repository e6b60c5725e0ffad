"""Text files and workbooks as UTF-8 text that DuckDB's reader accepts. A file that already is one is not copied."""

import codecs
import csv
import datetime
import gzip
import io
import re
import zipfile
import zlib
from collections.abc import Callable, Iterator
from pathlib import Path

import numpy as np
from python_calamine import CalamineError, CalamineWorkbook

from bondindex.reading.findings import UnreadableError

MAX_LINE_BYTES = 1_000_000
MAX_WORKBOOK_BYTES = 1_000_000_000
MAX_WORKBOOK_CELLS = 50_000_000
MAX_GZIP_RATIO = 200
FALLBACK_ENCODING = "cp1252"

_PADDING = "\0\x1a"  # left by fixed-width exports, and by DOS at the end of a file
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)


def _is_gzip(path: Path) -> bool:
    with path.open("rb") as file:
        return file.read(2) == b"\x1f\x8b"


def _open(path: Path) -> io.BufferedReader | gzip.GzipFile:
    return gzip.GzipFile(path) if _is_gzip(path) else path.open("rb")


def _marked_encoding(path: Path) -> str | None:
    with _open(path) as file:
        head = file.read(400)
    for mark, encoding in _BYTE_ORDER_MARKS:
        if head.startswith(mark):
            return encoding
    if head.count(0) > len(head) / 4:
        return "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    return None


def _chunks(path: Path, encoding: str, newline: str | None) -> Iterator[str]:
    """The file's text in pieces that end with a line, within the limits."""
    room = MAX_GZIP_RATIO * path.stat().st_size + 10 * MAX_LINE_BYTES
    with io.TextIOWrapper(_open(path), encoding, newline=newline) as text:
        while chunk := text.read(MAX_LINE_BYTES // 2):
            rest = text.readline(MAX_LINE_BYTES)
            if len(rest) == MAX_LINE_BYTES:
                raise UnreadableError(f"a line is over the limit of {MAX_LINE_BYTES:,} bytes. Is it a table?")
            room -= len(chunk) + len(rest)
            if room < 0:
                raise UnreadableError(f"it unpacks to over {MAX_GZIP_RATIO} times its size. Unpack it yourself.")
            yield chunk + rest


def _is_tidy(path: Path, encoding: str) -> bool:
    endings = set()
    for chunk in _chunks(path, encoding, newline=""):
        pairs = chunk.count("\r\n") if "\r" in chunk else 0
        if any(mark in chunk for mark in _PADDING) or (
            "\r" in chunk and not pairs == chunk.count("\r") == chunk.count("\n")
        ):
            return False
        endings.add(pairs > 0)
    return len(endings) < 2


def _recode(path: Path, encoding: str, copy: Path) -> Path:
    with copy.open("w", encoding="utf-8", newline="") as file:
        file.writelines(re.sub(f"[{_PADDING}]", "", chunk) for chunk in _chunks(path, encoding, newline=None))
    return copy


def from_text(path: Path, encoding: str | None, copy: Path) -> tuple[Path, bool]:
    """The path to read, and whether the encoding had to be assumed."""
    try:
        encoding = _marked_encoding(path) or encoding
        try:
            is_utf8 = encoding in (None, "utf-8", "utf-8-sig")
            if is_utf8 and not _is_gzip(path) and _is_tidy(path, "utf-8"):
                return path, False
            return _recode(path, encoding or "utf-8", copy), False
        except UnicodeDecodeError:
            if encoding:
                raise
            return _recode(path, FALLBACK_ENCODING, copy), True
    except UnicodeError:
        raise UnreadableError(
            f"it is not {encoding or 'UTF-8 or ' + FALLBACK_ENCODING} text. Set `encoding` in mapping.yml."
        ) from None
    except (EOFError, gzip.BadGzipFile, zlib.error):
        raise UnreadableError("it is a damaged or unfinished gzip file. Fetch it again.") from None


def has_quoted_breaks(path: Path, separator: str, skipped_lines: int) -> bool:
    """Such a file needs DuckDB's serial reader, which drops all that follows an unclosed quote. So check for one."""
    with path.open("rb") as file:
        while chunk := file.read(MAX_LINE_BYTES) + file.readline():
            if b'"' in chunk:
                codes = np.frombuffer(chunk, np.uint8)
                quotes, breaks = np.flatnonzero(codes == ord('"')), np.flatnonzero(codes == ord("\n"))
                if (np.searchsorted(quotes, breaks) % 2).any():
                    break
        else:
            return False
    with path.open(encoding="utf-8-sig", newline="") as text:
        rows, last_line = csv.reader(text, delimiter=separator, strict=True, skipinitialspace=True), 0
        try:
            for _ in rows:
                last_line = rows.line_num
        except csv.Error:
            line = skipped_lines + last_line + 1
            raise UnreadableError(f"line {line} opens a quote that is not closed. Close it, or remove it.") from None
    return True


def _cell(value: object) -> str:
    if isinstance(value, float) and value.is_integer() and abs(value) < 1e15:
        return str(int(value))
    return value.isoformat(" ") if isinstance(value, datetime.datetime) else str(value)


def from_workbook(path: Path, sheet: str | None, copy: Path, fit: Callable[[list[list[str]]], int]) -> Path:
    """The named sheet as CSV, or else the one whose first rows `fit` best."""
    try:
        with zipfile.ZipFile(path) as archive:
            if sum(member.file_size for member in archive.infolist()) > MAX_WORKBOOK_BYTES:
                raise UnreadableError(f"it unpacks to over {MAX_WORKBOOK_BYTES:,} bytes. Save it as CSV.")
        workbook = CalamineWorkbook.from_path(path)
        if sheet and sheet not in workbook.sheet_names:
            raise UnreadableError(f"it has no sheet '{sheet}'. Set `sheet` to one of {workbook.sheet_names}.")
        sheets = [workbook.get_sheet_by_name(name) for name in ([sheet] if sheet else workbook.sheet_names)]
    except (zipfile.BadZipFile, CalamineError) as error:
        raise UnreadableError(f"it is not a readable workbook ({error}). Save it again as xlsx or CSV.") from None
    if any(each.height * each.width > MAX_WORKBOOK_CELLS for each in sheets):
        raise UnreadableError(f"a sheet has over {MAX_WORKBOOK_CELLS:,} cells. Save it as CSV.")
    fits = [fit([[_cell(value) for value in row] for row in each.to_python(nrows=100)]) for each in sheets]
    best = [each for each, score in zip(sheets, fits, strict=True) if score == max(fits)]
    if len(best) > 1 and max(fits):
        raise UnreadableError(f"the sheets {[each.name for each in best]} all fit. Set `sheet` in mapping.yml.")
    with copy.open("w", encoding="utf-8", newline="") as file:
        rows = best[0].to_python(skip_empty_area=False)
        csv.writer(file, lineterminator="\n").writerows([_cell(value) for value in row] for row in rows)
    return copy
