"""Our materializations and our `ref`, in a project of a few one-line models."""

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
    for name in ("materializations.sql", "ref.sql"):
        shutil.copy(dbt.ROOT / "macros" / name, folder / "macros")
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


def test_a_clone_replaces_a_table_with_a_view_of_the_other_build(tmp_path):
    build(tmp_path, {"one": ("table", "select 1", [])})
    shutil.copytree(tmp_path / "target", tmp_path / "state")
    clone = ("clone", "--full-refresh", "--state", tmp_path / "state")
    dbt.run(tmp_path, None, *clone, cwd=tmp_path)
    assert dbt.query(tmp_path / "build.duckdb", "from one") == [(1,)]
    build(tmp_path, {"one": ("table", "{{ config(alias='copy') }} select 2", [])})
    dbt.run(tmp_path, None, *clone, cwd=tmp_path)
    assert dbt.query(tmp_path / "build.duckdb", "from copy") == [(1,)]


def test_a_package_added_to_the_checkout_keeps_its_own_refs(tmp_path):
    package = tmp_path / "dbt_packages" / "risk"
    (package / "models").mkdir(parents=True)
    (package / "dbt_project.yml").write_text("name: risk")
    (package / "models" / "limits.sql").write_text("select 7")
    (package / "models" / "breaches.sql").write_text("from {{ ref('limits') }}, {{ ref('bond_indices', 'one') }}")
    both = "from {{ ref('risk', 'breaches') }}, {{ ref('limits') }}"
    build(tmp_path, {"one": ("table", "select 1", []), "report": ("table", both, [])})
    assert dbt.query(tmp_path / "build.duckdb", "from report") == [(7, 1, 7)]
