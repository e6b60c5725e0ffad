"""The solver's results, as the tables of two dbt models."""

from collections.abc import Iterator, Mapping

import duckdb
import numpy as np
import pandas as pd
import pyarrow as pa

from bondindex.analytics.curves import Floats, bootstrap, treasury_returns
from bondindex.analytics.names import SPREADS, YIELDS
from bondindex.frames import typed_table

_BATCH_ROWS = 100_000
_DURATIONS = np.arange(0, 60.1, 0.25)
# A valuation's own columns go beside its figures, so that no reader has to join the two.
_KEPT = (
    "bond_key valuation_date price accrued age_days is_external coupon_rate usd_per_par yield_pct oas_bp "
    "effective_duration curve_key has_flows float_margin_bp vendor_date"
)
_OURS = {"oas_bp": "own_oas_bp", "effective_duration": "own_effective_duration"}


def _columns(inputs: pa.Table, figures: Mapping[str, Floats]) -> pa.Table:
    """Digits far below the model's accuracy are dropped: they would double the size of the published file."""
    columns = {name: inputs[name] for name in _KEPT.split()}
    for name in (*YIELDS, *SPREADS):
        digits = 10 if name in YIELDS else 4 if name.endswith(("_bp", "convexity")) else 6
        figure = np.where(np.abs(figures[name]) < 1e200, figures[name], np.nan)
        columns[_OURS.get(name, name)] = pa.array(figure.round(digits), from_pandas=True)

    # Key rates miss the effective duration by third-order terms, which they share by size.
    is_given = np.isfinite(figures["key_rates"]).all(axis=1)
    rates = figures["key_rates"][is_given]
    gaps = figures["effective_duration"][is_given].round(6) - rates.sum(axis=1)
    sizes = np.abs(rates) + 1e-30
    rates += gaps[:, None] * sizes / sizes.sum(axis=1, keepdims=True)
    offsets = pa.array(np.append(0, is_given.cumsum()) * rates.shape[1], pa.int32())
    return pa.table(columns | {"key_rates": pa.ListArray.from_arrays(offsets, rates.ravel(), mask=pa.array(~is_given))})


def computed_analytics(
    session: duckdb.DuckDBPyConnection,
    inputs: duckdb.DuckDBPyRelation,
    cash_flows: duckdb.DuckDBPyRelation,
    curve_points: pd.DataFrame,
    settings: Mapping[str, str],
) -> pa.RecordBatchReader:
    """A stream, since a decade's valuations would take gigabytes at once."""
    nothing = {name: np.empty(0) for name in (*YIELDS, *SPREADS)} | {"key_rates": np.empty((0, 1))}
    schema = _columns(inputs.limit(0).to_arrow_table(), nothing).schema
    flows, query, cursor = cash_flows.to_arrow_table(), inputs.sql_query(), session.cursor()
    ((threads,),) = session.sql("select current_setting('threads')").fetchall()

    def batches() -> Iterator[pa.RecordBatch]:
        solver = None
        with cursor:
            for batch in cursor.sql(query).to_arrow_reader(_BATCH_ROWS):
                from bondindex.analytics.figures import HullWhite, Solver  # Numba is slow to import

                model = HullWhite(float(settings["oas_mean_reversion"]), float(settings["oas_volatility"]))
                solver = solver or Solver(flows, bootstrap(curve_points), model, threads)
                table = pa.Table.from_batches([batch])
                yield from _columns(table, solver.figures(table)).to_batches()

    return pa.RecordBatchReader.from_batches(schema, batches())


def treasury_months(periods: pd.DataFrame, curve_points: pd.DataFrame) -> pa.Table:
    """For each period and each currency with a curve at both its ends, lists by quarter years of duration from 0."""
    ends = pd.concat([periods["rebalance_date"], periods["held_until_date"]])
    points = curve_points[curve_points["valuation_date"].isin(ends)]
    points = points.assign(curve_key=np.unique(points["curve_key"], return_inverse=True)[1])
    curves, days = bootstrap(points), points[["currency", "valuation_date", "curve_key"]].drop_duplicates()
    months = periods.merge(days, left_on="rebalance_date", right_on="valuation_date").merge(
        days, left_on=["currency", "held_until_date"], right_on=["currency", "valuation_date"], suffixes=("", "_end")
    )
    rows = []
    for month in months.to_dict("records"):
        years = (month["held_until_date"] - month["rebalance_date"]).days / 365
        returns = treasury_returns(curves, month["curve_key"], month["curve_key_end"], years, _DURATIONS)
        if np.isfinite(returns).all():
            rows.append((month["period_key"], month["currency"], years, *returns))
    numbers = pa.list_(pa.float64())
    types = {"period_key": pa.int32(), "currency": pa.string(), "years": pa.float64()}
    return typed_table(rows, types | {"total_returns": numbers, "carry_returns": numbers})
