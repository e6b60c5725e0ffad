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
