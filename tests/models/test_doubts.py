"""Which warnings doubt a figure, and how much. No bond pays a coupon, and the lists are those of 29 February."""

import numpy as np
import pytest

from support.market import Market

QUERY = "select key, effect_bp, doubted_weight, is_material from fct_data_issues where check_name = ?"


def doubts(built, check_name):
    return {key: rest for key, *rest in built.rows(QUERY, check_name)}


def material(built):
    return set(built.rows("select check_name, key from fct_data_issues where is_material"))


def floaters(market):
    """Only nt_corp holds them."""
    for row in market.tables["bonds"]:
        row["coupon_type"] = "floating"
    return market


@pytest.fixture(scope="module")
def jumps(engine):
    market = Market(end="2024-03-22").bond("anchor", amount=39.3e9)
    for name, prices in {
        "tonight": {"2024-03-22": 70},
        "undone": {"2024-03-04": 70, "2024-03-11": 99},
        "undone too late": {"2024-03-04": 70, "2024-03-12": 99},
        "lasts": {"2024-03-21": 70},
        "tenfold": {"2024-03-04": 1000},
        "downgraded": {"2024-03-22": 70},
        "twice": {"2024-03-04": 70, "2024-03-05": 100, "2024-03-06": 70, "2024-03-07": 100},
    }.items():
        market.bond(name, prices, amount=1.5e9)
    market.bond("small", {"2024-03-22": 70}, amount=2e8).rate("downgraded", "BBB", "2024-03-21")
    return engine(floaters(market))


def test_a_jump_is_doubted_unless_something_bears_it_out(jumps):
    found = {key: (effect, is_material) for key, (effect, _, is_material) in doubts(jumps, "price_jump").items()}
    # The index is worth 50 billion, so 30 points of 1.5 billion are 90 bp.
    assert {key: figures for key, figures in found.items() if figures != (None, False)} == {
        "tonight 2024-03-22": (pytest.approx(90), True),
        "undone 2024-03-04": (pytest.approx(90), True),
        "twice 2024-03-04": (pytest.approx(90), True),
        "twice 2024-03-06": (pytest.approx(90), True),
        "tenfold 2024-03-04": (pytest.approx(2700), True),
        "small 2024-03-22": (pytest.approx(12), False),
    }
    assert {"undone too late 2024-03-04", "lasts 2024-03-21", "downgraded 2024-03-22"} < set(found)


def test_a_price_that_sets_a_weight_is_judged_by_it(engine):
    """Mega's equal weights are set on 26 February, before it holds the new bond."""
    market = Market().bond("old").bond("new", {"2024-02-26": 50, "2024-02-27": 100}, issue_date="2024-02-05")
    for name in ("old", "new"):
        market.add("market_caps", issuer_id=f"{name} Inc", as_of_date="2024-01-02", market_cap=1e9)
    _, weight, is_material = doubts(engine(market), "price_jump")["new 2024-02-26"]
    assert (weight, is_material) == (pytest.approx(2 / 3 - 1 / 2), True)


@pytest.mark.parametrize("count", [6, 60])
def test_a_crash_and_its_rebound_raise_no_doubt(engine, count):
    """Spreads move as in the worst days of October 2008 and March 2020, and the build ends on one of them."""
    market, random = Market(end="2024-03-15"), np.random.default_rng(29)
    moves = {"2024-03-06": 0.01, "2024-03-07": 0.012, "2024-03-08": 0.008, "2024-03-12": -0.015, "2024-03-15": 0.012}
    for number in range(count):
        is_junk, years = number % 2, int(random.integers(3, 11 if number % 2 else 30))
        beta = (1 - 1.05**-years) / 0.05 * (3.5 if is_junk else 1) * random.uniform(0.6, 1.4)
        prices = dict(zip(moves, 100 * np.exp(-beta * np.cumsum(list(moves.values()))), strict=True))
        rating = ("CCC" if number % 3 == 0 else "B") if is_junk else "BBB"
        market.bond(f"B{number}", prices, rating=rating, maturity_date=f"{2024 + years}-02-15")
    built = engine(market)
    assert built.warned("price_jump") and material(built) == set()


def test_amounts_coupons_and_redemption_prices(engine):
    market = Market().bond("anchor", amount=6e9, coupon_rate=5).bond("grown", issue_date="2024-02-05")
    market.amount("grown", 1e10, "2024-02-12").bond("shrunk").amount("shrunk", 1e7, "2024-02-12")
    market.bond("mended").amount("mended", 1e11, "2024-02-05").amount("mended", 1e9, "2024-02-07")
    market.bond("called").event("called", "call", "2024-02-07", price=10, fraction=0.5)
    market.bond("coupon", coupon_rate=55, dated_date="2024-01-31", maturity_date="2030-01-31")
    built = engine(floaters(market))
    found = doubts(built, "unlikely_figure")
    january, february = 10 + 6 * 5 * 166 / 360 / 100, 19 + (6 * 5 * 14 + 55 * 30) / 360 / 100
    assert found["grown 2024-02-12 amount_outstanding"][1] == pytest.approx(10 / february - 1 / (february - 9), 1e-3)
    assert found["shrunk 2024-02-12 amount_outstanding"][1] == pytest.approx(1 / january - 0.01 / (january - 0.99))
    assert found["called 2024-02-07 price"][0] == pytest.approx(1e4 * 0.45 / january)
    assert {key.split()[0] for _, key in material(built)} == {"grown", "shrunk", "called", "coupon"}


def test_feeds_that_fail(engine):
    market = Market()
    for number in range(6):
        market.bond(f"IG{number}", market.moving() | {"2024-03-08": market.moving()["2024-03-07"]})
        market.bond(f"HY{number}", market.moving() | dict.fromkeys(market.days[23:30]), rating="BB")
        market.euro_bond(f"EU{number}", prices=market.moving() | {"2024-03-08": None})
    market.fx("EUR", {"2024-01-15": 1.1, "2024-02-27": None}).fx("GBP", {"2024-01-15": 1.3, "2024-02-28": None})
    market.euro_bond("GB", currency="GBP", amount=5e9).bond("hybrid", coupon_type="fixed_to_float")
    built = engine(market)
    assert material(built) == {
        ("repeated_index", "2024-03-08"),
        ("unpriced_index", "sp_intl 2024-03-08"),
        ("stale_fx_rate", "EUR 2024-02-26"),
        ("lost_members", "sp2 2024-02-29"),
        ("kept_out_by_blank", "float_date 20%"),
    }
    assert doubts(built, "stale_fx_rate")["GBP 2024-02-27"] == [None, None, False]


def test_monthly_prices_and_members_that_leave_by_the_rules_raise_no_doubt(engine):
    market = Market()
    for number in range(4):
        market.bond(f"thin{number}", {day: 100 if place % 5 == 0 else None for place, day in enumerate(market.days)})
        market.bond(f"fallen{number}", rating="BB").rate(f"fallen{number}", "D", "2024-02-12")
        market.bond(f"called{number}", rating="BB").event(f"called{number}", "call", "2024-02-12")
        market.amount(f"called{number}", 0, "2024-02-12").bond(f"daily{number}", rating="BB")
    assert material(engine(market)) == set()
