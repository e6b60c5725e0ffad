"""What a build is compared with, and the small timings that need no build."""

import statistics
import time
from collections.abc import Callable
from pathlib import Path

import duckdb
import numpy as np
import pyarrow as pa
import QuantLib as ql

from benchmarks.tree import Reference, Terms
from bondindex.analytics.curves import bootstrap
from bondindex.analytics.figures import HullWhite, Solver
from bondindex.index.optimiser import Limits, Universe, optimise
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


def callable_bonds(built: Path, count: int = 60) -> tuple[float, float, float]:
    """Bonds a second on one core, ours and QuantLib's, and the largest gap in OAS, for a sample of the last day's.

    They are high yield bonds with full schedules, which all take our lattice.
    """
    with duckdb.connect(built / "build.duckdb", read_only=True) as session:
        session.execute(f"attach {literal(built / 'store.duckdb')} (read_only); use build.main_engine")
        session.execute("""create temp table chosen as
            select bond_key, coupon_rate, maturity_date, map(list(call_date), list(call_price)) as calls
            from bonds join stg_call_schedules using (bond_id)
            where coupon_type = 'fixed' and features = 'callable' and day_count = '30/360' and day(maturity_date) < 28
            group by all having count(*) > 1""")
        inputs = session.sql(f"""select inputs.*, maturity_date, calls from analytics_inputs as inputs
            join chosen using (bond_key) where is_latest and has_flows and maturity_date > valuation_date + 365
            order by hash(bond_key) limit {count}""").to_arrow_table()
        points = session.sql("from curve_points").df()
        solver = Solver(session.sql("from cash_flows order by 1").to_arrow_table(), bootstrap(points), HullWhite())
    rows = inputs.to_pylist()
    inputs = inputs.set_column(inputs.column_names.index("is_latest"), "is_latest", [[False] * len(rows)])
    ours, many = solver.figures(inputs)["oas_bp"], pa.concat_tables([inputs] * 500)
    our_rate = many.num_rows / seconds(lambda: solver.figures(many))

    curve = points[points["curve_key"] == rows[0]["curve_key"]]
    tree = Reference(rows[0]["valuation_date"], dict(zip(curve["tenor_years"], curve["par_yield_pct"], strict=True)))
    bonds = [Terms(row["coupon_rate"], row["maturity_date"], dict(row["calls"]), row["price"]) for row in rows]
    start = time.perf_counter()
    theirs = [tree.oas_and_duration(bond)[0] for bond in bonds]
    return our_rate, len(bonds) / (time.perf_counter() - start), float(np.abs(ours - theirs).max())
