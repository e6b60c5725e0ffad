"""What the commands and `bondindex.open` show of an index. Arrow tables keep their types when they have no rows."""

import datetime

import pyarrow as pa

from bondindex.publishing.marts import Marts, Row, UserError


def indices(marts: Marts) -> pa.Table:
    """Every index, with its latest level and its returns for that day and its month."""
    return marts.table("""
        select index_id, index_name as name, level_date as date, total_return_level as level,
            levels.total_return as day, months.total_return as month
        from dim_indices
        left join (from fct_index_levels qualify level_date = max(level_date) over (partition by index_id)) as levels
            using (index_id)
        left join (from fct_period_returns where period_type = 'month' and is_latest) as months using (index_id)
        order by family, index_id""")


def levels(marts: Marts, index: Row, start: datetime.date | None, end: datetime.date | None) -> pa.Table:
    if start and end and start > end:
        raise UserError(f"The start, {start}, is after the end, {end}. Swap them.")
    marts.check_reached(index["index_id"], start)
    return marts.table(
        """select level_date, total_return, total_return_level, price_return_level, interest_return_level
        from fct_index_levels where index_id = ? and level_date between coalesce(?, level_date) and ? order by 1""",
        index["index_id"],
        start,
        marts.day(index["index_id"], end),
    )


def holdings(marts: Marts, index: Row, day: datetime.date | None) -> pa.Table:
    """At the last close on or before `day`, largest first. Cash, like a bond that is repaid, has no price."""
    return marts.table(
        """select bond_id, if(bonds.bond_id is null, 'Cash balance', bonds.description) as description,
            held.market_value, held.cash, held.weight, held.contribution,
            held.holding_date, coalesce(bonds.currency, bond_id) as bond_currency, days.price, days.accrued,
            days.is_price_carried is true as is_price_carried,
            days.price_return, days.interest_return, days.total_return
        from (from fct_holdings_daily where index_id = $1 and holding_date = $2) as held
        left join dim_bonds as bonds using (bond_id)
        left join (from fct_bond_daily where price_date = $2) as days using (bond_id)
        order by held.weight desc, bond_id""",
        index["index_id"],
        marts.day(index["index_id"], day),
    )


def preview(marts: Marts, index: Row) -> pa.Table:
    """The coming rebalance's additions and then its deletions, largest first."""
    return marts.table(
        """select rebalance_date, ?::boolean as is_locked, change, bond_id, description, held_par, market_value_usd,
            weight, reason
        from fct_proforma_changes join dim_bonds using (bond_id)
        where index_id = ? order by change, weight desc, bond_id""",
        preview_statistics(marts, index)["is_locked"][0].as_py(),
        index["index_id"],
    )


def preview_statistics(marts: Marts, index: Row) -> pa.Table:
    """The index's one row of fct_proforma_statistics."""
    if not marts.has("fct_proforma_statistics"):
        raise UserError("An earlier release published this file, with no preview. Run `bondindex build` again.")
    found = marts.table("from fct_proforma_statistics where index_id = ?", index["index_id"])
    if not found.num_rows:
        cause = f"Its end_date is {index['end_date']}." if index["end_date"] else "fct_data_issues says why."
        raise UserError(f"{index['index_id']} has no coming rebalance. {cause}")
    return found
