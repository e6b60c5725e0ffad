"""What a plain `dbt build` publishes for the sample."""

import json
import re
import shutil
import subprocess
import sys

import duckdb
import pandas as pd
import pytest

from benchmarks.backtest import bt_levels
from bondindex.index.optimiser import Limits
from support import dbt
from support.market import HOSTILE_NAME
from support.reference_lp import best_alpha

MARTS = sorted(path.stem for path in (dbt.ROOT / "models" / "marts").glob("*.sql"))


@pytest.fixture(scope="module")
def marts(sample, tmp_path_factory):
    """A copy, under another name and far from the data."""
    copy = shutil.copy(sample / "indices.duckdb", tmp_path_factory.mktemp("elsewhere") / "renamed.duckdb")
    with duckdb.connect(copy, read_only=True) as session:
        yield session


def value(marts, query):
    return marts.sql(query).fetchall()[0][0]


def test_every_index_has_constituents_and_both_caps_bind(marts):
    assert value(marts, "select count(distinct (index_id, rebalance_date)) from fct_constituents") == 77 * 6
    assert value(marts, "select min(bond_count) from fct_index_statistics where index_id = 'dj_equal_weight'") == 96
    euros = """select sum(fixing_weight), min(awf) < 1 from fct_constituents join dim_bonds using (bond_id)
        where index_id = 'sp_intl' and currency = 'EUR' group by rebalance_date"""
    assert marts.sql(euros).fetchall() == [(pytest.approx(0.5), True)] * 6
    largest = "select max(weight) from fct_index_breakdowns where dimension = 'issuer' and index_id = '{}'"
    assert value(marts, largest.format("sp2_us_hy_capped")) == pytest.approx(0.02)
    assert value(marts, largest.format("sp2_us_hy")) > 0.03


IDENTITIES = {
    "dollar weights follow from par, price and accrued": """
        from (
            select weight, par_amount * awf * (price + accrued) as worth,
                worth / sum(worth) over (partition by index_id, rebalance_date) as expected
            from fct_constituents as held left join fct_bond_daily as days
                on held.bond_id = days.bond_id and rebalance_date = price_date
            where index_id not like 'sp_intl%'
        ) where (abs(weight - expected) < 1e-12) is not true""",
    "index returns follow from bond returns": """
        from (
            select index_id, holding_date, bond_id, lag(market_value) over bond as worth, lag(cash) over bond as cash,
                lag(rebalance_date) over bond = rebalance_date as is_same_month
            from fct_holdings_daily join dim_indices using (index_id) where family <> 'sp_intl' and currency = 'USD'
            window bond as (partition by index_id, bond_id order by holding_date)
        ) as held
        left join fct_bond_daily as bonds on held.bond_id = bonds.bond_id and holding_date = price_date
        join fct_index_levels as levels on held.index_id = levels.index_id and holding_date = level_date
        group by held.index_id, holding_date, levels.price_return, levels.interest_return
        having bool_and(is_same_month) and (
            abs(sum(worth * bonds.price_return) / sum(worth + cash) - levels.price_return)
            + abs(sum(worth * bonds.interest_return) / sum(worth + cash) - levels.interest_return) < 1e-11
        ) is not true""",
    "holdings sum to the day's return": """
        from fct_index_levels full join (
            select index_id, holding_date as level_date, sum(contribution) as summed, sum(weight) as weight
            from fct_holdings_daily group by all
        ) using (index_id, level_date)
        where (abs(coalesce(summed, 0) - coalesce(total_return, 0)) + abs(weight - 1) < 1e-11) is not true""",
    "breakdowns sum to the month's return": """
        from (select index_id, rebalance_date, end_date, dimension, sum(contribution) as summed
            from fct_index_breakdowns group by all)
        left join fct_period_returns as months
            on months.index_id = unnamed_subquery.index_id and from_date = rebalance_date and period_type = 'month'
        where (abs(summed - total_return) < 1e-11) is not true""",
    "members are the constituents": """
        from (from fct_eligibility where is_member) full join fct_constituents using (index_id, rebalance_date, bond_id)
        where is_member is null or weight is null""",
    "only members fail no rule": "from fct_eligibility where (is_member = (len(failed_rules) = 0)) is not true",
    "every bond has one verdict": """
        from fct_eligibility group by index_id, rebalance_date having count(*) <> (select count(*) from dim_bonds)""",
    "every rule has words": """
        from (select unnest(failed_rules) as rule from fct_eligibility) anti join dim_rules using (rule)""",
    "changes are the difference of constituents, with reasons": """
        from (
            select index_id, rebalance_date, bond_id, if(is_member, 'add', 'delete') as change from fct_eligibility
            qualify is_member <> lag(is_member, 1, false) over (partition by index_id, bond_id order by rebalance_date)
        ) as expected full join fct_index_changes using (index_id, rebalance_date, bond_id, change)
        where expected.bond_id is null or coalesce(reason, '') similar to '|fails |now passes '""",
    "the funnel counts the verdicts": """
        from (
            select index_id, rebalance_date, rule, count(*) as removed, count_if(len(failed_rules) = 1) as alone
            from (select *, unnest(failed_rules) as rule from fct_eligibility)
            join dim_indices using (index_id)
            semi join fct_bond_snapshots using (family, rebalance_date, bond_id) group by all
        ) full join (from fct_funnel where not is_proforma) using (index_id, rebalance_date, rule)
        where (removed = removed_count and alone = alone_count) is not true""",
    "a healthy market has no warnings": "from fct_data_issues",
    "a bond has one row a day": "from fct_bond_daily group by bond_id, price_date having count(*) > 1",
}


