"""A client of the indices, who has only the daily files and docs/daily-files.md."""

import pandas as pd


def read(folder, name):
    return pd.read_csv(folder / f"{name}.csv", dtype={"isin": str, "cusip": str})


def valued(rows):
    rows = rows.set_index(["index_id", "bond_id"])
    price = rows.get("entry_price", rows.price).fillna(rows.price)
    rows["value"] = rows.held_par * (price + rows.accrued) / 100 * rows.usd_per_unit + rows.cash
    rows["interest"] = rows.held_par * rows.accrued / 100 + rows.interest_cash / rows.usd_per_unit
    rows["hedge"] = (rows.hedged_amount * (rows.forward_rate - rows.forward_mark)).fillna(0)
    return rows


def returns(yesterday, today):
    """Each index's total and interest return, from one folder's opening and the next one's constituents."""
    kinds = read(today, "levels").set_index("index_id").return_type
    opening, closing = valued(read(yesterday, "opening")), valued(read(today, "constituents"))
    found = {}
    for index_id in closing.index.unique("index_id"):
        start, end = opening.loc[index_id], closing.loc[index_id]
        assert list(start.index) == list(end.index)
        rate = start.usd_per_unit if kinds[index_id] == "domestic_currency" else end.usd_per_unit
        interest = rate * (end.interest - start.interest)
        tax = end.tax_rate * interest
        before = (start.value * start.index_units_per_usd).sum()
        after = ((end.value * rate / end.usd_per_unit - tax) * end.index_units_per_usd).sum()
        found[index_id, "total_return"] = (after + end.hedge.sum()) / (before + start.hedge.sum()) - 1
        found[index_id, "interest_return"] = ((interest - tax) * end.index_units_per_usd).sum() / before
    return found
