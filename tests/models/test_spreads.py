import datetime
import random

import numpy as np
import pandas as pd
import pytest

from benchmarks.tree import Reference, Terms
from support.market import Market, copy_sample

TODAY = datetime.date(2024, 5, 3)
CURVES = {
    "inverted": {1 / 12: 5.5, 0.25: 5.45, 0.5: 5.4, 1: 5.1, 2: 4.8, 5: 4.5, 10: 4.5, 20: 4.75, 30: 4.65},
    "near zero": {0.25: 0.05, 1: 0.1, 2: 0.15, 5: 0.4, 10: 0.8, 30: 1.4},
    "negative": {0.25: -0.7, 2: -0.75, 10: -0.4, 30: 0.1},
}
FLAT = {1: 4, 30: 4}


def months_from(day, months):
    return (pd.Timestamp(day) + pd.DateOffset(months=months)).date()


def random_bond(kind, generator, level):
    months = generator.randint(
        *{"long": (240, 420), "last months": (4, 18), "late call": (20, 300)}.get(kind, (40, 110))
    )
    maturity = months_from(TODAY.replace(day=generator.choice([15, 20, 24])), months)
    coupon = round(8 * (max(level, 0) + generator.uniform(1, 4))) / 8
    steps = {months_from(maturity, -12 * year): 100 + coupon * (year - 1) / 4 for year in (1, 2, 3)}
    calls, prices = {
        "bullet": ({}, (70, 120)),
        "premium": (steps, (102, 107)),
        "discount": (steps, (82, 98)),
        "distressed": (steps, (25, 60)),
        "near a call": ({months_from(maturity, generator.randint(-1, 4) - months): 100}, (97, 100)),
        "long": ({months_from(maturity, generator.choice([60, 120]) - months): 100}, (85, 105)),
        "late call": ({months_from(maturity, -generator.choice([1, 3, 6])): 100}, (90, 105)),
        "last months": ({months_from(maturity, -3): 100}, (99.5, 100.3)),
    }[kind]
    return Terms(coupon, maturity, calls, round(generator.uniform(*prices), 3))


def with_bonds(market, bonds):
    for name, terms in bonds.items():
        market.bond(
            name, {market.days[0]: terms.price}, coupon_rate=terms.coupon_rate, maturity_date=terms.maturity_date
        )
        for day, price in terms.calls.items():
            market.add("call_schedules", bond_id=name, call_date=day, call_price=price)
    return market


def figures(built, columns, day=TODAY):
    query = f"select bond_id, {columns} from fct_bond_analytics where valuation_date = '{day}'"
    return {name: values for name, *values in built.rows(query)}


@pytest.mark.parametrize("shape", CURVES)
def test_random_bonds_agree_with_quantlibs_tree(engine, shape):
    generator, curve = random.Random(shape), CURVES[shape]
    kinds = ["bullet", "premium", "discount", "distressed", "near a call", "long", "late call", "last months"]
    bonds = {f"{kind} {number}": random_bond(kind, generator, curve[10]) for kind in kinds for number in range(2)}
    built = engine(with_bonds(Market("2024-05-02", TODAY).curve(curve), bonds))
    found, tree = figures(built, "z_spread_bp, oas_bp, effective_duration"), Reference(TODAY, curve, steps=200)
    for name, terms in bonds.items():
        oas, duration = tree.oas_and_duration(terms)
        assert found[name] == [
            pytest.approx(tree.z_spread_bp(terms), abs=0.1),
            pytest.approx(oas, abs=2),
            pytest.approx(duration, rel=0.015, abs=0.03),
        ], terms
    sums = dict(built.rows("select bond_id, sum(duration) from fct_bond_key_rates group by all"))
    assert sums == pytest.approx({name: values[2] for name, values in found.items()}, abs=1e-9)


