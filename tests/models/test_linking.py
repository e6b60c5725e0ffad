"""A comparison's window and its linked effects, on two bonds worked by hand.

| Bond | Sector | 5 Feb | 5 Mar | 20 Mar | 10 Apr | Fund's par | Benchmark's |
| X | Industrials | 110 | 121 | | 130 | 3 | 1 |
| Y | Utilities | | | 90 | | 1 | 1 |

Both start at 100. So the fund goes to 107.5, 115.75 and 113.25, and the benchmark to 105, 110.5 and 105.5.
"""

from datetime import date

import pytest
from pytest import approx

from bondindex.comparing.comparison import compare
from bondindex.comparing.sections import SHOWN, headline, sections
from bondindex.publishing.marts import UserError, open_marts
from support.market import Market
from support.nights import Nights

MARCH_END, MID_MARCH = date(2024, 3, 28), date(2024, 3, 12)
# The fund's active weight in X after February, and after 5 March.
ACTIVE, LATER = 330 / 430 - 110 / 210, 363 / 463 - 121 / 221
EFFECTS = [f"{name}_effects" for name in ("sector", "rating", "maturity", "issuer", "currency", "bond")]


def market(end):
    made = Market(end=end).bond("X", prices={"2024-02-05": 110, "2024-03-05": 121, "2024-04-10": 130})
    made.bond("Y", sector="Utilities", prices={"2024-03-20": 90}).holds("fund", "2024-01-31", X=3e6, Y=1e6)
    for number in range(SHOWN + 2):
        made.euro_bond(f"E{number}", prices=made.moving(90 + number), dated_date=f"2020-0{2 + number % 3}-11")
    made.euro_bond("new", prices=made.moving(), dated_date="2024-03-08", issue_date="2024-03-08")
    made.euro_bond("called", prices={"2024-03-07": None}).event("called", "call", "2024-03-07")
    made.bond("fallen", rating="BB", prices={"2024-02-07": 95, "2024-03-07": 80}).rate("fallen", "D", "2024-02-15")
    made.fx("EUR", {day: 1 + place % 5 / 100 for place, day in enumerate(made.days)}, forward_ratio=1.002)
    made.define("fund", selection="holdings", benchmark_id="sp2_ig")
    made.define("in_euros", underlying_id="fund", currency="EUR")
    made.define("hedged", underlying_id="nt_ig", currency="EUR", return_type="hedged")
    return made.override("postpone", "2024-02-29", family="nt", new_date="2024-03-06")


@pytest.fixture(scope="module")
def nights(desk, tmp_path_factory):
    """A publication to 19 April whose days are closed, and beside it a copy from the night of 12 March."""
    made = Nights(desk, tmp_path_factory.mktemp("linking") / "out")
    made.build(market("2024-03-12"), open_days=2)
    (made.out / "earlier").mkdir()
    (made.out / "earlier" / made.published.name).write_bytes(made.published.read_bytes())
    made.build(market("2024-04-19"), open_days=2)
    return made


@pytest.fixture
def marts(nights):
    with open_marts(nights.out) as opened:
        yield opened


def effects(rows, key="bond_id"):
    return approx({row[key]: row["effect"] for row in rows}, abs=1e-14)


def test_two_months_are_linked_by_hand(marts):
    tables = compare(marts, "fund", end=MARCH_END).tables()
    february, march = 0.25 * (0.1 - 0.05) * 211 / 210, 1.075 * ACTIVE
    x, y = february + march * (0.1 - 1 / 210), february - march * (-0.1 - 1 / 210)
    assert x + y == approx(0.1325 - 0.055) == tables["gap"][0]["active_return"]
    assert effects(tables["bond_effects"]) == {"X": x, "Y": y} == effects(tables["bonds"])
    assert effects(tables["sector_effects"], "group_name") == {"Industrials": x, "Utilities": y}
    assert effects(tables["months"], "month") == {date(2024, 2, 1): 2 * february, date(2024, 3, 1): march * 0.2}
    weights = {row["group_name"]: row["active_weight"] for row in tables["sector_weights"]}
    assert weights == approx({"Industrials": 363 / 453 - 121 / 211, "Utilities": 90 / 453 - 90 / 211})
    parts = {row["dimension"]: (row["allocation"], row["selection"]) for row in tables["attribution"]}
    assert (parts["sector"], parts["rating"]) == (approx((0.0775, 0)), approx((0, 0.0775)))


