"""Writing the invented market as vendor tables."""

import datetime
from collections import defaultdict
from pathlib import Path
from typing import Literal

import duckdb
import numpy as np
import pandas as pd
import pyarrow as pa

from bondindex.generator.bonds import Underwriter
from bondindex.generator.economy import Economy
from bondindex.generator.extras import add_fallen_angels, scores
from bondindex.generator.issuers import BONDS_PER_ISSUER, Rows, make_issuers
from bondindex.generator.prices import quote
from bondindex.reading.tables import TABLES
from bondindex.sql import identifier, literal

SAMPLE_BONDS, SAMPLE_START, SAMPLE_END = 680, datetime.date(2024, 7, 15), datetime.date(2025, 1, 17)
WITHHOLDING = {"AU": 0.1, "BE": 0.3, "CH": 0.35, "IT": 0.26, "JP": 0.15, "NZ": 0.15}


def write_market(
    folder: Path,
    live_bonds: int = SAMPLE_BONDS,
    start: datetime.date = SAMPLE_START,
    end: datetime.date = SAMPLE_END,
    seed: int = 1,
    file_format: Literal["csv", "parquet"] = "csv",
    prefix: str = "",
    mostly_callable: bool = False,
) -> None:
    """A market that keeps about `live_bonds` outstanding. The same arguments write the same files.

    With `mostly_callable`, as in today's market, high yield has full call schedules and the rest a late par call.
    """
    random = np.random.default_rng(seed)
    economy = Economy(random, start, end)
    months = pd.date_range(start.replace(day=1), end, freq="MS")
    rows: Rows = defaultdict(list)
    issuers = make_issuers(random, economy, months, round(live_bonds / BONDS_PER_ISSUER), rows)
    underwriter = Underwriter(random, economy, months, rows, mostly_callable)
    for number, issuer in enumerate(issuers):
        underwriter.issue_ladder(issuer, number)
    # What the examples need draws on numbers of its own.
    extra, ladder_count = np.random.default_rng([seed, 1]), len(rows["bonds"])
    Underwriter(extra, economy, months, rows, mostly_callable).issue_euro_callables(issuers)
    add_fallen_angels(issuers, economy.days[0], rows)
    rows["issuer_attributes"] = scores(extra, issuers, months)
    rows["withholding_rates"] = [
        {"country": country, "effective_date": months[0], "rate": rate} for country, rate in WITHHOLDING.items()
    ]
    frames = {name: pd.DataFrame(table) for name, table in rows.items() if table}
    frames |= {"fx_rates": economy.fx_rates(), "yield_curves": economy.yield_curves()}
    quotes = defaultdict(list)
    for numbers, bonds in ((random, frames["bonds"][:ladder_count]), (extra, frames["bonds"][ladder_count:])):
        for name, batch in quote(numbers, economy, months, issuers, bonds) if len(bonds) else ():
            quotes[name].append(batch)

    tables = {name: pa.Table.from_pandas(frame, preserve_index=False) for name, frame in frames.items()}
    tables |= {name: pa.concat_tables(batches) for name, batches in quotes.items()}
    folder.mkdir(parents=True, exist_ok=True)
    for name, table in tables.items():
        _write(name, table, folder / f"{prefix}{name}.{file_format}")
    if not prefix and not (folder / "mapping.yml").exists():
        (folder / "mapping.yml").write_text("invented: true\n", encoding="utf-8")


def _write(name: str, table: pa.Table, path: Path) -> None:
    """With every column of the vendor table, as a seed needs. Attributes have the columns that they are given."""
    columns = (
        ["*"]
        if name.endswith("_attributes")
        else (
            f"{identifier(column.name) if column.name in table.column_names else 'null'}::{column.sql_type}"
            f" as {identifier(column.name)}"
            for column in TABLES[name]
        )
    )
    with duckdb.connect() as session:
        session.register("generated", table)
        session.execute(f"copy (select {', '.join(columns)} from generated) to {literal(path)}")
