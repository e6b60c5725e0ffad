"""The records of a text file, counted without DuckDB, so that a row which it drops is missed."""

import csv
import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np

from bondindex.reading.findings import UnreadableError

NOTE = r"^\W*((grand |sub)?totals?|sources?|notes?|generated|exported|downloaded|copyright|disclaimer|end of)\b"
CHUNK_BYTES = 1_000_000


class Survey(NamedTuple):
    record_count: int  # below the header, without empty lines
    has_quoted_breaks: bool


def records(path: Path, separator: str, skipped_lines: int = 0) -> Iterator[tuple[int, list[str]]]:
    """Each record, the header too, with the line on which it starts."""
    csv.field_size_limit(2 * CHUNK_BYTES)
    with path.open(encoding="utf-8-sig", newline="") as text:
        rows, line = csv.reader(text, delimiter=separator, skipinitialspace=True), skipped_lines + 1
        try:
            for row in rows:
                if row:
                    yield line, row
                line = skipped_lines + rows.line_num + 1
        except csv.Error:
            raise _unclosed(line) from None


def _unclosed(line: int) -> UnreadableError:
    return UnreadableError(f"line {line} opens a quote that is not closed. Fetch the file again, or close the quote.")


def _count_strictly(path: Path, separator: str, skipped_lines: int) -> int:
    """DuckDB's serial reader drops all that follows an unclosed quote."""
    csv.field_size_limit(2 * CHUNK_BYTES)
    with path.open(encoding="utf-8-sig", newline="") as text:
        rows, last_line, count = csv.reader(text, delimiter=separator, strict=True, skipinitialspace=True), 0, 0
        try:
            for row in rows:
                last_line, count = rows.line_num, count + bool(row)
        except csv.Error:
            raise _unclosed(skipped_lines + last_line + 1) from None
    return count - 1


def survey(path: Path, separator: str, skipped_lines: int) -> Survey:
    count = -1
    with path.open("rb") as file:
        while chunk := file.read(CHUNK_BYTES) + file.readline():
            codes = np.frombuffer(chunk, np.uint8)
            is_break = codes == ord("\n")
            if b'"' in chunk:
                quotes = np.flatnonzero(codes == ord('"'))
                if (np.searchsorted(quotes, np.flatnonzero(is_break)) % 2).any():
                    return Survey(_count_strictly(path, separator, skipped_lines), True)
            # Line endings are all of one kind by now. An empty line ends just that far after the one before.
            step = 2 if b"\r" in chunk else 1
            empty_count = np.count_nonzero(is_break[step:] & is_break[:-step]) + chunk.startswith((b"\n", b"\r\n"))
            count += int(np.count_nonzero(is_break) - empty_count) + (not chunk.endswith(b"\n"))
    return Survey(count, False)


def check_is_whole(path: Path, separator: str, skipped_lines: int) -> None:
    """A last row with no line end, and fewer cells than every row above it, was cut off."""
    with path.open("rb") as file:
        header = next(records(path, separator))[1]
        file.seek(max(path.stat().st_size - CHUNK_BYTES, 0))
        *above, last_line = file.read().decode("utf-8", "replace").split("\n")
    last = next(csv.reader([last_line], delimiter=separator, skipinitialspace=True), [])
    if not above or not last_line.strip() or len(last) >= len(header) or re.match(NOTE, last[0].lower()):
        return
    if len(last) == 1 and (not above[-1].strip() or len(last[0].split()) > 2):  # a footer
        return
    rows = records(path, separator, skipped_lines)
    line, row = next(rows)
    for later in rows:
        if 1 < len(row) <= len(last) or len(row) == len(last):
            return
        line, row = later
    if row == last:
        raise UnreadableError(
            f"its last row, {line}, is cut off after '{last_line[-40:]}': it has no line end, and fewer cells than the "
            "rows above it. Fetch the file again."
        )


def lines_of(path: Path, separator: str, header_row: int, rows: set[int]) -> dict[int, int]:
    """The line on which each row starts, where rows are numbered on from the header's without empty lines."""
    lines = {}
    for row, (line, _) in enumerate(records(path, separator, header_row - 1), header_row):
        if row in rows:
            lines[row] = line
        if len(lines) == len(rows):
            break
    return lines
