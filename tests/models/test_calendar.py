import datetime

import pytest
import QuantLib as ql

from support import dbt, quantlib


@pytest.fixture(scope="module")
def open_days(desk):
    query = "select calendar_date from main_engine.business_days where calendar = 'sifma'"
    return {day for (day,) in dbt.query(desk / "build.duckdb", query)}


def test_sifma_agrees_with_quantlib_for_two_centuries(open_days):
    calendar, first = ql.UnitedStates(ql.UnitedStates.GovernmentBond), datetime.date(1994, 1, 1)
    days = (first + datetime.timedelta(offset) for offset in range(205 * 365))
    differing = [str(day) for day in days if (day in open_days) != calendar.isBusinessDay(quantlib.day(day))]
    assert differing == ["2001-09-11", "2001-09-12"]  # on which the market was closed, though QuantLib has it open


def test_days_that_other_libraries_got_wrong(open_days):
    days = ["2017-11-10", "2023-04-07", "2025-01-09", "2024-03-29", "2024-11-11"]
    assert [datetime.date.fromisoformat(day) in open_days for day in days] == [True, True, True, False, False]