def test_figures_of_a_zero_on_a_flat_curve_by_hand(engine):
    """It is due in 3,650 days, and priced at 5.5% half-yearly."""
    price, maturity = 100 / 1.0275**20, TODAY + datetime.timedelta(days=3650)
    market = Market("2024-05-02", TODAY).curve(FLAT)
    built = engine(market.bond("A", {"2024-05-02": price}, maturity_date=maturity, day_count="ACT/365"))
    up, down = (100 / (1.0275 + move) ** 20 for move in (0.00125, -0.00125))
    duration, convexity = (down - up) / 0.005 / price, (up + down - 2 * price) / 0.0025**2 / price
    columns = "treasury_spread_bp, z_spread_bp, oas_bp, effective_duration, spread_duration, effective_convexity"
    assert figures(built, columns + ", duration_times_spread")["A"] == pytest.approx(
        [150, 150, 150, duration, duration, convexity, 150 * duration], rel=1e-6
    )
    rates = dict(built.rows("select tenor_years, duration from fct_bond_key_rates"))
    assert rates[10] > duration and rates[5] < 0 and rates[20] == pytest.approx(0, abs=1e-9) == rates[30]


def test_awkward_bonds(engine):
    market = Market("2024-05-02", TODAY).curve(CURVES["inverted"])
    terms = {"coupon_rate": 6.5, "maturity_date": "2034-08-03"}
    market.bond("floater", coupon_type="floating", coupon_frequency=4, day_count="ACT/365", **terms)
    hybrid = {"coupon_type": "fixed_to_float", "float_date": "2029-08-03", "first_call_date": "2029-08-03"}
    market.bond("floats later", {"2024-05-02": 97}, float_margin_bp=400, **hybrid | terms)
    market.bond("fixed", {"2024-05-02": 97}, coupon_rate=6.5, maturity_date="2029-08-03")
    market.bond("make whole", {"2024-05-02": 120}, features="make_whole", **terms)
    market.bond("perpetual", coupon_rate=6.5, maturity_date=None, first_call_date="2029-08-03")
    market.bond("wild", {"2024-05-02": 5}, coupon_rate=6.5, maturity_date="2024-07-01")
    market.bond("worthless", amount=1e6).override("set_price", TODAY, bond_id="worthless", price=0)
    market.bond("defaulted", **terms).event("defaulted", "default", "2024-04-01")
    market.bond("vendor", **terms).add("analytics", bond_id="vendor", as_of_date=TODAY, oas_bp=77, effective_duration=3)
    built = engine(market)
    found = figures(built, "z_spread_bp, oas_bp, effective_duration, spread_duration, yield_pct")

    # At par, a floater's spread is its margin over the three-month rate, whatever the slope.
    assert found["floater"][1] == pytest.approx(650 - 541, abs=4)
    assert found["floater"][2] == pytest.approx(92 / 365 / 1.0325, abs=0.03) and 7 < found["floater"][3] < 8
    # With a margin well above its spread, it will be called as soon as it floats.
    assert found["floats later"][1:] == pytest.approx(found["fixed"][1:], abs=1e-4)
    assert found["make whole"][0] == found["make whole"][1]
    assert 0 < found["perpetual"][1] < found["perpetual"][0] - 30 and 4.5 < found["perpetual"][2] < 15
    assert found["wild"] == found["worthless"] == found["defaulted"] == [None] * 5
    assert sorted(built.warned("unsolved_bond")) == ["wild", "worthless"]
    sources = figures(built, "oas_bp, oas_source, duration, duration_source, effective_duration > 7")
    assert sources["vendor"] == [77, "vendor", 3, "vendor", True]
    assert sources["fixed"][:4] == [found["fixed"][1], "computed", found["fixed"][2], "computed"]


def test_a_curve_counts_for_a_week_and_in_its_own_currency(engine):
    market = Market("2024-04-15", TODAY).curve(FLAT, days=["2024-04-23"]).bond("A").euro_bond("B")
    built = engine(market.curve({1: 0.03, 10: 0.035}, "GBP"))
    query = "select bond_id, valuation_date::varchar from fct_bond_analytics where oas_bp is not null order by all"
    assert built.rows(query) == [("A", "2024-04-24"), ("A", "2024-04-25"), ("A", "2024-04-30")]
    assert built.warned("stale_curve") == ["USD 2024-05-03"]
    assert "GBP yield_curves.csv" in built.warned("likely_units")


