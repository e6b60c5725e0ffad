"""Who is in, where real funds and the texts showed more than the screens' own tests. The list is 29 February's."""

import datetime

import pytest

from support.market import Market

DAY = "2024-02-29"
# DuckDB gives these two one hash.
TWINS = ("ACME 5.2 01/15/30", "ACME 5.9 01/15/40")


@pytest.fixture(scope="module")
def built(engine):
    market = Market().fx("EUR", {"2024-01-15": 1.1}).bond("plain", coupon_rate=5)
    for name, terms in {
        "par in 6": {"first_call_date": "2029-08-15"},
        "par in 7": {"first_call_date": "2029-07-15"},
        "above par": {"first_call_date": "2029-11-15", "first_call_price": 101},
        "make-whole": {"first_call_date": "1990-03-01", "features": "make_whole|callable"},
        "make-whole and par": {"first_call_date": "1990-03-01", "features": "make_whole"},
        "make-whole and early": {"first_call_date": "1990-03-01", "features": "make_whole"},
    }.items():
        market.bond(name, coupon_rate=5, **terms).euro_bond(f"euro {name}", **terms)
    for prefix in ("", "euro "):
        market.add("call_schedules", bond_id=f"{prefix}make-whole and par", call_date="2029-11-15", call_price=100)
        market.add("call_schedules", bond_id=f"{prefix}make-whole and early", call_date="2026-02-15", call_price=100)
    hybrid = {"coupon_type": "fixed_to_float", "maturity_date": "2085-02-15"}
    market.bond("hybrid", float_date="2034-02-27", **hybrid).bond("late hybrid", float_date="2034-02-28", **hybrid)
    market.bond("eurodollar", market="eurobond").bond("registered", market="eurobond", registration="public")
    market.bond("placed", registration="PRIV PLACEMENT").euro_bond("euro placed", registration="PRIV PLACEMENT")
    market.bond("undated", maturity_date=None).bond("perpetual", maturity_date=None, first_call_date="2030-01-15")
    market.bond("stated", maturity_date="9999-12-31").define("every", screen="any")
    market.bond("new", {"2024-01-15": None, "2024-02-22": 100}, dated_date="2024-03-04")
    market.bond("newer", {"2024-01-15": None, "2024-02-27": 100}, dated_date="2024-03-04")
    market.bond("tendered", {"2024-01-15": 62}).event("tendered", "tender", "2024-03-04")
    market.bond("put", {"2024-01-15": 62}).event("put", "put", "2024-03-04")
    market.bond("halved", {"2024-01-15": 62, "2024-03-05": 70}).event("halved", "tender", "2024-03-04")
    market.amount("halved", 5e8, "2024-03-06")
    for bond_id in ("tendered", "put", "halved"):
        market.holds(bond_id, DAY, **{bond_id: 1e6})
    return engine(market)


@pytest.mark.parametrize(("index_id", "prefix"), [("dj_equal_weight", ""), ("sp_intl", "euro ")])
def test_a_make_whole_or_a_call_at_par_in_the_last_six_months_is_no_call(built, index_id, prefix):
    held = {name.removeprefix(prefix) for name in built.members(index_id, DAY)} - {"plain"}
    assert held == {"par in 6", "make-whole", "make-whole and par"}


def test_quality_value_asks_when_a_hybrid_converts(built):
    query = "select bond_id from fct_quality_value_scores where rebalance_date = ? and bond_id like '%hybrid'"
    assert built.rows(query, DAY) == [("hybrid",)]


def test_blanks_and_a_terminals_placements(built):
    held = built.members("sp2_ig", DAY)
    assert {"registered", "placed", "perpetual", "stated"} <= held and not {"eurodollar", "undated"} & held
    assert {"perpetual", "stated", "undated"} & built.members("every", DAY) == {"perpetual", "stated"}
    assert built.warned("no_maturity") == ["undated"]
    assert {"new", "newer"} & built.members("sp500", DAY) == {"new"}
    query = "select registration from dim_bonds where bond_id like '%placed' order by bond_id"
    assert built.rows(query) == [("private",), ("144a",)]


def test_a_euro_bond_with_blank_terms_pays_yearly_on_actual_days(built):
    assert built.bond_days("euro par in 6", "accrued")["2024-02-14"] == pytest.approx(3.6 * 364 / 365)


def test_a_tender_or_put_repays_only_a_known_share_and_a_tender_at_the_last_price(built):
    assert [built.levels(name)["2024-03-08"] for name in ("tendered", "put")] == [100, 100]
    assert built.levels("halved")["2024-03-08"] == pytest.approx(100 * (31 + 35) / 62)
    assert sorted(built.warned("sink_without_size")) == ["put 2024-03-04", "tendered 2024-03-04"]


def test_a_net_series_needs_tax_rates_and_starts_at_100(built, engine):
    assert built.levels("sp_intl_ntr") == {} and "sp_intl_ntr" in built.warned("skipped_index")
    taxed = Market().fx("EUR", {"2024-01-15": 1.1}).euro_bond("E")
    taxed.add("withholding_rates", country="DE", effective_date="2000-01-01", rate=0.25)
    assert engine(taxed).levels("sp_intl_ntr")["2024-01-31"] == 100


