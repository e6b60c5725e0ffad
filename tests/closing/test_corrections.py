"""Redemptions and defaults that change after they were paid. The first night closes 1 March, a day after the rebalance.

Each bond pays no coupon and is a portfolio. It is bought at 100 on 31 January, and is priced at 90 from the next day.
"""

import pytest

from support.market import Market
from support.nights import Nights

BONDS = ("GROWN", "SHRUNK", "REDATED", "SIZED", "OVERTAKEN", "TWICE", "RELAPSED", "CURED", "UNDATED")


def market(end):
    made = Market(end=end)
    for bond_id in BONDS:
        terms = {"coupon_rate": 3.6} if bond_id in ("RELAPSED", "CURED", "UNDATED") else {}
        made.bond(bond_id, {"2024-02-01": 90}, **terms).holds(bond_id.lower(), "2024-01-31", **{bond_id: 1e6})
    return made.event("SIZED", "sink", "2024-02-28").event("CURED", "cure", "2024-02-27")


def corrected(end):
    made = (
        market(end).event("GROWN", "call", "2024-02-27", fraction=1).event("SHRUNK", "call", "2024-02-27", fraction=0.1)
    )
    made.event("REDATED", "call", "2024-02-28", fraction=0.5).amount("SIZED", 5e8, "2024-03-04")
    made.event("OVERTAKEN", "call", "2024-02-14").amount("OVERTAKEN", 9e8, "2024-02-14").amount(
        "OVERTAKEN", 9e8, "2024-02-28"
    )
    for day, amount in (("2024-02-05", 5e8), ("2024-02-20", 2.5e8)):
        made.event("TWICE", "call", day).amount("TWICE", amount, day)
    for day, event_type in (("2024-02-20", "default"), ("2024-02-22", "cure"), ("2024-02-27", "default")):
        made.event("RELAPSED", event_type, day)
    made.tables["bonds"][-1]["coupon_rate"] = 7.2
    return made.event("CURED", "default", "2024-02-20")


@pytest.fixture(scope="module")
def nights(desk, tmp_path_factory):
    made, first = Nights(desk, tmp_path_factory.mktemp("corrections") / "out"), market("2024-03-01")
    for bond_id in ("GROWN", "SHRUNK", "REDATED"):
        first.event(bond_id, "call", "2024-02-27", fraction=0.5)
    first.tables["bonds"][-1]["terms_date"] = "2024-01-15"
    made.build(first, open_days=0)
    for end in ("2024-03-05", "2024-03-07"):  # the second must not pay anything again
        made.build(corrected(end), open_days=0)
    return made


@pytest.mark.parametrize(
    ("index_id", "growth"),
    [
        ("grown", 100 / 90),  # the other half is paid on 4 March
        ("shrunk", 1),
        ("redated", 1),
        ("sized", 95 / 90),
        ("overtaken", 91 / 90),
        ("twice", 97.5 / 90),
        ("relapsed", 90 / 90.16),  # it had accrued 16 days by 1 March
        ("cured", 90.22 / 90.16),
        ("undated", 90.44 / 90.16),
    ],
)
def test_what_is_still_owed_is_paid_once_on_the_first_open_day(nights, index_id, growth):
    levels = nights.levels(index_id)
    assert levels["2024-03-07"] / levels["2024-03-01"] == pytest.approx(growth)


def test_a_payment_that_cannot_be_taken_back_is_warned_of(nights):
    assert nights.rows("select key from fct_data_issues where check_name = 'settled_event'") == [("SHRUNK 2024-02-27",)]


def test_a_postponement_that_splits_a_closed_period_shows_each_bond_once(desk, tmp_path):
    """Only nt_corp holds a floater, so it leaves the period that the other families keep."""
    nights, mapping = Nights(desk, tmp_path / "out"), "tables: {ratings: {files: agency*}}"
    nights.build(Market(end="2024-02-08").bond("A").bond("F", coupon_type="floating"), open_days=0)
    later = Market("2024-02-09", "2024-02-13").bond("A").bond("F", coupon_type="floating")
    data = later.override("postpone", "2024-02-29", family="nt", new_date="2024-03-01").write(tmp_path / "data")
    (data / "mapping.yml").write_text(mapping)  # which names a file that tonight lacks
    nights.build(data)
    assert (
        nights.rows("select count(*), count(distinct price_date) from fct_bond_daily group by bond_id")
        == [(10, 10)] * 2
    )
