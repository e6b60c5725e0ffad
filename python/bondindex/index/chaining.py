"""Returns to levels."""

import numpy as np
import pandas as pd
import pyarrow as pa
from numpy.typing import ArrayLike, NDArray

RETURNS = ("total_return", "price_return", "interest_return")


def chain(returns: ArrayLike, base_position: int, base_value: float) -> NDArray[np.float64]:
    """Levels that grow by each return and have the base value at `base_position`. The first return is not used."""
    growth = np.cumprod(np.concatenate([[1.0], 1 + np.asarray(returns, dtype=np.float64)[1:]]))
    return np.asarray(base_value * (growth / growth[base_position]))


def chain_levels(returns: pd.DataFrame) -> pa.Table:
    """Each index's three levels. Days without `has_parts` are legacy months, which have a total return only.

    Where a series has a closed level, such as `closed_total_return_level`, that takes the place of its base value.
    """
    returns = returns.sort_values(["index_id", "level_date"], ignore_index=True)
    has_parts, is_base = returns["has_parts"].to_numpy(bool), returns["is_base"].to_numpy(bool)
    levels = {"index_id": pa.array(returns["index_id"], pa.string())}
    levels["level_date"] = pa.array(returns["level_date"]).cast(pa.date32())
    for name in RETURNS:
        values, chained = returns[name].to_numpy(float), np.full(len(returns), np.nan)
        bases = returns.get(f"closed_{name}_level", returns["base_value"]).fillna(returns["base_value"])
        for all_rows in map(np.asarray, returns.groupby("index_id").indices.values()):
            rows = all_rows if name == "total_return" else all_rows[has_parts[all_rows]]
            chained[rows] = chain(values[rows], int(is_base[rows].argmax()), bases.iloc[rows[0]])
        levels[f"{name}_level"] = pa.array(chained, mask=None if name == "total_return" else ~has_parts)
    return pa.table(levels)
