"""A fund's lists and facts that come after their days are closed, against hand calculations."""

import pytest
from pytest import approx

from support.market import Market
from support.nights import Nights, Refusal


def market(end, **terms):
    made = Market(end=end).bond("A").bond("B", {"2024-02-22": 110, "2024-02-26": 121}, **terms)
    made.bond("payer", coupon_rate=3.6).fx("EUR", {"2024-01-15": 1.1}).define("idle", selection="holdings")
    made.holds("bought", "2024-02-20", payer=1e6).holds("pair", "2024-02-12", A=1e6, B=1e6)
    return made.holds("fund", "2024-02-05", A=1e6)


def test_late_lists_and_facts_count_from_the_first_open_day(desk, tmp_path):
    nights = Nights(desk, tmp_path / "out")
    nights.build(market("2024-02-22"), open_days=0)
    with pytest.raises(Refusal, match="closed lists hold the bond in USD"):
        nights.build(market("2024-02-23", currency="EUR"))

    late = market("2024-02-23").holds("fund", "2024-02-21", B=1e6).holds("idle", "2024-01-31", B=1e6)
    nights.build(late.event("payer", "default", "2024-02-10").event("A", "call", "2024-02-08", price=100))
    nights.build(market("2024-02-27"))
    for fund in ("fund", "idle"):
        assert [nights.levels(fund)[f"2024-02-{day}"] for day in (23, 26)] == approx([100, 110])
    # It loses the five days that it paid for, but not the coupon of the 15th, which it never had.
    assert [nights.levels("bought")[f"2024-02-{day}"] for day in (23, 27)] == approx([100 * 100 / 100.05] * 2)

    nights.build(market("2024-02-27"), reopen_from="2024-02-08")
    assert nights.levels("pair")["2024-02-27"] == approx(110.5)  # A is cash
    nights.build(market("2024-02-27"), reopen_from="2024-02-21", reopen_lists=True)
    assert nights.levels("fund")["2024-02-27"] == approx(121)
    with pytest.raises(Refusal, match="bought took a list on 2024-02-20, which is no longer a business day"):
        nights.build(market("2024-02-27").override("close", "2024-02-20"), reopen_from="2024-02-20")


def test_a_list_before_the_first_month_end_starts_the_fund_on_a_later_night(desk, tmp_path):
    def funded(end):
        return Market(end=end).bond("A", {"2024-01-23": 102}).holds("fund", "2024-01-12", A=1e6)

    nights = Nights(desk, tmp_path / "out")
    nights.build(funded("2024-01-18"), open_days=0)
    for end in ("2024-01-24", "2024-02-02"):
        nights.build(funded(end).holds("fund", "2024-01-19", A=1e6))
    levels = nights.levels("fund")
    assert (min(levels), levels["2024-02-02"]) == ("2024-01-19", approx(102))
