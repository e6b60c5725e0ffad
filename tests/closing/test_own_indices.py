"""Users' own methodologies with closed days: their memory is carried, and a change counts from the next rebalance."""

import pandas as pd
import pytest

from support.methodologies import APRIL, FEBRUARY, MARCH, designer_market, with_components
from support.nights import Nights

OWN = "('buffered', 'top_two', 'angels', 'quarterly', 'mix', 'nested', 'later')"


def with_later(market):
    return with_components(market, "later", quarterly=0.4, sp2_ig=0.6)


@pytest.fixture(scope="module")
def nights(desk, tmp_path_factory):
    made = Nights(desk, tmp_path_factory.mktemp("own") / "out")
    made.build(designer_market("2024-02-05"), open_days=0)
    made.build(with_later(designer_market("2024-03-01")), open_days=0)
    made.build(with_later(designer_market("2024-04-02")), open_days=0)
    made.build(with_later(designer_market()), open_days=0)
    return made


def test_the_nights_equal_one_build(nights, engine):
    whole = engine(with_later(designer_market()))
    for mart in ("fct_constituents", "fct_index_levels", "fct_index_changes"):
        query = f"select columns(lambda name: name <> 'is_back_tested') from {mart} where index_id in {OWN}"
        query += " order by all"
        whole.build(mart)
        expected = whole.session.sql(query).df()
        assert expected["index_id"].nunique() == 7
        pd.testing.assert_frame_equal(nights.frame(query), expected, rtol=1e-11, atol=1e-14)
    # A closed rebalance did not know of `new`.
    query = f"""from fct_eligibility where index_id in {OWN} and (bond_id <> 'new' or rebalance_date > '2024-02-06')
        order by all"""
    assert nights.rows(query) == whole.rows(query)


def test_a_rule_that_leaves_its_file_stops_counting_and_moves_nothing_closed(desk, tmp_path):
    nights = Nights(desk, tmp_path / "out", with_all_files=True)
    nights.build(designer_market("2024-04-02"), open_days=0)
    before, market = nights.levels("mix"), designer_market()
    market.tables["index_rules"] = [row for row in market.tables["index_rules"] if row["index_id"] != "buffered"]
    assert "Only the last 10 of the 23 new days have their files" in nights.build(market, open_days=0)
    assert min(path.name for path in (nights.out / "files").iterdir() if path.name > "2024-04-02") == "2024-04-22"
    assert nights.members("buffered", FEBRUARY) == nights.members("buffered", MARCH) == {"shrinking", "rising", "new"}
    assert nights.members("buffered", APRIL) == {"steady", "shrinking", "rising", "new", "fallen"}
    assert before.items() <= nights.levels("mix").items()
    query = f"""select reason from fct_index_changes
        where index_id = 'buffered' and rebalance_date = '{APRIL}' and bond_id = 'steady'"""
    assert nights.value(query) == "now passes size"
