"""Every figure of every valuation."""

import math
from concurrent.futures import ThreadPoolExecutor
from typing import NamedTuple

import numpy as np
import pyarrow as pa

from bondindex.analytics import spreads
from bondindex.analytics.compiling import Floats, Records, compiled, entry_point, naming_a_damaged_cache, record_type
from bondindex.analytics.curves import KEY_YEARS, SHIFT, Curves
from bondindex.analytics.flows import SCHEDULE, VALUATION, interpolate, lay_out, project
from bondindex.analytics.names import SPREADS, YIELDS
from bondindex.analytics.yields import compounded, solve_yield, to_worst, until_reset

_FIGURES = record_type(**dict.fromkeys(YIELDS + SPREADS, "f8"), key_rates=f"{len(KEY_YEARS)}f8")
_CHUNK_ROWS = 5_000
_NO_VOLATILITY = 1e-7  # the lattice needs some
_TREASURY_YEAR_DAYS = 365.25  # two of a government bond's coupon periods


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

        with naming_a_damaged_cache(_measure), ThreadPoolExecutor(self.threads) as pool:
            list(pool.map(measure, range(0, len(bonds), _CHUNK_ROWS)))
        return {name: found[name] for name in (*YIELDS, *SPREADS, "key_rates")}


@entry_point
def _measure(bonds: Records, schedule: Records, curves: Curves, model: HullWhite, found: Records) -> None:
    for number, bond in enumerate(bonds):
        flows, figures = lay_out(bond, schedule), found[number]
        if len(flows) == 0:
            continue
        if bond.curve_key >= 0 and flows[-1].reset:
            project(flows, curves.years, curves.log_discounts[bond.curve_key, 0])
        price, frequency, last = bond.dirty_price, bond.cycles_a_year, len(flows) - 1
        rate, mean, square = solve_yield(flows, last, 0.0, price, max(bond.current_rate, 0) / 100)
        worst, worst_rate, worst_mean = to_worst(flows, price, rate, mean)
        call = flows[worst].call if worst < last else 0.0
        timed, squared = until_reset(flows, last, price, rate) if flows[last].reset else (mean, square)
        figures.yield_to_maturity_pct, figures.modified_duration, figures.convexity = compounded(
            rate, timed, squared, frequency
        )
        timed = until_reset(flows, worst, price, worst_rate)[0] if flows[worst].reset else worst_mean
        figures.yield_to_worst_pct, figures.duration_to_worst, _ = compounded(worst_rate, timed, squared, frequency)
        if bond.curve_key < 0 or not math.isfinite(worst_rate):
            continue
        if bond.counts_360_days:
            for flow in flows:
                flow.years = flow.time * 365 / _TREASURY_YEAR_DAYS
            worst_rate = solve_yield(flows, worst, call, price, worst_rate)[0]
        treasury = interpolate(curves.years, curves.par_yields[bond.curve_key], flows[worst].time)
        figures.treasury_spread_bp = 1e4 * (2 * math.expm1(worst_rate / 2) - treasury)
        _measure_spreads(bond, flows, curves, model, mean, worst_mean, figures)


@compiled
def _measure_spreads(
    bond: Records, flows: Records, curves: Curves, model: HullWhite, mean: float, worst_mean: float, figures: Records
) -> None:
    years, moves, guess = curves.years, curves.log_discounts[bond.curve_key], figures.treasury_spread_bp / 1e4
    valued = spreads.straight(flows)
    growths = spreads.half_year_growths(valued, years, moves[0])
    z_spread, spread, price = spreads.solve_spread(valued, growths, bond.dirty_price, guess, mean)
    figures.z_spread_bp = figures.oas_bp = 1e4 * z_spread

    valued = spreads.with_calls(valued, bond.is_floating, model.mean_reversion, model.volatility)
    if valued.first_call < len(flows):
        if len(valued.steps):
            growths = spreads.half_year_growths(valued, years, moves[0])
        oas, spread, price = spreads.solve_spread(valued, growths, bond.dirty_price, min(spread, guess), worst_mean)
        # Where a call is worth next to nothing, the lattice's own error may be the larger.
        figures.oas_bp = 1e4 * (z_spread if oas > z_spread else oas)

    # Convexity magnifies any gap between the model and the price, so moves start from the solver's own last value.
    wider = spreads.value(valued, growths, spread + SHIFT, SHIFT)
    tighter = spreads.value(valued, growths, spread - SHIFT, -SHIFT)
    figures.spread_duration = (tighter - wider) / (2 * SHIFT * price)
    for pair in range(1 + len(KEY_YEARS) * bond.is_latest):
        up = _moved(valued, years, moves[2 * pair + 1], spread, 0.0 if pair else SHIFT, model)
        down = _moved(valued, years, moves[2 * pair + 2], spread, 0.0 if pair else -SHIFT, model)
        if pair:
            figures.key_rates[pair - 1] = (down - up) / (2 * SHIFT * price)
        else:
            figures.effective_duration = (down - up) / (2 * SHIFT * price)
            figures.effective_convexity = (up + down - 2 * price) / (SHIFT**2 * price)


@compiled
def _moved(
    bond: spreads.Bond, years: Floats, log_discounts: Floats, spread: float, move: float, model: HullWhite
) -> float:
    """The value on another curve, which floating coupons follow."""
    if bond.flows[-1].reset:
        project(bond.flows, years, log_discounts)
        if len(bond.steps):
            bond = spreads.with_calls(bond, False, model.mean_reversion, model.volatility)
    return spreads.value(bond, spreads.half_year_growths(bond, years, log_discounts), spread, move)
