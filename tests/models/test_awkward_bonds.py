"""Every coupon type and call style: against QuantLib, by hand, and by properties that need no reference."""

import datetime
import random

import numpy as np
import pandas as pd
import pytest

from benchmarks import tree
from support import floaters
from support.market import Market

TODAY = datetime.date(2024, 5, 3)
INVERTED = {1 / 12: 5.5, 0.25: 5.45, 0.5: 5.4, 1: 5.1, 2: 4.8, 5: 4.5, 10: 4.5, 20: 4.75, 30: 4.65}
STEEP = {0.25: 0.3, 1: 0.6, 2: 1.1, 5: 2, 10: 2.8, 30: 3.4}
FLAT = {0.25: 4, 30: 4}
QUARTERLY = {"coupon_type": "floating", "coupon_frequency": 4, "day_count": "ACT/360"}
HYBRID = {"coupon_type": "fixed_to_float", "float_frequency": 4, "float_day_count": "ACT/360"}


def months_from(day, months):
    return (pd.Timestamp(day) + pd.DateOffset(months=months)).date()


def today(curve):
    return Market("2024-05-02", TODAY).curve(curve)


def figures(built, columns, day=TODAY):
    query = f"select bond_id, {columns} from fct_bond_analytics where valuation_date = '{day}'"
    return {name: values for name, *values in built.rows(query)}


def add_calls(market, name, calls, style):
    for day, price in calls.items():
        market.add("call_schedules", bond_id=name, call_date=day, call_price=price, call_style=style)


def add_fixed(market, name, terms, coupon_type):
    usual = {"coupon_rate": terms.coupon_rate, "maturity_date": terms.maturity_date, "coupon_type": coupon_type}
    market.bond(name, {market.days[0]: terms.price}, **usual)
    add_calls(market, name, terms.calls, "on_the_day" if terms.is_on_the_day else None)
    for day, rate in terms.steps.items():
        market.add("coupon_rates", bond_id=name, effective_date=day, coupon_rate=rate)


def random_fixed(generator, coupon_type, is_on_the_day, level):
    years = generator.randint(5, 15)
    maturity = months_from(TODAY.replace(day=15), 12 * years + generator.randrange(12))
    dates = [months_from(maturity, -12 * year) for year in range(generator.randint(2, years + 1), 0, -1)]
    dates = dates[: generator.choice([1, 3, 20])]
    rate = round(8 * (level + generator.uniform(0.5, 3))) / 8
    if coupon_type == "zero":
        accreted = {day: round(100 / (1 + rate / 100) ** (maturity.year - day.year), 3) for day in dates}
        return tree.Terms(0, maturity, accreted, round(96 / (1 + rate / 100) ** (years + 1), 3), is_on_the_day)
    steps = {months_from(maturity, -12 * generator.randint(1, 4)): rate + 2} if coupon_type == "step" else {}
    calls = {day: 100 + max(0, 2 - place) for place, day in enumerate(dates)}
    return tree.Terms(rate, maturity, calls, round(generator.uniform(88, 99), 3), is_on_the_day, steps)


@pytest.mark.parametrize("curve", [INVERTED, STEEP], ids=["inverted", "steep"])
def test_known_coupons_with_each_call_style_agree_with_quantlibs_tree(engine, curve):
    generator, market, bonds = random.Random(curve[10]), today(curve), {}
    for coupon_type in ("fixed", "step", "zero", "pik"):
        for number, is_on_the_day in enumerate((True, True, False)):
            name = f"{coupon_type} {number}"
            bonds[name] = random_fixed(generator, coupon_type, is_on_the_day, curve[10])
            add_fixed(market, name, bonds[name], coupon_type)
    found = figures(engine(market), "z_spread_bp, oas_bp, effective_duration")
    reference = tree.Reference(TODAY, curve, steps=250)
    for name, terms in bonds.items():
        oas, duration = reference.oas_and_duration(terms)
        assert found[name] == [
            pytest.approx(reference.z_spread_bp(terms), abs=0.1),
            pytest.approx(oas, abs=2),
            pytest.approx(duration, rel=0.015, abs=0.03),
        ], terms


