"""Our table and view materializations, in a project of a few one-line models."""

import json
import shutil

import yaml

from support import dbt

CONTRACT = [{"name": "bond_id", "data_type": "varchar"}, {"name": "price", "data_type": "double"}]
NEVER_NULL = [CONTRACT[0], CONTRACT[1] | {"constraints": [{"type": "not_null"}]}]


def build(folder, models, succeeds=True):
    """Takes each model's materialization, SQL and contracted columns, and returns dbt's word on each."""
    for name in ("macros", "models"):
        (folder / name).mkdir(exist_ok=True)
    shutil.copy(dbt.ROOT / "profiles.yml", folder)
    shutil.copy(dbt.ROOT / "macros" / "materializations.sql", folder / "macros")
    project = {"name": "bond_indices", "profile": "bond_indices", "on-run-start": "{{ drop_changed_relations() }}"}
    project["flags"] = {"send_anonymous_usage_stats": False}
    (folder / "dbt_project.yml").write_text(yaml.safe_dump(project))
    described = []
    for name, (kind, sql, columns) in models.items():
        (folder / "models" / f"{name}.sql").write_text(sql)
        config = {"materialized": kind, "contract": {"enforced": bool(columns)}}
        described.append({"name": name, "config": config, "columns": columns})
    (folder / "models" / "models.yml").write_text(yaml.safe_dump({"models": described}))
    dbt.run(folder, None, "build", cwd=folder, succeeds=succeeds)
    results = json.loads((folder / "target" / "run_results.json").read_text())["results"]
    return {result["unique_id"].split(".")[-1]: result["message"] for result in results}


def test_contracts_are_enforced_as_dbt_enforces_them(tmp_path):
    faults = {
        "data type mismatch": "select 'A' as bond_id, 99 as price",
        "missing in definition": "select 'A' as bond_id",
        "missing in contract": "select 'A' as bond_id, 99::double as price, 1 as spare",
    }
    cases = {f"{kind}_{fault.replace(' ', '_')}": (kind, fault) for kind in ("table", "view") for fault in faults}
    models = {name: (kind, faults[fault], CONTRACT) for name, (kind, fault) in cases.items()}
    models["unpriced"] = ("table", "select 'A' as bond_id, null::double as price", NEVER_NULL)
    models["swapped"] = ("table", "select 99::double as price, 'A' as bond_id", CONTRACT)
    said = build(tmp_path, models, succeeds=False)
    assert [name for name, (_, fault) in cases.items() if fault not in said[name]] == []
    assert "NOT NULL constraint failed" in said["unpriced"]
    assert dbt.query(tmp_path / "build.duckdb", "from swapped") == [("A", 99)]


def test_a_release_may_turn_a_view_into_a_table_and_back(tmp_path):
    build(tmp_path, {"one": ("view", "select 1", []), "other": ("table", "select 1", [])})
    build(tmp_path, {"one": ("table", "select 2", []), "other": ("view", "select 2", [])})
    kinds = "select table_name, table_type from information_schema.tables order by all"
    assert dbt.query(tmp_path / "build.duckdb", kinds) == [("one", "BASE TABLE"), ("other", "VIEW")]
    assert dbt.query(tmp_path / "build.duckdb", "from one, other") == [(2, 2)]
