"""Tables that disagree with each other, each just inside and just outside its limit."""

import csv
import re

import duckdb
import pytest
import yaml

from support.dbt import ROOT
from support.market import Market


@pytest.fixture(scope="module")
def built(engine):
    market = Market(end="2024-04-05")
    moving = market.moving()

    def bond(name, prices=None, **terms):
        return market.bond(name, moving | (prices or {}), **terms)

    def until(day):
        return {later: None for later in market.days if later > day}

    bond("five days on", until("2024-02-07"), maturity_date="2024-02-02")
    bond("six days on", until("2024-02-08"), maturity_date="2024-02-02")
    bond("called").event("called", "call", "2024-02-02")
    bond("unpaid", maturity_date="2024-02-02").event("unpaid", "default", "2024-02-02")
    bond("vanished").amount("vanished", 0, "2024-02-02")
    bond("on notice", until("2024-03-04")).amount("on notice", 0, "2024-02-02").event("on notice", "call", "2024-03-04")
    for name, day in {"45 days": "2024-03-23", "46 days": "2024-03-24"}.items():
        bond(name).event(name, "default", "2024-02-06").rate(name, "D", day)
    bond("47 days").event("47 days", "default", "2024-02-06").event("47 days", "cure", "2024-03-24")
    bond("well").event("well", "cure", "2024-02-06")
    for name, coupon_type, day, rate in [
        ("step at the start", "step", "2024-02-15", 5),
        ("step a day late", "step", "2024-02-16", 5),
        ("same rate", "step", "2024-02-16", 3.6),
        ("fixed five days late", "floating", "2024-02-20", 5),
        ("fixed six days late", "floating", "2024-02-21", 5),
        ("fixed five days early", "floating", "2024-02-10", 5),
        ("fixed six days early", "floating", "2024-02-09", 5),
    ]:
        bond(name, coupon_type=coupon_type, coupon_rate=3.6)
        market.add("coupon_rates", bond_id=name, effective_date=day, coupon_rate=rate)
    # On Wednesday 14 February 1.79 has accrued. Three business days on, past a holiday, is the 20th.
    for name, accrued in {"same day": 1.79, "a day early": 1.77, "T+3": 0.05, "too late": 0.07}.items():
        bond(name, coupon_rate=3.6)
        row = next(
            row for row in market.tables["prices"] if (row["bond_id"], row["price_date"]) == (name, "2024-02-14")
        )
        row["accrued"] = accrued
    return engine(market)


@pytest.mark.parametrize(
    ("check", "keys"),
    [
        ("priced_after_end", {"six days on", "called"}),
        ("amount_without_event", {"vanished 2024-02-02"}),
        ("uncured_default", {"46 days 2024-02-06", "47 days 2024-02-06"}),
        ("cure_without_default", {"well 2024-02-06"}),
        (
            "rate_inside_period",
            {"step a day late 2024-02-16", "fixed six days late 2024-02-21", "fixed six days early 2024-02-09"},
        ),
        ("accrued_differs", {"a day early 2024-02", "too late 2024-02"}),
        ("no_volumes", {"dj_equal_weight"}),
        ("repeated_day", set()),
        ("unpriced_index", set()),
    ],
)
def test_warning(built, check, keys):
    assert set(built.warned(check)) == keys


@pytest.fixture(scope="module")
def patchy(engine):
    market = Market().fx("EUR", {"2024-01-15": 1})
    moving = market.moving()
    for number in range(10):
        repeated = {"2024-02-06": moving["2024-02-05"]}
        missing = {"2024-02-13": None} if number < 3 else {}
        market.bond(f"U{number}", moving | repeated | missing | ({"2024-02-21": None} if number < 2 else {}))
    for number in range(5):
        repeated = {"2024-02-06": moving["2024-02-05"], "2024-02-09": moving["2024-02-08"]}
        market.euro_bond(f"E{number}", prices=moving | repeated | {"2024-02-27": None})
    return engine(market)


def test_a_day_that_repeats_the_last_in_the_market_or_in_one_currency(patchy):
    assert patchy.warned("repeated_day") == ["2024-02-09 EUR", "2024-02-06"]


def test_the_share_without_a_fresh_price_is_published_and_a_large_one_is_a_warning(patchy):
    query = """select level_date::varchar, carried_count, carried_weight from fct_price_coverage
        where index_id = 'nt_corp' and carried_count > 0 order by 1"""
    assert patchy.rows(query) == [
        ("2024-02-13", 3, pytest.approx(3 * 100.75 / (3 * 100.75 + 7 * 100))),
        ("2024-02-21", 2, pytest.approx(2 * 100.625 / (2 * 100.625 + 8 * 100.75))),
    ]
    query = "select warning_date::varchar, index_ids from fct_data_issues where check_name = 'unpriced_index'"
    ((dollar_day, dollar),) = patchy.rows(query + " and len(index_ids) > 3")
    assert dollar_day == "2024-02-13" and {"nt_corp", "sp2_ig", "sp500"} <= set(dollar)
    assert patchy.rows(query + " and warning_date <> '2024-02-13'") == [("2024-02-27", ["sp_intl"])]
    assert len(patchy.rows(query)) == 2


