"""Discount factors from par yields, as they are and moved, and what a par Treasury returns between two curves."""

from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

Floats = NDArray[np.float64]

SHIFT = 0.0025
KEY_YEARS = (0.5, 2, 5, 10, 20, 30)
_CHUNK_CURVES = 200  # a decade has tens of thousands


class Curves(NamedTuple):
    """The logarithm of a discount factor is linear between `years`, and goes on as it ends."""

    years: Floats
    par_yields: Floats  # by curve and node
    log_discounts: Floats  # by curve, move and node. The moves: none; all up, all down; then each key rate up and down.


def _moves(years: Floats) -> Floats:
    """A key rate's move falls away to its neighbours, so together they are the parallel one."""
    shapes = [np.ones_like(years), *(np.interp(years, KEY_YEARS, row) for row in np.eye(len(KEY_YEARS)))]
    return SHIFT * np.array([0 * years, *(sign * shape for shape in shapes for sign in (1, -1))])


def _log_discounts(years: Floats, coupons: Floats) -> Floats:
    logs, annuity = -2 * years * np.log1p(coupons), np.zeros(coupons.shape[:2])
    with np.errstate(invalid="ignore"):  # par yields that imply a negative discount factor leave NaN
        for node in np.flatnonzero(years >= 0.5):
            discount = (1 - coupons[..., node] * annuity) / (1 + coupons[..., node])
            logs[..., node] = np.log(discount)
            annuity += discount
    return np.asarray(logs)


def bootstrap(points: pd.DataFrame) -> Curves:
    """`points` has a curve_key that counts from 0, tenor_years and par_yield_pct."""
    points = points.sort_values(["curve_key", "tenor_years"])
    keys, tenors, rates = (points[name].to_numpy(float) for name in ("curve_key", "tenor_years", "par_yield_pct"))
    short = np.unique([0, *tenors[tenors < 0.5]])
    years = np.concatenate([short, np.arange(1, 2 * tenors.max(initial=KEY_YEARS[-1]) + 3) / 2])
    curves = np.split(np.arange(len(keys)), np.flatnonzero(np.diff(keys)) + 1) if len(keys) else []
    par = np.array([np.interp(years, tenors[rows], rates[rows] / 100) for rows in curves]).reshape(-1, len(years))
    moves = _moves(years)
    logs = np.empty((len(par), *moves.shape))
    for start in range(0, len(par), _CHUNK_CURVES):
        chunk = slice(start, start + _CHUNK_CURVES)
        logs[chunk] = _log_discounts(years, (par[chunk, None, :] + moves) / 2)

    # A short tenor that only other curves have is no node of this one.
    for curve, rows in enumerate(curves):
        own = np.isin(years, [0, *tenors[rows]]) | (years >= 0.5)
        if not own.all():
            logs[curve] = [np.interp(years, years[own], move[own]) for move in logs[curve]]
    return Curves(years, par, logs)


def _prices(curves: Curves, curve: int, move: int, maturities: Floats, coupons: Floats, elapsed: float) -> Floats:
    """Of half-yearly bonds, `elapsed` years after their issue. What has been paid by then is cash."""
    logs = np.interp(maturities - elapsed, curves.years, curves.log_discounts[curve, move])
    return np.asarray(coupons / 2 * np.exp(logs).cumsum() + np.exp(logs))


def treasury_returns(curves: Curves, first: int, last: int, years: float, durations: Floats) -> tuple[Floats, Floats]:
    """For each effective duration: the return of par bonds from one curve to another `years` later, and its carry.

    A duration is matched by the two nearest half-yearly maturities, with cash, or borrowing it, beyond the ends.
    """
    is_bond = curves.years >= 0.5
    maturities, coupons = curves.years[is_bond], curves.par_yields[first, is_bond]
    up, down = (_prices(curves, first, move, maturities, coupons, 0) for move in (1, 2))
    own = (down - up) / (2 * SHIFT)
    cash = np.expm1(-np.interp(years, curves.years, curves.log_discounts[first, 0]))

    def matched(returns: Floats) -> Floats:
        beyond = np.maximum(durations / own[-1] - 1, 0) * (returns[-1] - cash)
        return np.asarray(np.interp(durations, [0, *np.maximum.accumulate(own)], [cash, *returns]) + beyond)

    total = _prices(curves, last, 0, maturities, coupons, years) - 1
    return matched(total), matched((1 + coupons / 2) ** (2 * years) - 1)