@pytest.mark.parametrize("name", IDENTITIES)
def test_identity(marts, name):
    assert marts.sql(f"select 1 {IDENTITIES[name]} limit 1").fetchall() == []


def test_selection_steps_are_among_the_reasons(marts):
    rules = set(value(marts, "select list(distinct rule) from (select unnest(failed_rules) rule from fct_eligibility)"))
    assert rules >= {"among_largest", "yield_cut", "not_barred", "place_in_bucket", "chosen_by_optimiser"}
    assert value(marts, "select bool_or(reason like 'step 2%') from fct_index_changes")


def test_levels_agree_with_bt(marts):
    theirs, ours = bt_levels(marts, "dj_equal_weight", "2024-07-31", "2025-01-17")
    assert ours == pytest.approx(theirs, abs=1e-8)


def test_quality_value_reaches_the_optimum_from_what_it_really_held(marts):
    months = marts.sql("select rebalance_date, reference_date from fct_rebalance_schedule where family = 'nt'")
    assert len(months) == 6
    for day, reference in months.fetchall():
        key = f"index_id = 'nt_quality_value' and rebalance_date = '{day}'"
        bonds = marts.sql(f"""select *, coalesce(fixing_weight, 0) as chosen
            from (from fct_quality_value_scores where {key})
            left join fct_constituents using (index_id, rebalance_date, bond_id)
            join (from fct_bond_snapshots where family = 'nt') using (rebalance_date, bond_id)""").df()
        held = (
            marts.sql(f"""select bond_id, market_value / sum(market_value) over () as weight from fct_holdings_daily
            where index_id = 'nt_quality_value' and holding_date = '{reference}'""")
            .df()
            .set_index("bond_id")["weight"]
        )
        columns = [bonds[name].to_numpy() for name in ("alpha", "universe_weight", "duration", "parent_id", "sector")]
        drifted = held.reindex(bonds["bond_id"], fill_value=0).to_numpy() if len(held) else None
        optimum = best_alpha(
            *columns, ~bonds["is_lowest_quintile"].to_numpy(), drifted, Limits(5, 0.03, 0.1, 0.25, 0.1)
        )
        assert bonds["chosen"] @ bonds["alpha"] == pytest.approx(optimum, abs=1e-7)


