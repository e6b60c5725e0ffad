"""Copying the marts, and what their views read, out of the private database."""

import re
from collections.abc import Callable, Iterable
from typing import Any

import duckdb

from bondindex.expressions.ratings import notch_macro
from bondindex.sql import identifier, literal

DRAFT = "draft"
SUPPORT_SCHEMA = "main_engine"
# A model, as DuckDB writes it in the text of a view.
REFERENCE = re.compile(r"""\b(?:"?store"?\.)?(\w+_engine)\."?(\w+)"?""")


class Copier:
    """It is made while the session's default database is the build's, and used once that is the draft."""

    def __init__(self, session: duckdb.DuckDBPyConnection, marts: set[str]) -> None:
        self.session, self.marts = session, marts
        stored = session.execute(f"select table_name from duckdb_tables() where database_name = '{DRAFT}'")
        self.present = {name for (name,) in stored.fetchall()}
        (self.database,) = session.execute("select current_database()").fetchall()[0]
        self.views = self._describe("view_name, sql", "views")
        self.comments = self._describe("table_name, comment", "tables") | self._describe("view_name, comment", "views")
        self.column_comments = self._describe("table_name, list((column_name, comment))", "columns")
        models = session.execute(
            """select table_name, format('"{}".{}.{}', table_catalog, table_schema, table_name)
            from information_schema.tables where table_catalog in (?, 'store') and table_schema in ('main', ?)
            order by table_catalog = 'store'""",
            [self.database, SUPPORT_SCHEMA],
        )
        self.built = dict(models.fetchall())
        # An earlier release may have left a view under the name of a table that is now in the store.
        self.views = {key: sql for key, sql in self.views.items() if '"store"' not in self.built.get(key[1], "")}

    def home(self, name: str) -> str:
        return f"{'main' if name in self.marts else SUPPORT_SCHEMA}.{identifier(name)}"

    def copy_table(self, name: str, home: str, exists: bool) -> None:
        """The large tables are there already, in the file that the draft started from."""
        if not exists:
            self.session.execute(f"create table {home} as from {self.built[name]}")

    def copy(self, models: Iterable[tuple[str, str]], write_table: Callable[[str, str, bool], None]) -> None:
        views = f"select schema_name, view_name from duckdb_views() where database_name = '{DRAFT}' and not internal"
        for schema, name in self.session.execute(views).fetchall():
            self.session.execute(f"drop view {identifier(schema)}.{identifier(name)}")
        done: set[str] = set()

        def copy_one(schema: str, name: str) -> None:
            if name in done:
                return
            done.add(name)
            if is_view := (schema, name) in self.views:
                query = self.views[schema, name].split(" AS ", 1)[1]
                for needed in REFERENCE.findall(query):
                    copy_one(*needed)
                query = REFERENCE.sub(lambda match: self.home(match[2]), query)
                self.session.execute(f"create view {self.home(name)} as {query}")
            else:
                write_table(name, self.home(name), name in self.present)
            if name in self.marts:
                self._copy_comments("view" if is_view else "table", schema, name)

        for model in models:
            copy_one(*model)
        notches = f"select spelling, code from {self.built['code_spellings']} where domain = 'rating'"
        self.session.execute(notch_macro(dict(self.session.execute(notches).fetchall())))

    def _copy_comments(self, kind: str, schema: str, name: str) -> None:
        statements = [f"comment on {kind} {self.home(name)} is {literal(self.comments[schema, name])}"]
        for column, comment in self.column_comments[schema, name]:
            words = literal(comment or "One of your own attributes.")  # every other column is described
            statements.append(f"comment on column {self.home(name)}.{identifier(column)} is {words}")
        self.session.execute(";".join(statements))

    def _describe(self, name_and_fact: str, catalog: str) -> dict[tuple[str, str], Any]:
        query = f"select schema_name, {name_and_fact} from duckdb_{catalog}() where database_name = ? group by all"
        return {(schema, name): fact for schema, name, fact in self.session.execute(query, [self.database]).fetchall()}
