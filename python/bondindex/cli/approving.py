"""The command that publishes what waits for approval."""

from typing import Annotated

import typer

from bondindex.cli import options
from bondindex.cli.console import output
from bondindex.publishing import approval
from bondindex.terminal import printable


def approve(
    by: Annotated[str, typer.Option(metavar="NAME", help="Who approves. It is published in fct_publications.")],
    out: options.Out = options.OUTPUT,
    ticket: Annotated[
        str | None, typer.Option("--id", help="The id that the build printed. Any other build is then refused.")
    ] = None,
) -> None:
    """Publish exactly what a build with needs_approval left waiting."""
    output.print(printable(approval.approve(out, by, ticket)), soft_wrap=True)