@pytest.mark.parametrize("path", sorted((dbt.ROOT / "analyses").glob("*.sql")), ids=lambda path: path.stem)
def test_analysis_has_an_answer(marts, path):
    assert marts.sql(re.sub(r"\{\{ ref\('(\w+)'\) \}\}", r"\1", path.read_text())).fetchall()


def test_every_model_is_described_and_every_mart_is_published_with_comments(marts, sample):
    nodes = json.loads((sample / "target" / "manifest.json").read_text())["nodes"].values()
    assert [
        node["name"] for node in nodes if node["resource_type"] in ("model", "seed") and not node["description"]
    ] == []
    columns = "from duckdb_columns() where schema_name = 'main' and database_name = current_database() and not internal"
    assert value(marts, f"select list(distinct table_name order by table_name) {columns}") == MARTS
    assert value(marts, f"select bool_and(len(comment) > 5 and comment is not null) {columns}")


def test_duckdb_1_4_reads_every_mart(sample, marts, tmp_path):
    subprocess.run([sys.executable, "-m", "pip", "install", "-q", "--target", tmp_path, "duckdb==1.4.5"], check=True)
    script = """import duckdb, sys
assert duckdb.__version__ == '1.4.5'
session = duckdb.connect()
session.execute('set enable_progress_bar = false')
session.execute(f"attach '{sys.argv[1]}' as engine (read_only)")
query = 'select count(*), count(columns(*)) from engine.'
print([session.sql(query + mart).fetchall()[0][0] for mart in sys.argv[2:]])"""
    command = [sys.executable, "-c", script, sample / "indices.duckdb", *MARTS]
    counts = json.loads(subprocess.check_output(command, cwd=tmp_path))
    assert counts == [value(marts, f"select count(*) from {mart}") for mart in MARTS]


def test_a_data_folder_gives_the_same_numbers_and_none_of_the_sample(sample, desk):
    query = "from fct_index_levels where index_id like 'nt%' or index_id like 'sp500%' order by all"
    assert dbt.query(desk / "indices.duckdb", query) == dbt.query(sample / "indices.duckdb", query)
    assert not dbt.query(desk / "indices.duckdb", "from fct_input_files where file_name like 'sample%'")


def test_a_new_index_is_one_row(desk):
    expected = """select bond_id, parent_id
        from fct_constituents join fct_bond_snapshots using (rebalance_date, bond_id)
        join fct_eligibility using (index_id, rebalance_date, bond_id)
        where index_id = 'sp2_ig' and family = 'sp2' and rebalance_date = '2024-12-31' and gics_sector = 'Utilities'
            and composite_rating like 'BBB%' and effective_maturity_date between '2028-01-01' and '2031-12-31'"""
    bonds = dict(dbt.query(desk / "indices.duckdb", expected))
    held = """select bond_id, weight from fct_constituents
        where index_id = 'bbb_utilities' and rebalance_date = '2024-12-31'"""
    weights = pd.Series(dict(dbt.query(desk / "indices.duckdb", held)))
    assert set(weights.index) == set(bonds) != set()
    # There are fewer than twenty issuers, so the cap makes them equal.
    assert weights.groupby(bonds).sum().to_numpy() == pytest.approx(1 / len(set(bonds.values())))


def test_the_days_files_keep_formulas_as_text(desk):
    folder = desk / "files" / "2025-01-17"
    for name in ("constituents", "opening"):
        assert set(pd.read_csv(folder / f"{name}.csv")["description"]) == {"'" + HOSTILE_NAME}
        assert set(pd.read_parquet(folder / f"{name}.parquet")["description"]) == {HOSTILE_NAME}
    levels = pd.read_csv(folder / "levels.csv")
    assert len(levels) == 78
    assert levels["total_return"].min() < 0  # a minus sign is left alone in a number
