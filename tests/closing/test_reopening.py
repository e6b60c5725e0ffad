"""Reopening works the levels out again on the lists as they were traded. The first night closes 5 March."""

import shutil

import pytest

from bondindex.publishing.closing import replay
from support.market import Market
from support.nights import Nights


def market(end, price=100):
    made = Market(end=end).bond("A", {"2024-02-29": price, "2024-03-01": 100}).bond("B").bond("CALLED")
    made.bond("FAILED", coupon_rate=3.6, rating="B").holds("fund", "2024-01-31", FAILED=1e6)
    return made.define("equal", screen="sp2", worst_rating="BBB-", weighting="equal")


def corrected(end):
    made = market(end, price=80).rate("B", "BB", "2024-02-05").rate("FAILED", "D", "2024-02-20")
    return made.event("CALLED", "call", "2024-02-27", price=103).add("market_caps", issuer_id="A Inc", **CAP)


CAP = {"as_of_date": "2024-01-02", "market_cap": 1e9}
LISTS = (
    "select index_id, rebalance_date, bond_id, par_amount, awf from fct_constituents where index_id in ? order by all"
)


@pytest.fixture(scope="module")
def traded(desk, tmp_path_factory):
    nights = Nights(desk, tmp_path_factory.mktemp("traded") / "out")
    nights.build(market("2024-03-05"), open_days=0)
    nights.build(corrected("2024-03-06"))
    return nights


@pytest.fixture
def nights(traded, tmp_path):
    return Nights(traded.compiled, shutil.copytree(traded.out, tmp_path / "out"))


@pytest.mark.parametrize("day", ["2024-02-05", "2024-01-01"], ids=["in its history", "before it"])
def test_levels_follow_what_is_now_known_and_lists_stand(nights, traded, day, tmp_path):
    nights.build(corrected("2024-03-06"), reopen_from=day)
    nights.build(corrected("2024-03-07"))
    index_ids = ["sp2_ig", "sp2_hy", "equal", "nt_quality_value", "dj_equal_weight", "sp500_mega_ig"]
    assert nights.rows(LISTS, index_ids) == traded.rows(LISTS, index_ids)
    assert nights.rows("from fct_constituent_restatements") == []
    # February ends with A at 80, B, and 103 of cash. March's list has the called bond, whose weight is then cash.
    for index_id in ("sp2_ig", "equal"):
        assert nights.levels(index_id)["2024-03-07"] == pytest.approx(100 * 283 / 300 * 300 / 280)
    assert nights.levels("fund")["2024-02-20"] == pytest.approx(100 * 101.8 / 101.66)

    notice = (nights.out / "notices" / "3.txt").read_text()
    assert "Rows of prices:\n  A 2024-02-29\n\n" in notice and "Rows of events:\n  CALLED 2024-02-27 call\n" in notice
    assert "Rows of ratings:\n  FAILED sp 2024-02-20\n\n" in notice
    assert "market caps" not in notice and "settings" not in notice

    again = Nights(nights.compiled, tmp_path / "again")
    (tmp_path / "nothing").mkdir()
    again.build(tmp_path / "nothing", **replay.rewind(nights.out, 3, again.out))
    assert replay.compare(nights.out, 3, again.out).differences == []


def test_lists_are_chosen_again_only_on_request(nights):
    nights.build(corrected("2024-03-06"), reopen_from="2024-02-05", reopen_lists=True)
    assert nights.members("sp2_ig", "2024-02-29") == {"A"}
    assert nights.levels("sp2_ig")["2024-03-06"] == pytest.approx(100 * 283 / 300 * 100 / 80)
    assert "Rows of ratings:\n  B sp 2024-02-05\n" in (nights.out / "notices" / "3.txt").read_text()


def test_an_announced_list_does_not_feel_a_late_row_through_a_reopening(desk, tmp_path):
    nights = Nights(desk, tmp_path / "out")
    nights.build(market("2024-02-27"), open_days=0)
    nights.build(market("2024-02-28").rate("B", "BB", "2024-02-05"), reopen_from="2024-02-01")
    nights.build(market("2024-02-29"))
    assert nights.members("sp2_ig", "2024-02-29") == {"A", "B", "CALLED"}
