"""Holdings as an index, and the user's own lists of issuers."""

import pandas as pd
import pytest

from support import dbt
from support.market import Market, copy_sample

COPIED = ("nt_corp", "sp2_hy", "sp500", "dj_equal_weight", "nt_quality_value")


def test_a_portfolio_of_an_indexs_constituents_is_that_index(engine, sample, tmp_path):
    query = """select 'copy_' || index_id, rebalance_date, bond_id, par_amount * awf from fct_constituents
        where index_id in ?"""
    data, rows = copy_sample(tmp_path / "data"), dbt.query(sample / "indices.duckdb", query, COPIED)
    # A second copy gives each day's opening positions, with their cash.
    opening = "from fct_positions_daily where index_id in $1 and is_opening"
    query = f"""select 'daily_' || index_id, holding_date, bond_id, held_par {opening} union all
        select 'daily_' || index_id, holding_date, currency, sum(cash / usd_per_unit) {opening} group by all"""
    rows += dbt.query(sample / "indices.duckdb", query, COPIED)
    pd.DataFrame(rows, columns=["index_id", "as_of_date", "bond_id", "par_amount"]).to_csv(data / "holdings.csv")
    definitions = "".join(f"copy_{name},Copy,holdings,{name}\n" for name in COPIED)
    (data / "index_definitions.csv").write_text(f"index_id,index_name,selection,benchmark_id\n{definitions}")
    built = engine(data)
    for name in COPIED:
        for column in ("total_return_level", "price_return_level", "interest_return_level"):
            expected = pytest.approx(built.levels(name, column), rel=1e-12, abs=0)
            assert built.levels(f"copy_{name}", column) == expected
            assert built.levels(f"daily_{name}", column) == expected
    query = """select count(distinct index_id), max(abs(active_weight)), list(distinct held_by)
        from fct_active_holdings where not is_proforma"""
    assert built.rows(query) == [(len(COPIED), pytest.approx(0, abs=1e-14), ["both"])]
    assert [key for key in built.warned("left_out_holdings") if not key.endswith("2025-01-31")] == []


@pytest.fixture(scope="module")
def built(engine):
    market = Market("2023-12-01").bond("plain", prices={"2024-02-15": 110})
    market.bond("odd", amount=1, rating="NR", coupon_type="floating", features="convertible")
    market.bond("defaulted", rating="D", coupon_rate=6).bond("short").bond("unwanted")
    market.bond("when_issued", dated_date="2024-02-06", coupon_rate=3.6)
    market.bond("aged", prices={"2023-12-23": None, "2023-12-25": None}).bond("stale", prices={"2023-12-22": None})
    market.bond("matured", maturity_date="2024-01-31").bond("foreign", currency="PLN")
    for day, bond_id in (("2023-12-24", "aged"), ("2023-12-23", "stale")):
        market.add("prices", bond_id=bond_id, price_date=day, price=100)
    market.override("exclude", "2020-01-01", bond_id="unwanted")
    market.define("fund", selection="holdings").define("fund_eur", underlying_id="fund", currency="EUR")
    market.fx("EUR", {"2023-12-01": 1})
    market.holds("FUND", "2024-01-10", plain=9e6)
    held = dict.fromkeys(("odd", "defaulted", "when_issued", "aged", "unwanted"), 1e6)
    lost = {"unknown": 4e6, "stale": 3e6, "matured": 1.5e6, "foreign": 1e6, "short": -0.5e6}
    market.holds("fund", "2024-01-31", plain=5e6, **held, **lost)
    market.holds("fund", "2024-02-29", plain=1e6, odd=0).holds("fund", "2024-03-11", odd=1e6)
    return engine(market.holds("unnamed", "2024-01-31", short=1e6))


def test_it_holds_its_latest_list_with_no_screen(built):
    query = "select bond_id, par_amount, awf from fct_constituents where index_id = 'fund' and rebalance_date = ?::date"
    others = ("aged", "defaulted", "odd", "unwanted", "when_issued")
    assert set(built.rows(query, "2024-01-31")) == {("plain", 5e6, 1), *((name, 1e6, 1) for name in others)}
    assert built.rows(query, "2024-02-29") == [("plain", 1e6, 1)]
    assert built.rows("select bond_id from fct_proforma where index_id = 'fund'") == [("plain",)]
    # Half of it gains 10%. A tenth accrues 23 days at 3.6%, and the defaulted bond nothing.
    levels = built.levels("fund")
    assert (min(levels), levels["2024-02-29"]) == ("2024-01-10", pytest.approx(105.023, rel=1e-13))
    assert built.levels("fund_eur") == pytest.approx(levels)


def test_what_is_left_out_has_its_share_of_par(built):
    query = "select message from fct_data_issues where check_name = 'left_out_holdings' order by priority"
    assert [message for (message,) in built.rows(query)] == [
        f"fund on 2024-01-31 leaves out {share} of its par: bonds that {cause} (1, such as {bond}; list of 2024-01-31)."
        for share, cause, bond in [
            ("20%", "are not in bonds", "unknown"),
            ("15%", "have no recent price", "stale"),
            ("7.5%", "are redeemed", "matured"),
            ("5%", "have no FX rate", "foreign"),
            ("2.5%", "are held short", "short"),
        ]
    ]


