"""Conventions and changes on a date, night after night: against one build, and as a client sees them."""

import datetime

import numpy as np
import pandas as pd
import pytest

import bondindex
from bondindex.publishing.marts import open_marts
from bondindex.report.explain import explain
from support import client
from support.methodologies import conventional_market, daily_fund
from support.nights import Nights, Refusal

FIRST = str(np.random.default_rng(33).choice(pd.bdate_range("2024-01-19", "2024-02-27").date))
NIGHTS = (FIRST, "2024-02-29", "2024-03-01", "2024-03-28", "2024-04-01")


def market(end):
    """The indices that have a reference date of their own come on the second night, and so are back-tested."""
    made = conventional_market(end)
    made.bond("mover", made.moving(), coupon_rate=7, dated_date="1990-03-05", maturity_date="2030-03-05")
    days = [day for day in made.days[3:] if day != "2024-03-29"]  # Good Friday's list would be late for the day before
    daily_fund(made, ["payer", "mover", "called", "new"], days, seed=33)
    if end == NIGHTS[0]:
        for table in ("index_definitions", "index_blends"):
            made.tables[table] = [
                row for row in made.tables[table] if not row["index_id"].startswith(("settled", "mixed"))
            ]
    return made


@pytest.fixture(scope="module")
def nights(desk, tmp_path_factory):
    made = Nights(desk, tmp_path_factory.mktemp("conventions") / "out")
    for day in NIGHTS:
        made.build(market(day), open_days=0)
    return made


def test_the_nights_equal_one_build(nights, engine):
    whole = engine(market(NIGHTS[-1]))
    for mart in (
        "fct_constituents",
        "fct_index_levels",
        "fct_holdings_daily",
        "fct_corporate_actions",
        "fct_positions_daily",
    ):
        query = f"""select columns(lambda name: name <> 'is_back_tested') from {mart}
            where index_id in (select index_id from dim_indices where is_user_defined) order by all"""
        whole.rows(query)
        expected = whole.session.sql(query).df()
        assert {"settled_hedged", "mixed", "fund", "gliding", "daily_hedged"} <= set(expected["index_id"])
        pd.testing.assert_frame_equal(nights.frame(query), expected, rtol=1e-11, atol=1e-14)


@pytest.mark.parametrize("night", [2, 4])
def test_a_client_works_out_the_day_after_a_rebalance(nights, night):
    yesterday, today = (nights.out / "files" / NIGHTS[each] for each in (night - 1, night))
    published = client.read(today, "levels").set_index("index_id")
    found = client.returns(yesterday, today)
    assert {("settled_hedged", "total_return"), ("daily_hedged", "total_return")} <= set(found)
    assert found == pytest.approx({(index_id, kind): published[kind][index_id] for index_id, kind in found}, abs=1e-12)


def test_closed_days_keep_their_statistics(nights):
    query = """select statistic_date::varchar, market_value_usd from fct_index_statistics
        where index_id = 'just_payer' and statistic_date between '2024-02-01' and '2024-03-27'"""
    values = dict(nights.rows(query))
    assert len(values) == 20 + 19
    assert (values["2024-02-09"], values["2024-03-12"]) == pytest.approx((1.0128e9, 1.0161e9))
    levels = client.read(nights.out / "files" / NIGHTS[-1], "levels").set_index("index_id")
    assert levels.yield_pct["just_payer"] == pytest.approx(3.6)


def test_explain_and_compare_know_the_day_and_the_conventions(nights):
    with open_marts(nights.out) as marts:
        for day, bonds in {(2024, 3, 1): "('old', 'large')", (2024, 3, 28): "('new', 'large')"}.items():
            assert f"bond_id in {bonds}" in str(explain(marts, "old", "changing", datetime.date(*day)).checks)
        assert "changing (100% of the blend)" in str(explain(marts, "old", "gliding", datetime.date(2024, 3, 1)))
        assert "Each day settles 1 calendar day later." in explain(marts, "payer", "next_day", None).sentences
    effects = bondindex.open(nights.out).compare("at_ask", "plain")["sector_effects"]
    assert any(effects.isin(["Entry at the ask, currency, hedge and tax"]).any())


@pytest.mark.parametrize("end", [None, "2024-03-13"])
def test_a_comparison_of_a_daily_fund_adds_up_without_a_remainder(nights, end):
    tables = bondindex.open(nights.out).compare("daily", "plain", months=2, end=end)
    effects = tables["sector_effects"].set_index("group_name").effect
    assert set(effects.index) == {"Industrials", "Trading in the month, and cash"}
    assert effects.sum() == pytest.approx(tables["gap"].active_return[0], abs=1e-12)


def test_a_funds_holdings_have_its_cash(nights):
    held = bondindex.open(nights.out).holdings("daily")
    assert "Cash balance" in set(held.description)
    assert held.weight.sum() == pytest.approx(1)


def test_a_call_that_comes_after_its_rebalance_is_closed_turns_to_cash(desk, tmp_path):
    nights, early = Nights(desk, tmp_path / "out"), conventional_market("2024-03-28")
    del early.tables["events"]
    nights.build(early, open_days=0)
    late = conventional_market()
    nights.build(late, open_days=0)
    query = """select market_value, cash from fct_holdings_daily
        where index_id = 'settled' and bond_id = 'called' and holding_date = '2024-04-02'"""
    assert nights.rows(query) == [(0, pytest.approx(1.02e9))]
    late.tables["index_definitions"][0]["settlement_days"] = 2
    with pytest.raises(Refusal, match="conventions"):
        nights.build(late)
