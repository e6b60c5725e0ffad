"""Levels worked by hand. Each bond has its own one-bond index, picked out by its sector."""

import itertools

import pytest

from support.market import Market

approx = pytest.approx


@pytest.fixture(scope="module")
def built(engine):
    market = Market()
    # 3.6% on 30/360 accrues 0.01 a day: 1.66 on 31 January, and a coupon of 1.8 on 15 February.
    cases = {
        "Energy": {},
        "Materials": {},
        "Utilities": {"prices": {"2024-02-09": 40}},
        "Financials": {"prices": {"2024-02-05": 102, "2024-02-06": None, "2024-02-08": 104}},
        "Health Care": {},
        "Real Estate": {"coupon_type": "step"},
    }
    for sector, terms in cases.items():
        market.bond(sector, sector=sector, coupon_rate=3.6, **terms)
    market.add("events", bond_id="Energy", event_date="2024-02-10", event_type="call", price=101)
    market.add("events", bond_id="Materials", event_date="2024-02-05", event_type="sink", price=90, fraction=0.5)
    market.add("events", bond_id="Materials", event_date="2024-02-15", event_type="tender", price=110, fraction=0.5)
    market.add("events", bond_id="Utilities", event_date="2024-02-15", event_type="default")
    market.add("coupon_rates", bond_id="Real Estate", effective_date="2024-02-15", coupon_rate=7.2)
    market.add("coupon_rates", bond_id="Real Estate", effective_date="2024-02-16", coupon_rate=50)
    market.add("prices", bond_id="Health Care", price_date="2024-02-19", price=100)
    market.tables["prices"] += market.tables["prices"][:20]  # exact repeats
    # The rules' own check: dirty 102.5; then a coupon of 2.5 and dirty 100; then dirty 101.
    prices = {"2024-01-15": 102.5 - 2.5, "2024-02-02": 101 - 5 / 360}
    market.bond("check", prices, sector="Consumer Staples", coupon_rate=5, maturity_date="2030-02-01")
    market.euro_bond("euro", coupon_frequency=2, day_count="30/360", country="IT", prices={"2024-02-01": 102})
    market.fx("EUR", {"2024-01-15": 1.0, "2024-02-01": 1.25}, forward_ratio=1.01)
    market.add("withholding_rates", country="IT", effective_date="2024-01-01", rate=0.25)
    market.add("withholding_rates", country="IT", effective_date="2024-01-26", rate=0.9)  # after the reference date
    return engine(market)


def test_a_coupon_is_held_as_cash_and_earns_nothing(built):
    assert built.levels("sp500_consumer_staples")["2024-02-02"] == approx(100.9756, abs=5e-5)


def test_a_call_on_a_saturday_pays_its_price_and_accrued_on_monday(built):
    levels = built.levels("sp500_energy")
    assert levels["2024-02-09"] == approx(100 * 101.74 / 101.66)
    assert levels["2024-02-12"] == levels["2024-02-29"] == approx(100 * 102.75 / 101.66)


def test_a_month_without_constituents_is_flat_with_a_warning(built):
    assert built.levels("sp500_energy", "total_return")["2024-03-01"] == 0
    assert "sp500_energy has no constituents on 2024-02-29" in str(built.findings("check_indices"))


def test_partial_redemptions_compound_and_the_coupon_is_paid_first(built):
    sink, coupon, tender = 0.5 * (90 + 1.70), 0.5 * 1.8, 0.25 * 110
    assert built.levels("sp500_materials")["2024-02-16"] == approx(
        100 * (sink + coupon + tender + 0.25 * 100.01) / 101.66
    )


def test_a_default_on_the_coupon_date_takes_the_coupon(built):
    levels = built.levels("sp500_utilities")
    assert (levels["2024-02-14"], levels["2024-02-20"]) == approx((100 * 41.79 / 101.66, 100 * 40 / 101.66))


def test_a_missing_price_is_carried(built):
    assert built.levels("sp500_financials")["2024-02-07"] == approx(100 * 103.72 / 101.66)
    query = (
        "select price_date::varchar from fct_bond_daily where bond_id = 'Financials' and is_price_carried order by 1"
    )
    assert built.rows(query) == [("2024-02-06",), ("2024-02-07",)]