def random_floater(generator, kind, level):
    months = generator.randint(-20, -1) if kind.startswith("floater") else generator.randint(14, 90)
    turn = months_from(TODAY.replace(day=15), months)
    quarters = generator.choice([12, 20, 40, 100])
    resets = [months_from(turn, 3 * quarter) for quarter in range(quarters)]
    calls = {
        "none": [], "resets": resets[8 * kind.startswith("floater") :], "one": [resets[10]],
        "early": [months_from(turn, -generator.choice([6, 12]))],
    }[kind.split()[1]]  # fmt: skip
    rate, margin = round(level + generator.uniform(0.5, 3), 2), generator.randrange(60, 350)
    price = round(generator.uniform(*generator.choice([(80, 95), (97, 100.2)])), 3)
    return floaters.Floater(rate, margin, turn, months_from(turn, 3 * quarters), calls, price)


@pytest.mark.parametrize("curve", [INVERTED, STEEP], ids=["inverted", "steep"])
def test_floaters_and_hybrids_agree_with_quantlib(engine, curve):
    generator, market, bonds = random.Random(curve[5]), today(curve), {}
    kinds = ["floater none", "floater resets", "floater one"]
    for kind in [*kinds, "hybrid none", "hybrid resets", "hybrid one", "hybrid early"]:
        for name in (f"{kind} {number}" for number in range(5)):
            bond = bonds[name] = random_floater(generator, kind, curve[2])
            terms = QUARTERLY if kind in kinds else HYBRID | {"float_date": bond.float_date}
            terms = terms | {"coupon_rate": bond.rate, "maturity_date": bond.maturity_date}
            terms |= {"dated_date": months_from(bond.float_date, -120), "float_margin_bp": bond.margin_bp}
            market.bond(name, {"2024-05-02": bond.price}, **terms)
            add_calls(market, name, dict.fromkeys(bond.call_dates, 100), "on_the_day")
            market.add("coupon_rates", bond_id=name, effective_date="2024-11-01", coupon_rate=20)  # not yet known
    built, reference = engine(market), floaters.Reference(TODAY, curve)
    found = figures(built, "z_spread_bp, oas_bp, effective_duration, spread_duration")
    yields = figures(built, "yield_to_worst_pct")
    for name, bond in bonds.items():
        z_spread, oas, *durations = reference.figures(bond)
        on_lattice = "early" in name
        assert found[name] == [
            pytest.approx(z_spread, abs=0.02),
            pytest.approx(oas, abs=0.5 if on_lattice else 0.02),
            *(pytest.approx(each, abs=0.04 if on_lattice else 0.002) for each in durations),
        ], bond
        if name.startswith("floater"):
            assert yields[name] == [pytest.approx(reference.yield_to_worst_pct(bond), abs=1e-4)], bond


SHAPES = {
    "par call": {"coupon_rate": 5.5, "maturity_date": "2034-09-15", "first_call_date": "2029-09-15"},
    "live call": {"coupon_rate": 5.5, "maturity_date": "2030-09-15", "first_call_date": "2023-09-15"},
    "long": {"coupon_rate": 6, "maturity_date": "2054-09-15", "first_call_date": "2029-09-15"},
    "perpetual": {"coupon_rate": 6.5, "maturity_date": None, "first_call_date": "2027-09-15"},
    "last months": {"coupon_rate": 5.5, "maturity_date": "2034-09-15", "first_call_date": "2034-06-15"},
    "once": {"coupon_rate": 5.5, "maturity_date": "2034-09-15"},
    "step": {"coupon_rate": 5, "maturity_date": "2034-09-15", "first_call_date": "2025-09-15", "coupon_type": "step"},
    "floater": QUARTERLY | {"coupon_rate": 6.5, "maturity_date": "2030-09-15", "float_margin_bp": 120},
    "early hybrid": HYBRID | {
        "coupon_rate": 6, "maturity_date": "2049-09-15", "float_date": "2029-09-15", "first_call_date": "2027-09-15",
        "float_margin_bp": 100,
    },
}  # fmt: skip
# How far a figure may stray from a smooth path.
SMOOTH = {"oas_bp": 0.5, "effective_duration": 0.03, "spread_duration": 0.03, "effective_convexity": 7}


def add_shape(market, shape, name, prices):
    market.bond(name, prices, dated_date="2019-09-15", **SHAPES[shape])
    if shape == "once":
        add_calls(market, name, {"2027-09-15": 100}, "on_the_day")
    if shape == "step":
        market.add("coupon_rates", bond_id=name, effective_date="2029-09-15", coupon_rate=7)


