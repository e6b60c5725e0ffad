"""An equal-weighted index, run by bt from dirty prices and coupons."""

import bt
import duckdb
import numpy as np
import pandas as pd
from numpy.typing import NDArray


def equal_weight_levels(
    session: duckdb.DuckDBPyConnection, index_id: str, first_day: str, last_day: str
) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    """`session` reads the published marts. Returns bt's levels and ours, both from 100. No bond may be redeemed."""
    span = f"between '{first_day}' and '{last_day}'"
    held = session.sql(f"from fct_constituents where index_id = '{index_id}' and rebalance_date {span}").df()
    days: pd.DataFrame = session.sql(
        f"from fct_bond_daily where price_date {span} and bond_id in (select bond_id from held)"
    ).df()
    ours = session.sql(f"from fct_index_levels where index_id = '{index_id}' and level_date {span} order by 2").df()

    def wide(column: str) -> pd.DataFrame:
        return days.assign(dirty=days["price"] + days["accrued"]).pivot(
            index="price_date", columns="bond_id", values=column
        )

    prices = wide("dirty").ffill().bfill()
    is_held = held.pivot(index="rebalance_date", columns="bond_id", values="weight").notna()
    steps = [
        bt.algos.RunOnDate(*is_held.index),
        bt.algos.SelectWhere(is_held),
        bt.algos.WeighEqually(),
        bt.algos.Rebalance(),
    ]
    bonds = [bt.CouponPayingSecurity(name, fixed_income=False) for name in prices]
    # bt pays a coupon on the row after the one that carries it.
    coupons = wide("coupon_paid").shift(-1).fillna(0)
    test = bt.Backtest(
        bt.Strategy(index_id, steps, bonds), prices, integer_positions=False, additional_data={"coupons": coupons}
    )
    test.run()
    levels = ours["total_return_level"].to_numpy()
    return test.strategy.prices.to_numpy()[1:], 100 * levels / levels[0]
