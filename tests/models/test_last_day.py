"""Which day is a build's last, when prices are stray, late or early."""

import pandas as pd
import pytest

from support.market import Market


def days(start, end, frequency="B"):
    return [day.date().isoformat() for day in pd.date_range(start, end, freq=frequency)]


DAILY = days("2024-05-28", "2024-07-03")


def market_of(dollars, thin=None, euros=0, full=DAILY, **terms):
    """Every bond is priced on the `full` days. `thin` has the number priced on other days, euro bonds first."""
    market, names = Market(), [f"E{n}" for n in range(euros)] + [f"U{n}" for n in range(dollars)]
    market.days = full
    for name in names:
        market.bond(name, market.moving(), currency="EUR" if name[0] == "E" else "USD", **terms if name != "U0" else {})
    for day, count in (thin or {}).items():
        for name in names[:count]:
            market.add("prices", bond_id=name, price_date=day, price=50)
    return market


def one_on(start, end):
    return dict.fromkeys(days(start, end), 1)


MONTHLY, WEEKLY = days("2024-01-01", "2024-06-30", "BME"), days("2024-05-01", "2024-06-30", "W-FRI")
CASES = {
    "a fifth": (market_of(10, {"2024-07-05": 2}), "2024-07-03"),
    "over a fifth": (market_of(10, {"2024-07-05": 3}), "2024-07-05"),
    "decades ahead, when all have matured": (market_of(10, {"2042-07-03": 1}), "2024-07-03"),
    "thin, then stray": (market_of(10, {"2024-07-05": 3, "2024-08-05": 1}), "2024-07-05"),
    "stray, then full": (market_of(10, {"2024-07-05": 1, "2024-07-08": 10}), "2024-07-08"),
    "one bond's file a year ahead": (market_of(10, one_on("2025-05-28", "2025-07-03")), "2024-07-03"),
    "scattered": (market_of(10, dict.fromkeys(days("2024-07-05", "2025-12-05", "30D"), 1)), "2024-07-03"),
    "nine thin days": (market_of(10, one_on("2024-07-05", "2024-07-17")), "2024-07-03"),
    "ten thin days": (market_of(10, one_on("2024-07-05", "2024-07-18")), "2024-07-18"),
    "shrunk, then stray": (
        market_of(20, dict.fromkeys(days("2024-07-05", "2024-07-18"), 3) | {"2024-09-03": 1}),
        "2024-07-18",
    ),
    "the others matured": (market_of(10, {"2024-07-05": 1}, maturity_date="2024-07-05"), "2024-07-05"),
    "euros on a US holiday": (market_of(18, {"2024-07-04": 2}, euros=2), "2024-07-04"),
    "euros on a US business day": (market_of(18, {"2024-07-05": 2}, euros=2), "2024-07-03"),
    "euros on a far US holiday": (market_of(18, {"2025-07-04": 1}, euros=1), "2024-07-03"),
    "a dollar on a US holiday": (market_of(10, {"2024-07-04": 1}), "2024-07-03"),
    "one bond, after a gap": (market_of(1, {"2024-08-05": 1}), "2024-08-05"),
    "one of two, the next day": (market_of(2, {"2024-07-05": 1}), "2024-07-05"),
    "one of two, after a gap": (market_of(2, {"2024-08-05": 1}), "2024-07-03"),
    "monthly, with half": (market_of(10, {"2024-07-31": 5}, full=MONTHLY), "2024-07-31"),
    "monthly, with a stray": (market_of(10, {"2024-07-31": 1}, full=MONTHLY), "2024-06-28"),
    "weekly, with half": (market_of(10, {"2024-07-05": 5}, full=WEEKLY), "2024-07-05"),
    "a few daily, and all monthly": (
        market_of(
            10,
            one_on("2024-05-01", "2024-05-30") | one_on("2024-06-03", "2024-06-04"),
            full=["2024-04-30", "2024-05-31"],
        ),
        "2024-06-04",
    ),
}


@pytest.mark.parametrize("case", CASES)
def test_the_last_day(engine, case):
    market, expected = CASES[case]
    assert engine(market).value("select last_date::varchar from price_span") == expected


def test_waiting_rows_raise_one_warning_a_day_and_move_nothing(engine):
    plain, stray = (
        engine(market_of(10, thin).override("set_price", "2024-07-02", bond_id="U1", price=99, end_date="2025-12-31"))
        for thin in ({}, {"2024-07-05": 1, "2025-07-03": 2})
    )
    assert max(stray.levels("nt_corp")) == "2024-07-03"
    for mart in ("fct_index_levels", "fct_proforma", "fct_bond_daily"):
        assert stray.rows(f"from {mart} order by all") == plain.rows(f"from {mart} order by all")
    warnings = "select check_name, row_key from input_warnings where check_name <> 'waiting_prices' order by all"
    assert stray.rows(warnings) == plain.rows(warnings)
    assert [message for _, check, message in stray.findings() if check == "waiting_prices"] == [
        f"prices.csv ({day}): the prices of this day ({count}) wait, and levels end on 2024-07-03. A day usually has "
        "10. Correct the date or add the rest; to build this day as it is, set end_date to it."
        for day, count in (("2024-07-05", 1), ("2025-07-03", 2))
    ]


@pytest.mark.parametrize(
    ("settings", "last_date", "error"),
    [
        ({"for_date": "2024-07-03"}, "2024-07-03", None),
        ({"for_date": "2024-07-01"}, "2024-07-01", None),
        (
            {"for_date": "2024-07-08"},
            None,
            "2024-07-08 (for_date) have not come: the last full day before it is 2024-07-03",
        ),
        ({"for_date": "2024-07-05"}, None, "2024-07-05 (for_date) have not come: it has only 1, against a usual 10"),
        ({"for_date": "2024-01-02"}, None, "2024-01-02 (for_date) have not come"),
        ({"for_date": "2024-07-03", "end_date": "2024-07-02"}, None, "end_date 2024-07-02 is before for_date"),
        ({"for_date": "2024-07-05", "end_date": "2024-07-05"}, "2024-07-05", None),
        ({"end_date": "2024-07-05"}, "2024-07-05", None),
        ({"end_date": "2024-06-30"}, "2024-06-30", None),
        ({"end_date": "2099-12-31"}, "2024-07-03", None),
    ],
)
def test_for_date_and_end_date(engine, settings, last_date, error):
    built = engine(market_of(10, {"2024-07-05": 1, "2024-08-05": 1}))
    built.set(**settings)
    errors = [message for severity, _, message in built.findings("check_settings") if severity == "error"]
    if error:
        assert [error in message for message in errors] == [True]
    else:
        assert (errors, built.value("select last_date::varchar from price_span")) == ([], last_date)
