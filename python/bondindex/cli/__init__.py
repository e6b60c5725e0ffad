"""The `bondindex` command: a thin layer over `dbt build` and the published marts."""

import sys
from typing import Annotated

import duckdb
import typer

from bondindex import __version__
from bondindex.cli import approving, building, comparing, exporting, reading, replaying
from bondindex.publishing import PublishingError
from bondindex.publishing.marts import UserError
from bondindex.terminal import errors, printable

app = typer.Typer(
    help="Corporate bond indices from vendor tables. Start with `bondindex build`, which uses an invented sample.",
    no_args_is_help=True,
    pretty_exceptions_enable=False,
)
for command in (building.build, approving.approve, building.init, building.check, building.intraday, replaying.replay):
    app.command(rich_help_panel="Build")(command)
app.command("list", rich_help_panel="Read")(reading.list_indices)
for query in (reading.levels, reading.holdings, reading.preview, reading.explain, comparing.compare):
    app.command(rich_help_panel="Read")(query)
for writer in (reading.report, exporting.export, building.docs):
    app.command(rich_help_panel="Write")(writer)


def _print_version(is_asked: bool) -> None:
    if is_asked:
        print(f"bondindex {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None:
    pass


def main() -> None:
    try:
        app()
    except (UserError, PublishingError, OSError, duckdb.IOException, duckdb.CatalogException) as error:
        errors.print(printable(f"Error: {error}"))
        sys.exit(1)
