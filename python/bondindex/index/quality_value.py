"""The Quality Value optimiser, run month after month with its holdings carried forward."""

import numpy as np
import pandas as pd
import pyarrow as pa

from bondindex.frames import typed_table
from bondindex.index.optimiser import Floats, Limits, Universe, optimise


def _held(weights: "pd.Series[float]", drift: pd.DataFrame | None, bond_keys: "pd.Series[int]") -> Floats | None:
    """Last month's weights as they have drifted, scaled to 1, for this month's bonds."""
    if drift is None:
        return None
    grown = weights * drift.set_index("bond_key")["growth"].reindex(weights.index, fill_value=0)
    return (grown / grown.sum()).reindex(bond_keys, fill_value=0).to_numpy(float) if grown.sum() > 0 else None


def optimise_months(
    bonds: pd.DataFrame, drift: pd.DataFrame, limits: pd.DataFrame, closed: pd.DataFrame | None = None
) -> pa.Table:
    """A row for each portfolio and rebalance: its bonds, their weights, and each limit's relaxation.

    `closed` has the weights of the last closed rebalance, from which the first month here drifts.
    """
    rows: list[tuple[object, ...]] = []
    for portfolio_id, *values in limits[["portfolio_id", *Limits._fields]].itertuples(index=False):
        drifts = dict(iter(drift[drift["portfolio_id"] == portfolio_id].groupby("rebalance_key")))
        weights = pd.Series(np.zeros(0))
        if closed is not None:
            weights = closed[closed["portfolio_id"] == portfolio_id].set_index("bond_key")["weight"].sort_index()
        for key, month in bonds[bonds["portfolio_id"] == portfolio_id].sort_values("bond_key").groupby("rebalance_key"):
            if not month.loc[~month["is_lowest_quintile"], "universe_weight"].sum() > 0:
                continue  # all are priced at 0
            universe = Universe(
                alpha=month["alpha"].to_numpy(float),
                weight=month["universe_weight"].to_numpy(float),
                duration=month["duration"].to_numpy(float),
                issuer=pd.factorize(month["parent_key"])[0].astype(np.int64),
                sector=pd.factorize(month["sector"])[0].astype(np.int64),
                is_allowed=~month["is_lowest_quintile"].to_numpy(bool),
                held=_held(weights, drifts.get(key), month["bond_key"]),
            )
            solution = optimise(universe, Limits(*map(float, values)))
            weights = pd.Series(solution.weights, month["bond_key"])[solution.weights > 0]
            rows.append((portfolio_id, key, weights.index.to_numpy(), weights.to_numpy(), *solution.relaxations))
    types = {"portfolio_id": pa.string(), "rebalance_key": pa.int32()}
    types |= {"bond_keys": pa.list_(pa.int32()), "weights": pa.list_(pa.float64())}
    return typed_table(rows, types | {f"{name}_relaxation": pa.float64() for name in Limits._fields})
