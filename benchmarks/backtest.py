"""An index, run by bt from its rebalance weights, dirty prices and coupons."""

import bt
import duckdb
import numpy as np
import pandas as pd
from numpy.typing import NDArray

from bondindex.sql import literals


def bt_levels(
    session: duckdb.DuckDBPyConnection, index_id: str, first_day: str, last_day: str
) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    """`session` reads the published marts. Returns bt's levels and ours, both from 100. No bond may be redeemed."""
    span = f"between '{first_day}' and '{last_day}'"
    held = session.sql(f"from fct_constituents where index_id = '{index_id}' and rebalance_date {span}").df()
    days: pd.DataFrame = session.sql(
        f"from fct_bond_daily where price_date {span} and bond_id in ({literals(held['bond_id'].unique())})"
    ).df()
    ours = session.sql(f"from fct_index_levels where index_id = '{index_id}' and level_date {span} order by 2").df()

    def wide(column: str) -> pd.DataFrame:
        return days.assign(dirty=days["price"] + days["accrued"]).pivot(
            index="price_date", columns="bond_id", values=column
        )

    prices = wide("dirty").ffill().bfill()
    weights = held.pivot(index="rebalance_date", columns="bond_id", values="weight").fillna(0)
    steps = [bt.algos.WeighTarget(weights), bt.algos.Rebalance()]
    bonds = [bt.CouponPayingSecurity(name, fixed_income=False) for name in prices]
    # bt pays a coupon on the row after the one that carries it.
    coupons = wide("coupon_paid").shift(-1).fillna(0)
    test = bt.Backtest(
        bt.Strategy(index_id, steps, bonds), prices, integer_positions=False, additional_data={"coupons": coupons}
    )
    test.run()
    levels = ours["total_return_level"].to_numpy()
    return test.strategy.prices.to_numpy()[1:], 100 * levels / levels[0]
