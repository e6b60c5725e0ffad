"""Issuer and currency caps."""

import numpy as np
import pandas as pd
import pyarrow as pa
from numpy.typing import ArrayLike, NDArray


def cap_weights(sizes: ArrayLike, cap: float) -> NDArray[np.float64]:
    """Weights in proportion to the sizes, none above the cap.

    Those above it are set to it, and the others share the rest pro rata, until none is above.
    Where there are too few to meet the cap, they are weighted equally. A size of 0 keeps a weight of 0.
    """
    values = np.asarray(sizes, dtype=np.float64)
    is_capped = np.zeros(len(values), dtype=bool)
    count = int(np.count_nonzero(values))
    if count * cap <= 1:
        return np.where(values > 0, 1 / max(count, 1), 0.0)
    while True:
        share = (1 - cap * is_capped.sum()) / values[~is_capped].sum()
        weights = np.where(is_capped, cap, values * share)
        is_above = weights > cap * (1 + 1e-14)
        if not is_above.any():
            return weights
        is_capped |= is_above


def cap_factors(groups: pd.DataFrame) -> pa.Table:
    """For each issuer or currency of each portfolio and rebalance, its capped weight over its uncapped one."""
    groups = groups.sort_values(["portfolio_id", "rebalance_key", "cap_group"], ignore_index=True)
    sizes, caps = groups["uncapped_size"].to_numpy(), groups["cap"].to_numpy()
    factors = np.ones(len(groups))
    for rows in groups.groupby(["portfolio_id", "rebalance_key"]).indices.values():
        weights = cap_weights(sizes[rows], float(caps[rows][0]))
        factors[rows] = np.divide(weights * sizes[rows].sum(), sizes[rows], out=np.ones(len(rows)), where=weights > 0)
    schema = {
        "portfolio_id": pa.string(),
        "rebalance_key": pa.int32(),
        "cap_group": pa.string(),
        "factor": pa.float64(),
    }
    return pa.Table.from_pandas(groups.assign(factor=factors), pa.schema(schema))
