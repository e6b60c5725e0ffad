"""One desk's nights, by hand. T is 2024-01-31 and 02-29. The first night closes 8 February, so the 9th is first open.

Bonds of 3.6% accrue 0.01 a day from 15 August and 15 February, and are bought at 101.66. Each of ALONE is a portfolio.
"""

import datetime
import shutil

import duckdb
import pytest

from bondindex.publishing import PublishingError
from bondindex.publishing.marts import UserError, open_marts
from bondindex.report.explain import explain
from support.market import Market
from support.nights import Nights, Refusal

ALONE = ("CALLED", "MOVED", "SUNK", "FIXED", "REPRICED", "REMOVED", "FLAT", "RESET")
FLOATER = {"coupon_type": "floating", "day_count": "ACT/360", "dated_date": "2024-01-15", "maturity_date": "2030-01-15"}


def market(end):
    made = Market(end=end).bond("WRONG").bond("FALLEN").bond("PUBLIC", registration="144a").bond("LISTED")
    for bond_id in ALONE:
        made.bond(bond_id, {"2024-02-01": 90}, coupon_rate=3.6, **FLOATER if bond_id == "FIXED" else {})
        made.holds(bond_id.lower(), "2024-01-31", **{bond_id: 1e6}).define(bond_id.lower(), selection="holdings")
    made.define("based", screen="sp2", base_date="2024-02-20", base_value=1000).define("ended", screen="sp2")
    return made.rate("WRONG", "BB", "2024-02-05").event("SUNK", "sink", "2024-02-05")


def change(made, table, key, **values):
    for row in made.tables[table]:
        if key.items() <= row.items():
            row.update(values)


def second_folder(end="2024-03-04"):
    made = market(end).event("CALLED", "call", "2024-02-02", price=101).event("FLAT", "default", "2024-02-02")
    made.event("MOVED", "call", "2024-02-06", fraction=0.5).amount("SUNK", 8e8, "2024-02-05")
    made.add("coupon_rates", bond_id="FIXED", effective_date="2024-01-15", coupon_rate=7.2)
    made.rate("FALLEN", "BB", "2024-01-10").override("remove", "2024-02-02", bond_id="REMOVED", price=80)
    made.add("withdrawals", table_name="ratings", row_key="WRONG sp 2024-02-05")
    made.add("withdrawals", table_name="ratings", row_key="NOBODY sp 2024-02-05")
    made.override("close", "2024-02-06").override("close", "2024-02-29").bond("NEW").define("later", screen="nt_corp")
    change(made, "prices", {"bond_id": "REPRICED", "price_date": "2024-02-08"}, price=50)
    change(made, "bonds", {"bond_id": "PUBLIC"}, registration="public")
    change(made, "bonds", {"bond_id": "RESET"}, coupon_rate=7.2)
    change(made, "equity_members", {"issuer_id": "LISTED Inc"}, end_date="2024-01-05")
    made.tables["index_definitions"] = [row for row in made.tables["index_definitions"] if row["index_id"] != "ended"]
    return made


@pytest.fixture(scope="module")
def story(desk, tmp_path_factory):
    nights = Nights(desk, tmp_path_factory.mktemp("story") / "out")
    nights.build(market("2024-02-08").event("MOVED", "call", "2024-02-05", fraction=0.5), open_days=0)
    nights.first_levels = nights.rows("from fct_index_levels order by all")
    nights.said = nights.build(second_folder(), open_days=2)
    return nights


@pytest.fixture
def copy(story, tmp_path):
    return Nights(story.compiled, shutil.copytree(story.out, tmp_path / "out"))


def test_closed_levels_stand_and_the_build_counts_the_late_rows(story):
    levels = "from fct_index_levels where level_date <= '2024-02-08' and index_id <> 'later' order by all"
    assert story.rows(levels) == story.first_levels != []
    count = story.value("select count(*) from fct_late_changes")
    assert f"Days up to 2024-02-28 are closed. Late rows: {count}, which" in story.said


@pytest.mark.parametrize(
    ("index_id", "value"),
    [
        ("called", 101 + 1.74),  # paid on the 9th, with accrued to that day
        ("moved", 0.5 * (100 + 1.74) + 0.5 * (90 + 1.77)),  # one call of half, not two
        ("sunk", 0.2 * (100 + 1.74) + 0.8 * (90 + 1.77)),
        ("repriced", 90 + 1.77),
        ("removed", 80 + 1.74),
        ("flat", 90),
        ("reset", 90 + 2 * 1.77),
    ],
)
def test_a_late_fact_is_caught_up_from_the_published_value(story, index_id, value):
    assert story.levels(index_id)["2024-02-12"] == pytest.approx(100 * value / 101.66)


