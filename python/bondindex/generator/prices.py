"""Prices and analytics that follow from the curve, the rating and each bond's terms."""

from collections.abc import Iterator

import numpy as np
import pandas as pd
import pyarrow as pa
from pandas.tseries.holiday import USFederalHolidayCalendar

from bondindex.generator.bonds import RECOVERY, STEP
from bondindex.generator.economy import Economy, Floats
from bondindex.generator.issuers import Issuer

MISSING_SHARE = 0.002
_DATES = [f"{name}_date" for name in ("issue", "end", "maturity", "first_call", "par_call", "float", "step", "default")]


def _price(coupon: Floats, yield_pct: Floats, years: Floats) -> Floats:
    discount = (1 + yield_pct / 200) ** (-2 * years)
    return np.asarray(100 * (coupon / yield_pct * (1 - discount) + discount))


def _call_value(coupon: Floats, yield_pct: Floats, years: Floats, to_call: Floats, call_price: Floats) -> Floats:
    """Roughly: the option to call on one day, if the yield wanders by a point a year."""
    left = np.maximum(years - to_call, 1e-3)
    forward = _price(coupon, yield_pct, left)
    deviation = 100 * (forward - _price(coupon, yield_pct + 0.01, left)) * np.sqrt(to_call) * np.exp(-years / 80)
    # A softened maximum, which is close to the normal model's.
    value = deviation / 1.7 * np.logaddexp(0, 1.7 * (forward - call_price) / deviation)
    return np.asarray(value * (1 + yield_pct / 200) ** (-2 * to_call))


def _callable_price(
    coupon: Floats, yield_pct: Floats, years: Floats, to_first: Floats, first_price: Floats, to_par: Floats
) -> Floats:
    """The issuer has the best of the first call, the first at par, and a later one. NaN years are no call."""
    price, rows = _price(coupon, yield_pct, years), np.flatnonzero(np.maximum(to_first, 0.08) < years)
    first, par = np.maximum(to_first[rows], 0.08), np.maximum(to_par[rows], 0.08)
    calls = ((first, np.where(first < par, first_price[rows], 100)), (par, 100), ((3 * par + years[rows]) / 4, 100))
    terms = coupon[rows], yield_pct[rows], years[rows]
    price[rows] -= np.max([_call_value(*terms, when, np.asarray(cost)) for when, cost in calls], axis=0)
    return price


def quote(
    random: np.random.Generator, economy: Economy, months: pd.DatetimeIndex, issuers: list[Issuer], bonds: pd.DataFrame
) -> Iterator[tuple[str, pa.Table]]:
    """Each day's rows of `prices`, and once a month those of `analytics`."""
    dates = {name: pd.to_datetime(bonds.reindex(columns=[name])[name]).to_numpy("datetime64[D]") for name in _DATES}
    first_price = bonds.reindex(columns=["first_call_price"])["first_call_price"].fillna(100).to_numpy(float)
    ids, coupon = pa.array(bonds["bond_id"], pa.string()), bonds["coupon_rate"].to_numpy()
    issuer, currency = bonds["issuer_number"].to_numpy(), bonds["currency_number"].to_numpy()
    margin = bonds.reindex(columns=["margin"])["margin"].to_numpy(float)
    richness, volume = random.lognormal(0, 0.1, len(bonds)), random.lognormal(15, 0.8, len(bonds))
    notches = np.array([each.notches for each in issuers])
    standing, mood = notches[:, 0].astype(float), np.zeros(len(issuers))
    holidays = USFederalHolidayCalendar().holidays(economy.days[0], economy.days[-1])
    # The bond market stays open on the Friday before a Saturday New Year's or Veterans Day, and did on the first
    # Juneteenth.
    holidays = holidays[~holidays.strftime("%m-%d").isin(["12-31", "11-10"]) & (holidays != "2021-06-18")]
    analysed = None

    for position, day in enumerate(economy.days):
        today = np.datetime64(day.date())
        # Spreads drift towards the rating, rather than jump with it.
        standing += 0.08 * (np.minimum(notches[:, months.searchsorted(day, side="right") - 1], 21) - standing)
        mood = 0.99 * mood + random.normal(0, 0.008, len(issuers))
        is_live = (dates["issue_date"] <= today) & (today < dates["end_date"])
        is_quoted = (random.random(len(bonds)) > MISSING_SHARE) & ((currency > 0) | (day not in holidays))
        live = np.flatnonzero(is_live & is_quoted)
        until = {name: (dates[name][live] - today) / np.timedelta64(1, "D") / 365.25 for name in _DATES[2:-1]}
        years = np.maximum(np.where(until["float_date"] > 0, until["float_date"], until["maturity_date"]), 0.003)
        spread = economy.spread(position, standing[issuer[live]]) * richness[live] * np.exp(mood[issuer[live]])
        yield_pct = economy.rate(position, currency[live], years) + spread
        # A floater's coupons follow the curve, and a step counts by the share of the years that are left to it.
        is_floating, stepped = ~np.isnan(margin[live]), np.nan_to_num(1 - np.maximum(until["step_date"], 0) / years)
        rate = np.where(is_floating, yield_pct - spread + margin[live], coupon[live] + STEP * stepped)
        to_first, to_par = until["first_call_date"], np.fmax(until["first_call_date"], until["par_call_date"])
        terms = years, to_first, first_price[live], to_par
        price = _callable_price(rate, yield_pct, *terms)
        if is_analysed := analysed != day.month and (day.day >= 15 or not position) and day not in holidays:
            duration = 1e4 * (1 - _callable_price(rate, yield_pct + 0.01, *terms) / price)
            duration = np.where(is_floating, np.minimum(years, 0.125), duration)
        price = np.where(dates["default_date"][live] <= today, RECOVERY * np.exp(mood[issuer[live]]), price).round(3)

        keys = ids.take(live), pa.array(np.full(len(live), today))
        ask = pa.array((price + 0.2).round(3), mask=currency[live] == 0)
        yield "prices", pa.table([*keys, price, ask], ["bond_id", "price_date", "price", "ask_price"])
        if is_analysed:
            analysed = day.month
            figures = {
                "yield_pct": yield_pct.round(3),
                "oas_bp": (100 * spread).round(),
                "effective_duration": duration.round(2),
                "volume_1m": (volume[live] * random.lognormal(0, 0.3, len(live))).round(-4),
                "volume_3m": volume[live].round(-4),
            }
            yield "analytics", pa.table([*keys, *figures.values()], ["bond_id", "as_of_date", *figures])
