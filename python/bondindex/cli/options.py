"""Options that several commands share."""

import datetime
from pathlib import Path
from typing import Annotated

import typer


def parse_day(text: str) -> datetime.date:
    try:
        return datetime.date.fromisoformat(text)
    except ValueError:
        raise typer.BadParameter(f"'{text}' is not a date. Write it as 2024-12-31.") from None


OUTPUT = Path("output")
Out = Annotated[Path, typer.Option("--out", envvar="BONDINDEX_OUT", help="The output folder.")]
Data = Annotated[
    str | None,
    typer.Option(
        "--data",
        envvar="BONDINDEX_DATA",
        metavar="PLACE",
        help="A folder of vendor files, a DuckDB file or a postgresql:// address. Without it, the invented sample.",
    ),
]
MappingChoice = Annotated[
    str | None,
    typer.Option("--mapping", envvar="BONDINDEX_MAPPING", help="A preset or a file to use in place of mapping.yml."),
]
Settings = Annotated[
    list[str] | None,
    typer.Option("--set", metavar="NAME=VALUE", help="A dbt variable, such as max_price_age_days=35. Repeatable."),
]
Start = Annotated[
    datetime.date | None,
    typer.Option("--start", "--start-date", parser=parse_day, metavar="DATE", help="The first day."),
]
End = Annotated[
    datetime.date | None, typer.Option("--end", "--end-date", parser=parse_day, metavar="DATE", help="The last day.")
]
ForDate = Annotated[
    datetime.date | None,
    typer.Option(parser=parse_day, metavar="DATE", help="The day that this build is for. It fails without its prices."),
]
Day = Annotated[
    datetime.date | None, typer.Argument(parser=parse_day, metavar="[DATE]", help="The day. Without it, the latest.")
]
Index = Annotated[str, typer.Argument(metavar="INDEX", help="An index id or ticker, as `bondindex list` shows.")]
Csv = Annotated[bool, typer.Option("--csv", help="Print CSV, with every digit.")]
