"""Prices and analytics that follow from the curve, the rating and each bond's terms."""

from collections.abc import Iterator

import numpy as np
import pandas as pd
import pyarrow as pa
from pandas.tseries.holiday import USFederalHolidayCalendar

from bondindex.generator.bonds import RECOVERY
from bondindex.generator.economy import Economy, Floats
from bondindex.generator.issuers import Issuer

MISSING_SHARE = 0.002


def _price(coupon: Floats, yield_pct: Floats, years: Floats) -> Floats:
    discount = (1 + yield_pct / 200) ** (-2 * years)
    return np.asarray(100 * (coupon / yield_pct * (1 - discount) + discount))


def quote(
    random: np.random.Generator, economy: Economy, months: pd.DatetimeIndex, issuers: list[Issuer], bonds: pd.DataFrame
) -> Iterator[tuple[str, pa.Table]]:
    """Each day's rows of `prices`, and once a month those of `analytics`."""
    dates = {
        name: pd.to_datetime(bonds.reindex(columns=[name])[name]).to_numpy("datetime64[D]")
        for name in ("issue_date", "end_date", "maturity_date", "first_call_date", "default_date")
    }
    ids, coupon = pa.array(bonds["bond_id"], pa.string()), bonds["coupon_rate"].to_numpy()
    issuer, currency = bonds["issuer_number"].to_numpy(), bonds["currency_number"].to_numpy()
    is_floating = (bonds["coupon_type"] == "floating").to_numpy()
    richness, volume = random.lognormal(0, 0.1, len(bonds)), random.lognormal(15, 0.8, len(bonds))
    notches = np.array([each.notches for each in issuers])
    standing, mood = notches[:, 0].astype(float), np.zeros(len(issuers))
    holidays = USFederalHolidayCalendar().holidays(economy.days[0], economy.days[-1])
    # The bond market stays open on the Friday before a Saturday New Year's or Veterans Day.
    holidays = holidays[~holidays.strftime("%m-%d").isin(["12-31", "11-10"])]
    analysed = None

    for position, day in enumerate(economy.days):
        today = np.datetime64(day.date())
        # Spreads drift towards the rating, rather than jump with it.
        standing += 0.08 * (np.minimum(notches[:, months.searchsorted(day, side="right") - 1], 21) - standing)
        mood = 0.99 * mood + random.normal(0, 0.008, len(issuers))
        is_live = (dates["issue_date"] <= today) & (today < dates["end_date"])
        is_quoted = (random.random(len(bonds)) > MISSING_SHARE) & ((currency > 0) | (day not in holidays))
        live = np.flatnonzero(is_live & is_quoted)
        years = np.maximum((dates["maturity_date"][live] - today).astype(float) / 365.25, 0.003)
        spread = economy.spread(position, standing[issuer[live]]) * richness[live] * np.exp(mood[issuer[live]])
        yield_pct = economy.rate(position, currency[live], years) + spread
        rate_years = np.where(is_floating[live], np.minimum(years, 0.25), years)
        price = _price(coupon[live], yield_pct, rate_years)
        duration = 1e4 * (1 - _price(coupon[live], yield_pct + 0.01, rate_years) / price)
        # A bond that can be called at 101 does not rise far above it as the date nears.
        to_call = np.maximum((dates["first_call_date"][live] - today).astype(float) / 365.25, 0)
        ceiling = np.where(np.isnat(dates["first_call_date"][live]), 1e3, 101 + 2 * to_call)
        price = np.minimum(price, ceiling + 0.05 * (price - ceiling))
        price = np.where(dates["default_date"][live] <= today, RECOVERY * np.exp(mood[issuer[live]]), price).round(3)

        keys = ids.take(live), pa.array(np.full(len(live), today))
        ask = pa.array((price + 0.2).round(3), mask=currency[live] == 0)
        yield "prices", pa.table([*keys, price, ask], ["bond_id", "price_date", "price", "ask_price"])
        if analysed != day.month and (day.day >= 15 or not position) and day not in holidays:
            analysed = day.month
            figures = {
                "yield_pct": yield_pct.round(3),
                "oas_bp": (100 * spread).round(),
                "effective_duration": duration.round(2),
                "volume_1m": (volume[live] * random.lognormal(0, 0.3, len(live))).round(-4),
                "volume_3m": volume[live].round(-4),
            }
            yield "analytics", pa.table([*keys, *figures.values()], ["bond_id", "as_of_date", *figures])
