"""What is said of a rule is what was tested, and the horizons are long enough for the calendar."""

import re

import pytest

from support.dbt import ROOT
from support.market import Market


@pytest.fixture(scope="module")
def built(engine):
    market = Market().bond("A", maturity_date="2024-02-29", amount=2e8, rating="BB").euro_bond("E", amount=5e8)
    return engine(market.fx("EUR", {"2024-01-15": 1.1}))


@pytest.mark.parametrize(
    ("index_id", "bond_id", "rule", "value", "required"),
    [
        # T is 2024-01-31, and the next T 2024-02-29.
        ("nt_ig", "A", "maturity", "2024-02-29", "from 2026-01-31 to 2034-01-30"),
        ("sp2_hy", "A", "maturity", "2024-02-29", "from 2024-03-01"),
        ("sp_intl", "E", "maturity", "2030-02-15", "from 2025-03-01"),
        ("sp2_hy", "A", "min_amount", "USD 200 million", "from USD 100 million"),
        ("nt_ig", "A", "min_amount", "USD 200 million", "from USD 250 million"),
        ("sp_intl", "E", "min_amount", "EUR 500 million", "from EUR 1,000 million"),
        ("sp2_ig", "A", "rating_band", "BB (S&P BB)", "AAA to BBB-"),
    ],
)
def test_a_rule_shows_the_limit_that_its_screen_applied(built, index_id, bond_id, rule, value, required):
    query = """select bond_value, required from fct_rule_values
        where rebalance_date = '2024-01-31' and index_id = ? and bond_id = ? and rule = ?"""
    assert built.rows(query, index_id, bond_id, rule) == [(value, required)]


def test_every_rule_of_a_screen_or_a_filter_has_its_words(built):
    of_filters = set(re.findall(r"as passes_(\w+)", built.compiled("profile_verdicts")))
    of_screens = {rule for (rule,) in built.rows("select rule from screen_rules")}
    assert "excluded_equity_index" in of_filters and "in_sp500" in of_screens
    assert of_filters | of_screens <= {rule for (rule,) in built.rows("select rule from dim_rules")}


def test_the_longest_period_and_notice_cover_two_centuries_of_the_calendar(built):
    longest = dict(
        re.findall(r"macro longest_(\w+)_days\(\) %}{{ return\((\d+)", (ROOT / "macros/horizons.sql").read_text())
    )
    ((period, notice),) = built.rows("""
        select max(days + max_postponement_days), max(scheduled_date - reference_date)
        from (select *, lead(scheduled_date) over (partition by family order by scheduled_date) - scheduled_date as days
            from monthly_dates )
        join families using (family)""")
    assert 45 <= period <= int(longest["period"])
    assert 12 <= notice <= int(longest["notice"])
