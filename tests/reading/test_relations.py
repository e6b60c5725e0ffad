"""Vendor tables in DuckDB and in PostgreSQL, against the same rows in files."""

import datetime
import os
import uuid

import duckdb
import pandas as pd
import psycopg
import pytest

from bondindex.reading.step import CLOSE_TABLES, read_vendor_files
from support import warehouse
from support.dbt import AWKWARD
from support.market import HOSTILE_NAME, Market

SERVER = os.environ.get("BONDINDEX_TEST_POSTGRES")
SECRET = "s3cret-w0rd"


@pytest.fixture
def files(tmp_path):
    market = Market().bond("A", {"2024-02-05": 99.625}, description=HOSTILE_NAME).bond("B", amount=500_000)
    return market.write(tmp_path / "files")


@pytest.fixture
def postgres():
    """The address of a new database."""
    if not SERVER:
        pytest.skip("There is no PostgreSQL server. Name one in BONDINDEX_TEST_POSTGRES, as .ci/run does.")
    name = f"vendor_{uuid.uuid4().hex}"
    with psycopg.connect(SERVER, autocommit=True) as connection:
        connection.execute(f"create database {name}")
        yield f"{SERVER.rpartition('/')[0]}/{name}"
        connection.execute(f"drop database {name} with (force)")


class Database:
    def __init__(self, data):
        self.data = str(data)

    def run(self, sql):
        with (psycopg if "://" in self.data else duckdb).connect(self.data) as connection:
            connection.execute(sql)


@pytest.fixture(params=["duckdb", "postgres"])
def database(request, files, tmp_path):
    if request.param == "duckdb":
        return Database(warehouse.to_duckdb(files, tmp_path / f"{AWKWARD}.duckdb"))
    return Database(warehouse.to_postgres(files, request.getfixturevalue("postgres")))


@pytest.fixture
def read(tmp_path, monkeypatch):
    """Gives the session with the tables in the schema `loaded`, and the findings' messages."""

    def load(data, mapping=None, origin="{}", first_day=None, session=None):
        monkeypatch.setenv("BONDINDEX_OUT", str(tmp_path / uuid.uuid4().hex))
        monkeypatch.setenv("BONDINDEX_DATA", str(data))
        monkeypatch.setenv("BONDINDEX_MAPPING", str(tmp_path / "own.yml") if mapping else "")
        (tmp_path / "own.yml").write_text(mapping or "")
        session = session or duckdb.connect()
        session.execute("set variable vendor_origin = ?", [origin])
        month_ends = pd.DataFrame({"calendar_date": pd.to_datetime([])})
        found = read_vendor_files(session, "loaded", CLOSE_TABLES, month_ends, lambda: first_day)
        return session, found["message"].to_pylist()

    return load


def rows(session):
    query = "select * exclude (source_file) from loaded.{} order by all"
    return {table: session.sql(query.format(table)).fetchall() for table in CLOSE_TABLES}


def test_tables_give_what_files_do(read, files, database):
    session, messages = read(database.data)
    assert (rows(session), messages) == (rows(read(files)[0]), [])
    assert session.sql("select count(*) from loaded.prices where price = 99.625").fetchall()[0][0] > 20


def test_a_mapping_names_relations_and_joins_them(read, files, database):
    database.run("""create schema feed;
        create table feed."Close Prices" as select bond_id || '!' as code, price_date as day, price / 100 as px,
            'BVAL' as origin from prices;
        insert into feed."Close Prices" values ('A!', '2024-02-05', 7, 'stale');
        create view feed.codes as select bond_id || '!' as code, bond_id as id from bonds; drop table prices""")
    mapping = """tables: {prices: {relation: feed.Close Prices, where: {origin: BVAL},
        join: {relation: feed.codes, on: code},
        columns: {bond_id: id, price_date: day, price: {from: px, scale: 100}}}}"""
    session, messages = read(database.data, mapping)
    assert (rows(session), messages) == (rows(read(files)[0]), [])
    assert session.sql("select filtered_count from loaded.accounts where name = 'feed.Close Prices'").fetchall() == [
        (1,)
    ]


