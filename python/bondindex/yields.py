"""The yields of release 1.0, to maturity and to one call. The build itself uses `bondindex.analytics`."""

import numpy as np
import pandas as pd
import pyarrow as pa

from bondindex.analytics import _yields, names
from bondindex.analytics.curves import Floats as Floats
from bondindex.analytics.yields import Integers as Integers
from bondindex.analytics.yields import Measures as Measures
from bondindex.analytics.yields import solve as solve

BATCH_ROWS, MAX_ITERATIONS, FIGURES = 5_000, _yields.MAX_ITERATIONS, names.YIELDS


def _measures(bonds: pd.DataFrame, flows: pd.DataFrame, until_flow: Integers, final: Floats, years: Floats) -> Measures:
    """To a `final` amount at `years`, after the coupons from the next one up to, but without, `until_flow`."""
    first = bonds["next_flow"].to_numpy()
    counts = until_flow - first
    bond = np.repeat(np.arange(len(bonds)), counts)
    flow = np.arange(counts.sum()) + np.repeat(first - (counts.cumsum() - counts), counts)
    everyone = np.concatenate([bond, np.arange(len(bonds))])
    return solve(
        bonds["dirty_price"].to_numpy(float),
        bonds["cycles_a_year"].to_numpy(float),
        everyone,
        np.concatenate([flows["payment_years"].to_numpy()[flow], years])
        - bonds["settlement_years"].to_numpy()[everyone],
        np.concatenate([_rates(bonds, flows, bond, flow) * flows["coupon_years"].to_numpy()[flow], final]),
    )


def _rates(bonds: pd.DataFrame, flows: pd.DataFrame, bond: Integers, flow: Integers) -> Floats:
    """Steps are known in advance. Later fixings are not, so every other bond is taken to keep its current rate."""
    is_known = bonds["has_known_rates"].to_numpy(bool)[bond]
    return np.where(is_known, flows["coupon_rate"].to_numpy()[flow], bonds["current_rate"].to_numpy()[bond])


def _figures(bonds: pd.DataFrame, flows: pd.DataFrame) -> Floats:
    last = bonds["last_flow"].to_numpy()
    maturity = _measures(bonds, flows, last + 1, np.full(len(bonds), 100.0), flows["payment_years"].to_numpy()[last])
    worst = np.array(maturity[:2])
    has_call = bonds["call_flow"].notna().to_numpy()
    called = bonds[has_call]
    call_flow = called["call_flow"].to_numpy(np.int64)
    accrued = _rates(called, flows, np.arange(len(called)), call_flow) * called["call_accrued_years"].to_numpy(float)
    final = called["call_price"].to_numpy(float) + accrued
    call = _measures(called, flows, call_flow, final, called["call_years"].to_numpy(float))
    worst[:, has_call] = np.where(call.yield_pct < worst[0, has_call], call[:2], worst[:, has_call])
    return np.vstack([*maturity, worst])


def bond_analytics(bonds: pd.DataFrame, flows: pd.DataFrame) -> pa.Table:
    """The figures for each row of `bonds`, whose next_flow, last_flow and call_flow are places among `flows`."""
    batches = [_figures(bonds.iloc[start : start + BATCH_ROWS], flows) for start in range(0, len(bonds), BATCH_ROWS)]
    figures = np.hstack([np.empty((len(FIGURES), 0)), *batches])
    keys = {
        "bond_key": pa.array(bonds["bond_key"]),
        "valuation_date": pa.array(bonds["valuation_date"]).cast(pa.date32()),
    }
    return pa.table(keys | {name: pa.array(row, from_pandas=True) for name, row in zip(FIGURES, figures, strict=True)})
