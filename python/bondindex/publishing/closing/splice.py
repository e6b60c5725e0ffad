"""Putting a night's rows into a copy of the published file, whose closed rows stay as they are."""

from pathlib import Path
from typing import Any

import duckdb
import yaml

from bondindex.publishing import PublishingError
from bondindex.sql import identifier

PLAN: dict[str, Any] = yaml.safe_load(Path(__file__).with_name("splice.yml").read_text("utf-8"))
KEY_OF = {column: key for key, entry in PLAN["keys"].items() for column in [key, *entry.get("also", [])]}


class Splicer:
    """The session's default database is the copy. `built` has the full name of each of tonight's models."""

    def __init__(self, session: duckdb.DuckDBPyConnection, built: dict[str, str], closed: str) -> None:
        self.session, self.built = session, built
        self.open_rows = dict(session.sql(f"select table_name, open_rows from {built['published_marts']}").fetchall())
        night = session.sql(f"select closed_date, listed_date, window_date, sealed_date from {closed}.night")
        self.dates = {name: f"date '{day}'" for name, day in zip(night.columns, night.fetchall()[0], strict=True)}
        session.execute(f"set variable closed_date = {self.dates['closed_date']}")
        for key, entry in PLAN["keys"].items():
            self._number(key, entry)
        session.execute(
            """create temp table closed_months as from main_engine.rebalances where rebalance_date <= {listed_date};
            create temp table closed_rebalances as select rebalance_key from closed_months;
            create temp table closed_dates as
                select day from (select unnest([reference_date, rebalance_date]) as day from main_engine.rebalances)
                where day <= {closed_date};
            create temp table running as
                select rebalance_key, period_key from (from main_engine.rebalances union all by name from ({tonight}))
                where rebalance_date >= {sealed_date};
            create temp table carried as
                select index_id, portfolio_id, portfolio_key from main_engine.indices
                semi join {closed}.indices using (index_id)
            """.format(closed=closed, tonight=self._tonight("rebalances"), **self.dates)
        )

    def _rows(self, table: str) -> str:
        return f"({PLAN['rows'][table].format_map(self.built)})" if table in PLAN["rows"] else self.built[table]

    def _number(self, key: str, entry: dict[str, Any]) -> None:
        """Makes a table of each number of tonight and the one that it is published as."""

        def named(source: str, bonds: str) -> str:
            query = entry["names"].format(source=source, bonds=bonds)
            return f"""select number, {entry.get("within", "''")} as scope,
                    row(unpack(columns(* exclude number))) as name
                from ({query}) as names (number)"""

        self.session.execute(f"""create temp table {key}_numbers as
            with tonight as ({named(self._rows(entry["of"]), self.built["bonds"])}),
            published as ({named(f"main_engine.{entry['of']}", "main_engine.bonds")}),
            matched as (
                select tonight.*, known.number as known_number,
                    min(tonight.number) over (partition by tonight.name) as first
                from tonight
                left join (select name, min(number) as number from published group by name) as known
                    on tonight.name is not distinct from known.name
            )
            select number, scope, number = first as is_first, coalesce(
                known_number,
                (select coalesce(max(number), 0) from published)
                + dense_rank() over (partition by known_number is null order by first, name)
            ) as published
            from matched""")

    def _tonight(self, table: str) -> str:
        """Tonight's rows, with the published numbers."""
        rows, replacements, joins = self._rows(table), [], []
        for column, kind, *_ in self.session.execute(f"describe from {rows}").fetchall():
            if key := KEY_OF.get(column):
                within = PLAN["keys"][key].get("within")
                joins.append(f"left join {key}_numbers as {column}s on own.{column} = {column}s.number")
                joins[-1] += f" and own.{within} = {column}s.scope" if within else ""
                replacements.append(f"{column}s.published::{kind} as {column}")
        if not joins:
            return f"from {rows}"
        # Several numbers of tonight can stand for one thing, which is published once.
        once = f"where {self.open_rows[table]}s.is_first" if self.open_rows[table] in PLAN["keys"] else ""
        return f"select own.* replace ({', '.join(replacements)}) from {rows} as own {' '.join(joins)} {once}"

    def write(self, table: str, home: str, exists: bool) -> None:
        if not (open_rows := self.open_rows.get(table)):
            raise PublishingError(f"{table} is to be published, but its meta has no open_rows. splice.yml says how.")
        tonight = self._tonight(table)
        if open_rows == "all" or not exists:
            self.session.execute(f"create or replace table {home} as {tonight}")
        elif key := PLAN["keys"].get(open_rows):
            joined = ", ".join(filter(None, [open_rows, key.get("within")]))
            self.session.execute(f"""create or replace table {home} as with tonight as ({tonight})
                from tonight union all by name from {home} anti join tonight using ({joined}) order by {open_rows}""")
        else:
            condition = open_rows.format_map(self.dates | PLAN["conditions"])
            also = PLAN["also"].get(table, "false").format_map(self.built)
            self._add_columns(home, tonight)
            self.session.execute(f"""delete from {home} where {condition};
                insert into {home} by name from ({tonight}) where {condition} or {also}""")

    def _add_columns(self, home: str, tonight: str) -> None:
        """Those that this release has and the last did not. They are blank in closed rows."""
        known = self.session.sql(f"from {home}").columns
        for column, kind, *_ in self.session.execute(f"describe {tonight}").fetchall():
            if column not in known:
                self.session.execute(f"alter table {home} add column {identifier(column)} {kind}")
