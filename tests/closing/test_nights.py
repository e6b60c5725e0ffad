"""The sample, cut into random deliveries. Each night's folder has only that night's rows."""

import duckdb
import numpy as np
import pandas as pd
import pytest

from support.market import Market, copy_sample
from support.methodologies import daily_fund
from support.nights import Nights, deliveries

HOLDING = "index_id, rebalance_date, bond_id"
# Each mart's key, and the column that says when a row is closed.
CLOSED = {
    "fct_index_levels": ("index_id, level_date", "level_date"),
    "fct_constituents": (HOLDING, "rebalance_date"),
    "fct_holdings_daily": ("index_id, holding_date, bond_id", "holding_date"),
    "fct_bond_daily": ("bond_id, price_date", "price_date"),
    "fct_eligibility": (HOLDING, "rebalance_date"),
    "fct_index_changes": (HOLDING, "rebalance_date"),
    "fct_funnel": ("index_id, rebalance_date, rule", "rebalance_date"),
    "fct_optimiser_constraints": ("index_id, rebalance_date, constraint_name", "rebalance_date"),
    "fct_rebalance_schedule": ("family, rebalance_date", "rebalance_date"),
}
MONTHLY = {
    "fct_constituent_returns": HOLDING,
    "fct_index_breakdowns": "index_id, rebalance_date, dimension, group_id",
    "fct_index_statistics": "index_id, statistic_date",
    "fct_excess_returns": "index_id, rebalance_date",
    "fct_period_returns": "index_id, period_type, period_start",
    "fct_bond_analytics": "bond_id, valuation_date",
    "fct_bond_snapshots": "family, rebalance_date, bond_id",
    "fct_proforma": "index_id, bond_id",
    "fct_proforma_changes": "index_id, bond_id",
    "fct_proforma_statistics": "index_id",
}


def last_days(random):
    """A night before September's cut, one just after it, one in a later month, and the last."""
    spans = [("2024-08-01", "2024-09-27"), ("2024-10-02", "2024-10-30"), ("2024-11-18", "2024-12-31")]
    return [*(str(pd.Timestamp(random.choice(pd.bdate_range(*span))).date()) for span in spans), "2025-01-17"]


def differences(published, other, mart, key):
    with duckdb.connect() as session:
        session.execute(f"attach '{published}' as ours (read_only); attach '{other}' as theirs (read_only)")
        # Between rebalances, one build has these only for its last month, and a night for all the days that it closes.
        day = {"fct_index_statistics": "statistic_date", "fct_bond_analytics": "valuation_date"}.get(mart)
        kept = f"semi join theirs.{mart} using ({day})" if day else ""
        session.execute(f"create view a as from ours.{mart} {kept}; create view b as from theirs.{mart}")
        same = " and ".join(
            f"coalesce(abs(a.{name} - b.{name}) <= 1e-11 * greatest(abs(a.{name}), 1), "
            f"a.{name} is not distinct from b.{name})"
            if kind == "DOUBLE"
            else f"a.{name} is not distinct from b.{name}"
            for name, kind, *_ in session.sql(f"describe ours.{mart}").fetchall()
        )
        counts = {session.sql(f"select count(*) from {side}").fetchall()[0][0] for side in "ab"}
        assert len(counts) == 1 and counts != {0}, mart
        query = f"select {key} from a full join b using ({key}) where not ({same})"
        return session.sql(query + " limit 3").fetchall()


def test_timely_nights_equal_one_build(sample, desk, tmp_path):
    random, nights = np.random.default_rng(21), Nights(desk, tmp_path / "out")
    days = last_days(random)
    for folder in deliveries(copy_sample(tmp_path / "all"), tmp_path / "nights", days):
        assert "Late rows: 0." in nights.build(folder, open_days=random.integers(3))
    keys = {mart: key for mart, (key, _) in CLOSED.items()} | MONTHLY
    found = {mart: differences(nights.published, sample / "indices.duckdb", mart, key) for mart, key in keys.items()}
    assert {mart: rows for mart, rows in found.items() if rows} == {}

    assert nights.value("select count(distinct index_id) from fct_index_levels") == 77
    reasons = nights.value("select string_agg(reason) from fct_index_changes where rebalance_date > ?", days[1])
    assert "replaced by a new issue" in reasons and "chosen_by_optimiser" in reasons
    barred = "select count(*) from fct_eligibility where index_id = 'sp_intl' and 'not_barred' in failed_rules"
    assert nights.value(barred + " and rebalance_date = '2024-12-31'") > 0


def digests(nights, day):
    query = "select count(*), sum(hash(rows)) from {} as rows where {} <= ?"
    return {mart: nights.rows(query.format(mart, column), day) for mart, (_, column) in CLOSED.items()}


def test_late_rows_move_nothing_that_is_closed(desk, tmp_path):
    random, nights = np.random.default_rng(22), Nights(desk, tmp_path / "out")

    def delay(table, count):
        return np.where(random.random(count) < (0.5 if table in ("events", "ratings", "amounts") else 0.02), 40, 0)

    source, closed = copy_sample(tmp_path / "all"), {}
    bonds = random.choice(pd.read_csv(source / "bonds.csv").bond_id, 12, replace=False)
    own = daily_fund(Market(), bonds, pd.bdate_range("2024-07-10", "2025-01-17").date, seed=22)
    own.define("settled", screen="any", settlement_days=1, month_end_accrual=True, reference_days=2, entry_side="ask")
    own.write(source)
    for folder in deliveries(source, tmp_path / "nights", last_days(random), delay):
        nights.build(folder, open_days=0)
        assert {day: digests(nights, day) for day in closed} == closed
        closed[folder.name] = digests(nights, folder.name)

    late = {table for (table,) in nights.rows("select table_name from fct_late_changes")}
    assert late >= {"prices", "events", "ratings", "amounts", "analytics", "fx_rates", "holdings"}
    assert nights.rows("from fct_restatements") == nights.rows("from fct_constituent_restatements") == []
    gap, count = nights.rows("""select max(abs(total_return - contribution)), count(*) from fct_index_levels
        join (select index_id, holding_date as level_date, sum(contribution) as contribution from fct_holdings_daily
            group by all) using (index_id, level_date)""")[0]
    assert count == nights.value("select count(*) from fct_index_levels")
    assert gap == pytest.approx(0, abs=1e-12)
