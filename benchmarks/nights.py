"""What closed days cost: a first build, one more day, and the archive."""

import datetime
import shutil
from pathlib import Path

import duckdb

from benchmarks.builds import Build, build, market, report, slowest_steps
from bondindex.sql import literal

CLOSING = "{open_days: 2}"
DAILY = {"prices": "price_date", "fx_rates": "rate_date"}


def delivery(data: Path, folder: Path, last_day: datetime.date, is_whole: bool) -> Path:
    """The market up to a day, or only that day's prices and rates."""
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True)
    for path in data.iterdir():
        if column := DAILY.get(path.stem):
            rows = f"from {literal(path)} where {column} {'<=' if is_whole else '='} date '{last_day}'"
            duckdb.connect().execute(f"set enable_progress_bar = false; copy ({rows}) to {literal(folder / path.name)}")
        elif is_whole or path.suffix == ".yml":
            shutil.copy(path, folder)
    return folder


def last_days(data: Path, count: int) -> list[datetime.date]:
    query = f"select distinct price_date from {literal(data / 'prices.parquet')} order by 1 desc limit {count}"
    return sorted(day for (day,) in duckdb.connect().execute(query).fetchall())


def _size(folder: Path) -> int:
    return sum(path.stat().st_size for path in folder.rglob("*.parquet"))


def _nights(data: Path, out: Path) -> tuple[Build, list[Build]]:
    """A first build, and then the last three days one by one. The last of them is a rebalance."""
    first, *rest = last_days(data, 4)
    opening = build(delivery(data, out.with_name("delivery"), first, True), out, variables=CLOSING)
    return opening, [build(delivery(data, out.with_name("delivery"), day, False), out, False, CLOSING) for day in rest]


def measure(folder: Path, bonds: int, without_closing: Build) -> Path:
    """Returns the output folder of the ten years with closed days."""
    data, out = market(folder, bonds, 10), folder / "closed_decade"
    opening, nights = _nights(data, out)
    short_nights = _nights(market(folder, bonds, 1), folder / "closed_year")[1]
    night, short_night = (sorted(each)[1] for each in (nights, short_nights))
    report("Ten years with closed days", f"{opening}; {opening.seconds / without_closing.seconds:.2f} of that without")
    report("One more day on ten years", "; ".join(map(str, nights)))
    report("Its slowest steps, two at a time", slowest_steps(nights[-1]))
    report("One more day on one year", "; ".join(map(str, short_nights)))
    report("The middle night on ten years ÷ on one year", f"{night.seconds / short_night.seconds:.2f}")
    report("The middle night on ten years ÷ the whole build", f"{night.seconds / without_closing.seconds:.2f}")
    report("A night on ten years whose folder holds them all", build(data, out, False, CLOSING))

    # A small market keeps these builds short, and its small files compress less well.
    small, kept = market(folder, bonds // 20, 1), folder / "closed_month"
    for number, day in enumerate(last_days(small, 22)):
        build(delivery(small, folder / "delivery", day, True), kept, number == 0, CLOSING)
    report("The archive ÷ its inputs, after a month of whole folders", f"{_size(kept / 'archive') / _size(small):.2f}")
    report("The same for the ten years", f"{_size(out / 'archive') / _size(data):.2f}")
    return out
