"""What 100 of a bond pays from a day on, and what calling it would cost."""

import numpy as np

from bondindex.analytics.compiling import Records, compiled, record_type

# The columns of cash_flows and of analytics_inputs. Days count from 1970, and `years` are on the bond's day count.
SCHEDULE = record_type(
    day="i8", years="f8", coupon_rate="f8", coupon_years="f8", accrued_years="f8",
    sink_fraction="f8", sink_price="f8", call_price="f8", earlier_call_price="f8", is_call_date="?",
)  # fmt: skip
VALUATION = record_type(
    first_flow="i8", last_flow="i8", day="i8", years="f8", dirty_price="f8", cycles_a_year="f8", current_rate="f8",
    notice_day="i8", notice_years="f8", notice_accrued_years="f8", curve_key="i8",
    has_known_rates="?", is_floating="?", is_latest="?",
)  # fmt: skip

# `time` is actual days over 365. `call` ends the bond after the day's cash, `call_before` just before it; either is
# infinite if it cannot. `interest_years` is what a point more of coupon rate would add to the cash.
FLOW = record_type(time="f8", years="f8", cash="f8", interest_years="f8", call="f8", call_before="f8", is_call_date="?")


@compiled
def lay_out(bond: Records, schedule: Records) -> Records:
    """A flow for each remaining date, and for the first day on which a call could take effect."""
    flows = np.empty(bond.last_flow - bond.first_flow + 2, FLOW)
    count, held, previous_day = 0, 1.0, bond.day
    for number in range(bond.first_flow, bond.last_flow + 1):
        row = schedule[number]
        if row.day <= bond.day:
            continue
        # Steps are known in advance. Later fixings are not, so every other bond keeps its current rate.
        rate = row.coupon_rate if bond.has_known_rates else bond.current_rate
        if previous_day < bond.notice_day < row.day and row.earlier_call_price < np.inf:
            flow, count = flows[count], count + 1
            flow.time, flow.years = (bond.notice_day - bond.day) / 365, bond.notice_years - bond.years
            flow.cash = flow.interest_years = 0
            flow.call = flow.call_before = held * (row.earlier_call_price + rate * bond.notice_accrued_years)
            flow.is_call_date = True

        flow, count = flows[count], count + 1
        is_last = number == bond.last_flow or row.sink_fraction == 1
        repaid = 1.0 if is_last else row.sink_fraction
        principal = row.sink_fraction * row.sink_price + (repaid - row.sink_fraction) * 100
        flow.time, flow.years = (row.day - bond.day) / 365, row.years - bond.years
        flow.interest_years = held * (row.coupon_years + repaid * row.accrued_years)
        flow.cash = rate * flow.interest_years + held * principal
        flow.call_before = held * (row.earlier_call_price + rate * (row.coupon_years + row.accrued_years))
        held, previous_day = held * (1 - repaid), row.day
        is_callable = row.day >= bond.notice_day and not is_last and row.call_price < np.inf
        flow.call = held * (row.call_price + rate * row.accrued_years) if is_callable else np.inf
        flow.is_call_date = is_callable and (row.is_call_date or row.day == bond.notice_day)
        if is_last:
            break
    return flows[:count]