def test_an_error_names_the_table_the_key_and_the_mend(read, database):
    database.run("alter table amounts alter amount_outstanding type text")
    database.run(
        "update amounts set amount_outstanding = 'lots' where bond_id = 'B'; alter table ratings rename to rating"
    )
    messages = sorted(message.replace("public", "main") for message in read(database.data)[1])
    assert any("in the schema main, has no ratings table" in each for each in messages)
    assert any(each.startswith("main.rating: nothing reads it. If it is ratings") for each in messages)
    (fault,) = (each for each in messages if "lots" in each)
    assert fault.startswith("main.amounts (B ") and "cannot be read. Write a number" in fault
    assert (
        "no table or view price. Did you mean prices?"
        in read(database.data, "tables: {prices: {relation: price}}")[1][0]
    )
    assert "no tables in the vendor_schema 'feed'" in read(database.data, origin='{"vendor_schema": "feed"}')[1][0]


def test_old_prices_are_left_and_counted(read, files, database):
    database.run("insert into prices (bond_id, price) values ('A', 100)")
    day, given = datetime.date(2024, 3, 1), pd.read_csv(files / "prices.csv")
    session, messages = read(database.data, first_day=day)
    assert session.sql("select min(price_date) from loaded.prices").fetchall() == [(day,)]
    counts = session.sql("select found_count, filtered_count from loaded.accounts where table_name = 'prices'")
    assert counts.fetchall() == [(len(given) + 1, (given.price_date < str(day)).sum())]
    assert "price_date is blank" in messages[0]


def test_a_schema_of_an_attached_database_and_files_beside_it(read, files, tmp_path):
    expected = rows(read(files)[0])
    (own := tmp_path / "own").mkdir()
    (files / "ratings.csv").rename(own / "ratings.csv")
    session = duckdb.connect()
    session.execute(f"attach '{warehouse.to_duckdb(files, tmp_path / 'lake.duckdb', 'feed')}' (read_only)")
    assert read(own, origin='{"vendor_schema": "lake.feed"}', session=session)[1] == []
    assert rows(session) == expected


def test_a_file_that_is_no_database(read, files):
    assert "cannot be read as a DuckDB database" in read(files / "prices.csv")[1][0]


def test_one_state_is_read_while_another_session_writes(read, files, postgres, monkeypatch):
    from bondindex.reading.relations.postgres import Postgres

    database, copy = Database(warehouse.to_postgres(files, postgres)), Postgres.copy

    def copy_and_write(*arguments):
        copy(*arguments)
        database.run("update prices set price = price + 1; delete from ratings")

    monkeypatch.setattr(Postgres, "copy", copy_and_write)
    assert rows(read(postgres)[0]) == rows(read(files)[0])


def test_a_server_that_goes_away_and_a_view_that_writes(read, files, postgres):
    database = Database(warehouse.to_postgres(files, postgres))
    database.run("create view events as select pg_terminate_backend(pg_backend_pid()) as bond_id")
    session, (message,) = read(postgres)
    assert message.startswith("PostgreSQL could not be read") and not any(rows(session).values())
    database.run("drop view events; create sequence visits; create view events as select nextval('visits') as bond_id")
    assert "read-only transaction" in read(postgres)[1][0]


def test_a_wrong_password_is_not_repeated(read, postgres):
    (message,) = read(f"postgresql://nobody:{SECRET}@{postgres.split('//')[1].split('@')[-1]}")[1]
    assert "PostgreSQL could not be read" in message and SECRET not in message


@pytest.mark.parametrize(
    "address",
    [
        f"postgresql://me:x@{SECRET}@server/vendor",
        f"postgresql://me:{SECRET}/x@server/vendor",
        f"postgresql://me:{SECRET}%zz@server/vendor",
        f"mysql://me:{SECRET}@server/vendor",
        f"host=server password={SECRET}",
    ],
)
def test_a_malformed_address_is_refused_unquoted(read, address, monkeypatch):
    monkeypatch.setattr(psycopg, "connect", lambda **_: pytest.fail("It tried to connect."))
    (message,) = read(address)[1]
    assert "not an address that we read" in message and SECRET not in message


def test_a_package_without_data_does_not_get_the_sample(read):
    session, (message,) = read("", origin='{"is_package": true}')
    assert "given no data" in message and not any(rows(session).values())
