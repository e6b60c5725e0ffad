"""Slips of unit, each beside a real move that must pass."""

import pytest

from support.market import Market

CURVE = {0.25: 4.7, 1: 4, 5: 3.6, 10: 3.8, 30: 4.1}


def keys(built, model, check, severity="warning"):
    query = f"select row_key from {model} where check_name = ? and severity = ?"
    return {key for (key,) in built.rows(query, check, severity)}


@pytest.fixture(scope="module")
def impossible(engine):
    market = Market(end="2024-01-26")
    for currency, rates in {
        "JPY": {"2024-01-15": 0.0067, "2024-01-17": 149, "2024-01-18": 0.0067},
        "SEK": {"2024-01-15": 0.1, "2024-01-17": 10.1},
        "NOK": {"2024-01-15": 0.09, "2024-01-17": 9},
        "CHF": {"2024-01-15": 0.98, "2024-01-17": 1.19},
    }.items():
        market.bond(currency, {"2024-01-26": 1000}, currency=currency, amount=1e12 if currency == "JPY" else 1e9)
        market.fx(currency, rates)
    market.bond("1010", {"2024-01-26": 1000}).event("1010", "call", "2024-01-22", price=1010)
    market.bond("1.01", {"2024-01-26": 1000}).event("1.01", "call", "2024-01-22", price=1.01)
    market.bond("distressed", {"2024-01-15": 2}).event("distressed", "tender", "2024-01-22", price=1.5)
    market.bond("huge", amount=6e11).bond("500", amount=1e8).amount("500", 5e10, "2024-01-17")
    market.bond("499", {"2024-01-26": 1000}, amount=1e8).amount("499", 4.99e10, "2024-01-17")
    market.bond("true", amount=6e11)
    market.add("accepted_warnings", check_name="impossible_amount", row_key="true 1990-01-01", reason="It is")
    return engine(market)


@pytest.mark.parametrize(
    ("check", "expected"),
    [
        ("impossible_fx_rate", {"JPY 2024-01-17", "SEK 2024-01-17", "NOK 2024-01-17"}),
        ("impossible_redemption", {"1010 2024-01-22", "1.01 2024-01-22"}),
        ("impossible_amount", {"huge 1990-01-01", "500 2024-01-17"}),
        ("impossible_prices", {"2024-01-26"}),
    ],
)
def test_what_cannot_be_right_is_an_error(impossible, check, expected):
    assert keys(impossible, "input_issues", check, "error") == expected


def test_an_error_names_its_slip_and_the_row_that_vouches_for_it(impossible):
    message = impossible.value("select message from input_issues where row_key = 'JPY 2024-01-17'")
    assert "upside down" in message and 'add impossible_fx_rate,"JPY 2024-01-17",2024-01-17,REASON' in message
    assert keys(impossible, "input_issues", "impossible_amount") == {"true 1990-01-01"}
    assert not impossible.rows("from check_slips where starts_with(row_key, 'CHF')")


def test_a_closed_slip_stops_no_night_but_a_late_one_does(impossible):
    query, session = impossible.compiled("check_slips"), impossible.session
    session.execute("begin; update bondindex_closed.night set closed_date = '2024-01-23'")
    session.execute("update stg_events set source_file = 'archived events.csv' where bond_id = '1010'")
    found = session.execute(f"select row_key, severity from ({query}) where table_name = 'events'").fetchall()
    session.execute("rollback")
    assert dict(found) == {"1010 2024-01-22": "warning", "1.01 2024-01-22": "error"}


@pytest.fixture(scope="module")
def unlikely(engine):
    market, zero = Market(end="2024-02-02"), {"2024-01-23": 0, "2024-01-24": 100}
    for name in ("sound", "failed", "cured", "rated D", "D withdrawn", "upgraded", "issuer D"):
        market.bond(name, zero)
    market.event("failed", "default", "2024-01-23").rate("rated D", "D", "2024-01-23")
    market.event("cured", "default", "2024-01-17").event("cured", "cure", "2024-01-23")
    market.rate("D withdrawn", "D", "2024-01-17").rate("D withdrawn", "NR", "2024-01-18")
    market.rate("upgraded", "D", "2024-01-17").rate("upgraded", "CCC", "2024-01-18")
    market.add("issuer_ratings", issuer_id="issuer D Inc", agency="fitch", effective_date="2024-01-17", rating="D")

    market.bond("step", coupon_rate=6).add(
        "coupon_rates", bond_id="step", effective_date="2024-02-15", coupon_rate=0.065
    )
    market.bond("shrunk").amount("shrunk", 1e6, "2024-01-17").bond("per 1000", {"2024-01-15": 990})
    market.bond("tendered").amount("tendered", 1e6, "2024-01-17").event("tendered", "tender", "2024-01-17")
    market.bond("at 2", {"2024-01-15": 2}, rating="CC")
    for day, oas in {"2024-01-15": 150, "2024-01-16": 1.5}.items():
        market.add("analytics", bond_id="sound", as_of_date=day, yield_pct=5.5, oas_bp=oas)
    market.euro_bond("euro").fx("EUR", {"2024-01-15": 1.1})
    market.tables["fx_rates"] = [row for row in market.tables["fx_rates"] if row["rate_date"] < "2024-01-29"]

    curves = {
        "2024-01-23": CURVE | {10: 0}, "2024-01-24": CURVE | {10: 0}, "2024-01-29": CURVE | {5: 36},
        "2024-01-31": {0.25: 4.7}, "2024-02-02": {tenor: rate - 1 for tenor, rate in CURVE.items()},
    }  # fmt: skip
    for day in market.days:
        market.curve(curves.get(day, CURVE), days=[day])
    return engine(market)


