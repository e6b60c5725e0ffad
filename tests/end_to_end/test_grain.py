"""No mart has two rows for one key. A join that fans out would double a weight or a count in silence."""

import json

import duckdb
import pytest

from support.market import Market

# The sample has no rows in these.
OF_A_DESK = ("dim_index_rules", "fct_overrides", "fct_reconciliation", "fct_trades")
OF_A_CORRECTION = ("fct_restatements", "fct_constituent_restatements")


@pytest.fixture(scope="module")
def grains(desk):
    nodes = json.loads((desk / "target" / "manifest.json").read_text())["nodes"].values()
    return {node["name"]: ", ".join(node["config"]["meta"]["grain"]) for node in nodes if node["fqn"][1] == "marts"}


def rows_and_keys(rows, mart, grain):
    return rows(f"select count(*), count(distinct row({grain})) from {mart} ")[0]


def test_every_mart_has_one_row_for_each_key(desk, grains):
    with duckdb.connect(desk / "indices.duckdb", read_only=True) as session:
        marts = session.sql("select table_name from information_schema.tables where table_schema = 'main'").fetchall()
        assert {mart for (mart,) in marts} == set(grains)
        counts = {
            mart: rows_and_keys(lambda sql: session.sql(sql).fetchall(), mart, grain) for mart, grain in grains.items()
        }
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
def test_so_have_those_that_need_a_desks_own_tables(fund, grains, mart):
    rows, keys = rows_and_keys(fund.rows, mart, grains[mart])
    assert rows == keys > 0
