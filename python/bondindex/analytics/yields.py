"""Yields, modified durations and convexities. None needs a curve."""

import math

from bondindex.analytics.compiling import Records, borrowing, compiled

MAX_ITERATIONS = 60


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
