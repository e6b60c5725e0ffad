"""The command that compares two indices, or one across two publications."""

from contextlib import ExitStack
from pathlib import Path
from typing import Annotated

import typer

from bondindex.cli import options
from bondindex.cli.console import mark_invented, output, show
from bondindex.publishing.marts import open_marts
from bondindex.terminal import printable


def compare(
    index: options.Index,
    other: Annotated[
        str | None, typer.Argument(metavar="[OTHER]", help="Without it, the index's benchmark; or itself, --against.")
    ] = None,
    against: Annotated[Path | None, typer.Option(help="Another publication's folder, to read OTHER from.")] = None,
    end: options.End = None,
    months: Annotated[int, typer.Option(min=1, help="How many months to explain bond by bond.")] = 12,
    proforma: Annotated[bool, typer.Option("--proforma", help="Show the coming rebalance, not the last.")] = False,
    page: Annotated[Path | None, typer.Option(help="Where to write the page, if not in OUT/compare.")] = None,
    out: options.Out = options.OUTPUT,
    as_csv: Annotated[bool, typer.Option("--csv", help="Print only the bonds' weights, reasons and effects.")] = False,
) -> None:
    """Say why one index differs from another, or from itself in another publication. It also writes a page."""
    from bondindex.comparing import comparison as comparing
    from bondindex.comparing import tables
    from bondindex.comparing.page import write_comparison
    from bondindex.comparing.sections import headline, sections

    with ExitStack() as stack:
        marts = stack.enter_context(open_marts(out))
        their_marts = stack.enter_context(open_marts(against, "--against")) if against else None
        comparison = comparing.compare(
            marts, index, other, against=their_marts, end=end, months=months, proforma=proforma
        )
        own, theirs = comparison.own, comparison.theirs
        if against:
            own.label, theirs.label = f"{own.label}, in {out}", f"{theirs.index['index_name']}, in {against}"
        if as_csv:
            show(tables.bonds(comparison), as_csv=True)
        else:
            found = sections(comparison)
            output.print(printable(f"A: {own.label}\nB: {theirs.label}\n\n{headline(comparison)}\n"), soft_wrap=True)
            for section in found:
                output.print(section.title, style="bold")
                if section.rows:
                    show(section.rows, section.formats)
                if section.note:
                    output.print(f"{section.note}\n")
            path = write_comparison(comparison, found, page, out / "compare")
            output.print(f"Open {path}", soft_wrap=True)
        mark_invented(marts, theirs.marts, as_csv=as_csv)
