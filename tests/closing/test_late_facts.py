"""Every kind of late and withdrawn row, on both sides of a coupon and of a rebalance, in a small invented market.

Each bond has one mishap and pays on 15 February or 15 March. Whatever came late, once the next rebalance has passed the
indices without a memory must be those of one build from the final rows.
"""

import datetime
import shutil

import numpy as np
import pandas as pd
import pytest

from support.market import Market
from support.nights import Nights, Refusal

NIGHTS = ("2024-02-09", "2024-02-20", "2024-03-05", "2024-03-19", "2024-05-07")
DAYS = ("2024-02-06", "2024-02-14", "2024-02-27", "2024-03-04")
KEYS = {"events": ("bond_id", "event_date", "event_type"), "ratings": ("bond_id", "agency", "effective_date")}
KEYS |= dict.fromkeys(("amounts", "coupon_rates"), ("bond_id", "effective_date"))
INDICES = ["nt_corp", "nt_ig", "sp2_ig", "sp2_hy", "sp2_us_hy_capped", "sp500", "sp500_mega_ig"]


def event(event_type, day, **details):
    return "events", {"event_type": event_type, "event_date": day, **details}


def dated(table, day, **values):
    return table, {"effective_date": day, **values}


def mishaps(day):
    """For each kind: the rows that come in time, and the one that is late or wrong."""
    half, cut = dated("amounts", day, amount_outstanding=5e8), event("call", day, fraction=0.5, price=103)
    yield [], event("call", day, price=101)
    yield [half], cut
    yield [], cut
    yield [event("sink", day)], half
    yield [half], event("tender", day)
    yield [], event("default", day)
    yield [event("default", "2024-02-05")], event("cure", day)
    yield [], dated("ratings", day, agency="sp", rating="BB")
    yield [], dated("ratings", day, agency="sp", rating="D")
    yield [dated("ratings", "2024-02-05", agency="sp", rating="D")], dated("ratings", day, agency="sp", rating="B")
    yield [], dated("amounts", day, amount_outstanding=2e9)
    yield [], dated("coupon_rates", day, coupon_rate=8)


def story(random):
    """The final market, and each night's rows."""
    final, folders = Market(end=NIGHTS[-1]), [Market() for _ in NIGHTS]
    cases = [(day, *each, is_wrong) for day in DAYS for each in mishaps(day) for is_wrong in (False, True)]
    for number, (day, timely, (table, row), is_wrong) in enumerate(cases):
        # Ids of this shape often share a hash.
        bond_id = f"ACME 5.{number % 10} 01/15/{number // 10}0"
        prices = dict(zip(final.days, (95 + random.random(len(final.days))).round(3), strict=True))
        final.bond(bond_id, prices, coupon_rate=6, maturity_date=f"2030-0{random.integers(2, 4)}-15")
        due = np.searchsorted(NIGHTS, day)
        later = folders[random.integers(due + 1, len(NIGHTS) - 1)]
        for name, values in timely:
            final.add(name, bond_id=bond_id, **values)
        row = {"bond_id": bond_id, **row}
        if is_wrong:
            folders[due].add(table, **row)
            later.add(
                "withdrawals", table_name=table, row_key=" ".join(row[key] for key in KEYS[table]), reason="Wrong"
            )
        else:
            later.add(table, **row)
            cases[number] = (table, row)
    for table, rows in final.tables.items():
        for row in rows:
            night = np.searchsorted(NIGHTS, row["price_date"]) if table == "prices" else 0
            if table == "prices" and row["price_date"] in NIGHTS[:-1] and random.random() < 0.3:
                folders[night].add(table, **row | {"price": 94})  # corrected on the next night, while it is open
                night += 1
            folders[night].add(table, **row)
    for table, row in (case for case in cases if len(case) == 2):
        final.add(table, **row)
    return final, folders


