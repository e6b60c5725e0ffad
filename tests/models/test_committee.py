import pytest

from support.market import Market


@pytest.fixture(scope="module")
def built(engine):
    market = Market().bond("plain").bond("small", amount=1e7).bond("unwanted")
    market.bond("marked", issuer_id="plain Inc").bond("removed", sector="Materials", coupon_rate=3.6)
    market.bond("early", sector="Utilities", prices={"2024-03-01": 110, "2024-03-05": 121})
    for index_id in ("sp2_ig", "sp500_mega_ig"):
        market.override("add", "2024-01-01", bond_id="small", index_id=index_id, end_date="2024-01-31")
    market.override("exclude", "2024-02-29", bond_id="unwanted", family="sp2")
    market.override("set_price", "2024-02-05", bond_id="marked", price=0, end_date="2024-02-06")
    market.override("remove", "2024-02-05", bond_id="removed", price=60)
    market.override("postpone", "2024-02-29", family="sp500", new_date="2024-03-04")
    market.override("close", "2024-01-30")
    market.add("amounts", bond_id="plain", effective_date="2024-02-15", amount_outstanding=3e9)
    return engine(market)


def verdict(built, index_id, day, bond_id):
    query = """select is_member, failed_rules, waived_rules, override_reason from fct_eligibility
        where index_id = ? and rebalance_date = ?::date and bond_id = ?"""
    return built.rows(query, index_id, day, bond_id)[0]


def test_an_addition_holds_for_its_index_and_dates_alone(built):
    assert verdict(built, "sp2_ig", "2024-01-31", "small") == (True, [], ["min_amount"], "To add")
    assert "small" in built.members("sp2_ig", "2024-01-31") & built.members("sp500_mega_ig", "2024-01-31")
    assert "small" not in built.members("sp2_us_ig", "2024-01-31") | built.members("sp2_ig", "2024-02-29")


def test_an_exclusion_holds_for_its_family_from_its_date(built):
    assert "unwanted" in built.members("sp2_us_a", "2024-01-31") & built.members("nt_corp", "2024-02-29")
    assert "unwanted" not in built.members("sp2_us_a", "2024-02-29")
    query = (
        "select reason from fct_index_changes where index_id = 'sp2_ig' and bond_id = 'unwanted' and change = 'delete'"
    )
    assert built.value(query) == "fails committee_exclusion; committee: To exclude"


def test_a_price_of_zero(built):
    query = "select price, override_reason from fct_bond_daily where bond_id = 'marked' and price_date = ?::date"
    assert built.rows(query, "2024-02-06") == [(0, "To set_price")]
    assert built.rows(query, "2024-02-07") == [(100, None)]
    assert built.levels("nt_corp", "total_return")["2024-02-05"] < -0.19


def test_a_removal_pays_its_price_and_accrued_and_is_for_good(built):
    assert built.levels("sp500_materials")["2024-02-20"] == pytest.approx(100 * 61.70 / 101.66)
    assert verdict(built, "nt_corp", "2024-02-29", "removed") == (False, ["committee_removal"], [], "To remove")


def test_a_postponed_rebalance_keeps_its_reference_date_and_the_old_holdings(built):
    query = """select rebalance_date::varchar, reference_date::varchar from fct_rebalance_schedule
        where family = ? order by 1 desc limit 1"""
    assert built.rows(query, "sp500") == [("2024-03-04", "2024-02-26")]
    assert built.rows(query, "sp2") == [("2024-02-29", "2024-02-23")]
    returns = built.levels("sp500", "total_return")
    assert returns["2024-03-01"] == pytest.approx(10 / (400 + 61.70))
    assert returns["2024-03-05"] == pytest.approx(11 / (500 + 110))


def test_a_closure_has_no_level_and_moves_the_reference_date(built):
    query = "select min(reference_date)::varchar from fct_rebalance_schedule where family = ?"
    assert (built.value(query, "sp2"), built.value(query, "sp_intl")) == ("2024-01-24", "2024-01-25")
    assert not built.rows("from valuation_days where calendar = 'sifma' and valuation_date = '2024-01-30'")


def test_a_price_does_not_make_a_bond_priced_and_an_addition_keeps_its_last_price(engine):
    market = Market(end="2024-06-28").bond("plain")
    market.bond("set", {"2024-02-01": None}).override(
        "set_price", "2024-02-01", bond_id="set", price=50, end_date="2024-06-28"
    )
    market.bond("old", {"2024-01-16": None}).override("add", "2024-01-01", bond_id="old", index_id="sp2_ig")
    built = engine(market)
    assert built.members("sp2_ig", "2024-02-29") == {"plain", "old"}
    assert built.value("select price from fct_bond_daily where bond_id = 'old' and price_date = '2024-06-28'") == 100


def test_a_removal_can_be_for_one_family_or_for_a_time(engine):
    market = Market(end="2024-05-03").bond("family", sector="Energy", coupon_rate=3.6).bond("brief").bond("long")
    market.override("remove", "2024-02-05", bond_id="family", price=60, family="sp500", end_date="2024-02-29")
    market.override("remove", "2024-02-05", bond_id="brief", price=40, end_date="2024-02-28")
    market.override("remove", "2024-02-05", bond_id="long", price=100, family="nt")
    built = engine(market.override("add", "2024-01-01", bond_id="long", index_id="nt_corp"))
    assert built.levels("sp500_energy")["2024-02-20"] == pytest.approx(100 * 61.70 / 101.66)
    assert built.levels("sp2_ig")["2024-02-20"] == pytest.approx(100 * (101.85 + 40 + 100) / 301.66)
    assert not built.rows("select 1 from fct_bond_daily group by bond_id, price_date having count(*) > 1")
    assert built.members("sp500", "2024-02-29") == {"brief", "long"}
    assert built.members("sp500", "2024-03-28") == {"family", "brief", "long"}
    assert built.members("nt_corp", "2024-04-30") == {"family", "brief"}
    assert verdict(built, "nt_corp", "2024-04-30", "long") == (False, ["committee_removal"], [], "To remove")
