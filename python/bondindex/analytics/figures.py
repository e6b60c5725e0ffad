"""Every figure of every valuation."""

import math
from concurrent.futures import ThreadPoolExecutor
from typing import NamedTuple

import numpy as np
import pyarrow as pa

from bondindex.analytics import spreads
from bondindex.analytics.compiling import Floats, Records, compiled, entry_point, record_type
from bondindex.analytics.curves import KEY_YEARS, SHIFT, Curves
from bondindex.analytics.flows import SCHEDULE, VALUATION, lay_out
from bondindex.analytics.names import SPREADS, YIELDS
from bondindex.analytics.yields import compounded, solve_yield, to_worst

_FIGURES = record_type(**dict.fromkeys(YIELDS + SPREADS, "f8"), key_rates=f"{len(KEY_YEARS)}f8")
_CHUNK_ROWS = 5_000
# A floater's call is an option on its spread, which the model holds still.
_NO_VOLATILITY = 1e-7


class HullWhite(NamedTuple):
    mean_reversion: float = 0.03
    volatility: float = 0.01


def _records(table: pa.Table, kind: np.dtype[np.void]) -> Records:
    records = np.empty(table.num_rows, kind)
    for name in kind.names or ():
        records[name] = table[name].to_numpy()
    return records


class Solver:
    """Measures rows of analytics_inputs. `cash_flows` is that model, in the order of its flow_number."""

    def __init__(self, cash_flows: pa.Table, curves: Curves, model: HullWhite, threads: int = 1) -> None:
        self.schedule, self.curves, self.threads = _records(cash_flows, SCHEDULE), curves, threads
        self.model = HullWhite(float(model.mean_reversion), max(float(model.volatility), _NO_VOLATILITY))

    def figures(self, valuations: pa.Table) -> dict[str, Floats]:
        """NaN where there is none. `key_rates` has a column for each of KEY_YEARS."""
        bonds = _records(valuations, VALUATION)
        found: Records = np.full(len(bonds), np.nan, _FIGURES)

        def measure(start: int) -> None:
            rows = slice(start, start + _CHUNK_ROWS)
            _measure(bonds[rows], self.schedule, self.curves, self.model, found[rows])

        with ThreadPoolExecutor(self.threads) as pool:
            list(pool.map(measure, range(0, len(bonds), _CHUNK_ROWS)))
        return {name: found[name] for name in (*YIELDS, *SPREADS, "key_rates")}


@entry_point
def _measure(bonds: Records, schedule: Records, curves: Curves, model: HullWhite, found: Records) -> None:
    for number, bond in enumerate(bonds):
        flows, figures = lay_out(bond, schedule), found[number]
        if len(flows) == 0:
            continue
        price, frequency = bond.dirty_price, bond.cycles_a_year
        rate, mean, square = solve_yield(flows, len(flows) - 1, 0.0, price, max(bond.current_rate, 0) / 100)
        worst, worst_rate, worst_mean = to_worst(flows, price, rate, mean)
        reset = _next_coupon(flows)
        timed, squared = (reset.years, reset.years**2) if bond.is_floating else (mean, square)
        figures.yield_to_maturity_pct, figures.modified_duration, figures.convexity = compounded(
            rate, timed, squared, frequency
        )
        figures.yield_to_worst_pct, figures.duration_to_worst, _ = compounded(
            worst_rate, timed if bond.is_floating else worst_mean, squared, frequency
        )
        if bond.curve_key >= 0 and math.isfinite(worst_rate):
            time = reset.time if bond.is_floating else flows[worst].time
            treasury = spreads.interpolate(curves.years, curves.par_yields[bond.curve_key], time)
            figures.treasury_spread_bp = 1e4 * (2 * math.expm1(worst_rate / 2) - treasury)
            _measure_spreads(bond, flows, curves, model, mean, worst_mean, figures)


@compiled
def _next_coupon(flows: Records) -> Records:
    for flow in flows:
        if flow.interest_years > 0:
            return flow
    return flows[-1]


@compiled
def _measure_spreads(
    bond: Records, flows: Records, curves: Curves, model: HullWhite, mean: float, worst_mean: float, figures: Records
) -> None:
    years, moves, price = curves.years, curves.log_discounts[bond.curve_key], bond.dirty_price
    if bond.is_floating:
        spreads.project_coupons(flows, bond.cycles_a_year, years, moves[0])
    valued = spreads.straight(flows)
    growths = spreads.half_year_growths(valued, years, moves[0])
    spread = spreads.solve_spread(valued, growths, price, figures.treasury_spread_bp / 1e4, mean)
    figures.z_spread_bp = 1e4 * spread

    valued = spreads.with_calls(valued, model.mean_reversion, _NO_VOLATILITY if bond.is_floating else model.volatility)
    if valued.first_call < len(flows):
        if len(valued.steps):
            growths = spreads.half_year_growths(valued, years, moves[0])
        spread = spreads.solve_spread(valued, growths, price, min(spread, figures.treasury_spread_bp / 1e4), worst_mean)
    figures.oas_bp = 1e4 * spread
    wider, tighter = spreads.value(valued, growths, spread + SHIFT), spreads.value(valued, growths, spread - SHIFT)
    figures.spread_duration = (tighter - wider) / (2 * SHIFT * price)

    # Rates move a floater's value only until its next reset: it is as if it were repaid then.
    if bond.is_floating:
        flows[0].time, flows[0].cash = _next_coupon(flows).time, 100
        valued = spreads.straight(flows[:1])
        price = spreads.value(valued, spreads.half_year_growths(valued, years, moves[0]), spread)
    for pair in range(1 + len(KEY_YEARS) * bond.is_latest):
        up = spreads.value(valued, spreads.half_year_growths(valued, years, moves[2 * pair + 1]), spread)
        down = spreads.value(valued, spreads.half_year_growths(valued, years, moves[2 * pair + 2]), spread)
        if pair:
            figures.key_rates[pair - 1] = (down - up) / (2 * SHIFT * price)
        else:
            figures.effective_duration = (down - up) / (2 * SHIFT * price)
            figures.effective_convexity = (up + down - 2 * price) / (SHIFT**2 * price)