def test_a_period_has_the_rate_in_force_at_its_start(built):
    assert built.levels("sp500_real_estate")["2024-02-20"] == approx(100 * (101.8 + 5 * 0.02) / 101.66)


def test_a_bonds_own_day(built):
    query = """select accrued, coupon_paid, price_return, interest_return from fct_bond_daily
        where bond_id = 'Health Care' and price_date = '2024-02-15'"""
    assert built.rows(query) == [approx((0, 1.8, 0, 0.01 / 101.79))]


def test_total_net_and_domestic_currency_returns(built):
    # 30/360 counts no day from 31 January to 1 February, so look at the next day for interest.
    assert built.levels("sp_intl", "total_return")["2024-02-01"] == approx(1.25 * 103.66 / 101.66 - 1)
    assert built.levels("sp_intl_dcr", "total_return")["2024-02-01"] == approx(2 / 101.66)
    assert built.levels("sp_intl", "interest_return")["2024-02-02"] == approx(0.01 / 103.66)
    assert built.levels("sp_intl_ntr", "total_return")["2024-02-02"] == approx(0.75 * 0.01 / 103.66)
    assert built.levels("sp_intl_ntr")["2024-01-31"] == 100  # the data do not reach its base date


def test_unhedged_and_hedged_in_euros(built):
    unhedged = built.levels("sp500")["2024-02-09"] / 1.25
    mark = 0.8 + (0.8 / 1.01 - 0.8) * 20 / 29
    assert built.levels("sp500_eur")["2024-02-09"] == approx(unhedged)
    assert built.levels("sp500_eur_hedged")["2024-02-09"] == approx(unhedged + 100 * (1 / 1.01 - mark))


def test_an_index_without_its_tables_or_rates_is_left_out_with_a_warning(built):
    warnings = str(built.findings("check_indices"))
    assert "sp2_hy_distressed is skipped: the data has no analytics" in warnings
    assert "sp500_gbp has no levels on 2024-01-31: fx_rates has no GBP rate" in warnings
    assert not built.levels("sp500_gbp")


def test_an_index_that_loses_everything_stays_at_zero(engine):
    market = Market("2024-01-15", "2024-02-09").bond("A").bond("B", {"2024-02-05": 0}, sector="Energy")
    built = engine(market.add("events", bond_id="B", event_date="2024-02-05", event_type="default"))
    assert built.levels("sp500_energy")["2024-02-09"] == 0
    assert built.levels("sp500")["2024-02-09"] == 50
    assert not built.session.execute(built.compiled("levels_are_finite_and_chained")).fetchall()


def test_statistics_and_turnover(engine):
    market = (
        Market().bond("A", amount=3e9, maturity_date="2028-01-31").bond("B", rating="BBB", prices={"2024-01-15": 50})
    )
    built = engine(market.bond("C", amount=5e8, issuer_id="A Inc", issue_date="2024-02-01"))
    query = """select bond_count, issuer_count, market_value_usd, price, rating_notch, turnover
        from fct_index_statistics where index_id = 'nt_corp' order by statistic_date"""
    assert built.rows(query) == [
        approx((2, 2, 3.5e9, 325 / 3.5, 22.5 / 3.5, None)),
        approx((3, 2, 4e9, 93.75, 6.375, 0.125)),
        *[approx((3, 2, 4e9, 93.75, 6.375, None))] * 6,  # each day of March
    ]


