import csv
import io
import re

import pytest
from typer.testing import CliRunner

import bondindex
from bondindex.cli import app
from bondindex.publishing.marts import open_marts
from bondindex.report.explain import explain
from support import dbt
from support.market import Market


@pytest.fixture
def ask(sample):
    def invoke(*arguments):
        result = CliRunner().invoke(app, [*arguments, "--out", str(sample)], catch_exceptions=False)
        assert result.exit_code == 0, result.output
        return result.stdout

    return invoke


def test_list_levels_and_holdings(ask):
    assert len(ask("list", "--csv").splitlines()) == 78
    (first,) = csv.DictReader(io.StringIO(ask("levels", "SP5IGBIT", "--end", "2024-07-31", "--csv")))
    assert (first["level_date"], first["total_return_level"]) == ("2024-07-31", "100.0")
    printed = ask("holdings", "dj_equal_weight", "2024-07-31", "--top", "2")
    assert "on 2024-07-31: 96 bonds" in printed
    assert printed.count("1.042%") == 2


def test_version_and_completion(tmp_path):
    assert CliRunner().invoke(app, ["--version"]).output == f"bondindex {bondindex.__version__}\n"
    typed = {"_BONDINDEX_COMPLETE": "complete_bash", "COMP_WORDS": "bondindex hol", "COMP_CWORD": 1}
    assert dbt.run(tmp_path, None, program="bondindex", env=typed).split() == ["holdings"]


def test_explain_gives_the_value_against_the_limit(ask):
    printed = ask("explain", "BOND00002", "sp2_hy_0_3", "2024-09-15")
    assert "is not in the S&P 0-3 Year High Yield Corporate Bond Index II after the rebalance of 2024-08-30" in printed
    for part in (
        "Fails rating_band",
        "this bond: AAA",
        "required:  BB+ to C",
        "Fails maturity_band",
        "up to 2027-08-30",
        "issuer_type as corporate",
    ):
        assert part in printed


def test_explain_marks_an_assumed_value(sample):
    with open_marts(sample) as marts:
        checks = explain(marts, "BOND00500", "sp500", None).checks
    assert "(assumed: parent_id is blank)" in next(check.value for check in checks if check.rule == "in_sp500")


def test_every_rule_can_be_explained(sample):
    with open_marts(sample) as marts:
        cases = marts.rows("""select rule, min((bond_id, index_id, rebalance_date)) as example
            from (select *, unnest(failed_rules) as rule from fct_eligibility) group by rule""")
        assert len(cases) > 20
        for case in cases:
            outcomes = {check.rule: check.outcome for check in explain(marts, *case["example"]).checks}
            assert outcomes[case["rule"]] == "fails"


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        (["levels", "sp50"], "There is no index 'sp50'. Did you mean sp500?"),
        (["holdings", "sp500", "2020-01-01"], "Levels start on 2024-07-31"),
        (["holdings", "sp500", "tomorrow"], "'tomorrow' is not a date"),
        (["explain", "NOPE", "sp500"], "There is no bond 'NOPE'"),
        (["list", "--out", "/nowhere"], "Run `bondindex build` first"),
        (["build", "--set", "colour=red"], "is not a setting"),
    ],
)
def test_a_mistake_gets_a_sentence_and_no_traceback(sample, arguments, expected):
    printed = dbt.run(sample, None, *arguments, program="bondindex", succeeds=False)
    assert expected in printed
    assert "Traceback" not in printed


def test_init_then_check(tmp_path):
    out, data, read = (tmp_path / f"{dbt.AWKWARD} {name}" for name in ("out", "data", "read"))
    dbt.run(out, None, "init", data, program="bondindex")
    assert "already has" in dbt.run(out, None, "init", data, program="bondindex", succeeds=False)
    printed = dbt.run(out, None, "check", data, program="bondindex")
    assert "No errors." in printed
    assert re.search(r"bonds +bonds.csv +(\d+) +\1 +0 +0", printed)
    assert "ASSUMED issuers.issuer_type is blank, and taken as corporate" in printed
    (data / "ratings.csv").write_text("bond_id,agency,effective_date,rating\nBOND00001,Moody's,2024-01-02,Bxx\n")
    assert "overwrite" in dbt.run(out, data, "check", "--write", data, program="bondindex", succeeds=False)
    arguments = ["check", "--set", "max_price_age_days=soon", "--write", read]
    printed = dbt.run(out, data, *arguments, program="bondindex", succeeds=False)
    assert (read / "ratings.csv").read_text() == (data / "ratings.csv").read_text()
    assert "rating 'Bxx' is not known" in printed
    assert re.search(r"ratings +ratings.csv +1 ", printed)
    assert "The variable max_price_age_days is soon" in printed
    assert not (out / "indices.duckdb").exists()


def test_a_wrds_extract_builds_in_one_step_and_month_ends_can_be_valued(tmp_path):
    rows = ["date,isin,company_symbol,rating_cat,first_interest_date,maturity,coupon,price_ldm,amount_outstanding"]
    for day, price in {
        "2024-06-30": 100,
        "2024-07-31": 100,
        "2024-08-31": 102,
        "2024-09-30": 101,
        "2024-10-31": 99,
    }.items():
        rows.append(f"{day},X1,ZED,AA,2020-07-15,2030-01-15,3.6,{price},500000.0")
    (tmp_path / "extract.csv").write_text("\n".join(rows))
    settings = ["--set", "max_price_age_days=35", "--set", "value_month_ends=true", "--end", "2024-09-30"]
    out, elsewhere = tmp_path / "what's #1?", {"DBT_TARGET": "theirs", "DBT_ENGINE_PROFILES_DIR": tmp_path}
    arguments = ["build", "--data", tmp_path, "--mapping", "wrds", *settings]
    printed = dbt.run(out, None, *arguments, program="bondindex", env=elsewhere)
    assert "SETTING max_price_age_days is 35, not the default of 7." in printed
    query = "select level_date::varchar, total_return_level from fct_index_levels where index_id = 'sp2_us_aa'"
    levels = dict(dbt.query(out / "indices.duckdb", query))
    # Saturday 31 August has Friday's price and a day's more interest.
    expected = [100 * dirty / 100.16 for dirty in (102.45, 102.46, 101.75)]
    assert [levels["2024-08-30"], levels["2024-08-31"], levels[max(levels)]] == pytest.approx(expected)
    # That day comes after August's rebalance, so every mart counts it in September.
    months = """select total_return, (select sum(contribution) from fct_constituent_returns
            where index_id = periods.index_id and rebalance_date = from_date)
        from fct_period_returns as periods where index_id = 'sp2_us_aa' and period_type = 'month' order by to_date"""
    returns = [(pytest.approx(growth - 1),) * 2 for growth in (102.45 / 100.16, 101.75 / 102.45)]
    assert dbt.query(out / "indices.duckdb", months) == returns


def test_one_days_data_says_what_there_is_and_what_levels_need(tmp_path):
    data = Market(end="2024-01-19").bond("A").bond("B").write(tmp_path / "data")
    (data / "prices.csv").write_text("bond_id,price_date,price\nA,2024-01-19,99\nB,2024-01-19,98\n")
    (mapping := tmp_path / f"{dbt.AWKWARD}.yml").write_text("invented: true")
    printed = dbt.run(tmp_path / dbt.AWKWARD, data, "build", "--mapping", mapping, program="bondindex")
    assert "INVENTED DATA" in printed
    assert re.search(r"fct_proforma has the constituents of \d+ indices \(2 bonds\) for 2024-01-31", printed)
    assert "Levels start at a month-end" in printed
    assert "No rows" not in printed