def test_an_issuer_is_listed_if_any_owner_is_and_has_the_nearest_ones_sector(engine):
    market = Market().bond("top", sector="Energy").bond("mid", sector="Utilities").bond("sub", sector="Materials")
    for issuer, parent_id in zip(market.tables["issuers"], (None, "top Inc", "mid Inc"), strict=True):
        issuer["parent_id"] = parent_id
    market.tables["equity_members"] = []
    for name in ("sp500", "catholic", "aristocrats"):
        market.add("equity_members", equity_index=name, issuer_id="mid Inc", start_date="1990-01-01")
    built = engine(market.define("energy", screen="sp2", sectors="Energy"))
    assert built.members("sp500_utilities", DAY) == {"mid", "sub"} and len(built.members("energy", DAY)) == 3
    query = "select distinct equity_indices from fct_bond_snapshots where bond_id = 'sub'"
    assert built.rows(query) == [("catholic|sp500",)]


def test_a_new_member_of_dow_jones_needs_no_price_for_two_rebalances(engine):
    market = Market(end="2024-05-03").bond("gap", {"2024-01-19": None}, coupon_rate=5).bond("other", coupon_rate=5)
    market.tables["prices"].append({"bond_id": "gap", "price_date": "2024-01-19", "price": 100})
    built = engine(market.bond("never", {"2024-01-16": None}, coupon_rate=5))
    held = [built.members("dj_equal_weight", day) for day in ("2024-01-31", DAY, "2024-03-28", "2024-04-30")]
    assert held == [{"gap", "other"}] * 3 + [{"other"}]
    assert built.rows(built.compiled("every_holding_is_valued_every_day")) == []
    query = "select distinct failed_rules from fct_eligibility where index_id = 'dj_equal_weight' and not is_member"
    assert built.rows(query) == [(["recent_price"],)]


def test_the_first_international_list_has_its_yield_cut(engine):
    market = Market().fx("EUR", {"2024-01-15": 1.1})
    for number in range(12):
        market.euro_bond(f"E{number:02}", coupon_rate=1 + number)
    built = engine(market)
    for day in ("2024-01-31", DAY):
        assert built.members("sp_intl", day) == {f"E{number:02}" for number in range(3, 12)}


def test_a_vendors_figure_counts_for_45_days_and_is_published_with_its_date(engine):
    """R is 23 February, 45 days after 9 January."""
    market = Market()
    for bond_id, day in {"old": "2024-01-08", "recent": "2024-01-09", "fresh": "2024-03-08"}.items():
        market.bond(bond_id, rating="CCC", coupon_rate=6)
        market.add("analytics", bond_id=bond_id, as_of_date=day, oas_bp=1200, yield_pct=17, effective_duration=3)
    market.bond("weekly", rating="CCC", coupon_rate=6)
    built = engine(market.add("analytics", bond_id="weekly", as_of_date="2024-03-01", oas_bp=300, yield_pct=17))
    assert built.members("sp2_hy_distressed", DAY) == {"recent"}
    query = """select bond_id, round(yield_pct), yield_date, oas_bp, oas_date from fct_bond_analytics
        where valuation_date = '2024-03-08' and bond_id <> 'recent' order by 1"""
    today = datetime.date(2024, 3, 8)
    assert built.rows(query) == [
        ("fresh", 17, today, 1200, today),
        ("old", 6, today, None, None),
        ("weekly", 6, today, 300, datetime.date(2024, 3, 1)),
    ]


def test_spreads_in_percent_are_held_against_our_yields(engine):
    market = Market()
    for number in range(4):
        market.bond(f"B{number}", {"2024-01-15": 45}, rating="CCC", coupon_rate=8)
        market.add("analytics", bond_id=f"B{number}", as_of_date="2024-02-20", oas_bp=18 + number)
    query = "select is_material from fct_data_issues where check_name = 'likely_units' and key like 'oas_bp%'"
    assert engine(market).rows(query) == [(True,)]


def test_ids_with_one_hash_have_a_cap_each(engine):
    market = Market().define("capped", screen="sp2").add("index_caps", index_id="capped", group_by="bond_id", cap=0.3)
    built = engine(market.bond(TWINS[0], amount=4e9).bond(TWINS[1], amount=4e9).bond("C").bond("D"))
    assert built.value("select hash(?) = hash(?)", *TWINS)
    query = "select weight from fct_constituents where index_id = 'capped' and rebalance_date = ? order by bond_id"
    assert [weight for (weight,) in built.rows(query, DAY)] == pytest.approx([0.3, 0.3, 0.2, 0.2])


def test_currencies_in_words(engine):
    market = Market()
    for name in ("British Pound", "U.S. Dollar", "Swedish Krona", "Euro"):
        market.bond(name, currency=name)
    assert engine(market).rows("select currency from bonds order by 1") == [("EUR",), ("GBP",), ("SEK",), ("USD",)]
