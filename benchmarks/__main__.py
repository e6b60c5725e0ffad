"""Times builds, nights and queries on invented markets, and prints a table."""

import argparse
import json
import os
import shutil
import subprocess
import sys
import time
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

import duckdb
import numpy as np

from benchmarks import databases, funds, nights, own_indices, queries, release, yardsticks
from benchmarks.backtest import bt_levels
from benchmarks.builds import Build, build, market, report, slowest_steps
from bondindex.locations import PUBLISHED_FILE
from bondindex.publishing.distribution import write_files
from bondindex.publishing.manifest import deliver_files
from bondindex.publishing.marts import open_marts
from bondindex.sql import literal

OLDEST_DUCKDB = "1.4.5"


def with_csv_prices(data: Path) -> Path:
    copy = data.with_name(data.name + "_csv")
    shutil.copytree(data, copy, ignore=shutil.ignore_patterns("prices.*"), dirs_exist_ok=True)
    duckdb.connect().execute(f"copy (from {literal(data / 'prices.parquet')}) to {literal(copy / 'prices.csv')}")
    return copy


def time_queries(published: Path, folder: Path) -> None:
    """On our DuckDB, and on the oldest that reads the file. Each kind of query is given by its slowest."""
    oldest = folder / f"duckdb_{OLDEST_DUCKDB}"
    if not oldest.exists():
        install = ["-m", "pip", "install", "--quiet", "--no-deps", "--target", str(oldest), f"duckdb=={OLDEST_DUCKDB}"]
        subprocess.run([sys.executable, *install], check=True)
    command = [sys.executable, queries.__file__, str(published)]
    runs = {
        version: json.loads(subprocess.check_output(command, env=os.environ | {"PYTHONPATH": path}))
        for version, path in ((duckdb.__version__, ""), (OLDEST_DUCKDB, str(oldest)))
    }
    for kind in runs[OLDEST_DUCKDB]:
        slowest = {version: max(run[kind].items(), key=lambda timing: timing[1]) for version, run in runs.items()}
        report(kind, "; ".join(f"{took:.2f} s on {version} ({name})" for version, (name, took) in slowest.items()))


def time_compare(out: Path, other: Path) -> None:
    program = [str(Path(sys.executable).with_name("bondindex")), "compare", "--out", str(out), "nt_corp"]
    for name, arguments in (("two indices", ["sp2_ig"]), ("two publications", ["--against", str(other)])):
        took = yardsticks.seconds(partial(subprocess.check_output, program + arguments))
        report(f"`bondindex compare`, {name}", f"{took:.1f} s")


def time_daily_files(name: str, built: Build) -> None:
    """The last day is a rebalance, so its files are the largest."""
    with open_marts(built.out) as marts, TemporaryDirectory(dir=built.out) as scratch:
        draft, folder = Path(scratch) / "draft", Path(scratch) / "files" / "day"
        took = yardsticks.seconds(partial(write_files, marts.session, marts.day(None, None), draft, True))
        took += yardsticks.seconds(partial(deliver_files, draft, folder))
        size = sum(path.stat().st_size for path in folder.iterdir())
    report(f"A day's files, on {name}", f"{took:.1f} s, {size / 1e6:.0f} MB; {took / built.seconds:.1%} of its build")


def compare_with_bt(published: Path, data: Path) -> None:
    """bt has no redemptions, so it gets the largest equal-weighted index that had none in the slice."""
    with duckdb.connect(published, read_only=True) as session:
        index_id, count = session.sql(f"""
            select index_id, count(distinct bond_id) as count from fct_constituents join dim_indices using (index_id)
            left join {literal(data / "events.parquet")} as events using (bond_id)
            where weighting = 'equal' and year(rebalance_date) = 2024 group by index_id
            having not bool_or(coalesce(event_date - rebalance_date between 0 and 35, false))
            order by count desc, index_id""").fetchall()[0]
        start = time.perf_counter()
        theirs, ours = bt_levels(session, index_id, "2024-01-31", "2024-12-30")
    elapsed, difference = time.perf_counter() - start, np.abs(theirs - ours).max()
    report(f"bt, {index_id} ({count} bonds) for 11 months", f"{elapsed:.1f} s, levels within {difference:.0e}")
    if not difference < 1e-7:
        sys.exit("bt's levels differ from ours.")


