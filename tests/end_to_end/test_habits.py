"""What people and schedulers who know dbt will try."""

import datetime
import json
import re

from support import dbt, warehouse
from support.market import Market

# The calls of docs/your-dbt-project.md. Cosmos and Dagster both make them through dbtRunner.
SCHEDULER = """if True:
    import gc, os, pathlib, duckdb
    from dbt.cli.main import dbtRunner
    from bondindex.publishing.lock import claim
    out, usual = pathlib.Path(os.environ["BONDINDEX_OUT"]), gc.get_threshold()
    for selection in (["fqn:*"], ["+stg_bonds", "--indirect-selection", "empty"]):
        assert dbtRunner().invoke(["build", "--select", *selection]).success
        claim(out).release()
        duckdb.connect(out / "build.duckdb", read_only=True).close()
        assert (gc.get_threshold(), gc.get_freeze_count()) == (usual, 0)"""


def test_a_scheduler_that_lives_on_gets_its_folder_back(sample, tmp_path):
    data = warehouse.to_duckdb(Market().bond("A").write(tmp_path / "files"), tmp_path / "vendor.duckdb")
    assert "up to 2024-03-08" in dbt.run(tmp_path / "out", data, "-c", SCHEDULER, "build", program="python")
    assert not (tmp_path / "out" / "intraday.duckdb").exists()


def test_a_part_of_the_project_in_a_new_folder(sample, tmp_path):
    defer = ("--select", "fct_index_levels", "--defer", "--state", sample / "target")
    assert "as in `--select +fct_index_levels`" in dbt.run(tmp_path, None, "build", *defer, succeeds=False)
    printed = dbt.run(tmp_path, None, "build", "--select", "+fct_index_levels")
    assert "Skipping months_follow_from_their_bonds" in printed and "Skipping caps_hold" not in printed


def test_freshness_judges_the_data_before_any_build(sample, tmp_path):
    today = datetime.date.today()
    market = Market().bond("A").add("prices", bond_id="A", price_date=today - datetime.timedelta(1), price=100)
    for days in (-9, 30):  # a day that is yet to come does not count
        market.add("fx_rates", rate_date=today + datetime.timedelta(days), currency="EUR", usd_per_unit=1.1)
    dbt.run(tmp_path, market.write(tmp_path / "data"), "source", "freshness", succeeds=False)
    results = json.loads((tmp_path / "target" / "sources.json").read_text())["results"]
    assert {each["unique_id"].split(".")[-1]: each["status"] for each in results} == {
        "prices": "pass",
        "fx_rates": "error",
    }


def test_the_record_package_hands_on_every_setting():
    ours = re.findall(
        r"^  (\w+):", (dbt.ROOT / "dbt_project.yml").read_text().split("\nvars:")[1].split("\n\n")[0], re.M
    )
    assert set(ours) <= set(re.findall(r"'(\w+)'", (dbt.ROOT / "record" / "macros" / "record.sql").read_text()))
