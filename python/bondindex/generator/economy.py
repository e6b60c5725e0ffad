"""Rate curves, credit spreads and exchange rates, day by day."""

import datetime

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]

# Dollars for a unit, the rate's distance from the dollar's, and a large issue's size in the currency.
CURRENCIES = {
    "USD": (1.0, 0.0, 1e9),
    "EUR": (1.09, -1.6, 1.25e9),
    "GBP": (1.28, 0.0, 6e8),
    "JPY": (0.0066, -3.2, 1.6e11),
    "CAD": (0.73, -0.7, 1e9),
    "AUD": (0.66, 0.0, 1e9),
    "CHF": (1.13, -3.2, 1e9),
    "SEK": (0.095, -1.8, 2e9),
    "NOK": (0.093, -0.4, 2e9),
    "NZD": (0.60, 0.3, 1e9),
}
_RATE_GAPS = np.array([gap for _, gap, _ in CURRENCIES.values()])
_TENORS = (0.25, 0.5, 1, 2, 3, 5, 7, 10, 20, 30)
# Percentage points over the curve at AAA, A, BBB-, BB, B, CCC and C.
_SPREADS = ([1, 6, 10, 12, 15, 18, 21], [0.35, 0.75, 1.5, 2.2, 3.8, 10.5, 22.0])


def wander(random: np.random.Generator, days: int, step: float, pull: float, series: int = 1) -> Floats:
    """Paths that start at 0, move by about `step` a day and are pulled back towards 0."""
    paths = random.normal(0, step, (days, series))
    paths[0] = 0
    for day in range(1, days):
        paths[day] += (1 - pull) * paths[day - 1]
    return paths


class Economy:
    def __init__(self, random: np.random.Generator, start: datetime.date, end: datetime.date) -> None:
        self.days = pd.bdate_range(start, end)
        count = len(self.days)
        self.level = 4.2 + wander(random, count, 0.04, 0.002)[:, 0]
        self.slope = 0.5 + wander(random, count, 0.02, 0.004)[:, 0]
        self.stress = np.exp(wander(random, count, 0.012, 0.004)[:, 0])
        spots = np.array([spot for spot, _, _ in CURRENCIES.values()])
        self.fx = spots * np.exp(wander(random, count, 0.004, 0.002, len(spots)))

    def position(self, day: pd.Timestamp) -> int:
        return min(int(self.days.searchsorted(day)), len(self.days) - 1)

    def rate(self, day: int, currency: ArrayLike, years: ArrayLike) -> Floats:
        """The riskless yield in percent. `currency` is a position in CURRENCIES."""
        curve = self.level[day] + self.slope[day] * (0.5 - np.exp(-np.asarray(years) / 6))
        return np.asarray(np.maximum(curve + _RATE_GAPS[np.asarray(currency)], 0.1))

    def spread(self, day: int, notch: ArrayLike) -> Floats:
        return np.asarray(self.stress[day] * np.interp(np.asarray(notch), *_SPREADS))

    def yield_curves(self) -> pd.DataFrame:
        rows = [
            (day, currency, tenor, rate)
            for position, day in enumerate(self.days)
            for number, currency in enumerate(CURRENCIES)
            for tenor, rate in zip(_TENORS, self.rate(position, number, _TENORS).round(3), strict=True)
        ]
        return pd.DataFrame(rows, columns=["curve_date", "currency", "tenor_years", "par_yield_pct"])

    def fx_rates(self) -> pd.DataFrame:
        """Forwards follow from the gap between the two currencies' rates."""
        tables = [
            pd.DataFrame(
                {
                    "rate_date": self.days,
                    "currency": currency,
                    "usd_per_unit": self.fx[:, column].round(7),
                    "forward_1m": (self.fx[:, column] * (1 - _RATE_GAPS[column] / 1200)).round(7),
                }
            )
            for column, currency in enumerate(CURRENCIES)
            if currency != "USD"
        ]
        return pd.concat(tables)
