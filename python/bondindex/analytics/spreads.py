"""A bond's value at a spread over a curve, and the spread that gives its price."""

import math
from typing import NamedTuple

import numpy as np

from bondindex.analytics import lattice
from bondindex.analytics.compiling import Floats, Records, borrowing, compiled
from bondindex.analytics.flows import interpolate

MAX_ITERATIONS = 80


class Bond(NamedTuple):
    """Flows, of which those from number `first_call` on are valued on `steps` or, with none, by `deviation`.

    A deviation of 0 says that the issuer's best call does not depend on where rates go.
    """

    flows: Records
    first_call: int
    deviation: float
    steps: Records
    units: Floats
    room: Floats  # to work in: each step's cash and call, and two rows of nodes


@compiled
def straight(flows: Records) -> Bond:
    return Bond(flows, len(flows), 0.0, np.empty(0, lattice.STEP), np.empty((0, 0)), np.empty(0))


@compiled
def with_calls(bond: Bond, is_floating: bool, reversion: float, volatility: float) -> Bond:
    flows, first = bond.flows, 0
    while first < len(flows) and not flows[first].is_call_date:
        first += 1
    if first == len(flows):
        return bond
    # Once coupons float, a call swaps the margin for the spread, and the model moves neither.
    if is_floating or flows[first + 1].reset:
        return Bond(flows, first, 0.0, bond.steps, bond.units, bond.room)
    deviation = lattice.call_deviation(flows, first, reversion, volatility)
    if deviation > 0:
        return Bond(flows, first, deviation, bond.steps, bond.units, bond.room)
    steps = lattice.plan(flows, first, reversion, volatility)
    room = np.empty(2 * (len(steps) + lattice.WIDTH))
    return Bond(flows, first, deviation, steps, lattice.unit_values(steps, reversion), room)


@compiled
def half_year_growths(bond: Bond, years: Floats, log_discounts: Floats) -> Floats:
    """1 plus half the zero rate: for each flow that is not on the lattice, and then for each step."""
    count = bond.first_call if len(bond.steps) else len(bond.flows)
    growths = np.empty(count + len(bond.steps))
    for number in range(len(growths)):
        time = bond.flows[number].time if number < count else bond.steps[number - count].time
        growths[number] = math.exp(-interpolate(years, log_discounts, time) / (2 * time))
    return growths


@borrowing
def value(bond: Bond, growths: Floats, spread: float, move: float) -> float:
    """`move` is how far the curve or the spread has been moved in parallel, which the lattice's nodes follow."""
    count = len(growths) - len(bond.steps)
    total, until_call, call, cheapest = 0.0, 0.0, 0.0, math.inf
    for number in range(count):
        flow = bond.flows[number]
        discount = math.exp(-2 * flow.time * math.log(growths[number] + spread / 2))
        total += flow.cash * discount
        if number == bond.first_call:
            until_call, call = total, flow.call * discount
        if number >= bond.first_call:
            cheapest = min(cheapest, total + flow.call * discount)
    if len(bond.steps):
        return total + _on_lattice(bond, growths[count:], spread, lattice.offset(bond.steps, move))
    if bond.deviation > 0:
        return until_call + lattice.one_call(total - until_call, call, bond.deviation)
    return min(total, cheapest)


@borrowing
def _on_lattice(bond: Bond, growths: Floats, spread: float, offset: float) -> float:
    """A floating coupon departs from its forward as much as a loan of par does, from its period's start to its end."""
    count = len(bond.steps)
    cashes, calls, nodes = bond.room[:count], bond.room[count : 2 * count], bond.room[2 * count :]
    loan = 0.0
    for number, step in enumerate(bond.steps):
        if step.is_flow or step.call < math.inf:
            log_discount = -2 * step.time * math.log(growths[number] + spread / 2)
            discount = math.exp(log_discount - step.loading * offset)
            lent = loan * math.exp(-step.loading * offset) if loan else 0.0
            cashes[number], calls[number] = step.cash * discount, step.call * discount - lent
            if step.is_flow:
                cashes[number] += lent - step.floating * discount
                loan = step.floating * math.exp(log_discount) if step.floating else 0.0
        else:
            cashes[number], calls[number] = 0, math.inf
    later, values = nodes[: lattice.WIDTH], nodes[lattice.WIDTH :]
    return lattice.roll_back(bond.steps, bond.units, cashes, calls, offset, later, values)


@borrowing
def solve_spread(
    bond: Bond, growths: Floats, price: float, guess: float, duration: float
) -> tuple[float, float, float]:
    """The spread, and then the last one tried with its value, which lie exactly on the model. NaN if there is none.

    It takes secants on the logarithm of value against a continuous rate, and halves a bracket if they stray.
    """
    least = growths[0]
    for growth in growths:
        least = min(least, growth)
    rate, low, high = 2 * math.log(max(least + guess / 2, 1e-3)), -math.inf, math.inf
    last_rate = last_gap = math.nan
    for _ in range(MAX_ITERATIONS):
        tried = 2 * (math.exp(rate / 2) - least)
        worth = value(bond, growths, tried, 0.0)
        gap = math.log(worth / price)
        if math.isnan(gap):
            break
        low, high = (rate, high) if gap > 0 else (low, rate)
        if (last_gap - gap) / (rate - last_rate) > 0:
            duration = (last_gap - gap) / (rate - last_rate)
        last_rate, last_gap, step = rate, gap, gap / duration
        if abs(step) < (1e-5 if len(bond.steps) else 1e-7):
            return float(2 * (math.exp((rate + step) / 2) - least)), float(tried), worth
        # Where a call is certain, every secant leads to one point. Rounding must not decide whether it is tried again.
        rate = rate + step if low + 1e-9 < rate + step < high - 1e-9 else (low + high) / 2
    return math.nan, math.nan, math.nan
