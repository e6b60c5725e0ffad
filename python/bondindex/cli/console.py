"""The commands' tables, as text or CSV."""

import csv
import sys
from collections.abc import Iterable, Mapping
from typing import Any

from rich import box
from rich.console import Console
from rich.table import Table

from bondindex.publishing.distribution import INVENTED, as_text, is_invented
from bondindex.publishing.marts import Marts
from bondindex.terminal import errors, printable

# A pipe has no width to fit.
output = Console(markup=False, highlight=False, emoji=False, width=None if sys.stdout.isatty() else 200)


def show(
    rows: Iterable[Mapping[str, Any]],
    formats: Mapping[str, str] | None = None,
    as_csv: bool = False,
    header: Iterable[str] = (),
) -> None:
    """`formats` has one for each column of numbers. CSV keeps every digit, and is `header` alone if it has no rows."""
    rows, formats = list(rows), formats or {}
    if not rows and not header:
        errors.print("No rows.")
    elif as_csv:
        writer = csv.writer(sys.stdout, lineterminator="\n")
        writer.writerow(header or rows[0])
        writer.writerows([_as_text(value) for value in row.values()] for row in rows)
    else:
        table = Table(box=box.SIMPLE_HEAD, pad_edge=False)
        for name in rows[0]:
            table.add_column(name.replace("_", " "), justify="right" if name in formats else "left", overflow="fold")
        for row in rows:
            table.add_row(
                *(
                    "" if value is None else printable(format(value, formats.get(name, "")))
                    for name, value in row.items()
                )
            )
        output.print(table)


def _as_text(value: object) -> object:
    return as_text(printable(value)) if isinstance(value, str) else value


def mark_invented(*publications: Marts, as_csv: bool = False) -> None:
    """CSV stays a table, so its mark goes to the error stream."""
    if any(is_invented(marts.session) for marts in publications):
        (errors if as_csv else output).print(INVENTED, soft_wrap=True)
