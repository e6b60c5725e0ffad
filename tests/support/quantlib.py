"""Random bonds, and the same bonds in QuantLib."""

import datetime
import itertools
import random

import pandas as pd
import QuantLib as ql

DAY_COUNTS = ["30/360", "30E/360", "ACT/ACT", "ACT/360", "ACT/365"]


def day(value):
    return ql.Date.from_date(value if isinstance(value, datetime.date) else datetime.date.fromisoformat(value))


def random_terms(generator: random.Random, longest_years=30):
    """With a regular, short or long first period, that may end after the market's first day."""
    frequency = generator.choice([1, 2, 2, 4, 12])
    maturity = pd.Timestamp("2025-06-01") + pd.Timedelta(days=generator.randrange(365 * longest_years))
    is_month_end = generator.random() < 0.25
    maturity = maturity + pd.offsets.MonthEnd(0) if is_month_end else maturity.replace(day=min(maturity.day, 27))
    dated = pd.Timestamp("2024-01-10") - pd.Timedelta(days=generator.choice([generator.randrange(200), 900]))
    cycle = (maturity - pd.DateOffset(months=12 // frequency * step) for step in range(500))
    later = itertools.takewhile(lambda each: each > dated + pd.Timedelta(days=3), cycle)
    coupons = [each + pd.offsets.MonthEnd(0) if is_month_end else each for each in later]
    return {
        "coupon_rate": generator.randrange(1, 90) / 8,
        "coupon_frequency": frequency,
        "day_count": generator.choice(DAY_COUNTS),
        "dated_date": dated.date(),
        "first_coupon_date": coupons[-generator.choice([1, 1, 2 if len(coupons) > 2 else 1])].date(),
        "maturity_date": maturity.date(),
    }


def day_counter(terms):
    is_month_end = ql.Date.isEndOfMonth(day(terms["maturity_date"]))
    return {
        "30/360": ql.Thirty360(ql.Thirty360.USA if is_month_end else ql.Thirty360.BondBasis),
        "30E/360": ql.Thirty360(ql.Thirty360.European),
        "ACT/ACT": ql.ActualActual(ql.ActualActual.ISMA, schedule(terms)),
        "ACT/360": ql.Actual360(),
        "ACT/365": ql.Actual365Fixed(),
    }[terms["day_count"]]


def schedule(terms):
    maturity = day(terms["maturity_date"])
    return ql.Schedule(
        day(terms["dated_date"]),
        maturity,
        ql.Period(12 // terms["coupon_frequency"], ql.Months),
        ql.NullCalendar(),
        ql.Unadjusted,
        ql.Unadjusted,
        ql.DateGeneration.Backward,
        ql.Date.isEndOfMonth(maturity),
        day(terms["first_coupon_date"]),
    )


def bond(terms):
    return ql.FixedRateBond(0, 100, schedule(terms), [terms["coupon_rate"] / 100], day_counter(terms), ql.Unadjusted)
