"""Loading a data folder into one typed table for each vendor table."""

import itertools
import re
import shutil
from collections.abc import Callable, Iterable
from pathlib import Path

import duckdb

from bondindex.reading.account import settling
from bondindex.reading.account.ledger import Ledger, part_name
from bondindex.reading.account.row_faults import is_clean_parquet
from bondindex.reading.find import leftovers, search
from bondindex.reading.findings import Finding, UnreadableError
from bondindex.reading.layering import Layers
from bondindex.reading.mapping import Mapping, load_mapping
from bondindex.reading.opener import Opener
from bondindex.reading.relations import Snapshot
from bondindex.reading.relations.databases import DatabaseError
from bondindex.reading.tables import REQUIRED_TABLES, TABLES
from bondindex.reading.type import cusips
from bondindex.reading.type.typist import Typist
from bondindex.sql import identifier


class Loader(Ledger):
    """Reads tables into `schema`. Every table exists afterwards, empty if need be; `findings` says what went wrong."""

    def __init__(self, session: duckdb.DuckDBPyConnection, schema: str, scratch: Path) -> None:
        super().__init__()
        self.session, self.schema, self.scratch = session, identifier(schema), scratch
        self._copies = (scratch / f"{number}.csv" for number in itertools.count())
        self._schema_name, self.is_invented, self.snapshot = schema, False, Snapshot()

    def load(
        self,
        folder: Path | None,
        tables: Iterable[str],
        mapping_choice: str | None = None,
        snapshot_for: Callable[[Mapping], Snapshot] = lambda _: Snapshot(),
    ) -> None:
        """With no folder, the tables are only made."""
        tables = list(tables)
        self.session.execute(f"create schema if not exists {self.schema}")
        for table in tables:
            self._make_empty(table)
        if folder is None:
            return
        if not folder.is_dir():
            message = f"The data folder {folder} does not exist. Set BONDINDEX_DATA to a folder or a DuckDB file."
            self.findings.append(Finding("error", "data_folder", "", str(folder), message))
            return
        try:
            mapping = load_mapping(folder, mapping_choice)
            self.is_invented, self.snapshot = mapping.invented, snapshot_for(mapping)
            self.scratch.mkdir(parents=True, exist_ok=True)
            for table in tables:
                self._load_table(folder, table, mapping)
            if "bonds" in tables and cusips.find_other_forms(self.session, f"{self.schema}.bonds"):
                self._match_cusips(tables)
            if set(REQUIRED_TABLES) <= set(tables):
                self._note_leftovers(folder, tables, mapping)
        except DatabaseError as error:
            self.findings.append(Finding("error", "database", "", "", str(error)))
            return
        except UnreadableError as error:
            self.findings.append(Finding("error", "mapping", "", "mapping.yml", str(error)))
            return
        finally:
            shutil.rmtree(self.scratch, ignore_errors=True)
        self._require_tables(folder, tables)

    def _make_empty(self, table: str) -> None:
        self._drop(table)
        columns = ", ".join(f"{identifier(column.name)} {column.sql_type}" for column in TABLES[table])
        self.session.execute(f"create table {self.schema}.{table} ({columns}, source_file varchar, verdict varchar)")

    def _drop(self, table: str) -> None:
        query = """select table_type from information_schema.tables
            where table_catalog = current_database() and table_schema = ? and table_name = ?"""
        for (kind,) in self.session.execute(query, [self._schema_name, table]).fetchall():
            self.session.execute(f"drop {'view' if kind == 'VIEW' else 'table'} {self.schema}.{table}")

    def _match_cusips(self, tables: list[str]) -> None:
        for table in tables:
            if table == "bonds" or not any(column.name == "bond_id" for column in TABLES[table]):
                continue
            if found := cusips.match(self.session, f"{self.schema}.{table}"):
                self._drop(table)
                self.session.execute(f"create table {self.schema}.{table} as from matched; drop table matched")
            for name, count, given, known in found:
                complaint = f"'{given}' is taken as the bond '{known}', as only a CUSIP's check digit differs"
                self.warning("check_digit", table, name, f"{complaint} ({count:,} such rows).")

    def _note_leftovers(self, folder: Path, tables: list[str], mapping: Mapping) -> None:
        known = {path for _, _, path in self.files} | {folder / name for _, name in self.accounts}
        for table in TABLES.keys() - tables:  # which another command reads
            for source in mapping.sources(table):
                for files in (source.files, *(join.files for join in source.join)):
                    known.update(search.find_files(folder, table, files))
        for name, complaint in leftovers.complaints(folder, known):
            self.warning("unread_file", "", name, complaint)
        for name, table in self.snapshot.lookalikes.items():
            self.warning("unread_file", "", name, f"nothing reads it. If it is {table}, name it as that `relation`.")

    def _require_tables(self, folder: Path, tables: list[str]) -> None:
        given = {table for table, _, _ in self.files} | {each.table_name for each in self.findings}
        if "issuer_ratings" in given:
            given.add("ratings")
        if "holdings" in tables and self.session.execute(f"from {self.schema}.holdings limit 1").fetchall():
            given |= {"ratings", "amounts"}
        for table in REQUIRED_TABLES:
            if table in tables and table not in given:
                message = f"{folder} has no {table} table. Add {table}.csv, or say in mapping.yml which files feed it."
                if self.snapshot.label:
                    message = (
                        f"{self.snapshot.label} has no {table} table. Add it, or name its `relation` in a mapping."
                    )
                self.findings.append(Finding("error", "missing_table", table, table, message))

    def _load_table(self, folder: Path, table: str, mapping: Mapping) -> None:
        layers, target = Layers(self.session, folder, mapping, self._copies, self.snapshot), f"{self.schema}.{table}"
        beside = layers.beside(table)
        sources = layers.sources(table) + beside
        opener = Opener(self.session, self, folder, table, self._copies, self.snapshot)
        typist = Typist(self.session, self, table)
        for source in sources:
            selections = []
            try:
                selections = list(opener.selections(source, mapping.as_of))
                if len(sources) == len(selections) == 1 and is_clean_parquet(self.session, selections[0]):
                    self._drop(table)
                    self.session.execute(f"""create view {target} as
                        select {selections[0].select_list(as_they_came=True)}, source_file, null::varchar as verdict
                        from ({selections[0].raw_rows()})""")
                elif selections:
                    typist.load(target, source, selections)
                for selection in selections:
                    typist.account(selection)
            except (duckdb.InvalidInputException, duckdb.ConversionException, duckdb.IOException) as error:
                name = part_name(*(each.part for each in selections)) if selections else str(source.files)
                self.error("unreadable_file", table, name, _csv_complaint(error))
        if beside:
            own = [path.relative_to(folder).as_posix() for path in search.find_files(folder, table, [])]
            own += [copy.name for name, copy in self.snapshot.copies.items() if name == table]
            for name, count in settling.give_way(self.session, table, target, own):
                self.accounts[table, name]["settled"] += count


def _csv_complaint(error: duckdb.Error) -> str:
    """DuckDB's account of the line, without its advice on reader options."""
    account = " ".join(re.split(r"Possible (fix|Solution)|\n\s*file = ", str(error))[0].split())
    return f"{account[:400]} Mend the file: close each quote, and quote values that hold a separator."