def test_a_late_fixing_catches_up_on_the_first_open_day(story):
    levels = story.levels("fixed")
    assert levels["2024-02-08"] == pytest.approx(100 * (90 + 0.24) / 100.16)
    assert levels["2024-02-09"] == pytest.approx(100 * (90 + 0.50) / 100.16)


def test_lasting_facts_count_at_the_next_rebalance(story):
    """The closure of the 29th moves that to the 28th."""
    january, february = (story.members("nt_ig", day) for day in ("2024-01-31", "2024-02-28"))
    assert january >= {"FALLEN", "WRONG"} and not january & {"PUBLIC", "NEW"}
    assert february >= {"PUBLIC", "NEW", "WRONG"} and "FALLEN" not in february
    assert ["LISTED" in story.members("sp500", day) for day in ("2024-01-31", "2024-02-28")] == [True, False]


def test_each_late_row_is_listed_with_what_became_of_it(story):
    listed = {
        row[:2]: row[2:]
        for row in story.rows("select table_name, row_key, outcome, old_values, new_values from fct_late_changes")
    }
    assert listed["prices", "REPRICED 2024-02-08"] == ("set_aside", '{"price":90.0}', '{"price":50.0}')
    assert listed["ratings", "FALLEN sp 2024-01-10"] == ("counted", None, '{"rating":"BB"}')
    assert listed["ratings", "WRONG sp 2024-02-05"] == ("withdrawn", '{"rating":"BB"}', None)
    assert listed["overrides", "close 2024-02-06"][0] == "set_aside"
    assert listed["bonds", "NEW"][0] == listed["bonds", "PUBLIC"][0] == "counted"
    assert story.rows("select distinct counts_from::varchar from fct_late_changes order by 1") == [
        ("2024-02-09",),
        (None,),
    ]
    warned = {key for (key,) in story.rows("select key from fct_data_issues where check_name = 'withdrawal'")}
    assert warned == {"NOBODY sp 2024-02-05", "MOVED 2024-02-05 call"}


def test_indices_that_come_go_and_reach_their_base_date(story):
    assert story.levels("later") == pytest.approx(story.levels("nt_corp"), rel=2e-3)
    assert story.members("later", "2024-01-31") == story.members("nt_corp", "2024-01-31")
    flags = "select max(level_date)::varchar from fct_index_levels where index_id = 'later' and is_back_tested"
    assert story.value(flags) == "2024-02-08"
    verdicts = """select count(*), count(distinct bond_id) from fct_eligibility
        where index_id = ? and rebalance_date = '2024-01-31'"""
    assert [story.rows(verdicts, index_id) for index_id in ("later", "nt_corp")] == [[(13, 13)], [(12, 12)]]

    assert (
        max(story.levels("ended"))
        == story.value("select end_date::varchar from dim_indices where index_id = 'ended'")
        == "2024-02-08"
    )
    assert story.levels("based")["2024-01-31"] == 1000 != story.levels("based")["2024-02-20"]
    warned = (
        "select check_name, key from fct_data_issues where check_name in ('ended_index', 'base_date_passed') order by 1"
    )
    assert story.rows(warned) == [("base_date_passed", "based"), ("ended_index", "ended")]


def test_explain_says_when_a_closed_rebalance_did_not_know_the_bond(story):
    with open_marts(story.out) as marts, pytest.raises(UserError, match="it had not been delivered by then"):
        explain(marts, "NEW", "sp500", datetime.date(2024, 2, 1))


def test_the_same_folder_again_changes_nothing(copy, story):
    assert "Late rows: 0." in copy.build(second_folder(), open_days=2)
    for mart in ("fct_publications", "fct_late_changes", "fct_constituents", "fct_index_changes"):
        assert copy.rows(f"from {mart} order by all") == story.rows(f"from {mart} order by all")
    assert sorted(path.name for path in copy.out.glob("archive/*/*")) == sorted(
        path.name for path in story.out.glob("archive/*/*")
    )
    counts = "select found_count - repeat_count, loaded_count from fct_input_files where table_name = 'prices'"
    assert copy.rows(counts) == [(0, 0)]


