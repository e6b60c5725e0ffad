"""Nights from a database that holds all history."""

import duckdb
import pytest

from support import warehouse
from support.market import Market
from support.nights import Nights


def test_a_night_fetches_a_month_of_prices_and_a_reopening_more(desk, tmp_path):
    def database(end, corrected=100):
        market = Market(end=end).bond("A", {"2024-02-05": corrected, "2024-02-06": 100, "2024-04-16": 103})
        return warehouse.to_duckdb(market.write(tmp_path / "files"), tmp_path / "vendor.duckdb")

    nights = Nights(desk, tmp_path / "out")
    nights.build(database("2024-04-15"), open_days=0)
    nights.build(database("2024-04-16", corrected=98))
    levels = nights.levels("sp500")
    assert (levels["2024-02-05"], levels["2024-04-16"]) == pytest.approx((100, 103))
    with duckdb.connect(tmp_path / "vendor.duckdb") as session:
        ((older,),) = session.sql("select count(*) from prices where price_date < '2024-03-15'").fetchall()
    assert nights.value("select filtered_count from fct_input_files where file_name = 'main.prices'") == older > 40

    nights.build(tmp_path / "vendor.duckdb", reopen_from="2024-02-05")
    assert nights.levels("sp500")["2024-02-05"] == pytest.approx(98)
