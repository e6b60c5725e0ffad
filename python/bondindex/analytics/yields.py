"""Yields, modified durations and convexities. None needs a curve.

The build uses the compiled functions, through `figures`. `solve` and `bond_analytics` offer them to Python.
"""

import math
from typing import NamedTuple

import numpy as np
import pandas as pd
import pyarrow as pa
from numpy.typing import NDArray

from bondindex.analytics.compiling import Floats, Records, borrowing, compiled, entry_point
from bondindex.analytics.flows import FLOW
from bondindex.analytics.names import YIELDS

Integers = NDArray[np.int64]
MAX_ITERATIONS = 60
BATCH_ROWS = 5_000


@borrowing
def solve_yield(flows: Records, last: int, final: float, price: float, rate: float) -> tuple[float, float, float]:
    """The continuous rate, from a guess, and the mean time and squared time of the flows to `last` with `final` added.

    Newton's method runs on the logarithm of value against the continuous rate. That curve is convex and nearly
    straight, so it converges for any price, however distressed. NaN if there is no such rate.
    """
    for _ in range(MAX_ITERATIONS):
        value = mean = square = 0.0
        for number in range(last + 1):
            flow = flows[number]
            present = (flow.cash + (final if number == last else 0)) * math.exp(-rate * flow.years)
            value += present
            mean += present * flow.years
            square += present * flow.years**2
        gap = math.log(value / price)
        if not mean > 0:
            break
        rate += gap * value / mean
        if abs(gap) < 1e-11:
            return rate, mean / value, square / value
    return math.nan, math.nan, math.nan


@compiled
def compounded(rate: float, mean: float, square: float, frequency: float) -> tuple[float, float, float]:
    """A solution as a yield in percent, a modified duration and a convexity."""
    growth = math.exp(rate / frequency)
    return 100 * frequency * math.expm1(rate / frequency), mean / growth, (square + mean / frequency) / growth**2


@borrowing
def to_worst(flows: Records, price: float, rate: float, mean: float) -> tuple[int, float, float]:
    """From the solution to maturity: the last flow, the rate and the mean time of the workout with the lowest yield."""
    worst = len(flows) - 1
    for _ in range(len(flows)):
        # Only a call that is worth less than the price, at the lowest yield so far, can yield less.
        least = bar = price * (1 - 1e-10)
        paid, summed, rivals = 0.0, 0, 0
        for last in range(len(flows) - 1):
            if flows[last].is_call_date:
                for flow in flows[summed : last + 1]:
                    paid += flow.cash * math.exp(-rate * flow.years)
                summed, value = last + 1, paid + flows[last].call * math.exp(-rate * flows[last].years)
                rivals += value < bar
                if value < least:
                    worst, least = last, value
        if rivals:
            rate, mean, _square = solve_yield(flows, worst, flows[worst].call, price, rate)
        if rivals <= 1:
            break
    return worst, rate, mean


@borrowing
def until_reset(flows: Records, last: int, price: float, rate: float) -> tuple[float, float]:
    """The mean time and squared time of a bond that floats before flow `last`: what is left counts as due then."""
    left, mean, square, years = 1.0, 0.0, 0.0, 0.0
    for flow in flows[:last]:
        if flow.reset:
            break
        years = flow.years
        share = flow.cash * math.exp(-rate * years) / price
        left, mean, square = left - share, mean + share * years, square + share * years**2
    return mean + left * years, square + left * years**2


class Measures(NamedTuple):
    yield_pct: Floats
    modified_duration: Floats
    convexity: Floats


