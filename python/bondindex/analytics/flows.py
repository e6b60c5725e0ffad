"""What 100 of a bond pays from a day on, and what calling it would cost."""

import math

import numpy as np

from bondindex.analytics.compiling import Floats, Records, borrowing, compiled, record_type

# The columns of cash_flows and of analytics_inputs. Days count from 1970, and `years` are on the bond's day count.
SCHEDULE = record_type(
    day="i8", years="f8", coupon_rate="f8", coupon_years="f8", accrued_years="f8",
    sink_fraction="f8", sink_price="f8", call_price="f8", earlier_call_price="f8", is_call_date="?",
)  # fmt: skip
VALUATION = record_type(
    first_flow="i8", last_flow="i8", day="i8", years="f8", dirty_price="f8", cycles_a_year="f8", current_rate="f8",
    notice_day="i8", notice_years="f8", notice_accrued_years="f8", curve_key="i8", float_day="i8",
    float_margin_bp="f8", has_known_rates="?", is_floating="?", is_latest="?", counts_360_days="?",
)  # fmt: skip

# `time` is actual days over 365. `call` ends the bond after the day's cash, `call_before` just before it; either is
# infinite if it cannot. `held` is the share of par before the day, and `earning` the share that is paid its interest.
# Where the rate is yet to be fixed, `reset` is the time of that, and `growth` what the curve earns from then to now.
FLOW = record_type(
    time="f8", years="f8", cash="f8", call="f8", call_before="f8", held="f8", earning="f8", reset="f8", growth="f8",
    is_call_date="?",
)  # fmt: skip


@compiled
def lay_out(bond: Records, schedule: Records) -> Records:
    """A flow for each remaining date, and for the first day on which a call could take effect.

    With a curve, a floating coupon has only its margin until `project` adds the rest.
    """
    flows = np.empty(bond.last_flow - bond.first_flow + 2, FLOW)
    count, held, previous_day, reset, rate = 0, 1.0, bond.day, 0.0, bond.current_rate
    for number in range(bond.first_flow, bond.last_flow + 1):
        row = schedule[number]
        if row.day <= bond.day:
            continue
        if bond.has_known_rates:
            rate = row.coupon_rate
        if previous_day < bond.notice_day < row.day and row.earlier_call_price < np.inf:
            flow, count = flows[count], count + 1
            flow.time, flow.years = (bond.notice_day - bond.day) / 365, bond.notice_years - bond.years
            flow.held, flow.reset = held, reset
            flow.cash = flow.earning = flow.growth = 0
            flow.call = flow.call_before = held * (row.earlier_call_price + rate * bond.notice_accrued_years)
            flow.is_call_date = True

        flow, count = flows[count], count + 1
        is_last, is_coupon = number == bond.last_flow or row.sink_fraction == 1, row.coupon_years > 0
        repaid = 1.0 if is_last else row.sink_fraction
        principal = row.sink_fraction * row.sink_price + (repaid - row.sink_fraction) * 100
        flow.time, flow.years = (row.day - bond.day) / 365, row.years - bond.years
        flow.held, flow.earning, flow.reset, flow.growth = held, held if is_coupon else held * repaid, reset, 0
        flow.cash = held * (rate * (row.coupon_years + repaid * row.accrued_years) + principal)
        flow.call_before = held * (row.earlier_call_price + rate * (row.coupon_years + row.accrued_years))
        held, previous_day = held * (1 - repaid), row.day
        is_callable = row.day >= bond.notice_day and not is_last and row.call_price < np.inf
        flow.call = held * (row.call_price + rate * row.accrued_years) if is_callable else np.inf
        flow.is_call_date = is_callable and (row.is_call_date or row.day == bond.notice_day)
        if is_last:
            break

        # A call is also worth trying on each day when the coupon changes.
        if is_coupon and row.day >= bond.float_day:
            reset, flow.is_call_date = flow.time, is_callable
            if bond.curve_key >= 0:
                rate = bond.float_margin_bp / 100
        elif bond.has_known_rates and schedule[number + 1].coupon_rate != rate:
            flow.is_call_date = is_callable
    return flows[:count]


@borrowing
def interpolate(years: Floats, values: Floats, time: float) -> float:
    """Nodes from six months on are half a year apart. Beyond the last, the line goes on."""
    node = min(len(years) - 1, len(years) - int(2 * years[-1]) + int(2 * time))
    while years[node - 1] > time:
        node -= 1
    slope = (values[node] - values[node - 1]) / (years[node] - years[node - 1])
    return float(values[node - 1] + slope * (time - years[node - 1]))


@borrowing
def project(flows: Records, years: Floats, log_discounts: Floats) -> None:
    """Gives floating coupons this curve's forward rates, in place of those of any curve before."""
    for flow in flows:
        if flow.reset:
            fall = interpolate(years, log_discounts, flow.reset) - interpolate(years, log_discounts, flow.time)
            growth = math.expm1(fall)
            change, flow.growth = 100 * (growth - flow.growth), growth
            flow.cash += change * flow.earning
            flow.call += change * (flow.held - flow.earning)
            flow.call_before += change * flow.held
