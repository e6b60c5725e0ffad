"""A clean CSV file, saved again as people and programs save it. Each form gives the files for a table."""

import csv
import datetime
import gzip
import io
import re

import pyarrow as pa
import pyarrow.parquet as pq

from support.files import workbook

ISO, NUMBER = r"\d{4}-\d\d-\d\d", r"-?[1-9]\d*(\.\d+)?|-?0\.\d+"


def _text(rows, separator=",", ending="\n", quoting=csv.QUOTE_MINIMAL):
    text = io.StringIO()
    csv.writer(text, delimiter=separator, lineterminator=ending, quoting=quoting).writerows(rows)
    return text.getvalue()


def _cells(rows, pattern, change):
    return [rows[0], *([change(cell) if re.fullmatch(pattern, cell) else cell for cell in row] for row in rows[1:])]


def _dates(layout):
    return lambda rows: {".csv": _text(_cells(rows, ISO, lambda cell: layout(datetime.date.fromisoformat(cell))))}


def _grouped(rows, group, mark):
    def change(cell):
        whole, point, rest = cell.partition(".")
        return f"{int(whole):,}".replace(",", group) + (mark + rest if point else "")

    return _cells(rows, NUMBER, change)


def _workbook(rows):
    def typed(cell):
        if re.fullmatch(ISO, cell):
            return datetime.date.fromisoformat(cell)
        return float(cell) if re.fullmatch(NUMBER, cell) else cell or None

    return {".xlsx": workbook(notes=[["Read me"]], data=[["Export"], [], *([*map(typed, row)] for row in rows)])}


def _parquet(rows):
    table = pa.table(dict(zip(rows[0], zip(*rows[1:], strict=True), strict=True)))
    return {".parquet": lambda path: pq.write_table(table, path)}


FORMS = {
    "tsv": lambda rows: {".tsv": _text(rows, "\t")},
    "pipes": lambda rows: {".txt": _text(rows, "|")},
    "gzip": lambda rows: {".csv.gz": gzip.compress(_text(rows).encode())},
    "parquet": _parquet,
    "xlsx": _workbook,
    "folder": lambda rows: {
        "/a.csv": _text(rows[:2]),
        "/b.csv": _text([row[::-1] for row in rows[:1] + rows[2:]], ";"),
    },
    "bom and crlf": lambda rows: {".csv": _text(rows, ending="\r\n").encode("utf-8-sig")},
    "old mac": lambda rows: {".csv": _text(rows, ending="\r")},
    "mixed endings": lambda rows: {".csv": _text(rows[:2], ending="\r\n") + _text(rows[2:])},
    "utf-16": lambda rows: {".csv": _text(rows, "\t").encode("utf-16")},
    "utf-16 unmarked": lambda rows: {".csv": _text(rows).encode("utf-16-be")},
    "cp1252": lambda rows: {".csv": _text(rows).encode("cp1252")},
    "nul padding": lambda rows: {".csv": _text(rows).replace("\n", "\0\n") + "\x1a"},
    "all quoted": lambda rows: {".csv": _text(rows, quoting=csv.QUOTE_ALL)},
    "padded": lambda rows: {".csv": _text([[f" {cell} " for cell in row] for row in rows])},
    "decimal commas": lambda rows: {".csv": _text(_grouped(rows, ".", ","), ";")},
    "thousands": lambda rows: {".csv": _text(_grouped(rows, ",", "."))},
    "spaced thousands": lambda rows: {".csv": _text(_grouped(rows, "\u00a0", ","), ";")},
    "title and footer": lambda rows: {
        ".csv": 'Export, "as of" today\nsep=,\n\n' + _text(rows) + '\n"All rights\nreserved"\nSource: A, B\n'
    },
    "empty rows": lambda rows: {".csv": _text([*rows[:2], [], [""] * len(rows[0]), *rows[2:], [" "]])},
    "trailing separators": lambda rows: {".csv": _text([rows[0], *([*row, ""] for row in rows[1:])])},
    "headers": lambda rows: {".csv": _text([[f" {name.replace('_', ' ').title()}" for name in rows[0]], *rows[1:]])},
    "blanks": lambda rows: {".csv": _text(_cells(rows, "", lambda _: "#N/A N/A"))},
    "dashes": lambda rows: {".csv": _text(_cells(rows, "", lambda _: "-"))},
    "us dates": _dates(lambda day: f"{day.month}/{day.day}/{day.year}"),
    "day first": _dates(lambda day: f"{day:%d.%m.%Y}"),
    "month names": _dates(lambda day: f"{day:%b %d, %Y}"),
    "compact dates": _dates(lambda day: f"{day:%Y%m%d}"),
    "timestamps": _dates(lambda day: f"{day}T00:00:00"),
    "excel dates": _dates(lambda day: str((day - datetime.date(1899, 12, 30)).days)),
}


def resave(form, table, text):
    return {table + suffix: content for suffix, content in FORMS[form](list(csv.reader(io.StringIO(text)))).items()}
