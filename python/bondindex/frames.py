"""Results for dbt's Python models. A declared schema keeps column types when there are no rows."""

from collections.abc import Iterable, Sequence
from typing import Any

import pyarrow as pa

POSITION_KEY = {"portfolio_id": pa.string(), "rebalance_key": pa.int32(), "bond_key": pa.int32()}


def typed_table(rows: Iterable[Sequence[Any]], types: dict[str, Any]) -> pa.Table:
    columns = list(zip(*rows, strict=True)) or [()] * len(types)
    return pa.table({name: pa.array(column, types[name]) for name, column in zip(types, columns, strict=True)})
