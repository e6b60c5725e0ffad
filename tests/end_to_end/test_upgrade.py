"""Files that each release published, read and replaced by today's code."""

import io
import re
import shutil
import subprocess
import tarfile

import pytest

from support import client, dbt
from support.market import Market
from support.nights import Nights

FORMAT_1, FORMAT_2 = "5478ad0", "4300d94"
COLUMNS = "select table_name, column_name, data_type from information_schema.columns where table_schema = 'main'"


def checked_out(commit, folder):
    archive = subprocess.run(["git", "archive", commit], cwd=dbt.ROOT, capture_output=True)
    if archive.returncode:
        pytest.skip(f"This needs a git clone that has commit {commit}.")
    with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
        files.extractall(folder, filter="data")
    return folder


def test_closed_days_of_the_second_release_stand_where_the_rules_have_changed(desk, tmp_path):
    def market(end):
        made = Market("2023-11-15", end).fx("EUR", {"2023-11-15": 1.1, "2024-02-07": 1.2})
        made.euro_bond("blank terms", maturity_date="2030-07-15").bond("eurodollar", market="eurobond")
        made.bond("par call", made.moving(), coupon_rate=5, first_call_date="2029-11-15").bond("plain", coupon_rate=4)
        made.bond("tendered", {"2023-11-15": 62}).event("tendered", "tender", "2024-01-10")
        made.bond("jumpy", {"2024-01-17": 60, "2024-01-18": 100}).bond("undated", maturity_date=None)
        return made.add("analytics", bond_id="plain", as_of_date="2023-11-15", yield_pct=9, effective_duration=5)

    released, nights = checked_out(FORMAT_2, tmp_path / "released"), Nights(desk, tmp_path / "out", stops=True)
    data, options = market("2024-02-14").write(tmp_path / "data"), {"env": {"PYTHONPATH": released / "python"}}
    dbt.run(nights.out, data, "build", "--vars", "{open_days: 0}", cwd=released, **options)
    days = {
        "fct_index_levels": "level_date",
        "fct_holdings_daily": "holding_date",
        "fct_positions_daily": "holding_date",
    }
    days |= dict.fromkeys(("fct_constituents", "fct_eligibility", "fct_index_changes"), "rebalance_date")
    days |= {"fct_corporate_actions": "action_date", "fct_bond_daily": "price_date"}
    columns = {mart: ", ".join(nights.frame(f"from {mart} limit 0")) for mart in days}  # a later release adds some
    queries = [
        f"select {columns[mart]} from {mart} where {day} < '2024-02-14' order by all" for mart, day in days.items()
    ]
    closed = [nights.rows(query) for query in queries]
    dbt.run(nights.out, None, "export", program="bondindex")

    assert "Days up to 2024-03-05 are closed. Late rows: 0." in nights.build(market("2024-03-05"))
    assert all(closed) and [nights.rows(query) for query in queries] == closed
    assert nights.members("dj_equal_weight", "2024-02-29") == {"par call", "plain"}
    assert nights.members("sp2_ig", "2024-02-29") == {"par call", "plain", "jumpy", "tendered"}
    # The euro bond goes on accruing 0.01 a day since 15 January, and its net series goes on too.
    for index_id in ("sp_intl", "sp_intl_ntr"):
        levels = nights.levels(index_id)
        assert levels["2024-02-15"] / levels["2024-02-14"] == pytest.approx(100.30 / 100.29)


def test_history_survives_and_corrected_levels_are_restatements(desk, tmp_path):
    released, out = checked_out(FORMAT_1, tmp_path / "released"), tmp_path / "out"
    market = Market(end="2024-02-16").bond("D", coupon_rate=3.6).rate("D", "D", "2024-02-16")
    data, published = market.write(tmp_path / "data"), out / "indices.duckdb"
    dbt.run(out, data, "build", cwd=released, env={"PYTHONPATH": released / "python"})
    first, columns = dbt.query(published, "from fct_publications"), dbt.query(published, COLUMNS)

    assert "is in the" in dbt.run(out, None, "explain", "D", "sp500", program="bondindex")
    dbt.run(out, None, "report", program="bondindex")
    assert "lacks opening; corporate_actions" in dbt.run(out, None, "export", program="bondindex")
    held = client.read(out / "files" / "2024-02-16", "constituents").set_index("index_id")
    assert held.cash["sp500"] == pytest.approx(1.8e7)
    shutil.copy(published, released)
    assert "This build changes 1 published levels" in dbt.run(out, data, "build")
    compared = " ".join(dbt.run(out, None, "compare", "sp500", "--against", released, program="bondindex").split())
    assert re.search(r"Feb 2024 \S+ \+0.14% \+0.15% -0.98 \S+ 1 1 0 0", compared)

    assert dbt.query(published, "from fct_publications where publication_number = 1")[0][:7] == first[0]
    assert dbt.query(published, "select count(*) from fct_publication_inputs where publication_number = 1") == [(19,)]
    assert set(columns) <= set(dbt.query(published, COLUMNS))
    restated = """select level_date::varchar, old_level, new_level, changed_inputs from fct_restatements
        where index_id = 'sp500' and series = 'total_return'"""
    # It is bought at 101.66 and pays 1.80. On the day that it is rated D it no longer accrues 0.01.
    old, new = (pytest.approx(100 * value / 101.66) for value in (101.81, 101.80))
    # That file has no digests. Those worked out from its lists are the build's, but for the optimiser's last digit.
    assert dbt.query(out / "build.duckdb", "select count(*) > 0 from bondindex_previous.fct_constituent_digests")[0][0]
    differing = "from main_engine.differing_lists where index_id <> 'nt_quality_value'"
    assert dbt.query(out / "build.duckdb", differing) == []
    assert dbt.query(published, "from fct_constituent_restatements") == []
    assert dbt.query(published, restated) == [("2024-02-16", old, new, ["code"])]

    # The folder can then start closing, which makes it format 2.
    history = [dbt.query(published, f"from {mart}") for mart in ("fct_index_levels", "fct_restatements")]
    nights = Nights(desk, out)
    for end in ("2024-02-16", "2024-02-20"):
        nights.build(Market(end=end).bond("D", coupon_rate=3.6).rate("D", "D", "2024-02-16"), open_days=0)
    assert nights.rows("select format_version from fct_publications order by publication_number") == [
        (1,),
        (1,),
        (2,),
        (2,),
    ]
    assert nights.rows("from fct_index_levels where level_date <= '2024-02-16' order by all") == sorted(history[0])
    assert nights.rows("from fct_restatements") == history[1]
