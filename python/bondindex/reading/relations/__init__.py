"""Vendor tables in a database. One state of them is copied to Parquet, and then read as files are."""

import csv
import datetime
import shutil
from collections import defaultdict
from collections.abc import Callable, Iterable
from contextlib import AbstractContextManager
from pathlib import Path

import duckdb
from pydantic import BaseModel

from bondindex.locations import data_location, is_server
from bondindex.reading.mapping import Mapping, Source
from bondindex.reading.relations.databases import Database, DatabaseError, Relation, open_catalog
from bondindex.reading.tables import TABLES, fold, nearest
from bondindex.sql import identifier

FirstDay = Callable[[], datetime.date | None]


class Origin(BaseModel):
    """What dbt knows of where the tables are. The macro vendor_origin writes it."""

    vendor_schema: str | None = None
    vendor_models: dict[str, str] = {}
    is_package: bool = False

    @classmethod
    def of(cls, session: duckdb.DuckDBPyConnection) -> "Origin":
        ((text,),) = session.execute("select getvariable('vendor_origin')").fetchall()
        return cls.model_validate_json(text or "{}")


class Copy(BaseModel):
    name: str
    path: Path
    older_count: int = 0  # prices of closed days, which were not fetched


class Snapshot(BaseModel):
    """`copies` go by the name that asked for them: a mapping's `relation`, or a vendor table's own."""

    label: str = ""
    copies: dict[str, Copy] = {}
    lookalikes: dict[str, str] = {}  # relations that nothing reads, each with the table that it may have been meant as


def data_folder() -> Path | None:
    """BONDINDEX_DATA, unless that is a database."""
    data = data_location()
    return Path(data) if data and not is_server(data) and not Path(data).is_file() else None


def _parts(name: str) -> list[str]:
    return next(csv.reader([name], delimiter="."), [])


def _find(relations: list[Relation], home: tuple[str, str], name: str) -> Relation | None:
    """As in SQL, the first of two parts may be a schema or a database. The exact case wins."""
    parts = _parts(name)
    meanings = [(*home, *parts), (home[0], *parts), (*parts[:1], "main", *parts[1:]), tuple(parts)]
    for spell in (str, str.lower):
        known = {tuple(map(spell, each)): each for each in relations}
        for meaning in meanings:
            if found := known.get(tuple(map(spell, meaning))):
                return found
    return None


def _home(database: Database, relations: list[Relation], schema: str | None) -> tuple[str, str]:
    if not schema:
        return database.home
    schemas = [Relation(each.database, each.schema, "") for each in relations]
    if not (found := _find(schemas, database.home, f'{schema}.""')):
        raise DatabaseError(f"{database.label} has no tables in the vendor_schema '{schema}'. Write DATABASE.SCHEMA.")
    return found.database, found.schema


def _readers(mapping: Mapping, tables: list[str]) -> dict[str, list[tuple[str, Source | None]]]:
    """For each name, the tables and sources that would read it. A join has no source."""
    readers: dict[str, list[tuple[str, Source | None]]] = defaultdict(list)
    for table in tables:
        for source in mapping.sources(table):
            if source.relation or not source.files:
                readers[source.relation or table].append((table, source))
            elif not mapping.has_own_entry(table):  # beside a preset's files
                readers[table].append((table, None))
            for join in source.join:
                if join.relation:
                    readers[join.relation].append((table, None))
    return readers


def _price_date(database: Database, relation: Relation, readers: list[tuple[str, Source | None]]) -> str | None:
    """The column by which old rows can be left: one of dates, which only `prices` reads, and as it stands."""
    (table, source), *others = readers
    if others or table != "prices" or not source or source.unpivot:
        return None
    rule = source.columns.get("price_date")
    if rule and (rule.model_fields_set != {"headers"} or len(rule.headers) != 1):
        return None
    header = fold(rule.headers[0] if rule else "price_date")
    dates = (name for name, kind in database.types(relation).items() if kind.startswith(("date", "timestamp")))
    return next((identifier(name) for name in dates if fold(name) == header), None)


