"""A desk's builds, night after night, in this process: each runs every model and data test, and publishes."""

import itertools
import shutil

import duckdb
import pandas as pd
import pytest

from bondindex.publishing.publish import publish
from bondindex.publishing.release import start_build
from support import dbt
from support.engine import Engine

# The column by which each table's rows become known. Other tables come whole with the first delivery.
KNOWN_ON = {
    "prices": "price_date", "fx_rates": "rate_date", "yield_curves": "curve_date", "analytics": "as_of_date",
    "ratings": "effective_date", "amounts": "effective_date", "events": "event_date",
    "market_caps": "as_of_date", "fundamentals": "filing_date", "issuers": "effective_date",
    "holdings": "as_of_date",
}  # fmt: skip
MARTS = "select schema_name, table_name from published_marts where is_mart"


class Refusal(Exception):
    pass


class Nights:
    def __init__(self, compiled, out, with_all_files=False, stops=False):
        """Few tests read the files of any day but a build's last, and each takes a third of a second.

        Most markets jump on purpose, so a doubt stops a build only with `stops`.
        """
        self.with_all_files, self.usual = with_all_files, {} if stops else {"stop_on_warnings": "none"}
        self.compiled, self.out, self.published = compiled, out, out / "indices.duckdb"
        self.numbers = itertools.count(1)
        out.mkdir(parents=True, exist_ok=True)

    def build(self, market, **settings):
        """Takes a Market or a folder, and any settings but those that shape the compiled SQL."""
        data = market.write(self.out.parent / f"data_{next(self.numbers)}") if hasattr(market, "write") else market
        for name in ("build.duckdb", "store.duckdb", "build.duckdb.wal", "store.duckdb.wal"):
            (self.out / name).unlink(missing_ok=True)
        with pytest.MonkeyPatch.context() as patch:
            patch.setenv("BONDINDEX_DATA", str(data))
            patch.setenv("BONDINDEX_OUT", str(self.out))
            patch.delenv("BONDINDEX_MAPPING", raising=False)
            if not self.with_all_files:
                patch.setattr("bondindex.publishing.distribution.MOST_DAYS_DELIVERED", 1)
            start_build(self.out)
            engine = Engine(self.compiled, self.out, store=self.out / "store.duckdb")
            try:
                return self._publish(engine, self.usual | settings)
            finally:
                engine.session.close()
                shutil.rmtree(self.out / "scratch", ignore_errors=True)

    def _publish(self, engine, settings):
        engine.build("given_settings")
        for name, value in settings.items():
            query = "update given_settings set given_value = ? where setting_name = ?"
            engine.session.execute(query, [str(value), name])
        engine.set(**settings)
        try:
            engine.build("published_marts")
        except duckdb.InvalidInputException as error:
            raise Refusal(str(error)) from None
        tests = [node["name"] for node in engine.nodes.values() if node["resource_type"] == "test"]
        assert len(tests) > 5
        failures = {name: engine.session.execute(engine.compiled(name)).fetchall() for name in tests}
        assert not any(failures.values()), failures
        engine.session.execute("set variable is_whole_build = true")
        return publish(engine.session, engine.rows(MARTS))["outcome"][0].as_py()

    def rows(self, sql, *parameters):
        return dbt.query(self.published, sql, *parameters)

    def value(self, sql, *parameters):
        ((value,),) = self.rows(sql, *parameters)
        return value

    def frame(self, sql):
        with duckdb.connect(self.published, read_only=True) as session:
            return session.sql(sql).df()

    def levels(self, index_id):
        query = "select level_date::varchar, total_return_level from fct_index_levels where index_id = ?"
        return dict(self.rows(query, index_id))

    def members(self, index_id, day):
        query = "select bond_id from fct_constituents where index_id = ? and rebalance_date = ?::date"
        return {bond_id for (bond_id,) in self.rows(query, index_id, day)}


def deliveries(source, folder, last_days, delay=None):
    """Cuts a data folder into one for each last day, with only that night's rows. `delay` gives each row's lateness."""
    folders = [folder / str(day) for day in last_days]
    for each in folders:
        each.mkdir(parents=True)
    for path in source.glob("*.csv"):
        rows = pd.read_csv(path, dtype=str, keep_default_na=False)
        night = pd.Series(0, rows.index)
        if (column := KNOWN_ON.get(path.stem)) in rows:
            known = pd.to_datetime(rows[column].replace("", "1900-01-01"))
            if path.stem == "events":
                known[rows["event_type"] == "sink"] = pd.Timestamp(1900, 1, 1)  # yields rest on their schedule
            if delay:
                known += pd.to_timedelta(delay(path.stem, len(rows)), unit="D")
            night[:] = pd.to_datetime(list(last_days[:-1])).searchsorted(known)
        for number, part in rows.groupby(night):
            part.to_csv(folders[number] / path.name, index=False)
    return folders
