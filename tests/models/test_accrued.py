import random

import pytest

from support import quantlib
from support.market import Market

# From public bug reports, but for the last two: terms, and what is known on which day.
KNOWN = {
    "february": ("30/360", 3.6, "2006-08-31", None, "2030-08-31"),
    "28th": ("30/360", 3.6, "2019-08-28", None, "2030-08-28"),
    "treasury": ("ACT/ACT", 4.25, "2024-06-30", None, "2031-06-30"),
    "short first": ("ACT/ACT", 5, "2017-01-17", "2017-02-28", "2030-08-31"),
    "off cycle": ("30/360", 3.75, "2015-02-13", "2015-09-01", "2025-02-13"),
    "odd ends": ("ACT/ACT", 5, "2020-01-10", "2020-09-15", "2023-05-20"),
    "30th": ("30/360", 3.6, "2020-08-30", None, "2030-08-30"),
    "non-eom": ("30/360 NON-EOM", 3.6, "2020-04-30", None, "2030-04-30"),
}


@pytest.fixture(scope="module")
def known(engine):
    market = Market("2007-01-02", "2007-01-03")
    for name, terms in KNOWN.items():
        names = ("day_count", "coupon_rate", "dated_date", "first_coupon_date", "maturity_date")
        market.bond(name, **dict(zip(names, terms, strict=True)))
    # A price on the day makes it a valuation; the last one sets the span.
    for name, day in [("february", "2007-03-31"), ("treasury", "2024-12-31")]:
        market.add("prices", bond_id=name, price_date=day, price=100)
    return engine(market)


def accrued(engine, pairs):
    """The accrued interest that `valuations` calculates, on any days."""
    expression = engine.by_name["valuations"]["compiled_code"].split("timeline.coupon_rate,")[1].split(" as accrued")[0]
    query = f"""select {expression}
        from (select unnest($1) as bond_id, unnest($2)::date as price_date, generate_subscripts($1, 1) as place)
            as prices
        join bonds using (bond_id)
        asof join bond_timeline as timeline on bonds.bond_key = timeline.bond_key and price_date >= from_date
        order by place"""
    return [value for (value,) in engine.rows(query, *map(list, zip(*pairs, strict=True)))]


@pytest.mark.parametrize(
    ("name", "day", "expected"),
    [
        ("february", "2007-03-31", 0.30),  # 3.6% accrues 0.01 a day
        ("february", "2008-08-30", 1.80),
        ("february", "2008-08-31", 0),
        ("28th", "2020-03-31", 0.33),
        ("treasury", "2024-08-29", 0.692935),
        ("treasury", "2024-06-29", 0),
        ("30th", "2021-03-01", 0.03),
        ("non-eom", "2021-10-30", 0),
        ("non-eom", "2021-11-01", 0.01),
    ],
)
def test_known_accrued(known, name, day, expected):
    assert accrued(known, [(name, day)]) == pytest.approx([expected], abs=5e-7)


@pytest.mark.parametrize(
    ("name", "day", "expected"),
    [
        ("february", "2008-08-31", 1.8),
        ("short first", "2017-02-28", 0.580110),
        ("off cycle", "2015-09-01", 2.0625),
        ("off cycle", "2025-02-13", 1.6875),
        ("odd ends", "2023-03-15", 2.5),
        ("odd ends", "2023-05-20", 0.896739),
        ("30th", "2021-02-28", 1.8),
    ],
)
def test_known_coupons(known, name, day, expected):
    query = """select periods.coupon_rate * coupon_years from accrual_periods as periods join bonds using (bond_key)
        where bond_id = ? and until_date = ?::date"""
    assert known.value(query, name, day) == pytest.approx(expected, abs=5e-7)


def test_random_bonds_agree_with_quantlib(engine):
    generator, market = random.Random(1), Market("2024-01-15", "2024-01-16")
    bonds = {f"B{number}": quantlib.random_terms(generator) for number in range(400)}
    for name, terms in bonds.items():
        market.bond(name, **terms)
    market.add("prices", bond_id="B0", price_date="2025-05-30", price=100)
    days = Market("2024-01-15", "2025-05-30").days
    pairs = [(name, day) for name in bonds for day in [*generator.sample(days, 25), "2024-02-29", "2024-08-31"]]
    references = {name: quantlib.bond(terms) for name, terms in bonds.items()}
    expected = [references[name].accruedAmount(quantlib.day(day)) for name, day in pairs]
    assert accrued(engine(market), pairs) == pytest.approx(expected, abs=1e-10)