def test_the_month_after_the_end_is_left_out(marts):
    comparison = compare(marts, "fund", end=date(2024, 2, 29), months=1)
    assert effects(comparison.tables()["bond_effects"]) == {"X": 0.0125, "Y": 0.0125}
    assert headline(comparison) == "From 2024-01-31 to 2024-02-29, A returned +7.50% and B +5.00%: a gap of +250.00 bp."
    assert [row["month"] for part in sections(comparison) if part.name == "months" for row in part.rows] == [
        "Feb 2024",
        "Total",
    ]


def test_it_can_end_within_a_month(marts):
    tables = compare(marts, "fund", end=MID_MARCH, months=1).tables()
    assert effects(tables["bond_effects"]) == {"X": ACTIVE * (0.1 - 11 / 210), "Y": ACTIVE * 11 / 210}


def test_a_month_is_cut_where_one_side_alone_rebalances(marts):
    """The benchmark's February rebalance is on 6 March."""
    tables = compare(marts, "fund", "nt_ig", end=MARCH_END, months=1).tables()
    before, after = ACTIVE * 211 / 221, 463 / 430 * LATER
    x, y = before * (0.1 - 11 / 210) + after * 10 / 221, before * 11 / 210 + after * (0.1 - 10 / 221)
    assert effects(tables["bond_effects"]) == {"X": x, "Y": y}


def test_a_currency_has_its_own_row(marts):
    """The euro goes from 1.02 on 31 January to 1.03 on 29 February."""
    tables = compare(marts, "in_euros", "sp2_ig", end=date(2024, 2, 29)).tables()
    assert effects(tables["bonds"]) == {"X": 0.0125, "Y": 0.0125, None: 1.075 * 1.02 / 1.03 - 1.075}


@pytest.mark.parametrize("pair", [("sp_intl", "nt_ig"), ("hedged", "sp_intl")])
@pytest.mark.parametrize(
    ("end", "months", "first", "last"),
    [
        (None, 12, "2024-01-31", "2024-04-19"),
        (None, 1, "2024-03-28", "2024-04-19"),
        (date(2024, 3, 31), 1, "2024-02-29", "2024-03-28"),
        (date(2024, 3, 17), 2, "2024-01-31", "2024-03-15"),
    ],
)
def test_every_table_adds_up_to_the_gap_in_levels(nights, marts, pair, end, months, first, last):
    """The international index rebalances on Good Friday, and has coupons, a call and a new issue."""
    own, theirs = (levels[last] / levels[first] for levels in map(nights.levels, pair))
    comparison = compare(marts, *pair, end=end, months=months)
    tables = comparison.tables()
    for name in ("months", "bonds", *EFFECTS):
        assert sum(row["effect"] for row in tables[name]) == approx(own - theirs, abs=1e-13)
        assert "Not split" not in str(tables[name])
    shown = {part.name.replace("bonds", "bond_effects"): part.rows for part in sections(comparison)}
    for name in EFFECTS:
        *rows, total = (row["effect, bp"] for row in shown[name])
        assert sum(rows) == approx(total) == 1e4 * (own - theirs)
    assert [row["bond"] for row in shown["bond_effects"]][SHOWN] == "All others"
    assert [row["issuer"] for row in shown["issuer"]][SHOWN:] == ["All others", "Total"]


def test_a_month_in_which_one_side_holds_nothing_is_shown_as_not_split(marts):
    tables = compare(marts, "sp2_hy", "sp2_ig", end=MARCH_END).tables()
    assert effects(tables["sector_effects"], "group_name") == {
        "Industrials": (0.5 * (0.1 - 0.05) + (-0.05 - 0.1)) * 211 / 210,
        "Utilities": 0.5 * 0.05 * 211 / 210,
        "Not split by bond": 0.95 * -1 / 210,
    }


def test_a_later_publication_is_compared_up_to_the_earlier_one(nights, marts):
    with open_marts(nights.out / "earlier") as earlier:
        tables = compare(marts, "fund", "sp2_ig", against=earlier).tables()
    assert [row["to_date"] for row in tables["months"]] == [date(2024, 2, 29), MID_MARCH]
    february, march = 0.0125 * 221 / 210, 1.075 * ACTIVE
    x, y = february + march * (0.1 - 11 / 210), february + march * 11 / 210
    assert effects(tables["bond_effects"]) == {"X": x, "Y": y}


def test_no_months_is_refused(marts):
    with pytest.raises(UserError, match="1 or more"):
        compare(marts, "fund", months=0)