def test_every_bond_has_one_verdict(built):
    query = "select bond_id, failed_rules from fct_eligibility where index_id = ? and rebalance_date = '2024-01-31'"
    verdicts = built.rows(query, "fund")
    assert len(verdicts) == 10
    assert {bond: rules for bond, rules in verdicts if rules} == {
        "stale": ["has_value"],
        "foreign": ["has_value"],
        "matured": ["not_redeemed"],
        "short": ["in_holdings"],
    }


def test_a_portfolio_without_a_definition_is_built_and_named(built):
    assert built.members("unnamed", "2024-02-29") == {"short"}
    assert built.warned("undefined_portfolio") == ["unnamed"]


def test_an_empty_portfolio_is_explained_by_its_list(engine):
    market = Market("2023-12-01").bond("plain").holds("late", "2024-03-11", plain=1e6)
    built = engine(
        market.holds("lost", "2024-01-10", unknown=1e6)
        .holds("sold", "2023-12-29", plain=1e6)
        .holds("sold", "2024-01-31", plain=0)
    )
    query = "select message from fct_data_issues where regexp_matches(message, '^(late|lost|sold) ') and check_name = ?"
    assert sorted(built.rows(query, "no_constituents")) == [
        ("late has no levels: on 2024-02-29, it has no list yet.",),
        ("lost has no levels: on 2024-02-29, no bond in its list of 2024-01-10 can be held.",),
    ]
    assert [
        "no bond in its list of 2024-01-31 can be held" in text for (text,) in built.rows(query, "empty_month")
    ] == [True, True]


def test_it_needs_no_ratings_or_amounts(engine):
    market = Market().bond("one", prices={"2024-02-15": 103}).holds("fund", "2024-01-31", one=100)
    del market.tables["ratings"], market.tables["amounts"]
    built = engine(market.define("fund", selection="holdings", benchmark_id="nt_ig"))
    assert built.levels("fund")["2024-03-08"] == pytest.approx(103)
    assert built.rows("select index_id from dim_indices where missing_tables is null") == [("fund",)]
    assert built.value("select missing_tables from dim_indices where index_id = 'nt_ig'") == "amounts and ratings"
    assert "fund" in built.warned("skipped_index")
    statistics = "select price, market_value_usd, rating from fct_index_statistics where statistic_date = '2024-03-08'"
    assert built.rows(statistics) == [(pytest.approx(103), pytest.approx(103), None)]


def test_own_lists(engine):
    market = Market().bond("clean").bond("smoker").bond("convert").bond("subsidiary")
    market.tables["issuers"][-1]["parent_id"] = "smoker Inc"
    for name, issuer, end in [
        ("Tobacco & Arms", "smoker", None),
        ("tobacco_arms", "convert", "2024-02-15"),
        ("tobacco_arms", "subsidiary", None),
        ("sp5000", "clean", None),
    ]:
        market.add(
            "equity_members", equity_index=name, issuer_id=f"{issuer} Inc", start_date="2020-01-01", end_date=end
        )
    market.define("without", screen="sp2", excluded_equity_index="TOBACCO ARMS")
    built = engine(market.define("only", screen="nt_corp", equity_index="tobacco_arms"))
    assert built.members("without", "2024-01-31") == {"clean"}
    assert built.members("without", "2024-02-29") == {"clean", "convert"}
    assert built.members("only", "2024-02-29") == {"smoker", "subsidiary"}
    assert built.warned("unused_list") == ["sp5000"]


def test_own_lists_do_not_stand_in_for_the_sp500(engine):
    market = Market().bond("one")
    market.tables["equity_members"][0]["equity_index"] = "mine"
    query = "select missing_tables from dim_indices where index_id = 'sp500'"
    assert engine(market).value(query) == "sp500 list in equity_members"


def test_bad_portfolios_and_benchmarks_are_errors(engine):
    market = Market().bond("one").holds("nt_ig", "2024-01-31", one=1e6).holds("My Fund", "2024-01-31", one=1e6)
    market.holds("lots", "2024-01-31", one=1e6).holds("lots", "2024-01-31", one=2e6)
    market.holds("huge", "2024-01-31", one=1e15).holds("weights", "2024-01-31", one=0.5)
    market.define("screened", selection="holdings", screen="sp2").define("capped", selection="holdings", issuer_cap=0.1)
    market.define("own", screen="sp2", benchmark_id="own").define("lost", screen="sp2", benchmark_id="sp5000")
    market.define("slip", screen="sp2", excluded_equity_index="tobaco")
    market.override("add", "2024-01-01", bond_id="one", index_id="lots")
    findings = engine(market).findings()
    errors = [message for severity, _, message in findings if severity == "error"]
    expected = [
        "(nt_ig): index_id is an index with rules of its own",
        "holdings (my fund): index_id must be",
        "differ in par_amount: 1000000.0 and 2000000.0. Keep one. In mapping.yml, `keep: sum`",
        "(huge 2024-01-31 one): par_amount 1000000000000000.0 is out of range",
        "(screened): selection holdings has no screen",
        "(capped): selection holdings takes a list as it is",
        "(own): benchmark_id is the index itself",
        "(lost): benchmark_id 'sp5000' is not an index",
        "(slip): excluded_equity_index 'tobaco' is not a list in equity_members. Name one of: sp500.",
        "index_id is a portfolio, where an added bond would have no par",
    ]
    assert [sum(words in message for message in errors) for words in expected] == [1] * len(errors)
    assert any("(weights): no par_amount is above 0.5" in message for _, _, message in findings)
