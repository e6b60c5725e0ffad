"""The command that compares two indices, or one across two publications."""

from contextlib import ExitStack
from pathlib import Path
from typing import Annotated

import typer

from bondindex.cli import options
from bondindex.cli.console import mark_invented, output, printable, show
from bondindex.publishing.marts import UserError, open_marts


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
    as_csv: Annotated[bool, typer.Option("--csv", help="Print only each bond's weights and reason, as CSV.")] = False,
) -> None:
    """Say why one index differs from another, or from itself in another publication. It also writes a page."""
    from bondindex.comparing.comparison import Comparison
    from bondindex.comparing.page import write_comparison
    from bondindex.comparing.sections import sections
    from bondindex.comparing.sides import Side

    with ExitStack() as stack:
        marts = stack.enter_context(open_marts(out))
        their_marts = stack.enter_context(open_marts(against)) if against else marts
        first = marts.index(index)
        if not (other := other or (first["index_id"] if against else first.get("benchmark_id"))):
            raise UserError(f"{index} has no benchmark_id. Name a second index, or a folder with --against.")
        second = their_marts.index(other)
        own = Side(marts, first, first["index_name"] + (f", in {out}" if against else ""))
        theirs = Side(their_marts, second, second["index_name"] + (f", in {against}" if against else ""))
        comparison = Comparison(own, theirs, end, months, proforma)
        if as_csv:
            show(comparison.bonds(), as_csv=True)
        else:
            found = sections(comparison)
            output.print(printable(f"A: {own.label}\nB: {theirs.label}\n"), soft_wrap=True)
            for section in found:
                output.print(section.title, style="bold")
                if section.rows:
                    show(section.rows, section.formats)
                if section.note:
                    output.print(f"{section.note}\n")
            name = f"{first['index_id']}_{'against' if against else 'vs'}_{second['index_id']}.html"
            path = write_comparison(comparison, found, page or out / "compare" / name)
            output.print(f"Open {path}", soft_wrap=True)
        mark_invented(marts, their_marts, as_csv=as_csv)
