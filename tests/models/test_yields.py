import datetime
import random

import pytest
import QuantLib as ql

from support import quantlib
from support.market import Market

TODAY = "2024-01-17"
FIGURES = "yield_to_maturity_pct, modified_duration, convexity"


def measures(bond, counter, frequency, price):
    day, quote = quantlib.day(TODAY), ql.BondPrice(price, ql.BondPrice.Clean)
    rate = ql.BondFunctions.bondYield(bond, quote, counter, ql.Compounded, frequency, day, 1e-13, 500)
    compounded = ql.InterestRate(rate, counter, ql.Compounded, frequency)
    duration = ql.BondFunctions.duration(bond, compounded, ql.Duration.Modified, day)
    return 100 * rate, duration, ql.BondFunctions.convexity(bond, compounded, day)


def test_random_bonds_agree_with_quantlib(engine):
    generator, market, expected = random.Random(2), Market("2024-01-15", TODAY), {}
    for number in range(300):
        terms = quantlib.random_terms(generator)
        price = generator.uniform(4, 40) if number % 3 == 0 else generator.uniform(70, 130)
        is_month_end = ql.Date.isEndOfMonth(quantlib.day(terms["maturity_date"]))
        if terms["day_count"] == "30/360" and is_month_end:
            terms["day_count"] = "ACT/ACT"  # see the test of February below
        if terms["day_count"] == "ACT/365" or (terms["day_count"] == "30E/360" and is_month_end):
            # QuantLib pays these by their days, where the indices pay equal coupons. Zeros have no such gap.
            terms |= {"coupon_rate": 0, "coupon_frequency": 2}
            bond = ql.ZeroCouponBond(0, ql.NullCalendar(), 100, quantlib.day(terms["maturity_date"]), ql.Unadjusted)
            terms["first_coupon_date"] = terms["maturity_date"]
            market.bond(f"B{number}", {"2024-01-15": price}, **terms | {"coupon_type": "zero", "coupon_frequency": 0})
        else:
            bond = quantlib.bond(terms)
            market.bond(f"B{number}", {"2024-01-15": price}, **terms)
        expected[f"B{number}"] = measures(bond, quantlib.day_counter(terms), terms["coupon_frequency"], price)
    query = f"select bond_id, {FIGURES} from fct_bond_analytics where valuation_date = '{TODAY}'"
    found = {name: figures for name, *figures in engine(market).rows(query)}
    assert found == {name: pytest.approx(figures, abs=1e-6) for name, figures in expected.items()}
    assert len(found) == 300


def test_a_par_bond_that_pays_in_february_yields_its_coupon(engine):
    market = Market("2024-01-15", "2024-01-31").bond(
        "A", coupon_rate=6, coupon_frequency=12, maturity_date="2040-01-31"
    )
    query = "select yield_to_maturity_pct from fct_bond_analytics where valuation_date = '2024-01-31'"
    assert engine(market).value(query) == pytest.approx(6, abs=1e-9)


def test_yield_to_worst_and_the_source_of_each_figure(engine):
    terms = {"coupon_rate": 6, "coupon_frequency": 2, "day_count": "30/360", "dated_date": datetime.date(2020, 2, 15)}
    terms |= {"first_coupon_date": datetime.date(2020, 8, 15), "maturity_date": datetime.date(2030, 2, 15)}
    market = Market("2024-01-15", TODAY)
    market.bond("premium", {"2024-01-15": 105}, first_call_date="2026-02-15", **terms)
    market.bond("discount", {"2024-01-15": 95}, first_call_date="2026-02-15", **terms)
    market.bond("due", {"2024-01-15": 115}, first_call_date="2024-01-18", **terms)
    market.bond("dear call", {"2024-01-15": 105}, first_call_date="2026-02-15", first_call_price=110, **terms)
    market.bond("vendor", **terms).add(
        "analytics", bond_id="vendor", as_of_date=TODAY, yield_pct=7, effective_duration=3
    )
    market.bond("floater", {"2024-01-15": 95}, coupon_type="floating", **terms)
    market.add("coupon_rates", bond_id="floater", effective_date="2024-02-13", coupon_rate=20)
    query = f"""select bond_id, yield_pct, duration, yield_source, oas_bp from fct_bond_analytics
        where valuation_date = '{TODAY}'"""
    found = {name: figures for name, *figures in engine(market).rows(query)}

    def reference(price, end):
        ended = terms | {"maturity_date": end}
        return [
            *map(pytest.approx, measures(quantlib.bond(ended), quantlib.day_counter(ended), 2, price)[:2]),
            "computed",
            None,
        ]

    assert found["premium"] == reference(105, "2026-02-15")
    assert found["dear call"] == reference(105, "2030-02-15")
    assert found["discount"] == reference(95, "2030-02-15")
    # The later fixing is not yet known. The next reset is 28 days away.
    assert found["floater"][:2] == pytest.approx([found["discount"][0], 28 / 360 / (1 + found["discount"][0] / 200)])
    assert 0 < found["due"][1] < 0.25
    assert found["vendor"] == [7, 3, "vendor", None]


def test_the_worst_of_a_whole_schedule_a_float_date_and_known_sinks(engine):
    terms = {"coupon_rate": 6, "coupon_frequency": 2, "day_count": "30/360", "dated_date": datetime.date(2020, 2, 15)}
    terms |= {"first_coupon_date": datetime.date(2020, 8, 15), "maturity_date": datetime.date(2030, 2, 15)}
    market = Market("2024-01-15", TODAY).bond("steps", {"2024-01-15": 104}, **terms)
    for day, price in (("2025-02-15", 106), ("2026-02-15", 103), ("2027-02-15", 100), ("2031-01-01", 50)):
        market.add("call_schedules", bond_id="steps", call_date=day, call_price=price)
    market.bond("floats", {"2024-01-15": 90}, coupon_type="fixed_to_float", float_date="2026-02-15", **terms)
    market.bond("sinks", {"2024-01-15": 90}, **terms).event("sinks", "sink", "2026-02-15", fraction=0.25)
    market.bond("tendered", {"2024-01-15": 90}, **terms).event("tendered", "tender", "2026-02-15", fraction=0.25)
    built = engine(market)
    found = dict(built.rows(f"select bond_id, yield_pct from fct_bond_analytics where valuation_date = '{TODAY}'"))

    def reference(price, end, bond=None):
        ended = terms | {"maturity_date": end}
        return pytest.approx(measures(bond or quantlib.bond(ended), quantlib.day_counter(ended), 2, price)[0])

    assert found["steps"] == reference(104, "2027-02-15")
    assert found["floats"] == reference(90, "2026-02-15")
    assert found["tendered"] == reference(90, "2030-02-15")
    amortising = ql.AmortizingFixedRateBond(
        0, [100] * 12 + [75] * 8, quantlib.schedule(terms), [0.06], quantlib.day_counter(terms), ql.Unadjusted
    )
    assert found["sinks"] == reference(90, "2030-02-15", amortising)
    assert built.warned("call_after_maturity") == ["steps 2031-01-01"]
    assert built.rows("select features, first_call_date from dim_bonds where bond_id = 'steps'") == [
        ("callable", datetime.date(2025, 2, 15))
    ]
