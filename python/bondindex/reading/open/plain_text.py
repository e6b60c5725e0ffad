"""Text files and workbooks as UTF-8 text that DuckDB's reader accepts. A file that already is one is not copied."""

import gzip
import io
import json
import re
import zlib
from collections.abc import Callable, Iterator
from pathlib import Path

from bondindex.reading.findings import UnreadableError
from bondindex.reading.open import workbooks

MAX_LINE_BYTES = 1_000_000
MAX_WORKBOOK_BYTES = 1_000_000_000
MAX_WORKBOOK_CELLS = 50_000_000
MAX_GZIP_RATIO = 200
FALLBACK_ENCODING = "cp1252"

_PADDING = "\0\x1a"  # left by fixed-width exports, and by DOS at the end of a file


def _is_gzip(path: Path) -> bool:
    with path.open("rb") as file:
        return file.read(2) == b"\x1f\x8b"


def _open(path: Path) -> io.BufferedReader | gzip.GzipFile:
    return gzip.GzipFile(path) if _is_gzip(path) else path.open("rb")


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
        with _open(path) as file:
            shown = json.detect_encoding(file.read(4))  # which knows any Unicode text, and not only JSON
        encoding = encoding if shown == "utf-8" else shown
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


def from_workbook(
    path: Path, sheet: str | None, copy: Path, fit: Callable[[list[list[str]]], int], header_row: int | None = None
) -> Path:
    """The named sheet as CSV, or else the one whose first rows `fit` best."""
    workbooks.write_sheet(path, sheet, copy, fit, (MAX_WORKBOOK_BYTES, MAX_WORKBOOK_CELLS), header_row)
    return copy
