"""One vendor table: what tonight's files add to the archive, and the rows that the models then read."""

from collections.abc import Iterator
from typing import Any

import duckdb

from bondindex.publishing.closing.archive import SCHEMA, WHOLE, Archive, macros, month_of, months
from bondindex.reading.findings import Finding
from bondindex.sql import literal, literals

VENDOR = "bondindex_vendor"
CLOSED = "bondindex_closed"


class Delivery:
    """Needs the session's variables and its table `deliveries`, which `night` sets."""

    def __init__(
        self, session: duckdb.DuckDBPyConnection, archive: Archive, table: dict[str, Any], number: int
    ) -> None:
        self.session, self.archive, self.table, self.number = session, archive, table, number
        self.name, self.columns = table["name"], ", ".join(table["columns"])
        self.delivered, self.added = f"{VENDOR}.{self.name}", f"{SCHEMA}.{self.name}"
        withdrawals = f"(select trim(row_key) as row_key from {VENDOR}.withdrawals where table_name = '{self.name}')"
        self.withdrawals = withdrawals if self._values(f"from {withdrawals} limit 1") else None

    def _values(self, query: str) -> list[Any]:
        return [value for (value,) in self.session.execute(query).fetchall()]

    def has_rows(self) -> bool:
        return bool(self._values(f"select 1 from {self.delivered} limit 1"))

    def take_whole(self) -> None:
        """The first delivery is archived as it came, and the models read it where it is."""
        self.session.execute(f"""create view {self.added} as
            select {self.columns}, source_file, 'new' as change, {self.number} as delivery from {self.delivered}""")

    def find_new_rows(self) -> None:
        delivered, files = self.delivered, self.archive.of(self.name)
        if self.table.get("by_month"):
            differing = self._differing_months()
            files = [file for file in files if file.month in differing]
            firsts = literals(f"{month}-01" for month in differing) or "null"
            delivered = f"(from {delivered} where {month_of(self.table)} in ({firsts}))"
        rows = macros().new_rows(self.table, delivered, self.archive.rows(self.name, files), self.withdrawals)
        self.session.execute(f"create table {self.added} as select *, {self.number} as delivery from ({rows})")

    def _differing_months(self) -> set[str]:
        """A folder that holds all history then costs two scans, rather than a join of all prices."""

        def digests(rows: str) -> set[tuple[str, int]]:
            return set(self.session.execute(macros().month_digests(self.table, rows)).fetchall())

        given = digests(self.delivered)
        files = [file for file in self.archive.of(self.name) if file.month in dict(given)]
        standing = macros().latest(self.archive.rows(self.name, files), key=self.table["key"])
        found = {month for month, _ in given - digests(f"({standing})")}
        if self.withdrawals:
            named = r"regexp_extract(row_key, '(\d{4}-\d\d)-\d\d$', 1)"
            found |= set(self._values(f"select {named} from {self.withdrawals}")) - {""}
        return found

    def merge(self, first_month: str) -> None:
        """Replaces the delivered table by the archive's. Of prices, the models need only those from `first_month`."""
        files = self.archive.of(self.name)
        if self.name == "prices":
            touched = months(self.session, self.table, self.added)
            files = [
                file
                for file in files
                if file.month >= first_month or file.month in touched or file.last_delivery >= self.number
            ]
        archived = f"(from {self.archive.rows(self.name, files)} union all by name from {self.added})"
        kind = "view" if self.table.get("by_month") else "table"
        self.session.execute(f"create temp {kind} versions as {macros().dated_versions(self.table, archived)}")
        counted = getattr(macros(), self.table["late"])(self.table, "temp.versions")
        if self.name == "prices":
            counted = f"from ({counted}) where price_date >= '{first_month}-01'"
        self.session.execute(f"create temp table counted as {counted}")
        self._record()
        self._replace_delivered()
        self.session.execute(f"drop {kind} temp.versions; drop table temp.counted")

    def _record(self) -> None:
        name, late = literal(self.name), macros().late_changes(self.table, "temp.versions", "temp.counted")
        self.session.execute(f"insert into {CLOSED}.late_rows {late}")
        self.session.execute(f"insert into {CLOSED}.changed_rows {macros().changed_rows(self.table, 'temp.versions')}")
        self.session.execute(f"""insert into {CLOSED}.merged_tables
            select {name}, (select count(*) from temp.counted), count(*) from temp.versions
            where delivery = {self.number}""")
        if self.name == "amounts":
            self.session.execute(f"""insert into {CLOSED}.stated_amounts
                select distinct {self.columns} from ({macros().latest("temp.versions")})""")
        if self.name in ("ratings", "issuer_ratings"):
            self.session.execute(f"""insert into {CLOSED}.late_defaults by name
                select {self.table["key"][0]}, row_date as stated_date, counts_from from temp.versions
                where is_late and not is_for_lists""")
        if self.name == "index_definitions":
            self.session.execute(f"""insert into {CLOSED}.ended_indices
                select distinct index_id, published_until, delivery from temp.counted where change = 'withdrawn'""")
        self.session.execute(f"""update {VENDOR}.accounts
            set joined_count = joined_count + added - aside, skipped_count = skipped_count + aside,
                archived_count = given - added
            from (
                select source_file, count(*) as given,
                    (select count(*) from {self.added} as rows
                        where rows.source_file = delivered.source_file and change <> 'withdrawn') as added,
                    (select count(*) from {CLOSED}.late_rows as rows
                        where rows.table_name = {name} and rows.source_file = delivered.source_file
                        and outcome = 'set_aside' and new_values is not null) as aside
                from {self.delivered} as delivered group by source_file
            )
            where table_name = {name} and name = source_file""")

    def _replace_delivered(self) -> None:
        query = f"""select if(table_type = 'VIEW', 'view', 'table') from information_schema.tables
            where table_catalog = current_database() and table_schema = '{VENDOR}' and table_name = '{self.name}'"""
        self.session.execute(f"""drop {self._values(query)[0]} {self.delivered};
            create table {self.delivered} as
            select {self.columns}, if(delivery = {self.number}, '', 'archived ') || source_file as source_file,
                null::varchar as verdict
            from temp.counted""")

    def warnings(self) -> Iterator[Finding]:
        """Of withdrawals that name no row, and of events that come again. They come before `merge`."""
        row_key = macros().row_key(self.table)
        if self.withdrawals:
            named = " ".join(self._values(f"from {self.withdrawals}"))
            files = [file for file in self.archive.of(self.name) if file.month == WHOLE or f" {file.month}-" in named]
            known = f"select {row_key} from {self.archive.rows(self.name, files)}"
            for key in self._values(
                f"from {self.withdrawals} except {known} except select {row_key} from {self.delivered}"
            ):
                message = f"withdrawals: {self.name} has no row '{key}'. Write its key as fct_late_changes would."
                yield Finding("warning", "withdrawal", "withdrawals", key, message)
        if self.name == "events":
            asked = f"except from {self.withdrawals}" if self.withdrawals else ""
            for key in self._values(f"select {row_key} from {self.added} where change = 'withdrawn' {asked}"):
                message = (
                    f"events ({key}): this event has come again with another date, which replaces it. If both "
                    "happened, deliver both rows together."
                )
                yield Finding("warning", "withdrawal", "events", key, message)
            archived = self.archive.rows(self.name, self.archive.of(self.name))
            for key in self._values(f"""select {row_key} from {archived} as earlier
                where {macros().has_come_again("earlier", self.added)}
                except select {row_key} from {self.added} except select {row_key} from {self.delivered}"""):
                message = (
                    f"events ({key}): an event just like this one has come with a later date, and both count. If that "
                    "was a correction, name this row in withdrawals."
                )
                yield Finding("warning", "withdrawal", "events", key, message)