def test_distressed_starts_at_our_thousand_basis_points_unless_the_vendor_has_a_figure(engine):
    market = Market("2024-04-15", TODAY).curve(FLAT)
    maturity = datetime.date(2024, 4, 24) + datetime.timedelta(days=5 * 365)
    for name, spread in (("in", 0.1001), ("out", 0.0999), ("vendor", 0.12)):
        market.bond(name, {"2024-04-15": 100 / (1.02 + spread / 2) ** 10}, rating="CCC", maturity_date=maturity)
    built = engine(market.add("analytics", bond_id="vendor", as_of_date="2024-04-15", oas_bp=900))
    distressed = built.value("select index_id from dim_indices where min_oas_bp = 1000")
    assert built.members(distressed, "2024-04-30") == {"in"}


def test_a_months_return_against_treasuries_by_hand(engine):
    """Zeros at 100 bp over a flat curve, which rises from 4% to 4.3% in May. In June one spread widens by 50 bp."""
    market, maturities = Market("2024-04-15", "2024-06-28"), {"A": "2029-04-30", "B": "2036-04-30"}
    level = {day: 4 if day < "2024-05-15" else 4.3 for day in market.days}

    def price(name, day):
        years = (pd.Timestamp(maturities[name]) - pd.Timestamp(day)).days / 365
        return 100 / (1 + (level[day] + 1 + 0.5 * (name == "B" and day > "2024-06-14")) / 200) ** (2 * years)

    for day, rate in level.items():
        market.curve({1: rate, 30: rate}, days=[day])
    for name, amount in (("A", 3e9), ("B", 1e9)):
        prices = {day: price(name, day) for day in market.days}
        market.bond(name, prices, amount, maturity_date=maturities[name], day_count="ACT/365")
    built = engine(market)
    may, june = built.rows("""select total_return, carry_return, curve_return, spread_return, currency_return,
        treasury_return, excess_return, excess_return_level from fct_excess_returns where index_id = 'nt_corp'
        order by rebalance_date""")
    levels = built.levels("nt_corp")
    assert may[0] == pytest.approx(levels["2024-05-31"] / 100 - 1, abs=1e-12) == sum(may[1:5])
    assert may[1] == pytest.approx(1.025 ** (2 * 31 / 365) - 1, abs=1e-9)
    values = np.array([3 * price("A", "2024-04-30"), price("B", "2024-04-30")])
    duration = values @ [5 / 1.025, 12 / 1.025] / values.sum()
    assert may[2] == pytest.approx(-0.003 * duration, rel=0.03)
    # Par bonds are a little more convex than zeros of their duration.
    assert may[3:5] == pytest.approx((0, 0), abs=1e-4) and may[6] == pytest.approx(0.01 * 31 / 365, abs=1e-4)
    assert june[5] == pytest.approx(1.0215 ** (2 * 28 / 365) - 1, abs=1e-9) and june[2] == pytest.approx(0, abs=1e-9)
    weight = price("B", "2024-05-31") / (3 * price("A", "2024-05-31") + price("B", "2024-05-31"))
    assert june[3] == pytest.approx(-0.005 * weight * 11.85 / 1.0265, rel=0.04)
    assert june[7] == pytest.approx(100 * (1 + may[6]) * (1 + june[6]))
    statistics = """select z_spread_bp, effective_duration, par_weighted_price, curve_share, vendor_oas_share
        from fct_index_statistics where index_id = 'nt_corp' and statistic_date = '2024-04-30'"""
    assert built.rows(statistics) == [pytest.approx((100, duration, values.sum() / 4, 1, 0), rel=1e-3)]


def test_terms_prices_and_curves_give_all_77_indices(engine, tmp_path):
    data = copy_sample(tmp_path / "data")
    invented = pd.read_csv(data / "analytics.csv").query("as_of_date == '2025-01-15'").set_index("bond_id")["oas_bp"]
    (data / "analytics.csv").unlink()
    built = engine(data)
    assert built.value("select count(distinct index_id) from fct_index_levels") == 77
    ours = pd.Series({name: oas for name, (oas,) in figures(built, "oas_bp", "2025-01-17").items()}, dtype=float)
    assert (ours - invented).abs().quantile(0.9) < 30
    query = """select bool_and(duration = effective_duration) from quality_value_universe
        join bond_analytics using (bond_key, duration) where valuation_date = as_of_date"""
    assert built.value(query)
    assert (
        built.value("""select max(abs(total - effective_duration)) from fct_index_statistics
        join (select index_id, statistic_date, sum(duration) as total from fct_index_key_rates group by all)
        using (index_id, statistic_date)""")
        < 1e-9
    )
