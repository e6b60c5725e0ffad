"""The command that makes a past publication again."""

from pathlib import Path
from typing import Annotated

import typer

from bondindex.cli import options
from bondindex.cli.building import stop_if_failed
from bondindex.cli.console import output
from bondindex.publishing.marts import open_marts
from bondindex.running.dbt import run_dbt
from bondindex.terminal import errors, printable

DIFFERENCES_SHOWN = 10


def replay(
    number: Annotated[int, typer.Argument(metavar="N", help="A publication_number of fct_publications.")],
    into: Annotated[Path, typer.Option(help="A new folder, which becomes an output folder with that publication.")],
    out: options.Out = options.OUTPUT,
) -> None:
    """Make a publication again from the output folder alone, and say whether it comes out the same."""
    from bondindex.publishing.closing.replay import TOLERANCE, compare, rewind

    query = "select code_version, code_fingerprint from fct_publications where publication_number = ?"
    with open_marts(out) as marts:
        made_by = marts.rows(query, number)
    settings = rewind(out, number, into)
    (nothing := into / "no_delivery").mkdir()
    stop_if_failed(run_dbt(["build"], into, nothing, None, settings), into)
    nothing.rmdir()
    verdict = compare(out, number, into)
    with open_marts(into) as marts:
        if marts.rows(query, number) != made_by:
            output.print(
                "It was made by other code: version {code_version}, {code_fingerprint}.".format_map(made_by[0])
            )
    compared = f"{verdict.level_count:,} levels and {verdict.constituent_count:,} constituents of open rebalances"
    if verdict.differences:
        errors.print(f"Publication {number} came out differently in {len(verdict.differences):,} of {compared}:")
        for difference in verdict.differences[:DIFFERENCES_SHOWN]:
            errors.print(printable(f"- {difference}"))
        raise typer.Exit(1)
    output.print(f"Publication {number} came out the same: {compared} agree to {TOLERANCE}.", soft_wrap=True)