def test_a_price_of_0_is_no_price_unless_the_bond_is_in_default(unlikely):
    query = """select bond_id from price_history join bonds using (bond_key) where price = 0"""
    assert {name for (name,) in unlikely.rows(query)} == {"failed", "rated D", "D withdrawn", "issuer D"}
    assert keys(unlikely, "check_prices", "zero_price") == {
        f"{name} 2024-01-23" for name in ("sound", "cured", "upgraded")
    }
    query = (
        "select found_count - loaded_count, skipped_count, repeat_count from row_accounts where table_name = 'prices'"
    )
    assert unlikely.rows(query) == [(3, 3, 0)]


def test_what_is_unlikely_is_a_warning(unlikely):
    assert keys(unlikely, "input_warnings", "unlikely_figure") == {
        "step 2024-02-15 coupon_rate", "shrunk 2024-01-17 amount_outstanding", "per 1000 price",
        "sound 2024-01-16 oas_bp",
    }  # fmt: skip
    assert {"coupon_rates.csv coupon_rate", "analytics.csv oas_bp"} == keys(unlikely, "input_issues", "likely_units")


def test_the_last_complete_curve_stands_in(unlikely):
    assert keys(unlikely, "check_unlikely", "incomplete_curve") == {f"USD 2024-01-{day}" for day in (23, 24, 29, 31)}
    used = dict(unlikely.rows("select distinct valuation_date::varchar, curve_date::varchar from curve_points"))
    assert (used["2024-01-31"], used["2024-02-02"]) == ("2024-01-30", "2024-02-02")


def test_weekly_rates_are_a_warning(unlikely):
    assert keys(unlikely, "check_exchange_rates", "stale_fx_rate") == {"EUR 2024-01-26"}


def test_fractions_scores_and_tenors_are_held_against_their_neighbours(engine):
    market = Market(end="2024-01-26").curve({3: 4.7, 6: 4.5, 12: 4, 24: 3.8, 60: 3.6})
    market.curve(dict.fromkeys(range(1, 41), 4), "GBP")
    fractions = {"right": 0.25, "of the original": 0.125, "twice divided": 0.0025, "what is left": 0.75}
    for name, fraction in fractions.items():
        market.bond(name).event(name, "sink", "2024-01-17", fraction=fraction).amount(name, 7.5e8, "2024-01-18")
    market.bond("two events").amount("two events", 7.5e8, "2024-01-18")
    market.event("two events", "sink", "2024-01-17", fraction=0.01).event("two events", "tender", "2024-01-18")
    for number, score in enumerate([-999, 3.5, *[-1, -0.5, 0, 0.5, 1] * 4]):
        market.bond(f"B{number}").add("analytics", bond_id=f"B{number}", as_of_date="2024-01-15", value_score=score)
    built = engine(market)
    assert keys(built, "input_warnings", "unlikely_figure") == {
        "twice divided 2024-01-17 fraction", "what is left 2024-01-17 fraction", "B0 2024-01-15 value_score",
    }  # fmt: skip
    assert keys(built, "input_issues", "likely_units") == {"USD yield_curves.csv tenor_years"}


def test_a_margin_in_percent_and_an_unknown_call_style(engine):
    market = Market(end="2024-01-17").bond("A", float_margin_bp=1.25).bond("B", float_margin_bp=2.5)
    market.bond("C", float_margin_bp=12500).add(
        "call_schedules", bond_id="A", call_date="2026-02-15", call_price=100, call_style="Asian"
    )
    built = engine(market)
    assert keys(built, "input_issues", "likely_units") == {"bonds.csv float_margin_bp"}
    assert keys(built, "input_issues", "out_of_range", "error") == {"C"}
    assert keys(built, "input_issues", "unknown_code", "error") == {"A 2026-02-15"}


def test_a_large_bond_among_small_placements_is_no_slip(engine):
    market = Market(end="2024-01-17").bond("large", amount=5e9).bond("slipped", amount=3e11)
    for number, amount in enumerate([1e7] * 14 + [3e8] * 6):
        market.bond(f"B{number}", amount=amount)
    assert keys(engine(market), "check_sizes", "unlikely_figure") == {"slipped 1990-01-01 amount_outstanding"}
