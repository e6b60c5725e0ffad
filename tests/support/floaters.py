"""Floaters and fixed-to-float bonds in QuantLib, which has no tree for them."""

import datetime
import math
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import QuantLib as ql

from benchmarks.tree import NOTICE_DAYS, SHIFT, TIME, discount_curve

REVERSION, VOLATILITY = 0.03, 0.01
FIXED = ql.Thirty360(ql.Thirty360.BondBasis)


class Floater(NamedTuple):
    """It pays `rate` half-yearly on 30/360 until `float_date`, then quarterly on ACT/360. Calls are at par."""

    rate: float
    margin_bp: float
    float_date: datetime.date
    maturity_date: datetime.date
    call_dates: list[datetime.date]
    price: float


def _dates(start, end, months):
    return list(ql.MakeSchedule(start, end, ql.Period(months, ql.Months)))


def _spreaded(curve, spread):
    quote = ql.QuoteHandle(ql.SimpleQuote(spread))
    return ql.YieldTermStructureHandle(ql.ZeroSpreadedTermStructure(curve, quote, ql.Compounded, ql.Semiannual, TIME))


class Reference:
    def __init__(self, day, par_yields):
        self.today = ql.Settings.instance().evaluationDate = ql.Date.from_date(day)
        self.curves = [discount_curve(day, par_yields, shift) for shift in (0, SHIFT, -SHIFT)]

    def _coupons(self, bond, curve):
        """Each coupon to come. The running one has been fixed."""
        turn, maturity = ql.Date.from_date(bond.float_date), ql.Date.from_date(bond.maturity_date)
        fixed = _dates(turn - ql.Period(20, ql.Years), turn, 6)
        coupons = [ql.FixedRateCoupon(end, 100, bond.rate / 100, FIXED, start, end) for start, end in pairwise(fixed)]
        terms = ql.Period("3M"), 0, ql.USDCurrency(), ql.NullCalendar(), ql.Unadjusted, False, ql.Actual360()
        index, floating = ql.IborIndex("Invented", *terms, curve), _dates(turn, maturity, 3)
        for start, end in pairwise(floating):
            rate = bond.rate / 100 if start <= self.today else index.fixing(start) + bond.margin_bp / 1e4
            coupons.append(ql.FixedRateCoupon(end, 100, rate, ql.Actual360(), start, end))
        return [coupon for coupon in coupons if coupon.date() > self.today]

    def _workouts(self, bond):
        calls = [day for day in map(ql.Date.from_date, bond.call_dates) if day >= self.today + NOTICE_DAYS]
        return [*calls, ql.Date.from_date(bond.maturity_date)]

    def _value(self, bond, coupons, curve, spread, with_calls):
        discounts, workouts = _spreaded(curve, spread), self._workouts(bond)[0 if with_calls else -1 :]
        days = np.array([coupon.date().serialNumber() for coupon in coupons])
        worths = np.array([coupon.amount() * discounts.discount(coupon.date()) for coupon in coupons])
        if workouts[0].to_date() < bond.float_date:
            (call, _) = workouts
            return worths[days <= call.serialNumber()].sum() + self._after_call(bond, coupons, curve, discounts, call)
        return min(worths[days <= day.serialNumber()].sum() + 100 * discounts.discount(day) for day in workouts)

    def _after_call(self, bond, coupons, curve, discounts, call):
        """For one call on a fixed coupon's date: the lesser of par and the rest, over Hull-White's rates that day."""
        now = TIME.yearFraction(self.today, call)
        deviation = VOLATILITY * math.sqrt(-math.expm1(-2 * REVERSION * now) / (2 * REVERSION))
        shocks = np.linspace(-6, 6, 1201)

        def zeros(fitted):
            """The model's bond prices are exponential in the short rate, so two of them give all."""
            model = ql.HullWhite(fitted, REVERSION, VOLATILITY)
            forward = fitted.forwardRate(now, now, ql.Continuous, ql.NoFrequency).rate()

            def prices(day):
                middle, high = (
                    model.discountBond(now, TIME.yearFraction(self.today, day), forward + each)
                    for each in (0, deviation)
                )
                return middle * (high / middle) ** shocks

            return prices

        risky, safe = zeros(discounts), zeros(curve)
        rest = 100 * risky(coupons[-1].date())
        for coupon in (each for each in coupons if each.date() > call):
            start, end, amount = coupon.accrualStartDate(), coupon.date(), coupon.amount()
            if start.to_date() >= bond.float_date:
                amount = 100 * (safe(start) / safe(end) - 1) + bond.margin_bp / 100 * coupon.accrualPeriod()
            rest = rest + amount * risky(end)
        return discounts.discount(call) * np.average(np.minimum(rest, 100), weights=np.exp(-(shocks**2) / 2))

    def figures(self, bond):
        """The Z-spread and OAS in basis points, and the effective and spread durations."""
        legs = [self._coupons(bond, curve) for curve in self.curves]
        dirty = bond.price + legs[0][0].accruedAmount(self.today)

        def value(spread, move=0, with_calls=True):
            return self._value(bond, legs[move], self.curves[move], spread, with_calls)

        z_spread = ql.Brent().solve(lambda spread: value(spread, 0, False) - dirty, 1e-9, 0.02, 0.005)
        oas = ql.Brent().solve(lambda spread: value(spread) - dirty, 1e-9, z_spread, 0.005)
        moved = value(oas, 2) - value(oas, 1), value(oas - SHIFT) - value(oas + SHIFT)
        return [1e4 * z_spread, 1e4 * oas, *(each / (2 * SHIFT * dirty) for each in moved)]

    def yield_to_worst_pct(self, bond):
        """Of a bond that floats already."""
        coupons, yields = self._coupons(bond, self.curves[0]), []
        dirty = bond.price + coupons[0].accruedAmount(self.today)
        for day in self._workouts(bond):
            leg = [ql.SimpleCashFlow(each.amount(), each.date()) for each in coupons if each.date() <= day]
            leg.append(ql.SimpleCashFlow(100, day))
            yields.append(ql.CashFlows.yieldRate(leg, dirty, ql.Actual360(), ql.Compounded, ql.Quarterly, False))
        return 100 * min(yields)
