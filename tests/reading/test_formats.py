"""Seeded properties: what Python writes, the parsers read back."""

import datetime
import random

import duckdb
import pytest

from bondindex.reading.type import formats


def parse(expression, texts):
    return [row[0] for row in duckdb.execute(f"select {expression} from unnest(?) as t(x)", [texts]).fetchall()]


def days(seed, first=1970, last=2068):
    span = range(datetime.date(first, 1, 1).toordinal(), datetime.date(last, 12, 31).toordinal())
    return [datetime.date.fromordinal(day) for day in random.Random(seed).sample(span, 300)]


@pytest.mark.parametrize(
    ("layout", "order"),
    [(each, None) for each in ("%Y-%m-%d", "%Y/%m/%d", "%Y.%m.%d", "%Y%m%d", "%Y-%m-%d %H:%M:%S", "%Y-%m-%dT%H:%M:%SZ")]
    + [(each, None) for each in ("%d-%b-%Y", "%d-%b-%y", "%d%b%Y", "%b %d, %Y", "%B %d, %Y", "%d %B %Y", "%Y-%b-%d")]
    + [(each, "day_first") for each in ("%d/%m/%Y", "%d.%m.%Y", "%d-%m-%y", "%d/%m/%Y %H:%M")]
    + [(each, "month_first") for each in ("%m/%d/%Y", "%m-%d-%Y", "%m/%d/%y", "%m/%d/%Y %I:%M:%S %p")],
)
def test_dates_round_trip(layout, order):
    expected = days(layout)
    assert parse(formats.date("x", order), [day.strftime(layout) for day in expected]) == expected


@pytest.mark.parametrize("order", [None, "day_first", "month_first"])
def test_what_is_no_date_is_unread(order):
    texts = ["2023-02-29", "31/31/2024", "20241301", "soon", "12", "infinity", "2024", "Feb 2024", "2024-01-02x"]
    assert parse(formats.date("x", order), texts) == [None] * len(texts)


def test_numbered_dates_wait_for_an_order():
    assert parse(formats.date("x", None), ["01/02/2024", "01-02-03", "24/01/02"]) == [None] * 3


@pytest.mark.parametrize(("group", "mark"), [("", "."), (",", "."), ("'", "."), ("", ","), (".", ","), (" ", ",")])
def test_numbers_round_trip(group, mark):
    generator = random.Random(group + mark)
    texts = [
        f"{generator.uniform(-1, 1) * 10 ** generator.randint(0, 11):,.{generator.randint(0, 6)}f}" for _ in range(500)
    ]
    written = [text.translate({ord(","): group, ord("."): mark}) for text in texts]
    assert parse(formats.number("x", mark), written) == [float(text.replace(",", "")) for text in texts]


def test_decorated_numbers():
    texts = ["$1,000.50", "4.25%", "(5)", "−2", "1.5E+09", "1,23", "1.2.3", "12 34", "$"]
    assert parse(formats.number("x", "."), texts) == [1000.5, 4.25, -5, -2, 1.5e9, None, None, None, None]
    assert parse(formats.number("x", "."), ["1 234,567"]) == [None]
    assert parse(formats.number("x", ".", is_fraction=True), ["15%", "0.15"]) == [0.15, 0.15]


def test_times():
    texts = [
        "2024-01-31 14:30:05",
        "2024-01-31T14:30:05",
        "1/31/2024 2:30:05 PM",
        "2024-01-31",
        "2024-01-31 14:30:05+01",
    ]
    assert (
        parse(formats.timestamp("x", "month_first"), texts)
        == [datetime.datetime(2024, 1, 31, 14, 30, 5)] * 3 + [None] * 2
    )
