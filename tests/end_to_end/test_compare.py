"""`bondindex compare`, and the mark on invented data."""

import csv
import html
import json
import shutil
import subprocess

import duckdb
import pytest
from typer.testing import CliRunner

from bondindex.cli import app
from bondindex.publishing.marts import UserError
from support import dbt
from support.market import Market


def command(out, *arguments, **options):
    return " ".join(dbt.run(out, None, *arguments, program="bondindex", **options).split())


@pytest.fixture(scope="module")
def two(tmp_path_factory):
    """Publications from two vendors. The second has Y too small, so that it returns 3% in February, not 1.75%."""
    folders = []
    for amount in (1e9, 1e6):
        out = tmp_path_factory.mktemp("vendor") / dbt.AWKWARD
        market = Market().bond("X", prices={"2024-02-05": 102}).bond("Z", prices={"2024-02-05": 104})
        market.bond("Y", amount=amount, prices={"2024-02-05": 99}).bond("W", prices={"2024-02-05": 102})
        market.tables["amounts"][-1]["amount_outstanding"] = amount
        dbt.run(out, market.holds("fund", "2024-03-08", X=1e6).write(out / "data"), "build")
        folders.append(out)
    return folders


def test_one_index_across_two_publications(two, tmp_path):
    page = tmp_path / dbt.AWKWARD / f"{dbt.AWKWARD}.html"
    printed = command(two[0], "compare", "sp2_ig", "--against", two[1], "--page", page)
    assert f"in {two[1]}" in html.unescape(page.read_text("utf-8"))
    assert "table amounts 4 rows 4 rows" in printed
    assert "table prices" not in printed
    assert "Feb 2024 2024-02-29 +1.75% +3.00% -125.00 -125.00 4 2 2 0" in printed
    assert "Y Y Inc -100.00 Feb 2024 25.000% 0.000% too small" in printed
    assert "INVENTED" not in printed


def test_one_month_across_two_publications_is_the_one_that_differs(two):
    printed = command(two[0], "compare", "sp2_ig", "--against", two[1], "--months", 1)
    assert "From 2024-01-31 to 2024-02-29, A returned +1.75% and B +3.00%: a gap of -125.00 bp." in printed
    assert "The most different of 2 months" in printed
    assert "Mar 2024" not in printed


def test_a_portfolio_that_has_only_a_proforma(two):
    printed = command(two[1], "compare", "fund", "sp2_ig")
    assert "no two days of levels" in printed
    assert "Members in the pro-forma for 2024-03-28" in printed
    assert "B only not in its holdings 1 0.00% 50.49%" in printed  # 104 of 206


def test_what_cannot_be_compared(two):
    assert "has no benchmark_id" in command(two[0], "compare", "fund", succeeds=False)
    assert "share no rebalance by 2024-01-30" in command(
        two[0], "compare", "nt_ig", "sp2_ig", "--end", "2024-01-30", succeeds=False
    )
    assert "share no rebalance" in command(two[0], "compare", "nt_ig", "sp2_hy", succeeds=False)


def test_the_command_agrees_with_the_marts(desk, tmp_path):
    published = shutil.copy(desk / "indices.duckdb", tmp_path)
    effects = """select 1e4 * allocation, 1e4 * selection from fct_attribution
        where dimension = 'maturity' and end_date = '2024-10-31'"""
    assert "maturity {:+.2f} {:+.2f}".format(*dbt.query(published, effects)[0]) in command(
        tmp_path, "compare", "bbb_utilities", "--end", "2024-10-31", "--months", 1
    )
    lines = dbt.run(tmp_path, None, "compare", "bbb_utilities", "--csv", program="bondindex").splitlines()
    assert lines[0] == (
        "bond_id,issuer,sector,rating,maturity,held_by,weight,benchmark_weight,active_weight,rebalance_date,reason,effect"
    )
    rows = list(csv.DictReader(lines))
    ((gap,),) = dbt.query(published, "select active_return from fct_tracking where period_type = 'since_start'")
    assert sum(float(row["effect"]) for row in rows) == pytest.approx(gap, abs=1e-13)
    assert all(row["bond_id"] for row in rows)
    rows = [row for row in rows if row["held_by"] != "neither"]
    weights = "select bond_id, active_weight from fct_active_holdings where rebalance_date = '2024-12-31'"
    assert {row["bond_id"]: float(row["active_weight"]) for row in rows} == dict(dbt.query(published, weights))
    assert {(row["held_by"] == "both", bool(row["reason"])) for row in rows} == {(True, False), (False, True)}


def test_invented_data_is_marked_everywhere(sample, desk, tmp_path):
    for folder, mark in ((sample, True), (desk, False)):
        assert dbt.query(folder / "indices.duckdb", "select is_invented from fct_publications") == [(mark,)]
        day = folder / "files" / "2025-01-17"
        assert json.loads((day / "manifest.json").read_text())["is_invented"] is mark
        # Nothing changes that day, and no list has been announced.
        files = [path for path in day.iterdir() if path.stem not in ("manifest", "changes", "proforma")]
        marks = [duckdb.read_csv(path) if path.suffix == ".csv" else duckdb.read_parquet(str(path)) for path in files]
        assert [rows.unique("is_invented").fetchall() for rows in marks] == [[(mark,)]] * 8
        assert ("INVENTED DATA" in (folder / "logs" / "dbt.log").read_text()) == mark

    shutil.copy(sample / "indices.duckdb", tmp_path)
    for arguments in (
        "list",
        "levels sp500",
        "holdings sp500",
        "explain BOND00001 sp500",
        "compare sp500 nt_ig",
        "report",
    ):
        assert "INVENTED DATA" in command(tmp_path, *arguments.split())
    pages = list(tmp_path.rglob("*.html"))
    assert len(pages) == 79
    assert all('<p class="invented">INVENTED DATA' in page.read_text() for page in pages)
    as_csv = subprocess.run(
        [dbt.BIN / "bondindex", "list", "--csv", "--out", tmp_path], capture_output=True, check=True
    )
    assert as_csv.stdout.startswith(b"index_id,")
    assert b"INVENTED DATA" in as_csv.stderr


def test_a_missing_folder_is_named_by_its_own_option(sample, tmp_path):
    arguments = ["compare", "sp2_ig", "--out", str(sample), "--against", str(tmp_path)]
    with pytest.raises(UserError, match=r"name its folder with --against"):
        CliRunner().invoke(app, arguments, catch_exceptions=False)