class _Taker:
    def __init__(self, mapping: Mapping, tables: list[str], folder: Path, first_day: FirstDay) -> None:
        self.readers, self.folder, self.first_day = _readers(mapping, tables), folder, first_day
        self.named = self.readers.keys() & mapping.relations()
        self.snapshot = Snapshot()

    def copy(self, database: Database, name: str, relation: Relation) -> None:
        copy = Copy(name=relation.label, path=self.folder / f"{len(self.snapshot.copies)}.parquet")
        is_old = "false"
        if (column := _price_date(database, relation, self.readers[name])) and (day := self.first_day()):
            is_old = f"{column} < date '{day}'"
            copy.older_count = database.rows(f"select count(*) from {relation.sql} where {is_old}")[0][0]
        database.copy(relation, f"not ({is_old}) or {column} is null" if copy.older_count else "true", copy.path)
        self.snapshot.copies[name] = copy
        self.snapshot.label = self.snapshot.label or database.label

    def named_ones(self, database: Database, home: tuple[str, str], names: dict[str, str]) -> None:
        relations = database.relations()
        for name, text in names.items():
            if not (relation := _find(relations, home, text)):
                close = nearest(text, [each.label for each in relations] + [each.name for each in relations])
                mend = (
                    f"Did you mean {close}?" if close else "Name it as SCHEMA.TABLE, and build it as a table or view."
                )
                raise DatabaseError(f"{database.label} has no table or view {text}. {mend}")
            self.copy(database, name, relation)

    def by_their_names(self, database: Database, home: tuple[str, str]) -> None:
        at_home = [each for each in database.relations() if each[:2] == home]
        if not self.snapshot.copies and not {fold(each.name) for each in at_home} & set(map(fold, TABLES)):
            raise DatabaseError(
                f"{database.label} has no vendor table in the schema {home[1]}. Set vendor_schema, or name each "
                "table's `relation` in a mapping."
            )
        self.snapshot.label = f"{database.label}, in the schema {home[1]},"
        read = {copy.name for copy in self.snapshot.copies.values()}
        for relation in at_home:
            table = nearest(relation.name, TABLES, cutoff=0.8)
            if not table or relation.label in read:
                continue
            if fold(table) == fold(relation.name) and table in self.readers and table not in self.snapshot.copies:
                self.copy(database, table, relation)
            elif table in self.readers and table not in self.named:
                self.snapshot.lookalikes[relation.label] = table


def _given_database(session: duckdb.DuckDBPyConnection) -> AbstractContextManager[Database] | None:
    if (data := data_location()) and is_server(data):
        from bondindex.reading.relations.postgres import open_postgres  # its driver is slow to import

        return open_postgres(session, data)
    return open_catalog(session, Path(data)) if data and not data_folder() else None


def take_snapshot(
    session: duckdb.DuckDBPyConnection,
    origin: Origin,
    mapping: Mapping,
    tables: Iterable[str],
    folder: Path,
    first_day: FirstDay,
) -> Snapshot:
    """Copies into `folder` what these tables read. It takes no prices from before `first_day`, if there is one."""
    shutil.rmtree(folder, ignore_errors=True)
    taker, given = _Taker(mapping, list(tables), folder, first_day), _given_database(session)
    if unknown := sorted(origin.vendor_models.keys() - TABLES.keys()):
        raise DatabaseError(f"vendor_models names {unknown[0]}, which is no vendor table. Use: {', '.join(TABLES)}.")
    models = {name: text for name, text in origin.vendor_models.items() if name in taker.readers}
    named = {name: name for name in sorted(taker.named - models.keys())}
    if not (given or models or named or origin.vendor_schema):
        return taker.snapshot
    folder.mkdir(parents=True)
    if given and models:
        with open_catalog(session) as catalog:
            taker.named_ones(catalog, catalog.home, models)
        models = {}
    with given or open_catalog(session) as database:
        home = _home(database, database.relations(), origin.vendor_schema)
        taker.named_ones(database, home, models | named)
        if given or origin.vendor_schema:
            taker.by_their_names(database, home)
    return taker.snapshot
