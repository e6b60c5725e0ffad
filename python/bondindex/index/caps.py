"""Takes each capped portfolio's parcels through the solver, a rebalance at a time."""

from typing import Any

import numpy as np
import pyarrow as pa
from duckdb import DuckDBPyRelation

from bondindex.index.joint_caps import Floats, Integers, UnsolvedCapsError, joint_weights
from bondindex.sql import literal

_SCHEMA = pa.schema(
    {
        "portfolio_id": pa.string(),
        "rebalance_key": pa.int32(),
        "parcel_key": pa.binary(),
        "factor": pa.float64(),
        "raised_by": pa.float64(),
        "refusal": pa.string(),
    }
)


def cap_factors(parcels: DuckDBPyRelation, caps: DuckDBPyRelation, rebalances: DuckDBPyRelation) -> pa.Table:
    """Each parcel's capped weight over its uncapped one, or else one row with a refusal."""
    by_portfolio: dict[str, list[dict[str, Any]]] = {}
    for cap in caps.order("portfolio_id, place").to_arrow_table().to_pylist():
        by_portfolio.setdefault(cap["portfolio_id"], []).append(cap)
    parts, days = [_SCHEMA.empty_table()], dict(rebalances.project("rebalance_key, rebalance_date").fetchall())
    for portfolio_id, own_caps in by_portfolio.items():
        # A fixed order gives the same last digits on every run.
        rows = (
            parcels.filter(f"portfolio_id = {literal(portfolio_id)}")
            .order("rebalance_key, group_names")
            .to_arrow_table()
        )
        groups, words = _numbered(rows["group_names"], own_caps[-1]["place"])
        sizes, factors, raised_by = rows["uncapped_size"].to_numpy(), np.ones(len(rows)), np.ones(len(rows))
        for key, first, count in zip(
            *np.unique(rows["rebalance_key"].to_numpy(), return_index=True, return_counts=True), strict=True
        ):
            month = slice(first, first + count)
            holding = [cap for cap in own_caps if cap["effective_date"] <= days[key] < cap["until_date"]]
            if not (places := sorted({cap["place"] - 1 for cap in holding})):
                continue
            limits = _limits(holding, words, len(groups))
            try:
                weights, raised_by[month] = joint_weights(sizes[month], groups[places, month], limits)
            except UnsolvedCapsError as error:
                refusal = (
                    f"Nothing was published. The caps of {portfolio_id} on {days[key]} could not be solved: {error}. "
                    "Loosen or remove one of them in index_caps."
                )
                return pa.Table.from_pylist([{"refusal": refusal}], _SCHEMA)
            np.divide(weights * sizes[month].sum(), sizes[month], out=factors[month], where=sizes[month] > 0)
        keys = rows.select(["portfolio_id", "rebalance_key", "parcel_key"]).columns
        parts.append(pa.table([*keys, factors, raised_by, pa.nulls(len(rows), pa.string())], schema=_SCHEMA))
    return pa.concat_tables(parts)


def _numbered(names: pa.ChunkedArray, count: int) -> tuple[Integers, list[str]]:
    """A number for each parcel's group in each of `count` groupings, and the names that each grouping runs through."""
    flat = names.combine_chunks().flatten().dictionary_encode(null_encoding="encode")
    codes, words = flat.indices.to_numpy().reshape(-1, count).T, flat.dictionary.to_pylist()
    return codes + len(words) * np.arange(count)[:, None], words


def _limits(caps: list[dict[str, Any]], words: list[str], count: int) -> Floats:
    """The limit for each of those numbers."""
    stated = {(cap["place"], cap["group_name"]): cap["stated_limit"] for cap in caps}
    places = range(1, count + 1)
    return np.array(
        [stated.get((place, word), stated.get((place, None), np.inf)) for place in places for word in words]
    )
