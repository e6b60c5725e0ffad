"""The variable `indices`: only those are published, with the figures of a whole build."""

import pytest

from support.market import Market
from support.nights import Nights, Refusal

NAMED = "mix, Mine_EUR|sp_intl"
BUILT = {"mix", "mine_eur", "mine", "sp2_ig", "nt_ig", "sp_intl"}


def market(end="2024-04-10", benchmark_id="nt_ig"):
    made = Market("2023-12-15", end).fx("EUR", {"2023-12-15": 1.1, "2024-02-07": 1.2})
    for place, rating in enumerate(("A", "BBB", "BB")):
        made.bond(f"B{place}", made.moving(90 + place), amount=(place + 1) * 1e9, rating=rating, coupon_rate=5)
    made.euro_bond("E", prices=made.moving()).add(
        "withholding_rates", country="DE", effective_date="2000-01-01", rate=0.25
    )
    made.define("mine", screen="any", issuer_cap=0.3, benchmark_id=benchmark_id)
    made.define("mine_eur", underlying_id="mine", currency="EUR").define("mix", selection="blend")
    made.add("index_blends", index_id="mix", component_id="mine", weight=0.6)
    made.add("index_blends", index_id="mix", component_id="sp2_ig", weight=0.4)
    # Another client's, with something in each table that can name an index.
    made.define("secret", screen="sp500", family="nt").define("secret_net", underlying_id="mine", return_type="net")
    made.add("index_rules", index_id="secret", rule="secret_rule", condition="notch < 8")
    made.add("index_caps", index_id="secret", group_by="sector", group_name="secret", cap=0.5)
    made.override("exclude", "2024-01-01", bond_id="B1", index_id="secret")
    made.add("official_levels", index_id="secret", level_date="2024-01-31", level=100)
    return made.holds("secret_fund", "2023-12-20", B0=1e6).holds("secret_fund", "2024-04-10", B1=1e6)


@pytest.fixture(scope="module")
def whole(desk, tmp_path_factory):
    nights = Nights(desk, tmp_path_factory.mktemp("whole") / "out")
    nights.build(market())
    return nights


def assert_has_only(nights, index_ids, whole):
    assert {index_id for (index_id,) in nights.rows("select index_id from dim_indices")} == index_ids
    for mart, key, figures in (
        ("fct_index_levels", "level_date", "total_return_level, price_return_level"),
        ("fct_constituents", "rebalance_date, bond_id", "weight, awf"),
        ("fct_index_statistics", "statistic_date", "yield_pct, duration"),
    ):
        query = f"select index_id, concat({key}), [{figures}] from {mart} where index_id in ? order by 1, 2"
        found, expected = (each.rows(query, sorted(index_ids)) for each in (nights, whole))
        assert {row[0] for row in found} == index_ids
        if mart == "fct_index_statistics":  # an index that is added later has none for closed days between rebalances
            expected = [
                row
                for row in expected
                if row[:2] in {each[:2] for each in found} or not "2024-04" < row[1] < "2024-04-10"
            ]
        assert found == [(*row[:2], pytest.approx(row[2], rel=1e-12)) for row in expected]


def assert_keeps_secrets(nights):
    for (table,) in nights.rows("select schema_name || '.' || table_name from duckdb_tables()"):
        assert nights.rows(f"from {table} as rows where contains(rows::varchar, 'secret') limit 1") == [], table


def test_the_named_are_built_with_what_they_rest_on_and_nothing_else(desk, whole, tmp_path):
    nights = Nights(desk, tmp_path / "out")
    nights.build(market(), indices=NAMED)
    assert_has_only(nights, BUILT, whole)
    assert_keeps_secrets(nights)
    assert nights.rows("select distinct family from fct_rebalance_schedule order by 1") == [
        ("nt",),
        ("sp2",),
        ("sp_intl",),
    ]

    with pytest.raises(Refusal, match=r"names mien, which is not an index\. The nearest is mine"):
        nights.build(market(), indices="mix,mien")
    nights.build(market(), indices="sp_intl")
    assert_has_only(nights, {"sp_intl"}, whole)
    (dropped,) = nights.rows("select index_ids from fct_data_issues where check_name = 'dropped_levels'")
    assert set(dropped[0]) == BUILT - {"sp_intl"}


def test_with_closed_days_the_list_can_only_grow(desk, whole, tmp_path):
    nights = Nights(desk, tmp_path / "out")
    nights.build(market("2024-04-03", benchmark_id=None), indices="mine", open_days=1)
    with pytest.raises(Refusal, match="leaves out 1 of the indices that have closed days in this output folder: mine"):
        nights.build(market("2024-04-04"), indices="sp2_ig", open_days=1)
    # The same list, whose index now has a benchmark.
    nights.build(market(), indices="mine", open_days=1)
    assert_has_only(nights, {"mine", "nt_ig"}, whole)
    assert_keeps_secrets(nights)

    closed = nights.levels("mine")
    nights.build(market(), indices=f"{NAMED},secret_net,secret_fund,secret", open_days=1)
    assert_has_only(nights, BUILT | {"secret_net", "secret_fund", "secret"}, whole)
    assert list(nights.levels("mine").items())[:-1] == list(closed.items())[:-1]
