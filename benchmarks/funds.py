"""What a fund's daily lists cost, against monthly ones."""

from pathlib import Path

import duckdb

from benchmarks.builds import build, linked, market, report
from bondindex.sql import literal


def with_fund(data: Path, folder: Path, size: int, is_daily: bool) -> Path:
    """The fund holds the first `size` dollar bonds that have a price, in amounts that change with every list."""
    prices, bonds, holdings = (literal(folder / f"{name}.parquet") for name in ("prices", "bonds", "holdings"))
    linked(data, folder)
    duckdb.connect().execute(f"""copy (
        select 'fund' as index_id, price_date as as_of_date, bond_id,
            1e5 * (1 + hash(bond_id, price_date) % 9) as par_amount
        from (select distinct bond_id, price_date from {prices})
        semi join (from {bonds} where currency = 'USD') using (bond_id)
        qualify row_number() over (partition by price_date order by bond_id) <= {size}
            and ({is_daily} or price_date = max(price_date) over (partition by last_day(price_date)))
    ) to {holdings}""")
    return folder


def measure(folder: Path, bonds: int) -> None:
    monthly, daily = (
        build(with_fund(market(folder, bonds, 1), folder / "fund_data", bonds // 10, is_daily), folder / "fund")
        for is_daily in (False, True)
    )
    report("A year with a fund's daily lists ÷ monthly", f"{daily.seconds / monthly.seconds:.2f} ({daily}; {monthly})")
