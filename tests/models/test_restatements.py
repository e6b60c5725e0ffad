"""A second delivery against the first one's publication: changed lists, and the notice for clients."""

import pytest

from bondindex.publishing.notice import notice
from bondindex.publishing.previous import load_previous
from support.market import Market

MARTS = (
    "fct_index_levels fct_publications fct_publication_inputs fct_restatements fct_data_issues fct_constituents "
    "fct_constituent_digests fct_constituent_restatements dim_indices"
)
CHANGES = """select rebalance_date::varchar, bond_id, change, old_par_amount, new_par_amount, old_weight, new_weight
    from fct_constituent_restatements where index_id = ? order by all"""


def market(end="2024-03-01", **prices):
    made = Market(end=end).bond("A", prices).bond("B").bond("C", amount=2e9).bond("D", rating="BB")
    made.define("utilities", screen="sp2", worst_rating="BBB-", sectors="Utilities")
    return made.bond("U", sector="Utilities").rate("U", "BB", "2024-02-01")


@pytest.fixture(scope="module")
def after(engine, tmp_path_factory):
    """Makes the Engine of a delivery that follows another Engine's publication."""

    def make(earlier, delivery):
        out, built = tmp_path_factory.mktemp("published"), engine(delivery)
        earlier.session.execute(f"attach '{out / 'indices.duckdb'}' as file")
        for mart in MARTS.split():
            earlier.rows(f"create table file.{mart} as from {mart}")
        earlier.session.execute("detach file")
        with pytest.MonkeyPatch.context() as patch:
            patch.setenv("BONDINDEX_OUT", str(out))
            load_previous(built.session, "bondindex_previous")
            for mart in MARTS.split():
                built.build(mart)
        return built

    return make


@pytest.fixture(scope="module")
def first(engine):
    return engine(market())


@pytest.fixture(scope="module")
def late(after, first):
    """B's downgrade, C's tap and U's upgrade were all before February's reference date."""
    delivery = market().rate("B", "BB", "2024-02-05").amount("C", 3e9, "2024-02-05").rate("U", "A", "2024-02-05")
    return after(first, delivery)


def test_each_bond_that_joins_leaves_or_changes_size_is_recorded(late):
    assert late.rows(CHANGES, "sp500_ig") == [
        ("2024-02-29", "B", "removed", 1e9, None, pytest.approx(1 / 4), None),
        ("2024-02-29", "C", "resized", 2e9, 3e9, pytest.approx(2 / 4), pytest.approx(3 / 5)),
        ("2024-02-29", "U", "added", None, 1e9, None, pytest.approx(1 / 5)),
    ]
    causes = "select distinct publication_number, changed_inputs from fct_constituent_restatements"
    assert late.rows(causes) == [(2, ["amounts", "ratings"])]
    assert "sp500_ig" in late.value("select index_ids from fct_data_issues where check_name = 'restated_lists'")
    assert late.rows("select distinct rebalance_date::varchar from differing_lists") == [("2024-02-29",)]


def test_a_month_that_was_published_empty_counts(late):
    assert late.rows(CHANGES, "utilities") == [("2024-02-29", "U", "added", None, 1e9, None, 1)]


def test_a_weight_factor_counts(late):
    # Mega holds each issuer's largest bond in equal weights, so A's factor is the mean size.
    query = "select change, old_awf, new_awf from fct_constituent_restatements where index_id = ? and bond_id = 'A'"
    assert late.rows(query, "sp500_mega_ig") == [("resized", pytest.approx(4 / 3), pytest.approx(5 / 3))]


def test_the_notice_counts_the_changes_and_names_the_cause(late):
    text = notice(late.session, late.rows("select table_name, [] from restatement_causes order by 1"))
    assert "The cause is a change in the amounts data and the ratings data." in " ".join(text.split())
    assert (
        "(sp500_ig)\n  Constituents are restated on 2024-02-29. "
        "Additions: 1. Deletions: 1. Changes of par amount or weight factor: 1.\n"
    ) in text


def test_new_days_and_a_new_index_restate_nothing_and_the_record_is_kept(after, late):
    delivery = market("2024-04-01").rate("B", "BB", "2024-02-05").amount("C", 3e9, "2024-02-05")
    later = after(late, delivery.rate("U", "A", "2024-02-05").define("mine", screen="sp2"))
    assert later.members("mine", "2024-01-31")
    record = "from fct_constituent_restatements order by all"
    assert later.rows(record) == late.rows(record)
    assert notice(later.session, []) == ""


def test_a_corrected_price_restates_levels_and_no_list(after, first):
    corrected = after(first, market(**{"2024-02-29": 95, "2024-03-01": 100}))
    assert corrected.rows(CHANGES, "sp500_ig") == []
    # A is a fifth of the index, so its 5% costs 100 bp. The next day it is 95 of 395, and 0.99 x 400 / 395 = 1.00253.
    assert (
        "(sp500_ig)\n  Levels are restated on 2 days from 2024-02-29 to 2024-03-01. The largest change is -100.00 bp.\n"
    ) in notice(corrected.session, [])


def test_a_list_that_is_dropped_has_all_its_bonds_removed(after, first):
    shorter = after(first, market("2024-02-28"))
    assert [row[:3] for row in shorter.rows(CHANGES, "sp500_ig")] == [("2024-02-29", bond, "removed") for bond in "ABC"]
    assert "(sp500_ig)\n  Levels are withdrawn on 2 days from 2024-02-29 to 2024-03-01.\n" in notice(
        shorter.session, []
    )