@pytest.fixture(scope="module")
def jumpy(engine):
    market = Market().bond("old", {"2024-01-16": 9}, amount=9e9).bond("small", {"2024-03-07": 9})
    market.bond("large", {"2024-03-07": 9}, amount=2e9).bond("unheld", {"2024-03-08": 9}, amount=1e7)
    market.bond("failed", {"2024-03-07": 9}).event("failed", "default", "2024-03-07")
    market.bond("vouched for", {"2024-03-08": 9}, amount=1e7)
    market.add("accepted_warnings", check_name="price_jump", row_key="vouched for 2024-03-08", reason="Fraud")
    market.add(
        "accepted_warnings", check_name="price_jump", row_key="small 2024-03-07", warning_date="2024-03-06", reason="No"
    )
    for row in market.tables["bonds"]:
        row["coupon_type"] = "floating"  # so that only nt_corp holds them
    return engine(market)


def test_the_largest_effect_and_then_the_newest_day_come_first(jumpy):
    assert [key.split()[0] for key in jumpy.warned("price_jump")] == ["large", "small", "old", "unheld", "vouched"]
    query = "select index_weight from fct_data_issues where key = 'large 2024-03-07'"
    assert jumpy.value(query) == pytest.approx(200 / (81 + 100 + 200 + 100))


def test_an_accepted_warning_is_published_with_its_reason(jumpy):
    query = "select key, accepted_reason from fct_data_issues where accepted_reason is not null"
    assert jumpy.rows(query) == [("vouched for 2024-03-08", "Fraud")]


def test_a_move_is_judged_by_rating_and_duration_against_the_market(engine):
    market = Market(end="2024-02-09")
    for number in range(20):  # the whole market falls 8% on the 6th
        market.bond(f"peer {number}", {"2024-02-06": 92}, rating="BBB", coupon_rate=5)
    # With six years left the duration is 5.1, and with thirty 15.4. BBB may move by 60 bp of yield, or by 4%.
    for name, rating, year, price in [
        ("BBB down 16", "BBB", 2054, 84), ("long BBB down 9", "BBB", 2054, 91), ("BBB down 5", "BBB", 2030, 95),
        ("BBB down 3.9", "BBB", 2030, 96.1), ("long A down 7", "A", 2054, 93), ("B down 15", "B", 2030, 85),
        ("B down 16", "B", 2030, 84), ("CCC down 19", "CCC", 2030, 81), ("CCC up 21", "CCC", 2030, 121),
    ]:  # fmt: skip
        market.bond(name, {"2024-01-23": price}, rating=rating, coupon_rate=5, maturity_date=f"{year}-02-15")
    market.bond("down further", {"2024-02-06": 81}, rating="BBB", coupon_rate=5)
    market.bond("against the tide", {"2024-02-06": 105}, rating="BBB", coupon_rate=5)
    assert {key[:-11] for key in engine(market).warned("price_jump")} == {
        "BBB down 16", "BBB down 5", "long A down 7", "B down 16", "CCC up 21", "against the tide",
    }  # fmt: skip


@pytest.mark.parametrize(
    ("setting", "published", "known", "stoppers"),
    [
        ("price_jump", None, [], {"large", "small", "old", "unheld"}),
        ("stale_fx_rate,price_jump", "2024-03-06", [], {"large", "small", "unheld"}),
        ("price_jump", "2024-03-07", [], {"unheld"}),
        ("price_jump", "2024-03-08", [], set()),
        ("repeated_day", None, [], set()),
        ("material", None, [], {"large", "small"}),
        ("none", None, [], set()),
        ("", None, [], set()),
        ("all", "2024-03-07", ["skipped_index", "no_constituents"], {"unheld"}),
    ],
)
def test_stop_on_warnings_looks_only_at_what_is_new(jumpy, setting, published, known, stoppers):
    gate, session, message = jumpy.compiled("warning_gate"), jumpy.session, ""
    session.execute("begin")
    session.execute("update settings set setting_value = ? where setting_name = 'stop_on_warnings'", [setting])
    if published:
        session.execute(
            "insert into bondindex_previous.fct_publications by name "
            "select 1 publication_number, ?::date last_date, '{}' settings",
            [published],
        )
    session.execute(
        "insert into bondindex_previous.fct_data_issues "
        "select check_name, key, is_material from fct_data_issues where check_name in ?",
        [known],
    )
    session.execute(f"create or replace table main_engine.new_warnings as {jumpy.compiled('new_warnings')}")
    try:
        session.execute(gate)
    except duckdb.InvalidInputException as error:
        message = str(error)
    session.execute("rollback")
    assert {line.split()[3][1:] for line in message.splitlines() if line.startswith("- ")} == stoppers


def test_every_kind_of_warning_is_listed_for_stop_on_warnings():
    sources = [*(ROOT / "models").rglob("*.sql"), *(ROOT / "python").rglob("*.py")]
    raised = {name for path in sources for name in re.findall(r"""warning(?:['"],|\()\s*['"](\w+)""", path.read_text())}
    with (ROOT / "seeds" / "reference" / "warnings.csv").open() as listed:
        assert {row["check_name"] for row in csv.DictReader(listed)} == raised


def test_the_settings_know_their_defaults(built):
    declared = yaml.safe_load((ROOT / "dbt_project.yml").read_text())["vars"]
    expected = {name: None if value is None else str(value) for name, value in declared.items()}
    del expected["vendor_schema"], expected["vendor_models"]  # where the data are changes no figure
    # These two are blank there, so that a build which names their default can be told from one that names nothing.
    expected |= {"needs_approval": "False", "stop_on_warnings": "material"}
    assert dict(built.rows("select setting_name, default_value from settings")) == expected