def solve(dirty_price: Floats, frequency: Floats, bond: Integers, years: Floats, amount: Floats) -> Measures:
    """Measures for each price, from flows of `amount` due in `years` to bond number `bond`. NaN if there are none."""
    order, flows = np.argsort(bond, kind="stable"), np.zeros(len(bond), FLOW)
    flows["years"], flows["cash"] = years[order], amount[order]
    starts, found = np.searchsorted(bond[order], np.arange(len(dirty_price) + 1)), np.empty((len(dirty_price), 3))
    _solve_each(flows, starts, np.asarray(dirty_price, float), np.asarray(frequency, float), found)
    return Measures(*np.where(np.isfinite(found).all(axis=1), found.T, np.nan))


@entry_point
def _solve_each(flows: Records, starts: Integers, prices: Floats, frequencies: Floats, found: Floats) -> None:
    for bond, price in enumerate(prices):
        own = flows[starts[bond] : starts[bond + 1]]
        rate, mean, square = solve_yield(own, len(own) - 1, 0.0, price, 0.0)
        found[bond, 0], found[bond, 1], found[bond, 2] = compounded(rate, mean, square, frequencies[bond])


def _measures(bonds: pd.DataFrame, flows: pd.DataFrame, until_flow: Integers, final: Floats, years: Floats) -> Measures:
    """To a `final` amount at `years`, after the coupons from the next one up to, but without, `until_flow`."""
    first = bonds["next_flow"].to_numpy()
    counts = until_flow - first
    bond = np.repeat(np.arange(len(bonds)), counts)
    flow = np.arange(counts.sum()) + np.repeat(first - (counts.cumsum() - counts), counts)
    everyone = np.concatenate([bond, np.arange(len(bonds))])
    return solve(
        bonds["dirty_price"].to_numpy(float),
        bonds["cycles_a_year"].to_numpy(float),
        everyone,
        np.concatenate([flows["payment_years"].to_numpy()[flow], years])
        - bonds["settlement_years"].to_numpy()[everyone],
        np.concatenate([_rates(bonds, flows, bond, flow) * flows["coupon_years"].to_numpy()[flow], final]),
    )


def _rates(bonds: pd.DataFrame, flows: pd.DataFrame, bond: Integers, flow: Integers) -> Floats:
    """Steps are known in advance. Later fixings are not, so every other bond is taken to keep its current rate."""
    is_known = bonds["has_known_rates"].to_numpy(bool)[bond]
    return np.where(is_known, flows["coupon_rate"].to_numpy()[flow], bonds["current_rate"].to_numpy()[bond])


def _figures(bonds: pd.DataFrame, flows: pd.DataFrame) -> Floats:
    last = bonds["last_flow"].to_numpy()
    maturity = _measures(bonds, flows, last + 1, np.full(len(bonds), 100.0), flows["payment_years"].to_numpy()[last])
    worst = np.array(maturity[:2])
    has_call = bonds["call_flow"].notna().to_numpy()
    called = bonds[has_call]
    call_flow = called["call_flow"].to_numpy(np.int64)
    accrued = _rates(called, flows, np.arange(len(called)), call_flow) * called["call_accrued_years"].to_numpy(float)
    final = called["call_price"].to_numpy(float) + accrued
    call = _measures(called, flows, call_flow, final, called["call_years"].to_numpy(float))
    worst[:, has_call] = np.where(call.yield_pct < worst[0, has_call], call[:2], worst[:, has_call])
    return np.vstack([*maturity, worst])


def bond_analytics(bonds: pd.DataFrame, flows: pd.DataFrame) -> pa.Table:
    """Yields to maturity and to one call. The next_flow, last_flow and call_flow of `bonds` are places in `flows`."""
    batches = [_figures(bonds.iloc[start : start + BATCH_ROWS], flows) for start in range(0, len(bonds), BATCH_ROWS)]
    figures = np.hstack([np.empty((len(YIELDS), 0)), *batches])
    keys = {
        "bond_key": pa.array(bonds["bond_key"]),
        "valuation_date": pa.array(bonds["valuation_date"]).cast(pa.date32()),
    }
    return pa.table(keys | {name: pa.array(row, from_pandas=True) for name, row in zip(YIELDS, figures, strict=True)})