def test_periods_and_reconciliation(engine):
    market = Market().bond("A", {"2024-02-01": 110, "2024-02-02": 88, "2024-03-01": 99})
    for day, level in {"2024-01-31": 200, "2024-02-01": 218, "2024-02-02": 174.4}.items():
        market.add("official_levels", index_id="sp500", level_date=day, level=level)
    built = engine(market)
    query = """select total_return, max_drawdown, volatility from fct_period_returns
        where index_id = 'sp500' and period_type = ? order by period_start"""
    deviation = ((0.1**2 + 0.2**2 - 0.1**2 / 20) / 19) ** 0.5  # February has 20 returns
    assert built.rows(query, "month")[0] == approx((-0.12, -0.2, deviation * 252**0.5))
    assert built.rows(query, "year_to_date")[0][:2] == approx((-0.01, -0.2))
    query = "select rebased_level, return_difference, tracking_error from fct_reconciliation order by level_date"
    assert built.rows(query)[1:] == [approx((220, 0.01, None)), approx((176, 0, 0.01 / 2**0.5 * 365.25**0.5), abs=1e-9)]


def test_base_dates_back_tests_and_the_legacy_blend(engine):
    market = Market("2009-12-14", "2010-01-08").euro_bond("E", coupon_frequency=2, day_count="30/360")
    market.fx("EUR", {"2009-12-14": 1.4})
    for month, returns in {"2009-11-30": (0.01, 0.02, 0.03, 0.04), "2009-12-31": (0.02, 0, 0, 0)}.items():
        for currency, value in zip(("EUR", "GBP", "JPY", "CHF"), returns, strict=True):
            market.add("legacy_returns", month_end=month, currency=currency, total_return=value)
    query = """select level_date::varchar, total_return_level, price_return_level, is_legacy, is_back_tested
        from fct_index_levels where index_id = 'sp_intl' order by 1 limit 4"""
    assert engine(market).rows(query) == [
        ("2009-10-31", approx(100 / 1.01 / 1.018), None, True, True),
        ("2009-11-30", approx(100 / 1.01), None, True, True),
        ("2009-12-31", 100, 100, True, True),
        ("2010-01-04", approx(100 * 101.39 / 101.36), approx(100), False, True),
    ]


def test_a_base_date_on_a_sunday_falls_back_to_friday(engine):
    built = engine(Market("2014-07-14", "2014-09-05").bond("A", {"2014-08-01": 80}, rating="BBB"))
    levels = built.levels("sp2_crossover")
    assert (levels["2014-07-31"], levels["2014-08-29"]) == (125, 100)
    back_tested = built.levels("sp2_crossover", "is_back_tested")
    assert (back_tested["2014-07-31"], back_tested["2014-08-01"]) == (True, False)


def test_prices_meet_across_blocks_and_closed_days(engine):
    """Prices are sorted in blocks of 64 days. Presidents Day, 19 February, is closed."""
    market = Market("2024-01-15", "2024-06-28")
    prices = {day: 100 + place / 8 for place, day in enumerate(market.days)}
    market.bond("A", prices).bond("gappy", prices | dict.fromkeys(market.days[1::3]))
    market.tables["prices"] += market.tables["prices"]  # exact repeats
    built = engine(market)
    for bond_id in ("A", "gappy"):
        days = sorted(built.bond_days(bond_id, "(price, price_return)").items())
        assert [day for day, _ in days] == sorted(built.levels("nt_corp"))
        moves = [today / before - 1 for (_, (before, _)), (_, (today, _)) in itertools.pairwise(days)]
        assert [move for _, (_, move) in days[1:]] == approx(moves)
    assert built.bond_days("A", "price_return")["2024-02-20"] == approx(prices["2024-02-20"] / prices["2024-02-16"] - 1)


def test_bonds_on_either_side_of_a_filter_have_different_profiles(engine):
    market = Market()
    for name, maturity, amount, oas in [("in", "2027-01-31", 5e8, 1000), ("out", "2027-02-01", 5e8 - 1, 999.9)]:
        for figure, terms in {"term": {"maturity_date": maturity}, "size": {"amount": amount}, "oas": {}}.items():
            market.bond(f"{figure} {name}", rating="B", **{"amount": 2e8} | terms)
        market.add("analytics", bond_id=f"oas {name}", as_of_date="2024-01-15", oas_bp=oas)
    built = engine(market)
    assert built.members("sp2_hy_0_3", "2024-01-31") == {"term in"}
    assert built.members("sp2_us_hy_large_cap", "2024-01-31") == {"size in"}
    assert built.members("sp2_hy_distressed", "2024-01-31") == {"oas in"}
