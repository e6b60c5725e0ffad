"""No mart has two rows for one key. A join that fans out would double a weight or a count in silence."""

import duckdb
import pytest

from support.market import Market

HOLDING = "index_id, rebalance_date, bond_id"
GRAINS = {
    "dim_bonds": "bond_id",
    "dim_index_rules": "index_id, rule",
    "dim_indices": "index_id",
    "dim_rules": "rule",
    "dim_screen_rules": "screen, rule",
    "fct_active_holdings": HOLDING,
    "fct_active_returns": "index_id, level_date",
    "fct_active_risk": "index_id, statistic_date, measure",
    "fct_active_weights": "index_id, rebalance_date, dimension, group_id",
    "fct_assumptions": "index_id, rebalance_date, table_name, column_name",
    "fct_attribution": "index_id, rebalance_date, dimension",
    "fct_bond_analytics": "bond_id, valuation_date",
    "fct_bond_assumptions": "bond_id, column_name, from_date, until_date",
    "fct_bond_daily": "bond_id, price_date",
    "fct_bond_fields": HOLDING,
    "fct_bond_key_rates": "bond_id, tenor_years",
    "fct_bond_snapshots": "family, rebalance_date, bond_id",
    "fct_caps": "index_id, rebalance_date, group_by, group_name",
    "fct_constituent_digests": "index_id, rebalance_date",
    "fct_constituent_restatements": f"publication_number, {HOLDING}",
    "fct_constituent_returns": HOLDING,
    "fct_constituents": HOLDING,
    "fct_corporate_actions": "index_id, action_date, bond_id, action, event_date",
    "fct_data_issues": "priority",
    "fct_eligibility": HOLDING,
    "fct_excess_returns": "index_id, rebalance_date",
    "fct_funnel": "index_id, rebalance_date, rule",
    "fct_holdings_daily": "index_id, holding_date, bond_id",
    "fct_index_breakdowns": "index_id, rebalance_date, dimension, group_id",
    "fct_index_changes": HOLDING,
    "fct_index_key_rates": "index_id, tenor_years",
    "fct_index_levels": "index_id, level_date",
    "fct_index_statistics": "index_id, statistic_date",
    "fct_input_files": "table_name, file_name",
    "fct_late_changes": "publication_number, table_name, row_key",
    "fct_opening_positions": "index_id, bond_id",
    "fct_optimiser_constraints": "index_id, rebalance_date, constraint_name",
    "fct_overrides": "action, effective_date, bond_id, index_id, family",
    "fct_period_returns": "index_id, period_type, period_start",
    "fct_positions_daily": f"holding_date, {HOLDING}",
    "fct_price_coverage": "index_id, level_date",
    "fct_proforma": "index_id, bond_id",
    "fct_proforma_changes": "index_id, bond_id",
    "fct_proforma_statistics": "index_id",
    "fct_publication_inputs": "publication_number, table_name",
    "fct_publications": "publication_number",
    "fct_quality_value_scores": HOLDING,
    "fct_rebalance_schedule": "family, rebalance_date",
    "fct_reconciliation": "index_id, level_date",
    "fct_restatements": "publication_number, index_id, level_date, series",
    "fct_rule_values": f"{HOLDING}, rule, is_own_rule",
    "fct_tracking": "index_id, period_type, period_start",
    "fct_trades": "index_id, bond_id",
}
# The sample has no rows in these.
OF_A_DESK = ("dim_index_rules", "fct_overrides", "fct_reconciliation", "fct_trades")
OF_A_CORRECTION = ("fct_restatements", "fct_constituent_restatements")


def rows_and_keys(rows, mart):
    return rows(f"select count(*), count(distinct row({GRAINS[mart]})) from {mart} ")[0]


def test_every_mart_has_one_row_for_each_key(desk):
    with duckdb.connect(desk / "indices.duckdb", read_only=True) as session:
        marts = session.sql("select table_name from information_schema.tables where table_schema = 'main'").fetchall()
        assert {mart for (mart,) in marts} == set(GRAINS)
        counts = {mart: rows_and_keys(lambda sql: session.sql(sql).fetchall(), mart) for mart in GRAINS}
    assert {mart: count for mart, count in counts.items() if count[0] != count[1]} == {}
    assert {mart for mart, count in counts.items() if not count[0]} == {
        *OF_A_DESK,
        "fct_late_changes",
        *OF_A_CORRECTION,
    }


@pytest.fixture(scope="module")
def fund(engine):
    market = Market().bond("A").bond("B").holds("fund", "2024-01-31", A=1e6)
    market.define("fund", selection="holdings", benchmark_id="sp500")
    market.define("large", screen="any").add("index_rules", index_id="large", rule="size", condition="price > 1")
    market.override("exclude", "2024-01-31", bond_id="A", index_id="nt_corp")
    for day in ("2024-01-31", "2024-02-01"):
        market.add("official_levels", index_id="sp500", level_date=day, level=100)
    return engine(market)


@pytest.mark.parametrize("mart", OF_A_DESK)
def test_so_have_those_that_need_a_desks_own_tables(fund, mart):
    rows, keys = rows_and_keys(fund.rows, mart)
    assert rows == keys > 0
