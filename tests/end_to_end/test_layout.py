"""The docs' account of the project, against its manifest."""

import json
import re

import duckdb
import pytest

from support import dbt


@pytest.fixture(scope="module")
def nodes(sample):
    return json.loads((sample / "target" / "manifest.json").read_text())["nodes"]


def test_data_flows_down_the_table_of_folders(nodes):
    table = (dbt.ROOT / "docs" / "architecture.md").read_text().split("##")[0]
    folders = re.findall(r"^\| `(\w+)` \|", table, re.MULTILINE)
    places = {key: folders.index(node["fqn"][1]) for key, node in nodes.items() if node["resource_type"] == "model"}
    assert set(places.values()) == set(range(len(folders)))
    backwards = [
        (key, parent)
        for key in places
        for parent in nodes[key]["depends_on"]["nodes"]
        if places.get(parent, 0) > places[key]
    ]
    assert backwards == []


def test_every_column_on_the_walk_is_described_where_it_first_appears(nodes, sample):
    walk = (dbt.ROOT / "docs" / "site" / "overview.md").read_text().split("## ")[1]
    described, missing = set(), []
    with duckdb.connect() as session:
        for name in ("build", "store"):
            session.execute(f"attach '{sample / name}.duckdb' (read_only)")
        for key in re.findall(r"#!/\w+/([\w.]+)", walk):
            described |= {name for name, column in nodes[key]["columns"].items() if column["description"]}
            columns = session.sql(f"from {nodes[key]['relation_name']}").columns
            missing += [f"{nodes[key]['name']}.{column}" for column in columns if column not in described]
    assert len(described) > 100
    assert missing == []