def time_spreads(built: Build, with_analytics: Build) -> None:
    report("Ten years, with curves and no analytics", f"{built}; file {file_size(built)}")
    report("Its slowest steps, two at a time", slowest_steps(built))
    report("With curves ÷ with analytics", f"{built.seconds / with_analytics.seconds:.2f}")
    ours, theirs, gap = yardsticks.callable_bonds(built.out)
    report(
        "Callable bonds a second, on one core", f"{ours:,.0f}; QuantLib's tree {theirs:.1f}; OAS within {gap:.1f} bp"
    )
    report("Ours ÷ QuantLib's tree", f"{ours / theirs:,.0f}")


def file_size(built: Build) -> str:
    return f"{(built.out / PUBLISHED_FILE).stat().st_size / 1e9:.2f} GB"


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("--bonds", type=int, default=20_000, help="live bonds")
    parser.add_argument("--folder", type=Path, default=Path("output/benchmark"), help="for markets and builds")
    parser.add_argument("--thirty-years", action="store_true", help="only thirty years, with 8 GB for DuckDB")
    parser.add_argument("--nights", action="store_true", help="only the decade, and closed days")
    parser.add_argument("--own-indices", action="store_true", help="only the decade, and users' own methodologies")
    parser.add_argument(
        "--against", metavar="COMMIT", help="only a night, the decade and the tests, beside that commit"
    )
    parser.add_argument("--databases", action="store_true", help="only the decade, and tables in place of files")
    options = parser.parse_args()
    folder = options.folder.absolute()
    print("| Measure | Result |\n|---|---|", flush=True)
    if options.against:
        release.measure(folder, options.bonds, options.against)
        return
    if options.thirty_years:
        report(
            "Thirty years", build(market(folder, options.bonds, 30), folder / "thirty", BONDINDEX_MEMORY_LIMIT="8GB")
        )
        return

    if options.nights or options.own_indices or options.databases:
        decade = build(market(folder, options.bonds, 10), folder / "decade")
        report("Ten years", decade)
        if options.nights:
            time_queries(nights.measure(folder, options.bonds, decade) / PUBLISHED_FILE, folder)
        if options.databases:
            databases.measure(folder, options.bonds, decade, os.environ.get("BONDINDEX_TEST_POSTGRES"))
        if options.own_indices:
            own_indices.measure(folder, options.bonds, decade)
            funds.measure(folder, options.bonds)
        return

    data, with_curves = market(folder, options.bonds, 10), market(folder, options.bonds, 10, with_curves=True)
    report("The sample, first build", build(None, folder / "sample"))
    again = sorted(build(None, folder / "sample", is_first=False).seconds for _ in range(3))
    report("The sample once parsed, three times", ", ".join(f"{took:.1f} s" for took in again))
    year = build(market(folder, options.bonds, 1), folder / "year")
    # A shared machine's speed drifts, so what is compared with the decade runs just before it and just after.
    bond_days, before = yardsticks.quantlib_accrued(data)
    decade = build(data, folder / "decade")
    after = yardsticks.quantlib_accrued(data)[1]
    quantlib = (before + after) / 2
    curves = build(with_curves, folder / "curves")
    from_csv = build(with_csv_prices(data), folder / "decade_csv")
    report(f"Ten years, {bond_days / 1e6:.1f} million prices", decade)
    report("Its slowest steps, two at a time", slowest_steps(decade))
    report("QuantLib's accrued alone", f"{quantlib:.0f} s ({before:.0f} s before, {after:.0f} s after)")
    report("Build ÷ QuantLib", f"{decade.seconds / quantlib:.2f}")
    report("Ten years ÷ one year", f"{decade.seconds / year.seconds:.1f} (one year: {year})")
    time_daily_files("one year", year)
    time_daily_files("ten years", decade)
    report("Prices as CSV ÷ as Parquet", f"{from_csv.seconds / decade.seconds:.2f} (CSV: {from_csv})")
    report("One scan of the prices", f"{yardsticks.scan(data / 'prices.parquet'):.1f} s")
    time_queries(decade.out / PUBLISHED_FILE, folder)
    report("Published file", file_size(decade))
    time_spreads(curves, decade)
    time_compare(decade.out, curves.out)
    time_queries(nights.measure(folder, options.bonds, decade) / PUBLISHED_FILE, folder)
    own_indices.measure(folder, options.bonds, decade)
    funds.measure(folder, options.bonds)
    report("Optimiser, 7,000 bonds", f"{yardsticks.optimiser():.2f} s a rebalance")
    compare_with_bt(decade.out / PUBLISHED_FILE, data)


if __name__ == "__main__":
    main()
