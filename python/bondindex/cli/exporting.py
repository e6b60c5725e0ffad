"""The command that writes a day's files for clients."""

import hashlib
import re
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Annotated

import typer

from bondindex.cli import options
from bondindex.cli.console import mark_invented, output
from bondindex.publishing import earlier_files
from bondindex.publishing.distribution import write_files
from bondindex.publishing.manifest import deliver_files
from bondindex.publishing.marts import open_marts
from bondindex.terminal import errors

Indices = Annotated[
    list[str] | None, typer.Option("--index", metavar="INDEX", help="Only this index, by id or ticker. Repeatable.")
]
Excel = Annotated[bool, typer.Option("--excel", "--xlsx", help="One Excel workbook, in place of CSV and Parquet.")]


def _folder_name(ids: list[str], as_excel: bool) -> str:
    """Each choice has a folder of its own, so that none replaces another."""
    name = "+".join(ids) or "all_indices"
    if not re.fullmatch(r"[\w+-]{1,80}", name):
        name = f"{len(ids)}_indices_{hashlib.sha256(name.encode()).hexdigest()[:8]}"
    return name + ("+excel" if as_excel else "")


def export(
    day: options.Day = None, out: options.Out = options.OUTPUT, indices: Indices = None, as_excel: Excel = False
) -> None:
    """Write a day's files for clients: of all indices or some, as CSV and Parquet or as a workbook."""
    write = write_files
    if as_excel:
        from bondindex.publishing.workbook import write_workbook as write

    with open_marts(out) as marts, TemporaryDirectory(prefix=".export-", dir=out) as scratch:
        mark_invented(marts)
        ids = sorted({marts.index(name)["index_id"] for name in indices or []})
        day = marts.day(None, day)
        for index_id in ids:
            marts.day(index_id, day)  # refuses an index that had not started
        draft, folder = Path(scratch) / "draft", out / "files" / str(day)
        if ids or as_excel:
            folder = out / "exports" / str(day) / _folder_name(ids, as_excel)
        write(marts.session, day, draft, day == marts.day(None, None), ids)
        kept = deliver_files(draft, folder)
        missing = earlier_files.missing(marts.session)
    output.print(f"Wrote {folder}" + (f"\nWhat it replaced is kept in {kept}" if kept else ""), soft_wrap=True)
    if missing:
        errors.print(
            f"Warning: an earlier release published this database, so the export lacks {'; '.join(missing)}. "
            "Build once with this release, and export again."
        )