@pytest.fixture(scope="module")
def ladders(engine):
    """Each shape at prices from 92 to 99."""
    market = today(INVERTED)
    for shape in SHAPES:
        for step in range(141):
            add_shape(market, shape, f"{shape}:{step:03}", {"2024-05-02": 92 + step / 20})
    return engine(market)


def by_shape(built, day=TODAY):
    built.build("fct_bond_analytics")
    rows = built.session.sql(f"from fct_bond_analytics where valuation_date = '{day}' order by bond_id").df()
    return rows.groupby(rows["bond_id"].str.split(":").str[0])


def test_an_option_only_takes_value_away(ladders):
    """At one price, a lower spread is the same as a lower price at one spread."""
    for shape, rows in by_shape(ladders):
        assert (rows["oas_bp"] <= rows["z_spread_bp"]).all(), shape
        assert (rows["yield_to_worst_pct"] <= rows["yield_to_maturity_pct"]).all(), shape
        assert (rows["oas_bp"] < rows["z_spread_bp"] - 0.01).any() == (shape != "floater"), shape
    query = f"""select count(*), max(abs(total - effective_duration)) from fct_bond_analytics
        join (select bond_id, sum(duration) as total from fct_bond_key_rates group by all) using (bond_id)
        where valuation_date = '{TODAY}'"""
    assert ladders.rows(query) == [(141 * len(SHAPES), pytest.approx(0, abs=1e-9))]


def test_figures_move_smoothly_with_price(ladders):
    for shape, rows in by_shape(ladders):
        for figure in ("oas_bp", "z_spread_bp", "yield_to_worst_pct"):
            assert (np.diff(rows[figure]) < 0).all(), (shape, figure)
        for figure, limit in SMOOTH.items():
            assert np.abs(np.diff(rows[figure], 2)).max() / 2 < limit, (shape, figure)
        # A lattice's noise can also come as slow waves.
        wave = rows["effective_convexity"] - rows["effective_convexity"].rolling(21, center=True).median()
        assert wave.abs().max() < (2 if shape == "par call" else 7), shape


def test_figures_move_smoothly_with_date(engine):
    """The days pass a coupon date, and the day on which ten years are left."""
    market = Market("2024-07-15", "2024-10-31").curve(INVERTED)
    for shape in SHAPES:
        add_shape(market, shape, shape, {"2024-07-15": 97})
    built = engine(market)
    for figure, limit in SMOOTH.items():
        query = f"""select bond_id, max(abs(change) - drift * days) from (
                select bond_id, {figure} - lag({figure}) over by_day as change,
                    valuation_date - lag(valuation_date) over by_day as days,
                    abs({figure}) / 500 + {limit} / 10 as drift
                from fct_bond_analytics window by_day as (partition by bond_id order by valuation_date)
            ) group by bond_id"""
        jumps = dict(built.rows(query))
        # A floater's duration grows by a quarter of a year at each fixing.
        limits = {shape: limit + 0.25 * (shape == "floater" and figure == "effective_duration") for shape in SHAPES}
        assert {shape: jumps[shape] for shape in SHAPES if not jumps[shape] < limits[shape]} == {}, figure


def test_rounding_in_a_price_does_not_change_the_solvers_path(engine):
    """Just under a near call, the first guesses lie where the call is certain."""
    market, terms = today(FLAT), {"coupon_rate": 5.125, "maturity_date": "2029-06-10"}
    for step in range(40):
        for nudge in range(4):
            price = (99.9 + step / 250) * (1 + nudge * 1e-14)
            market.bond(f"{step}:{nudge}", {"2024-05-02": price}, first_call_date="2024-06-10", **terms)
    durations = by_shape(engine(market))["effective_duration"]
    assert (durations.max() - durations.min()).max() < 2e-6