def test_once_the_next_rebalance_has_passed_the_nights_equal_one_build(desk, engine, tmp_path):
    final, folders = story(np.random.default_rng(30))
    nights, whole, closed = Nights(desk, tmp_path / "out"), engine(final), {}
    assert whole.value("select count(distinct hash(bond_id)) < count(*) from bonds")
    query = "select count(*), sum(md5_number_lower(rows::varchar)) from {} as rows where {} <= ?"
    marts = {"fct_index_levels": "level_date", "fct_holdings_daily": "holding_date"}
    marts |= {"fct_constituents": "rebalance_date", "fct_corporate_actions": "action_date"}

    def standing(day):
        return [nights.rows(query.format(*mart), day) for mart in marts.items()]

    for folder in folders:
        nights.build(folder, open_days=1, indices=",".join(INDICES))
        assert {day: standing(day) for day in closed} == closed
        day = nights.value("select max(closed_date) from fct_publications")
        closed[day] = standing(day)

    for sql in (
        "select index_id, bond_id, rebalance_date, par_amount, awf from fct_constituents where rebalance_date > $1",
        "select index_id, level_date, total_return, interest_return from fct_index_levels where level_date > $1 + 1",
    ):
        found, expected = (
            pd.DataFrame(each.rows(f"{sql} and index_id in $2 order by all", datetime.date(2024, 3, 27), INDICES))
            for each in (nights, whole)
        )
        assert set(found[0]) == set(INDICES)
        pd.testing.assert_frame_equal(found, expected, rtol=0, atol=1e-12)
    prices = "select bond_id, price from fct_bond_daily where price_date = ? order by 1"
    for day in NIGHTS[:2]:
        found, expected = dict(nights.rows(prices, day)), dict(whole.rows(prices, day))
        assert all(found[bond] == expected[bond] for bond in found.keys() & expected.keys()) and len(found) > 3


def market(end, **terms):
    """Each bond is a portfolio too. The coupon of 1.80 is due on 15 March."""
    made = Market(end=end).fx("EUR", {"2024-01-15": 1.1}).define("ends", screen="sp2")
    for bond_id in ("halved", "cured", "failed", "rated"):
        made.bond(bond_id, coupon_rate=3.6, maturity_date="2030-03-15").holds(bond_id, "2024-01-31", **{bond_id: 1e6})
    made.bond("unheld", amount=1e6, currency=terms.get("unheld", "USD")).bond("held", currency=terms.get("held", "USD"))
    made.add("index_rules", index_id="ends", rule="mine", condition="bond_id = 'halved'")
    return made.amount("halved", 5e8, "2024-02-12").event("cured", "default", "2024-03-04")


@pytest.fixture(scope="module")
def caught_up(desk, tmp_path_factory):
    nights = Nights(desk, tmp_path_factory.mktemp("caught_up") / "out")
    nights.build(market("2024-03-18"), open_days=0)
    for end in ("2024-03-20", "2024-03-22"):
        late = market(end, unheld="EUR").event("halved", "call", "2024-02-12", fraction=0.5, price=110)
        late.event("cured", "cure", "2024-03-11").event("failed", "default", "2024-03-11")
        late.tables["index_definitions"] = [{"index_id": "other", "index_name": "Other", "screen": "sp2"}]
        late.tables["index_rules"] = [{"index_id": "other", "rule": "all", "condition": "true"}]
        nights.build(late.rate("rated", "D", "2024-03-11"))
    return nights


@pytest.mark.parametrize(
    ("index_id", "value"), [("halved", 101.87), ("cured", 101.87), ("failed", 100), ("rated", 100)]
)
def test_a_late_fact_pays_what_is_owed_and_no_more(caught_up, index_id, value):
    levels = caught_up.levels(index_id)
    assert levels["2024-03-22"] / levels["2024-02-29"] == pytest.approx(value / 101.64)


def test_a_currency_can_be_corrected_and_an_ended_index_keeps_its_rules(caught_up, tmp_path):
    nights = Nights(caught_up.compiled, shutil.copytree(caught_up.out, tmp_path / "out"))
    assert nights.value("select currency from dim_bonds where bond_id = 'unheld'") == "EUR"
    mended = Market().add("bonds", **market("2024-03-22", held="EUR").tables["bonds"][-1])
    with pytest.raises(Refusal, match=r"hold the bond in USD.* reopen_from to 2024-01-31, with reopen_lists"):
        nights.build(mended)
    nights.build(mended, reopen_from="2024-01-31", reopen_lists=True)
    assert "held" not in nights.members("sp2_ig", "2024-02-29")
    assert nights.members("ends", "2024-02-29") == {"halved"}
