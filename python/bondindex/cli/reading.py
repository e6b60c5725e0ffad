"""Commands that read the published marts."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated

import typer

from bondindex.cli import options
from bondindex.cli.console import mark_invented, output, printable, show
from bondindex.publishing.distribution import move_into_place, write_files
from bondindex.publishing.marts import Marts, Row, open_marts
from bondindex.report import explain as explanations

LEVEL_FORMATS = {"level": ",.4f", "day": "+.2%", "month": "+.2%"}


@contextmanager
def _marked_marts(out: Path, as_csv: bool = False) -> Iterator[Marts]:
    with open_marts(out) as marts:
        mark_invented(marts, as_csv=as_csv)
        yield marts


def latest_levels(marts: Marts) -> list[Row]:
    return marts.rows("""
        select index_id, index_name as name, level_date as date, total_return_level as level,
            levels.total_return as day, months.total_return as month
        from dim_indices
        left join (from fct_index_levels qualify level_date = max(level_date) over (partition by index_id)) as levels
            using (index_id)
        left join (from fct_period_returns where period_type = 'month' and is_latest) as months using (index_id)
        order by family, index_id""")


def list_indices(out: options.Out = options.OUTPUT, as_csv: options.Csv = False) -> None:
    """List the indices, each with its latest total return level."""
    with _marked_marts(out, as_csv) as marts:
        show(latest_levels(marts), LEVEL_FORMATS, as_csv)


def levels(
    index: options.Index,
    start: options.Start = None,
    end: options.End = None,
    out: options.Out = options.OUTPUT,
    as_csv: options.Csv = False,
) -> None:
    """Show an index's daily levels: the last 20 days, or all with --start or --csv."""
    with _marked_marts(out, as_csv) as marts:
        index_id = marts.index(index)["index_id"]
        rows = marts.rows(
            """select level_date, total_return, total_return_level, price_return_level, interest_return_level
            from fct_index_levels where index_id = ? and level_date between coalesce(?, level_date) and ? order by 1""",
            index_id,
            start,
            marts.day(index_id, end),
        )
    formats = {f"{series}_return_level": ",.4f" for series in ("total", "price", "interest")}
    show(rows if start or as_csv else rows[-20:], formats | {"total_return": "+.3%"}, as_csv)


def holdings(
    index: options.Index,
    day: options.Day = None,
    top: Annotated[
        int, typer.Option(min=0, help="How many to show, largest first; 0 for all, as CSV always has.")
    ] = 20,
    out: options.Out = options.OUTPUT,
    as_csv: options.Csv = False,
) -> None:
    """Show what an index held into a day's close."""
    with _marked_marts(out, as_csv) as marts:
        found = marts.index(index)
        day = marts.day(found["index_id"], day)
        rows = marts.rows(
            """select bond_id, description, market_value, cash, weight, contribution
            from fct_holdings_daily join dim_bonds using (bond_id)
            where index_id = ? and holding_date = ? order by weight desc, bond_id""",
            found["index_id"],
            day,
        )
    if not as_csv:
        output.print(printable(f"{found['index_name']} on {day}: {len(rows):,} bonds, in {found['currency']}"))
        rows = rows[: top or None]
    show(rows, {"market_value": ",.0f", "cash": ",.0f", "weight": ".3%", "contribution": "+.5%"}, as_csv)


def explain(
    bond: Annotated[str, typer.Argument(metavar="BOND", help="A bond_id.")],
    index: options.Index,
    day: options.Day = None,
    out: options.Out = options.OUTPUT,
) -> None:
    """Say why a bond is in or out of an index, at the last rebalance on or before a day."""
    with _marked_marts(out) as marts:
        explanation = explanations.explain(marts, bond, index, day)
    output.print(printable(" ".join(explanation.sentences)))
    for check in explanation.checks:
        output.print(f"\n{check.outcome.capitalize()} {check.rule}", style="bold", end=": ")
        output.print(check.requirement)
        for label, text in (("this bond", check.value), ("required", check.limit)):
            if text:
                output.print(printable(f"    {label + ':':<11}{text}"))


def report(out: options.Out = options.OUTPUT) -> None:
    """Write the factsheets: an HTML site that works offline."""
    from bondindex.report.site import write_site

    with _marked_marts(out) as marts:
        output.print(f"Open {write_site(marts, out / 'report')}", soft_wrap=True)


def export(day: options.Day = None, out: options.Out = options.OUTPUT) -> None:
    """Write a past day's level and constituent files. Every build writes its last day's."""
    with _marked_marts(out) as marts:
        day = marts.day(None, day)
        draft, folder = out / "files" / f".{day}", out / "files" / str(day)
        write_files(marts.session, day, draft, with_proforma=day == marts.day(None, None))
    move_into_place(draft, folder)
    output.print(f"Wrote {folder}", soft_wrap=True)
