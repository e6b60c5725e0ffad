"""What a build is compared with, and the small timings that need no build."""

import statistics
import time
from collections.abc import Callable
from pathlib import Path

import duckdb
import numpy as np
import QuantLib as ql

from bondindex.optimiser import Limits, Universe, optimise
from bondindex.sql import literal

QUANTLIB_BONDS = 2_000


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def scan(prices: Path) -> float:
    query = f"select max(bond_id), max(price_date), sum(price) from {literal(prices)}"
    return seconds(lambda: duckdb.connect().sql(query).fetchall())


def quantlib_accrued(data: Path) -> tuple[int, float]:
    """The market's bond-days, and the seconds that accruedAmount alone takes for them, scaled from a random sample."""
    bonds, prices = literal(data / "bonds.parquet"), literal(data / "prices.parquet")
    with duckdb.connect() as session:
        (total,) = session.sql(f"select count(*) from {prices}").fetchall()[0]
        sample = session.sql(f"""select dated_date, maturity_date, coupon_rate, list(price_date) from {prices}
            join (from {bonds} order by md5(bond_id) limit {QUANTLIB_BONDS}) using (bond_id) group by bond_id, 1, 2, 3
            """).fetchall()
    elapsed, count = 0.0, 0
    for dated, maturity, rate, days in sample:
        schedule = ql.MakeSchedule(ql.Date.from_date(dated), ql.Date.from_date(maturity), ql.Period("6M"))
        bond = ql.FixedRateBond(0, 100, schedule, [rate / 100], ql.Thirty360(ql.Thirty360.USA))
        dates = [ql.Date.from_date(day) for day in days]
        start = time.perf_counter()
        for day in dates:
            bond.accruedAmount(day)
        elapsed, count = elapsed + time.perf_counter() - start, count + len(dates)
    return total, elapsed * total / count


def optimiser(count: int = 7_000) -> float:
    """The median of five rebalances that start from last month's optimum."""
    random, limits = np.random.default_rng(1), Limits(5, 0.03, 0.1, 0.25, 0.1)
    weight, duration = random.dirichlet(np.full(count, 2)), random.uniform(1, 9, count)
    issuer, alpha = random.integers(0, count // 7, count), random.normal(size=count)
    held, times = None, []
    for _ in range(6):
        alpha = 0.95 * alpha + 0.3 * random.normal(size=count)
        universe = Universe(alpha, weight, duration, issuer, issuer % 5, alpha > np.quantile(alpha, 0.2), held)
        start = time.perf_counter()
        held = optimise(universe, limits).weights
        times.append(time.perf_counter() - start)
    return statistics.median(times[1:])
