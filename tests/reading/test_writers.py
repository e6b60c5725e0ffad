"""A seeded property: one table reads the same from every writer, in any zone and on any number of threads."""

import csv
import datetime
import math
import random
from zoneinfo import ZoneInfo

import duckdb
import pandas as pd
import pyarrow as pa
import pyarrow.csv
import pyarrow.parquet as pq
import pytest

from support.files import workbook

HEADER = ["bond_id", "price_date", "price", "ask_price", "is_external"]
ZONES = ["UTC", "America/New_York", "Asia/Tokyo", "Pacific/Kiritimati", "Asia/Kolkata"]


def table(seed):
    """The rows as a program holds them, and as they should be read."""
    generator = random.Random(seed)
    zone, held, expected = ZoneInfo(ZONES[seed % len(ZONES)]), [], []
    for number in range(300):
        day = datetime.date(2024, 1, 1) + datetime.timedelta(days=generator.randrange(366))
        time = datetime.datetime.combine(day, datetime.time(generator.choice([0, 16, 23])), zone)
        price = generator.choice([float(generator.randrange(50, 150)), round(generator.uniform(50, 150), 3)])
        price, ask = (generator.choice([value] * 6 + [None, math.nan]) for value in (price, price + 0.25))
        row = [
            generator.choice([f"{number:09}", f"X{number}"]),
            time,
            price,
            ask,
            generator.choice([True, False, None]),
        ]
        held.append(row)
        if not pd.isna(price):
            expected.append((row[0], day, price, None if pd.isna(ask) else ask, row[4]))
    return held, sorted(expected)


def arrow(rows):
    return pa.table(dict(zip(HEADER, zip(*rows, strict=True), strict=True)))


def naive(rows):
    return [[bond_id, time.replace(tzinfo=None), *rest] for bond_id, time, *rest in rows]


def with_csv_module(rows, path):
    with path.open("w", newline="") as file:
        csv.writer(file).writerows([HEADER, *rows])


def with_duckdb(rows, path):
    with duckdb.connect() as session:
        session.register("held", arrow(naive(rows)))
        session.execute("copy held to ?", [str(path)])


def with_openpyxl(rows, path):
    """Every third row is text, as when cells have been pasted in."""
    cells = [[None if pd.isna(cell) else cell for cell in row] for row in naive(rows)]
    cells[::3] = [[None if cell is None else str(cell) for cell in row] for row in cells[::3]]
    workbook(prices=[HEADER, *cells])(path)


def with_an_offset(rows, path):
    columns = arrow(naive(rows))
    times = pa.array([time.replace(tzinfo=None) - datetime.timedelta(hours=-3, minutes=-30) for _, time, *_ in rows])
    pq.write_table(columns.set_column(1, "price_date", times.cast(pa.timestamp("ns", "-03:30"))), path)


WRITERS = {
    "csv.csv": with_csv_module,
    "duckdb.csv": with_duckdb,
    "duckdb.parquet": with_duckdb,
    "openpyxl.xlsx": with_openpyxl,
    "offset.parquet": with_an_offset,
    "pandas.csv.gz": lambda rows, path: pd.DataFrame(rows, columns=HEADER).to_csv(path, index=False, na_rep="NaN"),
    "pandas.parquet": lambda rows, path: pd.DataFrame(rows, columns=HEADER).to_parquet(path),
    "pandas.xlsx": lambda rows, path: pd.DataFrame(naive(rows), columns=HEADER).to_excel(path, index=False),
    "pyarrow.csv": lambda rows, path: pyarrow.csv.write_csv(arrow(rows), path),
    "pyarrow.parquet": lambda rows, path: pq.write_table(arrow(rows), path, row_group_size=7),
}


@pytest.mark.parametrize("name", WRITERS)
@pytest.mark.parametrize("seed", range(3))
def test_every_writer_gives_the_same_rows(read, name, seed):
    held, expected = table(seed + 1)
    files = {f"prices/{name}": lambda path: WRITERS[name](held, path)}
    rows, messages = read("prices", files, ", ".join(HEADER), timezone=ZONES[seed * 2], threads=1 + seed)
    assert rows == expected
    assert [message.split(":")[0] for message in messages] == ["warning"]
    assert read.accounts == {f"prices/{name}": {"found": 300, "kept": len(expected), "skipped": 300 - len(expected)}}


def test_nan_is_a_blank_in_a_file_that_is_read_in_place(read):
    columns = {"bond_id": ["A", "B"], "price_date": [datetime.date(2024, 1, 2)] * 2, "price": [99.0, 98.0]}
    columns["ask_price"] = [math.nan, 98.5]
    files = {"prices.parquet": lambda path: pq.write_table(pa.table(columns), path)}
    assert read("prices", files, "ask_price, ask_price > 0") == ([(98.5, True), (None, None)], [])
