"""Several caps at once, through the models, against hand calculations."""

import math

import pytest

from bondindex.index import joint_caps
from bondindex.index.caps import cap_factors
from support.market import Market
from support.nights import Nights

JANUARY = "2024-01-31"


def capped(market, index_id, *caps, **columns):
    for group_by, group_name, cap in caps:
        market.add("index_caps", index_id=index_id, group_by=group_by, group_name=group_name, cap=cap)
    return market.define(index_id, **{"screen": "any"} | columns)


def square(end="2024-03-08"):
    """Two sectors by two countries, weighing 40, 30, 20 and 10%. Only the first bond's price moves."""
    market = Market(end=end)
    market.bond("EU", {"2024-02-15": 110}, amount=4e9, sector="Energy", country="US", features="callable")
    market.bond("EG", amount=3e9, sector="Energy", country="GB")
    market.bond("MU", amount=2e9, sector="Materials", country="US", features="puttable|callable")
    return market.bond("MG", amount=1e9, sector="Materials", country="GB")


@pytest.fixture(scope="module")
def built(engine):
    market = square()
    for bond_id, score in (("EU", 1), ("EG", 1), ("MU", 2.5)):
        market.add("bond_attributes", bond_id=bond_id, score=score, is_green="yes" if score == 1 else "no")
    capped(market, "halves", ("Sector", "energy", 0.5), ("country_of_risk", "United States", 0.5))
    capped(market, "tiers", ("sector", "Energy", 0.5), issuer_cap=0.3, currency_cap=1)
    capped(market, "raised", ("sector", None, 0.4), ("sector", "Energy", 0.1), ("issuer", None, 0.3))
    capped(market, "looser", ("issuer", "EU Inc", 0.35), ("sector", "Enrgy", 0.1), issuer_cap=0.3)
    capped(market, "scored", ("score", "1.0", 0.35), ("score", "(blank)", 0.15))
    capped(market, "green", ("is_green", "TRUE", 0.35))
    capped(market, "calls", ("features", "Callable", 0.3))
    capped(market, "few", ("issuer", None, 0.2))
    return engine(market)


def weights(built, index_id, day=JANUARY):
    query = "select bond_id, weight from fct_constituents where index_id = ? and rebalance_date = ?::date"
    return dict(built.rows(query, index_id, day))


# Scaling rows and columns keeps the ratio 40 x 10 / (30 x 20), which is then (x / (0.5 - x)) squared.
X = 0.5 / (1 + math.sqrt(1.5))


@pytest.mark.parametrize(
    ("index_id", "expected"),
    [
        ("halves", (X, 0.5 - X, 0.5 - X, X)),
        # Energy is scaled to a half. Of the other half, MU would have a third of the index, and is cut to 30%.
        ("tiers", (2 / 7, 1.5 / 7, 0.3, 0.2)),
        # The sectors have room for 50%, so every cap doubles, and that on issuers no longer binds.
        ("raised", (0.8 / 7, 0.6 / 7, 1.6 / 3, 0.8 / 3)),
        ("looser", (0.3, 0.3, 0.8 / 3, 0.4 / 3)),
        ("scored", (0.2, 0.15, 0.5, 0.15)),
        ("green", (0.2, 0.15, 1.3 / 3, 0.65 / 3)),
        ("calls", (0.2, 0.525, 0.1, 0.175)),
        ("few", (0.25, 0.25, 0.25, 0.25)),
    ],
)
def test_weights_and_levels(built, index_id, expected):
    assert weights(built, index_id) == pytest.approx(
        dict(zip(("EU", "EG", "MU", "MG"), expected, strict=True)), abs=1e-12
    )
    assert built.levels(index_id)["2024-02-15"] == pytest.approx(100 + 10 * expected[0], abs=1e-10)


def test_each_caps_use_is_published(built):
    query = """select group_by, group_name, stated_limit, round(limit_used, 9), round(uncapped_weight, 9),
        round(capped_weight, 4), is_binding from fct_caps where index_id = ? and rebalance_date = ?::date"""
    assert built.rows(query, "raised", JANUARY) == [
        ("issuer", "EG Inc", 0.3, 0.6, 0.3, 0.0857, False),
        ("issuer", "EU Inc", 0.3, 0.6, 0.4, 0.1143, False),
        ("issuer", "MG Inc", 0.3, 0.6, 0.1, 0.2667, False),
        ("issuer", "MU Inc", 0.3, 0.6, 0.2, 0.5333, False),
        ("sector", "Energy", 0.1, 0.2, 0.7, 0.2, True),
        ("sector", "Materials", 0.4, 0.8, 0.3, 0.8, True),
    ]
    assert built.rows(query, "calls", JANUARY) == [("features", "callable", 0.3, 0.3, 0.6, 0.3, True)]
    assert ("sector", "Enrgy", 0.1, 0.1, 0, 0, False) in built.rows(query, "looser", JANUARY)


