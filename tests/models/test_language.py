"""Three of our indices, written from the screen `any`, have the same constituents and levels.

One thing cannot be said: nt_corp accepts a price that is not external. The screen `any` does not, and a rule can only
narrow a screen. The last test shows that difference.
"""

import pandas as pd
import pytest

from support.market import Market, copy_sample
from support.methodologies import with_rules

NT_FEATURES = (
    "strip inflation_linked securitized covered cd equipment_trust drd qdi retail preferred convertible warrant coco"
)
SP_FEATURES = (
    "warrant convertible coco preferred drd qdi structured inflation_linked covered equipment_trust bill cd "
    "loan_certificate equity_backed securitized strip"
)


def none_of(features):
    return "not (" + " or ".join(f"'{feature}' in features" for feature in features.split()) + ")"


DOLLARS = {"dollars": "currency = 'USD'", "registered": "registration in ('public', '144a', '144a_rights')"}
NT_CORP = DOLLARS | {
    "has_rating": "notch is not null",
    "no_eurobond": "market <> 'eurobond'",
    "size": "amount_outstanding >= 100e6",
    "term": "coalesce(maturity_date, first_call_date) >= scheduled_date + interval 1 year",
    "plain": none_of(NT_FEATURES),
}
NT_IG = NT_CORP | {
    "registered": "registration in ('public', '144a_rights')",
    # The mean of three ratings to the nearest notch, or else the lowest.
    "high_grade": "coalesce(round((sp_notch + moodys_notch + fitch_notch) / 3), notch) <= 10",
    "size": "amount_outstanding >= 250e6",
    "term": "maturity_date >= scheduled_date + interval 2 year and maturity_date < scheduled_date + interval 10 year",
    "fixed": "coupon_type <> 'floating'",
    "floats_late": "coupon_type <> 'fixed_to_float' or float_date >= scheduled_date + interval 2 year",
}
SP2_HY = DOLLARS | {
    "fixed": "coupon_type <> 'floating'",
    "floor": "coalesce(moodys_notch, 0) < 21",
    "size": "amount_outstanding >= 100e6",
    # A perpetual has no effective maturity date.
    "term": """effective_maturity_date is null or effective_maturity_date > scheduled_date + interval 1 month
        or coupon_type = 'fixed_to_float' and effective_maturity_date = scheduled_date + interval 1 month""",
    "outlives_the_month": "coalesce(effective_maturity_date > next_scheduled_date, true)",
    "plain": none_of(SP_FEATURES),
}
INDICES = ("nt_corp", "nt_ig", "sp2_us_hy_capped")


def with_copies(market):
    with_rules(market, "my_nt_corp", NT_CORP, family="nt")
    with_rules(market, "my_nt_ig", NT_IG, family="nt")
    return with_rules(market, "my_sp2_us_hy_capped", SP2_HY, best_rating="BB+", domicile="us", issuer_cap=0.02)


def edges():
    """Bonds on both sides of each rule, as investment grade and as high yield."""
    market = Market(end="2024-05-03").fx("EUR", {"2024-01-15": 1.1})
    cases = [{"amount": amount} for amount in (99e6, 100e6, 249e6, 250e6)]
    cases += [{"registration": each} for each in ("144a", "144a_rights", "reg_s", "private")]
    cases += [{"features": each} for each in sorted({*NT_FEATURES.split(), *SP_FEATURES.split()})]
    cases += [
        {"currency": "EUR", "market": "domestic"},
        {"market": "eurobond", "registration": "public"},
        {"country": "GB"},
        {"coupon_type": "floating"},
    ]
    cases += [{"maturity_date": None, "first_call_date": day} for day in (None, "2025-01-30", "2025-01-31")]
    # The rebalances are on 31 January, 29 February, 28 March and 30 April.
    days = (
        "2024-02-29",
        "2024-03-01",
        "2024-03-28",
        "2024-03-29",
        "2024-03-30",
        "2024-04-29",
        "2024-04-30",
        "2024-05-31",
    )
    for day in (*days, "2025-01-30", "2025-01-31", "2026-01-30", "2026-01-31", "2034-01-30", "2034-01-31"):
        cases += [
            {"maturity_date": day},
            {
                "coupon_type": "fixed_to_float",
                "float_date": day,
                "maturity_date": "2034-01-31" if day < "2034" else "2040-01-31",
            },
        ]
    for number, case in enumerate(cases):
        for rating in ("A", "BB"):
            market.bond(f"{rating}{number}", market.moving(80 + number / 2), rating=rating, coupon_rate=4, **case)
    for ratings in ("BBB- Baa3 BB+", "BBB- Ba1 BB+", "A Ba1 NR", "NR NR NR", "CC C CC", "C Ca C", "NR NR BBB"):
        sp, moodys, fitch = ratings.split()
        market.bond(ratings, rating=sp).rate(ratings, moodys, "1990-01-01", "moodys")
        market.rate(ratings, fitch, "1990-01-01", "fitch")
    return with_copies(market)


@pytest.fixture(scope="module")
def on_edges(engine):
    return engine(edges())


@pytest.fixture(scope="module")
def on_sample(engine, tmp_path_factory):
    return engine(with_copies(Market()).write(copy_sample(tmp_path_factory.mktemp("language") / "data")))


@pytest.mark.parametrize("index_id", INDICES)
@pytest.mark.parametrize("market", ["on_sample", "on_edges"])
def test_the_copy_has_the_same_constituents_and_levels(request, market, index_id):
    built = request.getfixturevalue(market)
    query = "select rebalance_date, bond_id, weight from fct_constituents where index_id = ? order by all"
    ours, copy = (pd.DataFrame(built.rows(query, each)) for each in (index_id, f"my_{index_id}"))
    assert len(ours) > 40
    pd.testing.assert_frame_equal(copy, ours, rtol=1e-10, atol=1e-14)
    assert built.levels(f"my_{index_id}") == pytest.approx(built.levels(index_id), rel=1e-11)


def test_each_rule_of_the_copies_keeps_out_a_bond_that_no_other_does(on_edges):
    rows = on_edges.rows("select index_id, rule from fct_funnel where alone_count > 0")
    rules = zip(INDICES, (NT_CORP, NT_IG, SP2_HY), strict=True)
    stated = {(f"my_{index_id}", rule) for index_id, names in rules for rule in names}
    assert stated - set(rows) == {("my_nt_ig", "has_rating")}


def test_only_nt_corp_itself_accepts_a_price_that_is_not_external(engine):
    market = Market().bond("quoted").bond("modelled")
    for row in market.tables["prices"]:
        row["is_external"] = row["bond_id"] == "quoted"
    built = engine(with_copies(market))
    assert built.members("nt_corp", "2024-01-31") == {"quoted", "modelled"}
    assert built.members("my_nt_corp", "2024-01-31") == built.members("nt_ig", "2024-01-31") == {"quoted"}
