"""The value of a callable bond under Hull-White, on a trinomial lattice.

The model is in its linear Gaussian form. Its state y is a Brownian motion with variance v(t), and in units of its
numeraire a payment due at t is worth discount(t) * exp(-h(t) y - h(t)^2 v / 2). So the lattice does not depend on the
curve: any curve, with any spread, is fitted by its discount factors alone, and a step back is a plain average.
"""

import math

import numpy as np

from bondindex.analytics.compiling import Floats, Records, borrowing, compiled, record_type

DEVIATIONS = 4.2  # the nodes reach this far each way
# The fewest nodes to a deviation, for a bond of under LONG_YEARS and for a longer one. Going back in time, the spacing
# halves to keep them.
NODES, MORE_NODES, LONG_YEARS = 2.6, 4.5, 10
LONGEST_STEP = 0.125  # years
CALL_GAP = 0.045  # years. Steps are often shorter, and a call at each would add little but time.
HORIZON = 40.0  # years after the first call, beyond which none is counted
# The nodes sway half a spacing each way, this fast. Were the edge of calling to rest on one, its errors would add up.
SWAY = 1.9  # times the chance of a move; beyond 2, one of the chances would be negative
WIDTH = 2 * math.ceil(2 * DEVIATIONS * MORE_NODES) + 7
MIDDLE = WIDTH // 2

# `up` and `down` are the chances of those moves to the step after. `reach` counts the nodes on each side of `centre`,
# and `loading` is h. `floating` is the par, grown at forward rates, that has floated since the flow before.
STEP = record_type(
    time="f8", cash="f8", call="f8", floating="f8", up="f8", down="f8", centre="f8", spacing="f8", variance="f8",
    loading="f8", reach="i8", is_flow="?", is_call_date="?",
)  # fmt: skip


@compiled
def _grown(rate: float, time: float) -> float:
    return math.expm1(rate * time) / rate if rate else time


@compiled
def _variance(time: float, reversion: float, volatility: float) -> float:
    return volatility**2 * _grown(2 * reversion, time)


@compiled
def plan(flows: Records, first: int, reversion: float, volatility: float) -> Records:
    """Steps back from the last flow to the `first` call: one on each flow's day, and more between them."""
    end, nodes = len(flows) - 1, NODES if flows[-1].time < LONG_YEARS else MORE_NODES
    while end > first + 1 and flows[end].time > flows[first].time + min(HORIZON, 2 / reversion):
        end -= 1
    while end > first and min(flows[end].call, flows[end].call_before) == np.inf:
        end -= 1
    steps, count = np.empty(0, STEP), 0
    for _ in range(2):  # to count them, and then to fill them
        steps, count = np.empty(count, STEP), 0
        later_variance = _variance(flows[end].time, reversion, volatility)
        spacing = math.sqrt(later_variance) / nodes / 1.99
        centre, sway = 0.0, SWAY
        for number in range(len(flows) - 1, first - 1, -1):
            flow, earlier = flows[number], flows[max(number - 1, first)]
            time = called = flow.time
            while True:
                variance = _variance(min(time, flows[end].time), reversion, volatility)
                if len(steps):
                    step = steps[count]
                    step.time, step.spacing, step.variance = time, spacing, variance
                    step.cash, step.call, step.is_call_date = flow.cash, flow.call, flow.is_call_date
                    step.is_flow = time == flow.time
                    step.floating = 100 * flow.held * (1 + flow.growth) if flow.reset and number > first else 0
                    if number > end:
                        step.call, step.is_call_date = np.inf, False
                    elif time < flow.time:
                        share = (time - earlier.time) / (flow.time - earlier.time)
                        step.cash, step.call, step.is_call_date = 0, np.inf, False
                        if min(called - time, 1.5 * (time - earlier.time)) > CALL_GAP:
                            step.call, called = (1 - share) * earlier.call + share * flow.call_before, time
                    chance = (later_variance - variance) / (2 * spacing**2)
                    sway = -sway if centre * sway > SWAY * spacing / 2 else sway
                    drift = sway * chance
                    step.up, step.down = chance + (drift**2 + drift) / 2, chance + (drift**2 - drift) / 2
                    step.centre = centre = centre + drift * spacing
                    step.reach = min(math.ceil(DEVIATIONS * math.sqrt(variance) / spacing), MIDDLE - 3)
                count, later_variance = count + 1, variance
                if number == first or number > end:
                    break
                if variance < (nodes * spacing) ** 2:
                    spacing /= 2
                longest = min(LONGEST_STEP, 0.55 * spacing**2 / (volatility**2 + 2 * reversion * variance))
                if time - earlier.time <= longest:
                    break
                time -= (time - earlier.time) / math.ceil((time - earlier.time) / longest)
    return steps


@compiled
def unit_values(steps: Records, reversion: float) -> Floats:
    """At each step and node, the worth of a payment whose discount factor is 1. It sets the steps' loadings too."""
    units = np.empty((len(steps), WIDTH))
    # Any constant may be taken from h. Its middle keeps the exponents small.
    middle = _grown(-reversion, (min(steps[0].time, steps[-1].time + HORIZON) + steps[-1].time) / 2)
    for number, step in enumerate(steps):
        step.loading = h = _grown(-reversion, step.time) - middle
        ratio = math.exp(h * step.spacing)
        high = low = math.exp(-h * (step.centre + h * step.variance / 2))
        for node in range(step.reach + 1):
            units[number, MIDDLE - node], units[number, MIDDLE + node] = high, low
            high, low = high * ratio, low * (1 / ratio)
    return units