def test_reopening_restates_from_its_day_and_records_it(copy, tmp_path):
    (tmp_path / "nothing").mkdir()
    said = copy.build(tmp_path / "nothing", reopen_from="2024-02-07")
    assert "Days up to 2024-02-28 are closed" in said and "notice" in said
    levels = copy.levels("called")
    assert levels["2024-02-06"] == pytest.approx(100 * (90 + 1.71) / 101.66)
    assert levels["2024-02-07"] == pytest.approx(100 * (101 + 1.72) / 101.66)
    assert copy.levels("repriced")["2024-02-08"] == pytest.approx(100 * (50 + 1.73) / 101.66)
    assert copy.value("select min(level_date)::varchar from fct_restatements") == "2024-02-07"
    assert (copy.out / "archive" / "publication_2.duckdb").is_file()


def test_an_announced_list_keeps_its_dates_and_a_closed_rebalance_day_moves_on(desk, tmp_path):
    """February's list is read on the 23rd. The 29th is declared closed once the 28th is."""
    nights = Nights(desk, tmp_path / "out")
    nights.build(
        Market(end="2024-02-28").bond("A").bond("B", issue_date="2024-02-23", dated_date="2024-02-23"), open_days=0
    )
    nights.build(Market(end="2024-03-04").bond("A").override("close", "2024-02-29"))
    query = """select reference_date::varchar from fct_rebalance_schedule
        where family = 'sp2' and rebalance_date = '2024-03-01'"""
    assert nights.value(query) == "2024-02-23"
    assert nights.members("sp2_ig", "2024-03-01") == {"A", "B"}


def test_a_second_partial_call_in_a_folder_of_new_days_is_no_correction(desk, tmp_path):
    nights = Nights(desk, tmp_path / "out")
    for start, end, day in (("2024-01-15", "2024-02-08", "2024-02-05"), ("2024-02-09", "2024-02-13", "2024-02-12")):
        nights.build(
            Market(start, end).bond("A", {"2024-02-01": 90, "2024-02-09": 90}).event("A", "call", day, fraction=0.5),
            open_days=0,
        )
    assert nights.levels("sp500")["2024-02-13"] == pytest.approx(0.75 * 100 + 0.25 * 90)
    assert "both count" in nights.value("select message from fct_data_issues where key = 'A 2024-02-05 call'")


def damage(path):
    data = bytearray(path.read_bytes())
    data[len(data) // 2] ^= 1
    path.write_bytes(data)


@pytest.mark.parametrize(
    ("harm", "message"),
    [
        (lambda out: damage(next(out.glob("archive/ratings/*"))), "is damaged"),
        (lambda out: next(out.glob("archive/prices/*")).unlink(), "is missing, and closed days"),
        (lambda out: shutil.rmtree(out / "archive"), "is missing, and closed days"),
        (lambda out: (out / "indices.duckdb").unlink(), "is missing or older than its archive"),
    ],
)
def test_a_damaged_archive_is_refused(copy, harm, message):
    harm(copy.out)
    with pytest.raises(Refusal, match=message):
        copy.build(second_folder("2024-03-05"))


def test_what_closed_days_do_not_allow_is_refused(copy):
    made = second_folder().define("ended", screen="sp2").define("taxed", underlying_id="sp2_ig", return_type="net")
    change(made, "index_definitions", {"index_id": "based"}, screen="nt_ig")
    with pytest.raises(Refusal) as refusal:
        copy.build(made, end_date="2024-02-20")
    for words in (
        "(based): it has closed days",
        "it ended on 2024-02-08",
        "no tax rates",
        "up to 2024-02-28 are closed",
    ):
        assert words in str(refusal.value)
    with pytest.raises(Refusal, match="closed days are of real data"):
        copy.build("")


def test_a_release_that_would_move_closed_holdings_is_refused(copy):
    with duckdb.connect(copy.published) as session:
        query = session.sql("select sql from duckdb_views() where view_name = 'fct_constituents'").fetchall()[0][0]
        session.execute(query.replace("CREATE", "CREATE OR REPLACE").replace("positions.awf", "2 * awf AS awf"))
        session.execute("update fct_publications set code_fingerprint = 'earlier'")
    with pytest.raises(PublishingError, match="would change closed holdings of"):
        copy.build(second_folder(), open_days=2)
