import random

import pandas as pd
import pytest
import QuantLib as ql

from bondindex.macros import project_macros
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
    return engine(market).set(end_date="2024-12-31")


def accrued(engine, pairs):
    """By the macro that every model uses, on any days."""
    expression = project_macros("accrual", "dates").accrued_interest("timeline", "price_date")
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
    assert accrued(engine(market).set(end_date="2025-05-30"), pairs) == pytest.approx(expected, abs=1e-10)


def differences(engine, bonds, skip=lambda name, day: False):
    """From QuantLib, on every calendar day. `bonds` has each one's terms and its coupons in QuantLib."""
    market = Market("2023-12-01", "2023-12-04")
    for name, (terms, _) in bonds.items():
        market.bond(name, **{"coupon_rate": 5} | terms)
    market.add("prices", bond_id=next(iter(bonds)), price_date="2025-03-31", price=100)
    days = [day.date().isoformat() for day in pd.date_range("2023-12-01", "2025-03-31")]
    pairs = [(name, day) for name in bonds for day in days if not skip(name, day)]
    expected = [ql.CashFlows.accruedAmount(bonds[name][1], False, quantlib.day(day)) for name, day in pairs]
    found = zip(pairs, accrued(engine(market).set(end_date="2025-03-31"), pairs), expected, strict=True)
    return [(pair, ours, theirs) for pair, ours, theirs in found if not abs(ours - theirs) <= 1e-10]


def coupons(start, end, months, counter=None, forward=False, next_to_last=None):
    rule = ql.DateGeneration.Forward if forward else ql.DateGeneration.Backward
    schedule = ql.MakeSchedule(
        quantlib.day(start),
        quantlib.day(end),
        ql.Period(months, ql.Months),
        rule=rule,
        nextToLastDate=next_to_last and quantlib.day(next_to_last),
    )
    return list(ql.FixedRateLeg(schedule, counter or ql.ActualActual(ql.ActualActual.ISMA, schedule), [100], [0.05]))


def test_no_leap_and_canadian_day_counts_agree_with_quantlib(engine):
    bonds = {}
    for name, basis in {"NL/365": ql.Actual365Fixed.NoLeap, "ACT/365 CANADIAN": ql.Actual365Fixed.Canadian}.items():
        for day in ("01-27", "03-01", "08-15"):
            for frequency in (1, 2, 4):
                terms = {"day_count": name, "coupon_frequency": frequency}
                terms |= {"dated_date": f"2020-{day}", "maturity_date": f"2030-{day}"}
                leg = coupons(f"2020-{day}", f"2030-{day}", 12 // frequency, ql.Actual365Fixed(basis))
                bonds[f"{name} {day} {frequency}"] = terms, leg

    def is_quantlibs_early_turn(name, day):
        """QuantLib rounds 365 / frequency down, and so turns on day 182 of a half year. The rule is day 183."""
        terms, leg = bonds[name]
        days = ql.CashFlows.accruedDays(leg, False, quantlib.day(day))
        return "CANADIAN" in name and days == 365 // terms["coupon_frequency"] < 365

    assert differences(engine, bonds, is_quantlibs_early_turn) == []


def test_a_canadian_period_turns_on_day_183(engine):
    market = Market("2016-01-04", "2016-01-29")
    built = engine(market.bond("K", coupon_rate=6.75, maturity_date="2030-01-27", day_count="ACT/365 CANADIAN"))
    days = [("K", f"2016-01-{day}") for day in (25, 26, 27)]
    assert accrued(built, days) == pytest.approx([6.75 * 182 / 365, 3.375 - 6.75 / 365, 0])


def test_long_last_periods_and_terms_after_the_float_date_agree_with_quantlib(engine):
    thirty, actual = ql.Thirty360(ql.Thirty360.BondBasis), ql.Actual360()
    bonds = {}
    for name, counter in {"30/360": thirty, "ACT/ACT": None, "ACT/360": actual}.items():
        for maturity in ("2024-09-10", "2025-02-20"):
            terms = {"dated_date": "2020-05-15", "last_coupon_date": "2024-05-15", "maturity_date": maturity}
            leg = coupons("2020-05-15", maturity, 6, counter, next_to_last="2024-05-15")
            bonds[f"{name} {maturity}"] = terms | {"day_count": name}, leg
    floating = {"dated_date": "2020-03-15", "maturity_date": "2030-03-15", "coupon_type": "fixed_to_float"}
    for day in ("2024-03-15", "2024-04-20"):
        fixed = coupons("2020-03-15", day, 6, thirty, forward=True)
        for terms, months, counter in [
            ({"float_frequency": 4, "float_day_count": "ACT/360"}, 3, actual),
            ({"float_frequency": 12}, 1, thirty),
            ({"float_day_count": "ACT/360"}, 6, actual),
        ]:
            leg = fixed + coupons(day, "2030-03-15", months, counter, forward=True)
            bonds[f"{day} {months}"] = floating | terms | {"float_date": day}, leg
    assert differences(engine, bonds) == []


def test_a_long_last_period_pays_once_and_a_latest_coupon_date_is_not_taken_for_one(engine):
    terms = {"coupon_rate": 3.6, "dated_date": "2020-02-15", "last_coupon_date": "2023-08-15"}
    market = Market().bond("long", maturity_date="2024-08-15", **terms)
    built = engine(market.bond("latest", maturity_date="2024-08-16", **terms))
    query = """select periods.coupon_rate * coupon_years from accrual_periods as periods join bonds using (bond_key)
        where bond_id = ? order by until_date"""
    assert built.rows(query, "long") == [(0,), (pytest.approx(3.6),)]
    assert built.rows(query, "latest") == [(1.8,), (1.8,)]
    assert built.warned("last_coupon_date") == ["latest"]


def test_a_terminals_day_counts_agree_with_quantlib(engine):
    counters = {
        "ISDA ACT/ACT": ql.ActualActual(ql.ActualActual.ISDA),
        "GERMAN:30/360": ql.Thirty360(ql.Thirty360.German),
        "GER:30/360 NON-EOM": ql.Thirty360(ql.Thirty360.German),
        "ISMA-30/360 NONEOM": ql.Thirty360(ql.Thirty360.European),
        "ACT/ACT NON-EOM": None,
        "ACT/360 NON-EOM": ql.Actual360(),
        "ACT/365 NON-EOM": ql.Actual365Fixed(),
    }
    bonds = {}
    for name, counter in counters.items():
        # These schedules have no month-end rule, so a bond due on 30 April pays on 30 October.
        for day in ("08-15", "04-30" if "EOM" in name else "08-31"):
            terms = {"day_count": name, "dated_date": f"2020-{day}", "maturity_date": f"2030-{day}"}
            bonds[f"{name} {day}"] = terms, coupons(f"2020-{day}", f"2030-{day}", 6, counter)
    assert differences(engine, bonds) == []
