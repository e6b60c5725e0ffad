"""QuantLib's spreads and durations under the conventions of docs/site/valuation.md: the reference for ours."""

import datetime
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np
import QuantLib as ql

SHIFT, NOTICE_DAYS = 0.0025, 30
TIME = ql.Actual365Fixed()


class Terms(NamedTuple):
    """Of a half-yearly 30/360 bond."""

    coupon_rate: float
    maturity_date: datetime.date
    calls: Mapping[datetime.date, float]
    price: float
    is_on_the_day: bool = False
    steps: Mapping[datetime.date, float] = {}


def discount_curve(day: datetime.date, par_yields: Mapping[float, float], shift: float = 0) -> Any:
    """Half a year is no whole number of days, so the curve has a node on every day."""
    tenors = sorted(par_yields)
    rates = np.array([par_yields[tenor] for tenor in tenors]) / 100 + shift
    nodes = {0.0: 1.0} | {t: (1 + rate / 2) ** (-2 * t) for t, rate in zip(tenors, rates, strict=True) if t < 0.5}
    annuity = 0.0
    for years in np.arange(1, 125) / 2:
        coupon = np.interp(years, tenors, rates) / 2
        nodes[float(years)] = (1 - coupon * annuity) / (1 + coupon)
        annuity += nodes[float(years)]
    days = range(62 * 365)
    discounts = np.exp(np.interp(np.array(days) / 365, list(nodes), np.log(list(nodes.values()))))
    today = ql.Date.from_date(day)
    return ql.YieldTermStructureHandle(ql.DiscountCurve([today + each for each in days], discounts.tolist(), TIME))


class Reference:
    def __init__(self, day: datetime.date, par_yields: Mapping[float, float], steps: int = 100) -> None:
        self.today, self.steps = ql.Date.from_date(day), steps
        self.curves = [discount_curve(day, par_yields, shift) for shift in (0, SHIFT, -SHIFT)]

    def _bond(self, terms: Terms, months_apart: int) -> Any:
        """The tree moves a call to a coupon date within a week of it, so later calls keep to the coupons' day."""
        ql.Settings.instance().evaluationDate = self.today
        maturity = ql.Date.from_date(terms.maturity_date)
        start = maturity - ql.Period(maturity.year() - self.today.year() + 1, ql.Years)
        prices = {ql.Date.from_date(day): price for day, price in sorted(terms.calls.items())}
        calls = ql.CallabilitySchedule()
        if prices:
            first = max(min(prices), self.today + NOTICE_DAYS)
            days = {first, *prices, *ql.MakeSchedule(start, maturity, ql.Period(months_apart, ql.Months))}
            for day in sorted(day for day in (prices if terms.is_on_the_day else days) if first <= day < maturity):
                price = prices[max(each for each in prices if each <= day)]
                calls.append(ql.Callability(ql.BondPrice(price, ql.BondPrice.Clean), ql.Callability.Call, day))
        schedule, counter = ql.MakeSchedule(start, maturity, ql.Period("6M")), ql.Thirty360(ql.Thirty360.BondBasis)
        steps = {datetime.date.min: terms.coupon_rate, **terms.steps}
        rates = [steps[max(each for each in steps if each <= day.to_date())] / 100 for day in list(schedule)[:-1]]
        return ql.CallableFixedRateBond(0, 100, schedule, rates, counter, ql.Unadjusted, 100, start, calls)

    def z_spread_bp(self, terms: Terms) -> float:
        bond, price = self._bond(terms, 6), ql.BondPrice(terms.price, ql.BondPrice.Clean)
        curve = self.curves[0].currentLink()
        return 1e4 * float(ql.BondFunctions.zSpread(bond, price, curve, TIME, ql.Compounded, ql.Semiannual))

    def dirty_price(self, terms: Terms, curve: Any, spread: float, bond: Any = None) -> float:
        bond, quote = bond or self._bond(terms, 1), ql.QuoteHandle(ql.SimpleQuote(spread))
        spreaded = ql.ZeroSpreadedTermStructure(curve, quote, ql.Compounded, ql.Semiannual, TIME)
        model = ql.HullWhite(ql.YieldTermStructureHandle(spreaded), 0.03, 0.01)
        bond.setPricingEngine(ql.TreeCallableFixedRateBondEngine(model, self.steps))
        return float(bond.dirtyPrice())

    def oas_and_duration(self, terms: Terms, months_apart: int = 1) -> tuple[float, float]:
        """The OAS in basis points, and the effective duration."""
        bond = self._bond(terms, months_apart)
        dirty, guess = terms.price + bond.accruedAmount(), self.z_spread_bp(terms) / 1e4
        oas = ql.Brent().solve(
            lambda spread: self.dirty_price(terms, self.curves[0], spread, bond) - dirty, 1e-6, guess, 0.005
        )
        up, down = (self.dirty_price(terms, curve, oas, bond) for curve in self.curves[1:])
        return 1e4 * oas, (down - up) / (2 * SHIFT * dirty)
