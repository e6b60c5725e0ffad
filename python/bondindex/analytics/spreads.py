"""Z-spreads, option-adjusted spreads and effective durations."""

import math
from typing import NamedTuple

import numpy as np

from bondindex.analytics import lattice
from bondindex.analytics.compiling import Floats, Records, borrowing, compiled

MAX_ITERATIONS = 80


class Bond(NamedTuple):
    """Flows, of which those from number `first_call` on are valued on `steps` or, with none, by `deviation`."""

    flows: Records
    first_call: int
    deviation: float
    steps: Records
    units: Floats
    room: Floats  # to work in: a discount factor for each step, and two rows of nodes


@compiled
def straight(flows: Records) -> Bond:
    return Bond(flows, len(flows), math.nan, np.empty(0, lattice.STEP), np.empty((0, 0)), np.empty(0))


@compiled
def with_calls(bond: Bond, reversion: float, volatility: float) -> Bond:
    flows, first = bond.flows, 0
    while first < len(flows) and not flows[first].is_call_date:
        first += 1
    if first == len(flows):
        return bond
    deviation = lattice.call_deviation(flows, first, reversion, volatility)
    if deviation > 0:
        return Bond(flows, first, deviation, bond.steps, bond.units, bond.room)
    steps = lattice.plan(flows, first, reversion, volatility)
    room = np.ones(len(steps) + 2 * lattice.WIDTH)
    return Bond(flows, first, deviation, steps, lattice.unit_values(steps, reversion), room)


@borrowing
def interpolate(years: Floats, values: Floats, time: float) -> float:
    """Nodes from six months on are half a year apart. Beyond the last, the line goes on."""
    node = min(len(years) - 1, len(years) - int(2 * years[-1]) + int(2 * time))
    while years[node - 1] > time:
        node -= 1
    slope = (values[node] - values[node - 1]) / (years[node] - years[node - 1])
    return float(values[node - 1] + slope * (time - years[node - 1]))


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
def value(bond: Bond, growths: Floats, spread: float) -> float:
    count = len(growths) - len(bond.steps)
    sure = later = call = 0.0
    for number in range(count):
        flow = bond.flows[number]
        discount = math.exp(-2 * flow.time * math.log(growths[number] + spread / 2))
        if number > bond.first_call:
            later += flow.cash * discount
        else:
            sure += flow.cash * discount
            call = flow.call * discount
    if len(bond.steps):
        discounts, nodes = bond.room[: len(bond.steps)], bond.room[len(bond.steps) :]
        for number, step in enumerate(bond.steps):
            if step.cash or step.call < math.inf:
                discounts[number] = math.exp(-2 * step.time * math.log(growths[count + number] + spread / 2))
        later_nodes, earlier_nodes = nodes[: lattice.WIDTH], nodes[lattice.WIDTH :]
        return sure + lattice.roll_back(bond.steps, bond.units, discounts, later_nodes, earlier_nodes)
    return sure + lattice.one_call(later, call, bond.deviation) if bond.first_call < count else sure


@borrowing
def solve_spread(bond: Bond, growths: Floats, price: float, guess: float, duration: float) -> float:
    """By secants on the logarithm of value against a continuous rate, halving a bracket if they stray. NaN if none."""
    least = growths[0]
    for growth in growths:
        least = min(least, growth)
    rate, low, high = 2 * math.log(max(least + guess / 2, 1e-3)), -math.inf, math.inf
    last_rate = last_gap = math.nan
    for _ in range(MAX_ITERATIONS):
        gap = math.log(value(bond, growths, 2 * (math.exp(rate / 2) - least)) / price)
        if math.isnan(gap):
            break
        low, high = (rate, high) if gap > 0 else (low, rate)
        if (last_gap - gap) / (rate - last_rate) > 0:
            duration = (last_gap - gap) / (rate - last_rate)
        last_rate, last_gap, step = rate, gap, gap / duration
        if abs(step) < (1e-5 if len(bond.steps) else 1e-7):
            return float(2 * (math.exp((rate + step) / 2) - least))
        rate = rate + step if low < rate + step < high else (low + high) / 2
    return math.nan


@borrowing
def project_coupons(flows: Records, frequency: float, years: Floats, log_discounts: Floats) -> None:
    """Moves a floater's later coupons from its current rate as forward rates move from today's short one."""
    short = frequency * math.expm1(-interpolate(years, log_discounts, 1 / frequency))
    start = 0.0
    for flow in flows:
        if flow.interest_years > 0:
            if start:
                fall = interpolate(years, log_discounts, start) - interpolate(years, log_discounts, flow.time)
                flow.cash += 100 * (math.expm1(fall) / (flow.time - start) - short) * flow.interest_years
            start = flow.time
