"""Yields, modified durations and convexities of any flows."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from bondindex.analytics import _flows, _yields
from bondindex.analytics._compiling import Floats, Records, entry_point

Integers = NDArray[np.int64]


class Measures(NamedTuple):
    yield_pct: Floats
    modified_duration: Floats
    convexity: Floats


def solve(dirty_price: Floats, frequency: Floats, bond: Integers, years: Floats, amount: Floats) -> Measures:
    """Measures for each price, from flows of `amount` due in `years` to bond number `bond`. NaN if there are none."""
    order, flows = np.argsort(bond, kind="stable"), np.zeros(len(bond), _flows.FLOW)
    flows["years"], flows["cash"] = years[order], amount[order]
    starts, found = np.searchsorted(bond[order], np.arange(len(dirty_price) + 1)), np.empty((len(dirty_price), 3))
    _solve_each(flows, starts, np.asarray(dirty_price, float), np.asarray(frequency, float), found)
    return Measures(*np.where(np.isfinite(found).all(axis=1), found.T, np.nan))


@entry_point
def _solve_each(flows: Records, starts: Integers, prices: Floats, frequencies: Floats, found: Floats) -> None:
    for bond, price in enumerate(prices):
        own = flows[starts[bond] : starts[bond + 1]]
        rate, mean, square = _yields.solve_yield(own, len(own) - 1, 0.0, price, 0.0)
        found[bond, 0], found[bond, 1], found[bond, 2] = _yields.compounded(rate, mean, square, frequencies[bond])
