"""Yields, modified durations and convexities. None needs a curve."""

import math

from bondindex.analytics._compiling import Records, borrowing, compiled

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
    for last in range(len(flows) - 1):
        if flows[last].is_call_date:
            # Only a call that is worth less than the price, at the lowest yield so far, can yield less.
            value = flows[last].call * math.exp(-rate * flows[last].years)
            for flow in flows[: last + 1]:
                value += flow.cash * math.exp(-rate * flow.years)
            if value < price:
                worst = last
                rate, mean, _ = solve_yield(flows, last, flows[last].call, price, rate)
    return worst, rate, mean