def test_convexity_is_the_bend_of_quantlibs_prices(engine):
    """The tree's own prices are too rough for moves of 25 bp, so its bend is fitted over wider ones."""
    terms = tree.Terms(5.5, datetime.date(2034, 9, 15), {datetime.date(2029, 9, 15): 100}, 99)
    market = today(FLAT)
    add_fixed(market, "A", terms, "fixed")
    oas, convexity = figures(engine(market), "oas_bp, effective_convexity")["A"]
    moves = np.linspace(-0.005, 0.005, 11)
    reference = tree.Reference(TODAY, FLAT, steps=300)
    prices = [reference.dirty_price(terms, tree.discount_curve(TODAY, FLAT, move), oas / 1e4) for move in moves]
    bend, _, price = np.polyfit(moves, prices, 2)
    assert convexity == pytest.approx(2 * bend / price, abs=3) and convexity < 0


def test_calls_that_are_worth_nothing(engine):
    terms, above = {"coupon_rate": 6, "dated_date": "2019-06-15", "maturity_date": "2044-06-15"}, {"2024-05-02": 108}
    whole = terms | {"features": "make_whole"}
    market = today(FLAT).bond("bullet", above, **terms).bond("late par call", above, **terms)
    market.bond("make-whole", above, first_call_date="2019-09-15", **whole)
    market.bond("true call", above, first_call_date="2019-09-16", **whole)
    market.bond("both", above, first_call_date="2019-06-15", **whole)
    market.bond("passed", above, **terms).bond("too near", above, **terms)
    market.bond("window shut", above, **terms).bond("convertible", above, first_call_date=TODAY, **terms)
    market.tables["bonds"][-1]["features"] = "convertible"
    add_calls(market, "both", {"2019-06-17": 100, "2043-12-15": 100}, None)
    add_calls(market, "late par call", {"2043-12-15": 100}, "any_day")
    add_calls(market, "passed", {"2023-06-15": 100}, "European")
    add_calls(market, "too near", {"2024-06-01": 100}, "on_the_day")
    add_calls(market, "window shut", {"2021-06-15": 100}, None)
    add_calls(market, "window shut", {"2022-06-15": 100}, "on_the_day")
    built = engine(market)
    found = figures(built, "oas_bp, yield_to_worst_pct, effective_duration")
    for name in ("make-whole", "passed", "too near", "window shut"):
        assert found[name] == pytest.approx(found["bullet"], abs=1e-4), name
    assert found["both"] == pytest.approx(found["late par call"], abs=1e-4) and found["both"] != found["bullet"]
    assert built.warned("above_call") == ["true call"]
    assert built.rows("select bond_id from fct_bond_assumptions where column_name = 'first_call_date'") == [
        ("make-whole",)
    ]


def test_yields_to_worst_by_hand(engine):
    """On a coupon date. A 3% bond at par that steps up is worst on the day it does, and a zero accretes at 6%."""
    market, dates = today(FLAT), {"dated_date": "2020-05-03", "maturity_date": "2034-05-03"}
    market.bond("step", coupon_rate=3, coupon_type="step", first_call_date="2025-05-03", first_call_price=101, **dates)
    market.add("coupon_rates", bond_id="step", effective_date="2029-05-03", coupon_rate=7)
    market.bond("zero", {"2024-05-02": 100 / 1.03**20 * 1.01}, coupon_type="zero", **dates)
    add_calls(market, "zero", {f"{2034 - n}-05-03": 100 / 1.03 ** (2 * n) for n in range(1, 13)}, "on_the_day")
    found = figures(engine(market), "yield_to_worst_pct")
    step = 1 + found["step"][0] / 200
    assert sum(1.5 / step**half for half in range(1, 11)) + 101 / step**10 == pytest.approx(100, abs=1e-7)
    assert found["zero"] == [pytest.approx(200 * (1.03 / 1.01**0.5 - 1))]


def test_a_treasury_spread_counts_actual_days(engine):
    """A par bond on ACT/360 pays 365.25 days' interest in a year."""
    terms = {"coupon_rate": 5, "dated_date": "2020-05-03", "maturity_date": "2036-05-03"}
    built = engine(today(FLAT).bond("360", day_count="ACT/360", **terms).bond("30", **terms))
    assert figures(built, "treasury_spread_bp") == {
        "360": [pytest.approx(500 * 365.25 / 360 - 400, abs=0.05)], "30": [pytest.approx(100)],
    }  # fmt: skip


