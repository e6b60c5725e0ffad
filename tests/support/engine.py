"""The project's models, as dbt compiled them, run in this process: a scenario then takes seconds."""

import functools
import json
import re
import runpy

import duckdb

from bondindex.sql import literal
from support.dbt import ROOT

SAME_FOR_ALL_DATA = ("scheduled_days", "code_spellings", "screen_rules")


@functools.cache
def _nodes(compiled):
    return json.loads((compiled / "target" / "manifest.json").read_text())["nodes"]


class Engine:
    """Builds each model when a query first asks for it, after its parents."""

    def __init__(self, compiled, out, store=":memory:"):
        self.nodes = {key: dict(node) for key, node in _nodes(compiled).items()}
        self.by_name = {node["name"]: node for node in self.nodes.values()}
        self.session = duckdb.connect(out / "build.duckdb", config={"threads": 1, "fsync_mode": "none"})
        self.session.execute("pragma disable_checkpoint_on_shutdown")
        self.session.execute(f"attach {literal(store)} as store (storage_version 'v1.4.0')")
        self.session.execute("create schema store.main_engine; create schema main_engine")
        self.session.execute("set search_path = 'main,main_engine,store.main_engine'")
        self.session.execute(f"attach '{compiled / 'build.duckdb'}' as compiled (read_only)")
        self.built = set()

    def set(self, **settings):
        """Gives date and boolean variables a value, in the models that are not built yet."""
        for node in self.nodes.values():
            for name, value in settings.items():
                given = rf"(null::varchar|'False') /\* {name} \*/"
                node["compiled_code"] = re.sub(given, f"'{value}'", node.get("compiled_code", ""))
        return self

    def ref(self, package, name):
        self.build(name)
        return self.session.sql(f"from {self.by_name[name]['relation_name']}")

    def build(self, name):
        if name in self.built:
            return
        node = self.by_name[name]
        target, kind = node["relation_name"], "view" if node["config"]["materialized"] == "view" else "table"
        if node["resource_type"] == "seed" or name in SAME_FOR_ALL_DATA:
            query = f"from compiled.{node['schema']}.{name}"
        elif node["language"] == "python":
            self.session.register(
                "result", runpy.run_path(ROOT / node["original_file_path"])["model"](self, self.session)
            )
            query = "from result"
        else:
            query = self.compiled(name)
        self.session.execute(f"create {kind} {target} as {query}")
        self.built.add(name)

    def compiled(self, name):
        """The node's SQL, with all that it reads built."""
        node = self.by_name[name]
        for parent in node["depends_on"]["nodes"]:
            if parent in self.nodes:
                self.build(self.nodes[parent]["name"])
        return node["compiled_code"]

    def rows(self, sql, *parameters):
        for word in sql.replace("(", " ").replace(")", " ").split():
            if word in self.by_name:
                self.build(word)
        return self.session.execute(sql, parameters).fetchall()

    def value(self, sql, *parameters):
        ((value,),) = self.rows(sql, *parameters)
        return value

    def levels(self, index_id, column="total_return_level"):
        return dict(
            self.rows(f"select level_date::varchar, {column} from fct_index_levels where index_id = ?", index_id)
        )

    def members(self, index_id, day):
        query = "select bond_id from fct_constituents where index_id = ? and rebalance_date = ?::date"
        return {bond_id for (bond_id,) in self.rows(query, index_id, day)}

    def bond_days(self, bond_id, column):
        return dict(self.rows(f"select price_date::varchar, {column} from fct_bond_daily where bond_id = ?", bond_id))

    def warned(self, check_name):
        """The keys of one kind of warning, in the order in which they are to be read."""
        query = "select key from fct_data_issues where check_name = ? order by priority"
        return [key for (key,) in self.rows(query, check_name)]

    def findings(self, model="input_issues"):
        return self.rows(f"select severity, check_name, message from {model} order by all")
