"""Commands that read the published marts."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated

import typer

from bondindex.cli import options
from bondindex.cli.console import mark_invented, output, show
from bondindex.publishing.marts import Marts, Row, open_marts
from bondindex.report import explain as explanations
from bondindex.report import tables
from bondindex.terminal import printable

LEVEL_FORMATS = {"level": ",.4f", "day": "+.2%", "month": "+.2%"}
HOLDING_FORMATS = {
    "price": ".3f",
    "accrued": ".3f",
    "total_return": "+.3%",
    "market_value": ",.0f",
    "cash": ",.0f",
    "weight": ".3%",
    "contribution": "+.5%",
}
PREVIEW_FIGURES = {
    "bond_count": ("Bonds", ","),
    "market_value_usd": ("Market value, USD", ",.0f"),
    "yield_pct": ("Yield, %", ".3f"),
    "duration": ("Duration, years", ".3f"),
    "oas_bp": ("OAS, bp", ".1f"),
}
Top = Annotated[int, typer.Option(min=0, help="How many to show, largest first; 0 for all, as CSV always has.")]


@contextmanager
def _marked_marts(out: Path, as_csv: bool = False) -> Iterator[Marts]:
    with open_marts(out) as marts:
        mark_invented(marts, as_csv=as_csv)
        yield marts


def latest_levels(marts: Marts) -> list[Row]:
    rows: list[Row] = tables.indices(marts).to_pylist()
    return rows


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
        rows = tables.levels(marts, marts.index(index), start, end).to_pylist()
    formats = {f"{series}_return_level": ",.4f" for series in ("total", "price", "interest")}
    show(rows if start or as_csv else rows[-20:], formats | {"total_return": "+.3%"}, as_csv)


def holdings(
    index: options.Index,
    day: options.Day = None,
    top: Top = 20,
    out: options.Out = options.OUTPUT,
    as_csv: options.Csv = False,
) -> None:
    """Show what an index held into a day's close, with each bond's price and return."""
    with _marked_marts(out, as_csv) as marts:
        found = marts.index(index)
        close = marts.day(found["index_id"], day)
        rows = tables.holdings(marts, found, close).to_pylist()
    if as_csv:
        show(rows, as_csv=True)
        return
    count = sum(row["bond_id"] != row["bond_currency"] for row in rows)  # a cash balance is no bond
    output.print(
        printable(f"{found['index_name']} on {close}: {count:,} bond{'s' * (count != 1)}, in {found['currency']}")
    )
    if day and day != close:
        output.print(f"It has no close on {day}, so this is the last one before.")
    shown = rows[: top or None]
    show(_columns(shown, "bond_id", "description", *HOLDING_FORMATS), HOLDING_FORMATS)
    output.print("Prices and the day's total returns are in each bond's own currency.")
    if carried := [row["bond_id"] for row in shown if row["is_price_carried"]]:
        output.print(printable(f"These prices are an earlier day's: {', '.join(carried)}."))


def _columns(rows: list[Row], *names: str) -> list[Row]:
    return [{name: row[name] for name in names} for row in rows]


def preview(
    index: options.Index, top: Top = 20, out: options.Out = options.OUTPUT, as_csv: options.Csv = False
) -> None:
    """Show the coming rebalance: who enters and leaves and why, the turnover, and the yield and duration after it."""
    with _marked_marts(out, as_csv) as marts:
        found = marts.index(index)
        (coming,) = tables.preview_statistics(marts, found).to_pylist()
        changes = tables.preview(marts, found)
    if as_csv:
        show(changes.to_pylist(), as_csv=True, header=changes.column_names)
        return
    output.print(printable(f"{found['index_name']}: the rebalance of {coming['rebalance_date']}"), style="bold")
    output.print(
        f"{explanations.firmness(coming)} It rests on data as of {coming['as_of_date']}, and its announcement date is "
        f"{coming['announcement_date']}. Figures are at the close of {coming['valuation_date']}, without cash."
    )
    show(
        [
            {"": label}
            | {
                side: None if (value := coming[f"{name}_{side}"]) is None else format(value, spec)
                for side in ("before", "after")
            }
            for name, (label, spec) in PREVIEW_FIGURES.items()
        ],
        {"before": "", "after": ""},
    )
    if coming["turnover"] is not None:
        output.print(f"One-way turnover: {coming['turnover']:.2%}\n")
    for change, title in (("add", "Entering"), ("delete", "Leaving")):
        rows = [row for row in changes.to_pylist() if row["change"] == change]
        rest = f", of which the largest {top} are shown" if 0 < top < len(rows) else ""
        output.print(f"{title}: {len(rows):,}{rest}", style="bold")
        if rows:
            show(_columns(rows[: top or None], "bond_id", "description", "weight", "reason"), {"weight": ".3%"})


def explain(
    bond: Annotated[str, typer.Argument(metavar="BOND", help="A bond_id.")],
    index: options.Index,
    day: options.Day = None,
    out: options.Out = options.OUTPUT,
) -> None:
    """Say why a bond is in or out of an index, at the last rebalance. A day after the latest gets the coming one."""
    with _marked_marts(out) as marts:
        explanation = explanations.explain(marts, bond, index, day)
    output.print(printable(" ".join(explanation.sentences)))
    for check in explanation.checks:
        output.print("\n" + printable(f"{check.outcome.capitalize()} {check.rule}"), style="bold", end=": ")
        output.print(printable(check.requirement))
        for label, text in (("this bond", check.value), ("required", check.limit)):
            if text:
                output.print(printable(f"    {label + ':':<11}{text}"))


def report(out: options.Out = options.OUTPUT) -> None:
    """Write the factsheets: an HTML site that works offline."""
    from bondindex.report.site import write_site

    with _marked_marts(out) as marts:
        output.print(f"Open {write_site(marts, out / 'report')}", soft_wrap=True)