def test_a_blank_margin_is_assumed_and_shown(engine):
    """The curve falls from 5% to 4% in March, after the last fixing."""
    market = Market("2024-01-15", "2024-04-10")
    for day in market.days:
        market.curve(dict.fromkeys(FLAT, 5 if day < "2024-03-01" else 4), days=[day])
    half_yearly = {"coupon_rate": 6.5, "coupon_type": "floating"}
    market.bond("fixed lately", **half_yearly).bond("given", float_margin_bp=70, **half_yearly)
    market.bond("before the curves", maturity_date="2030-06-15", **half_yearly)
    market.bond("quarterly", coupon_rate=9, **QUARTERLY).bond(
        "not fixed since", maturity_date="2030-03-15", **QUARTERLY
    )
    for name in ("quarterly", "not fixed since"):
        market.add("coupon_rates", bond_id=name, effective_date="2023-12-15", coupon_rate=6)
    market.bond("hybrid", coupon_rate=6, float_date="2027-02-15", **HYBRID).bond("plain", coupon_rate=6)
    built = engine(market)
    over_quarterly = pytest.approx(600 - 4e4 * (1.025**0.5 - 1) * 360 / 365, abs=0.01)
    assert figures(built, "float_margin_bp", "2024-04-10") == {
        "fixed lately": [150], "given": [70], "before the curves": [150], "quarterly": [over_quarterly],
        "not fixed since": [over_quarterly], "hybrid": [200], "plain": [None],
    }  # fmt: skip
    query = """select bond_count from fct_assumptions
        where index_id = 'nt_corp' and rebalance_date = '2024-03-28' and column_name = 'float_margin_bp'"""
    assert built.value(query) == 5


def test_a_margin_is_not_read_from_a_rate_or_a_curve_that_is_out_of_date(engine):
    market = today(FLAT).curve(dict.fromkeys(FLAT, 0.25), days=["2021-06-01"])
    market.bond("after a gap", coupon_rate=5, coupon_type="floating")
    market.bond("old rate", coupon_rate=1, coupon_type="floating")
    market.bond("never fixed", coupon_type="fixed_to_float", float_date="2024-02-15")
    market.add("coupon_rates", bond_id="never fixed", effective_date="2020-02-15", coupon_rate=7)
    terms = {"coupon_type": "floating", "coupon_frequency": 0, "maturity_date": "2029-05-03"}
    found = figures(engine(market.bond("no coupons", {"2024-05-02": 80}, **terms)), "float_margin_bp, yield_pct")
    assert [found[name][0] for name in ("after a gap", "old rate", "never fixed")] == [100, 200, 200]
    assert found["no coupons"] == [None, pytest.approx(200 * (1.25**0.1 - 1))]


def test_a_carried_price_is_read_against_its_own_days_curve(engine):
    market = Market("2024-01-02", "2024-02-29")
    for day in market.days[8:]:
        market.curve(dict.fromkeys(FLAT, 4 if day < "2024-02-01" else 4.5), days=[day])
    terms = {"coupon_rate": 5, "dated_date": "2020-02-29", "maturity_date": "2044-02-29"}
    market.bond("fresh", **terms).bond("old", {"2024-02-01": None}, **terms)
    built = engine(market.bond("before the curves", {"2024-01-05": None}, **terms))
    assert figures(built, "treasury_spread_bp, z_spread_bp", "2024-02-29") == {
        "fresh": pytest.approx([50, 50], abs=0.5), "old": pytest.approx([100, 100], abs=0.5),
        "before the curves": [None, None],
    }  # fmt: skip
    assert built.warned("stale_curve") == ["USD 2024-01-04"]


def test_a_vendors_figure_far_from_ours_is_a_warning(engine):
    """Each bond yields 5%, which is 100 bp over the curve, and has a duration of 4.4."""
    market = today(FLAT)
    for name, figure in {
        "near": {"oas_bp": 190, "yield_pct": 5.9, "effective_duration": 5.5}, "oas": {"oas_bp": 210},
        "yield": {"yield_pct": 8}, "duration": {"effective_duration": 2.5},
    }.items():  # fmt: skip
        market.bond(name, coupon_rate=5, maturity_date="2029-05-03")
        market.add("analytics", bond_id=name, as_of_date=TODAY, **figure)
    market.bond("last weeks", coupon_rate=5, maturity_date="2024-05-30")
    built = engine(market.add("analytics", bond_id="last weeks", as_of_date=TODAY, oas_bp=400))
    assert sorted(built.warned("analytics_differ")) == ["duration effective_duration", "oas oas_bp", "yield yield_pct"]