def test_raised_and_idle_caps_are_warned_of(built):
    said = dict(built.rows("select key, message from fct_data_issues where check_name in ('cap_not_met', 'idle_cap')"))
    months = {f"{index_id} {day}" for index_id in ("raised", "few") for day in (JANUARY, "2024-02-29")}
    assert set(said) == months | {"looser issuer EU Inc", "looser sector Enrgy"}
    assert "each is multiplied by 2" in said[f"raised {JANUARY}"]
    assert "weighted equally" in said[f"few {JANUARY}"]
    assert "0.3 on each group holds too" in said["looser issuer EU Inc"]


@pytest.mark.parametrize(
    "damage",
    [
        "update caps set cap = 0.49 where portfolio_id = 'halves' and group_by = 'country'",
        "update cap_factors set raised_by = 2.1 where portfolio_id = 'raised'",
        "delete from cap_factors where portfolio_id = 'tiers'",
    ],
)
def test_the_data_test_sees_a_cap_passed_or_raised_too_far(built, damage):
    test = built.compiled("caps_hold")
    assert built.session.execute(test).fetchall() == []
    built.session.execute(f"begin; {damage}")
    try:
        assert built.session.execute(test).fetchall()
    finally:
        built.session.execute("rollback")


def test_bad_caps_are_errors(engine):
    rows = [("secter", None, 0.5), ("features", None, 0.5), ("notch", "high", 0.5), ("is_member", None, 0.5)]
    said = " ".join(message for _, _, message in engine(capped(square(), "bad", *rows)).findings())
    assert "index_caps.csv (bad secter): group_by 'secter' is not a field. The nearest is sector" in said
    assert "several features" in said
    assert "group_name 'high' is not a number" in said
    assert "is_member is not a fact about a bond" in said


def test_unsolved_caps_give_a_refusal_and_no_weights(built, monkeypatch):
    monkeypatch.setattr(joint_caps._Prices, "settle", lambda *_, **__: None)
    tables = [built.ref("", name) for name in ("cap_parcels", "caps", "rebalances")]
    (row,) = cap_factors(*tables).to_pylist()
    assert f"The caps of calls on {JANUARY} could not be solved" in row["refusal"]


def cornered(end):
    """Every bond is Energy or American, and each may have 40%. So both get half, and bonds that are both nothing."""
    market = square(end).fx("EUR", {"2024-01-15": 1.1}).curve({1: 4, 10: 4})
    market.euro_bond("EE", sector="Energy", country="US").event("EE", "call", "2024-03-05", price=101)
    market.override("exclude", "2024-01-01", bond_id="MG")
    caps = ("sector", "Energy", 0.4), ("country", "US", 0.4)
    capped(market, "corner", *caps, benchmark_id="nt_corp").define(
        "hedged", underlying_id="corner", currency="EUR", return_type="hedged"
    )
    return capped(market, "seldom", *caps, rebalance_months="1")


def test_a_member_without_room_stays_at_no_weight_also_with_closed_days(desk, tmp_path):
    nights = Nights(desk, tmp_path / "out")
    nights.build(cornered("2024-02-20"), open_days=1)
    nights.build(cornered("2024-03-08"), open_days=1)
    for index_id in ("corner", "seldom"):
        for day in (JANUARY, "2024-02-29"):
            assert weights(nights, index_id, day) == pytest.approx({"EE": 0, "EU": 0, "EG": 0.5, "MU": 0.5}, abs=1e-14)
        assert list(nights.levels(index_id).values()) == pytest.approx([100] * 27)
    assert nights.value("select count(*) from fct_caps where index_id = 'corner' and limit_used = 0.5") == 6
    assert "a weight of 0" in nights.value("select message from fct_data_issues where key = 'corner 2024-02-29'")
    figures = nights.rows("""select table_name, list(column_name) from information_schema.columns
        where table_schema = 'main' and data_type = 'DOUBLE' group by all""")
    assert len(figures) > 20
    for table, columns in figures:
        broken = " or ".join(f'not isfinite("{column}")' for column in columns)
        assert nights.value(f"select count(*) from {table} where {broken}") == 0, table
