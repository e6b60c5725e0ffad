"""The docs' account of the project, against its manifest."""

import json
import re

import duckdb
import pytest

from bondindex.publishing import previous
from bondindex.reading.tables import TABLES
from dbt_bondindex.describe import descriptions
from support import dbt


@pytest.fixture(scope="module")
def manifest(sample):
    return json.loads((sample / "target" / "manifest.json").read_text())


def described(node):
    return {name for name, column in node["columns"].items() if column["description"]}


def test_data_flows_down_the_table_of_folders(manifest):
    nodes = manifest["nodes"]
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


def test_the_models_on_the_landing_page_walks_describe_all_their_columns(manifest, sample):
    overview = manifest["docs"]["doc.bond_indices.__overview__"]["block_contents"]
    names = {name for walk in re.findall(r"g_i=([^)]+)", overview) for name in walk.split("%20")}
    walked = [node for node in manifest["nodes"].values() if node["name"] in names]
    assert len(walked) == len(names) - 1 > 40  # the other is the source of prices
    with duckdb.connect() as session:
        for name in ("build", "store"):
            session.execute(f"attach '{sample / name}.duckdb' (read_only)")
        built = {
            (node["name"], name) for node in walked for name in session.sql(f"from {node['relation_name']}").columns
        }
    assert {(node["name"], name) for node in walked for name in described(node)} == built


def test_sources_show_the_columns_that_are_loaded(manifest, sample):
    sources = {(source["source_name"], source["name"]): source for source in manifest["sources"].values()}
    query = """select table_schema, table_name, list(column_name || ' ' || lower(data_type) order by ordinal_position)
        from information_schema.columns where table_schema like 'bondindex_%' group by all"""
    loaded = {(schema, table): columns for schema, table, columns in dbt.query(sample / "build.duckdb", query)}
    # Only an intraday build loads these.
    prices = [f"{column.name} {column.sql_type}" for column in TABLES["intraday_prices"]]
    loaded["bondindex_intraday", "intraday_prices"] = [*prices, "source_file varchar", "verdict varchar"]
    for mart in ("fct_index_levels", "fct_opening_positions"):
        loaded["bondindex_intraday", mart] = [column.strip() for column in previous.COLUMNS[mart].split(",")]
    for key, source in sources.items():
        assert [f"{name} {column['data_type']}" for name, column in source["columns"].items()] == loaded[key]
    shown = {name: described(source) for (of, name), source in sources.items() if of != "bondindex_closed"}
    assert [(table, each.name) for table in TABLES for each in TABLES[table] if each.name not in shown[table]] == []


def test_the_written_rules_are_those_of_the_seeds(sample):
    for path, text in descriptions(sample, sample / "target" / "manifest.json").items():
        assert (dbt.ROOT / path).read_text("utf-8") == text, (
            "Run `make build`, then `python -m dbt_bondindex.describe`."
        )


def test_each_screen_words_its_rules_with_the_limits_of_its_methodology(sample):
    rows = dbt.query(sample / "indices.duckdb", "select screen, rule, requirement from dim_screen_rules")
    words = {(screen, rule): requirement for screen, rule, requirement in rows}
    assert len(words) == len(rows)
    assert [key for key, text in words.items() if not text or re.search(r"[{}]|none[. ](?!of)", text)] == []
    assert words["nt_ig", "min_amount"] == "The amount outstanding is at least USD 250 million."
    assert "at least 2 years and less than 10 years" in words["nt_ig", "maturity"]
    assert "at least 1 month" in words["sp500", "maturity"]
    assert "GBP 500 million, JPY 150 billion" in words["sp_intl", "min_amount"]
    assert "contingent convertible (from 2020-09-30), convertible, preferred." in words["sp500_sp_rated", "features"]
    assert words["dow_jones", "rated"].endswith("Its composite rating is the lowest of Moody's and S&P.")
    # A rule that is worded in one screen differs between them, so the general words would mislead.
    general = dict(dbt.query(sample / "indices.duckdb", "select rule, requirement from dim_rules"))
    worded = {key for key, text in words.items() if text != general[key[1]]}
    varying = {rule for screen, rule in worded if screen != "holdings"}
    assert {key for key in words if key[1] in varying} == {key for key in worded if key[1] in varying}
    for path in (dbt.ROOT / "models" / "rebalancing" / "screens").glob("*.sql"):
        assert {(path.stem[7:], rule) for rule in re.findall(r"-- ([a-z_]+): ", path.read_text())} <= worded
