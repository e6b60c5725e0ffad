import re
import shutil

from support import dbt


def test_dbt_unit_tests(sample, tmp_path):
    """They take their inputs' column types from a built database."""
    for name in ("build.duckdb", "store.duckdb"):
        shutil.copy(sample / name, tmp_path)
    printed = dbt.run(tmp_path, None, "test", "--target", "unit", "--select", "test_type:unit")
    written = sum(path.read_text().count("\n    model: ") for path in (dbt.ROOT / "tests" / "unit").glob("*.yml"))
    assert len(re.findall(r" PASS \w+::", printed)) == written > 0


def test_a_dry_run_knows_every_rule_and_publishes_nothing(sample, tmp_path):
    assert "Nothing was published" in dbt.run(tmp_path, None, "build", "--empty")
    assert not (tmp_path / "indices.duckdb").exists()
    rules = "from main_engine.screen_rules order by all"
    assert dbt.query(tmp_path / "build.duckdb", rules) == dbt.query(sample / "build.duckdb", rules) != []