@borrowing
def offset(steps: Records, move: float) -> float:
    """How far to shift the nodes so that, after a parallel `move` in rates, each has about the rates that it had.

    The lattice's error depends on where the edge of calling falls between two nodes. Held still, it cancels in a
    convexity, which it would otherwise swamp.
    """
    if not move:
        return 0.0
    first, last = steps[-1], steps[-2]
    for last in steps[:-1]:
        if last.time - first.time <= HORIZON / 2:
            break
    limit = 1.5 * math.sqrt(first.variance)
    return float(min(max(-move * (last.time - first.time) / (last.loading - first.loading), -limit), limit))


@borrowing
def _halve(values: Floats, reach: int, halved: Floats) -> int:
    """The same values at half the spacing, by cubic interpolation. Returns their reach."""
    reach = min(reach, (MIDDLE - 1) // 2)
    for node in range(-reach, reach + 1):
        here = MIDDLE + node
        halved[here + node] = values[here]
        if node < reach:
            near, far = values[here] + values[here + 1], values[here - 1] + values[here + 2]
            halved[here + node + 1] = (9 * near - far) / 16
    return 2 * reach


@borrowing
def _extend(values: Floats, reach: int, wanted: int) -> None:
    """Beyond the ends, values go on in a straight line."""
    for node in range(reach + 1, wanted + 1):
        values[MIDDLE + node] = 2 * values[MIDDLE + node - 1] - values[MIDDLE + node - 2]
        values[MIDDLE - node] = 2 * values[MIDDLE - node + 1] - values[MIDDLE - node + 2]


@borrowing
def roll_back(
    steps: Records, units: Floats, cashes: Floats, calls: Floats, offset: float, later: Floats, values: Floats
) -> float:
    """Today's value of the steps' discounted cash, when the issuer calls as soon as that pays.

    The nodes lie `offset` from the middle. It overwrites the last two arguments.
    """
    for each in range(WIDTH):
        later[each] = values[each] = 0
    reach, spacing = steps[0].reach, steps[0].spacing
    for number, step in enumerate(steps):
        if step.spacing < spacing:
            _extend(later, reach, reach + 1)
            reach = _halve(later, reach, values)
            later, values = values, later
        _extend(later, reach, step.reach + 1)
        reach, spacing, up, down = step.reach, step.spacing, step.up, step.down
        call, cash = calls[number], cashes[number]
        low = np.uint64(MIDDLE - reach - 1)
        one = np.uint64(1)
        for place in range(np.uint64(2 * reach + 1)):
            node = low + place + one
            held = down * later[node - one] + (1 - up - down) * later[node] + up * later[node + one]
            values[node] = min(held, call * units[number, node]) + cash * units[number, node]
        if step.is_call_date:
            _smooth(later, values, units, number, step, call)
        later, values = values, later

    offset += steps[-1].centre
    wanted = min(reach + math.ceil(abs(offset) / spacing), MIDDLE)
    _extend(later, reach, wanted)
    total = weights = 0.0
    ratio, tilt = math.exp(-(spacing**2) / steps[-1].variance), math.exp(offset * spacing / steps[-1].variance)
    below, above, fall = 1.0, 1.0, math.sqrt(ratio)
    for apart in range(wanted + 1):
        share = 1.0 if apart else 0.5
        total += share * (below * later[MIDDLE - apart] + above * later[MIDDLE + apart])
        weights += share * (below + above)
        below, above, fall = below * fall * tilt, above * fall / tilt, fall * ratio
    return total / weights


@borrowing
def _smooth(later: Floats, values: Floats, units: Floats, number: int, step: Records, call: float) -> None:
    """A new call price puts a kink between two nodes. This takes out the error that depends on where it falls."""
    previous = 0.0
    for node in range(MIDDLE - step.reach, MIDDLE + step.reach + 1):
        held = step.down * later[node - 1] + (1 - step.up - step.down) * later[node] + step.up * later[node + 1]
        gain = held - call * units[number, node]
        if previous > 0 >= gain:
            place = previous / (previous - gain)
            error = (previous - gain) * (place**2 - place + 1 / 6) / 2
            values[node - 1] -= (1 - place) * error
            values[node] -= place * error
        previous = gain


@borrowing
def call_deviation(flows: Records, first: int, reversion: float, volatility: float) -> float:
    """For calls that are as good as one call on the `first` day: the deviation of the log price then. Otherwise NaN.

    That holds for one price in the last months of a bond that has far longer to run.
    """
    start, left = flows[first].time, flows[-1].time - flows[first].time
    if left > 0.55 or volatility * left**2 > 4e-4 * start**1.5:
        return math.nan
    cash = h = 0.0
    for flow in flows[first + 1 :]:
        if flow.is_call_date or flow.reset:
            return math.nan
        cash += flow.cash
        h += flow.cash * _grown(-reversion, flow.time)
    return (h / cash - _grown(-reversion, start)) * math.sqrt(_variance(start, reversion, volatility))


@compiled
def one_call(later_value: float, call_value: float, deviation: float) -> float:
    """Today's value of the lesser, on the call day, of the later flows and the call: Black's formula."""
    distance = math.log(later_value / call_value) / deviation
    kept = math.erfc((deviation / 2 + distance) / math.sqrt(2)) / 2
    called = math.erfc((deviation / 2 - distance) / math.sqrt(2)) / 2
    return later_value * kept + call_value * called
