"""The rebalance of sp500_ig on 29 February, seen from nights before it. Its reference date is the 26th."""

import csv
import datetime
import io
import shutil

import pytest
from typer.testing import CliRunner

import bondindex
from bondindex.cli import app
from bondindex.publishing.marts import Marts
from bondindex.report.explain import explain
from support.market import Market
from support.nights import Nights

INDEX = "sp500_ig"
CHANGES = {
    "new": ("add", "new issue"),
    "risen": ("add", "now passes rating_band"),
    "fallen": ("delete", "fails rating_band"),
    "called": ("delete", "fails not_redeemed"),
    "repaid": ("delete", "fails not_redeemed"),
}
# Millions of dollars: no bond pays a coupon, and no price moves after 5 February.
BEFORE = {"stays": 1100, "tapped": 1000, "fallen": 900, "called": 1000}
AFTER = {"stays": 1100, "tapped": 3000, "new": 2000, "risen": 1900}
YIELDS = {"stays": 4, "tapped": 5, "fallen": 8, "called": 3, "new": 6, "risen": 7}
DURATIONS = {"stays": 5, "tapped": 2, "fallen": 3, "called": 0.1, "new": 9, "risen": 4}
# The called bond will be cash, which leaves 3,000. Of 8,000, each of the other old bonds weighs less but the tapped.
TURNOVER = 2000 / 8000 + 1900 / 8000 + (3000 / 8000 - 1000 / 3000)


def market(end):
    made = Market(end=end).bond("stays", {"2024-02-05": 110}).bond("tapped").amount("tapped", 3e9, "2024-02-06")
    made.bond("fallen", {"2024-02-05": 90}).rate("fallen", "BB", "2024-02-05")
    made.bond("risen", {"2024-02-05": 95}, amount=2e9, rating="BB").rate("risen", "BBB", "2024-02-05")
    made.bond("new", amount=2e9, issue_date="2024-02-07", dated_date="2024-02-07")
    made.bond("called").event("called", "call", "2024-02-28", price=100)
    made.bond("repaid").event("repaid", "call", "2024-02-08", price=100)
    made.bond("junk", rating="B").rate("stays", "BB", "2024-02-27")  # too late for this rebalance
    made.define("lasting", screen="sp2")
    if end == "2024-02-09":
        made.define("brief", screen="sp2")
    for bond, rate in YIELDS.items():
        made.analytics(bond, yield_pct=rate, effective_duration=DURATIONS[bond])
    return made


@pytest.fixture(scope="module")
def published(desk, tmp_path_factory):
    """The first night is a whole build. The others start from closed days."""
    base = tmp_path_factory.mktemp("preview")
    nights, kept = Nights(desk, base / "out"), {}
    for name, day in {"projected": "2024-02-09", "locked": "2024-02-27", "effective": "2024-02-29"}.items():
        nights.build(market(day), open_days=0)
        (base / name).mkdir()
        shutil.copy(nights.published, base / name)
        kept[name] = bondindex.open(base / name)
    return kept


def command(publication, *arguments):
    return CliRunner().invoke(app, [*arguments, "--out", str(publication.folder)], catch_exceptions=False).stdout


def reasons(frame):
    return {row.bond_id: (row.change, row.reason) for row in frame.itertuples()}


def average(figures, values):
    return sum(figures[bond] * value for bond, value in values.items()) / sum(values.values())


@pytest.mark.parametrize("night", ["projected", "locked"])
def test_the_preview_by_hand(published, night):
    changes = published[night].preview(INDEX)
    assert reasons(changes) == CHANGES
    assert changes.set_index("bond_id")["weight"].to_dict() == pytest.approx(
        {"new": 2000 / 8000, "risen": 1900 / 8000, "called": 1000 / 4000, "fallen": 900 / 4000, "repaid": 0}
    )
    assert list(changes["held_par"]) == [2e9, 2e9, 1e9, 1e9, 0]
    (found,) = published[night].preview_statistics(INDEX).to_dict("records")
    expected = {"is_locked": night == "locked", "addition_count": 2, "deletion_count": 3, "turnover": TURNOVER}
    for side, values in (("before", BEFORE), ("after", AFTER)):
        expected[f"bond_count_{side}"], expected[f"market_value_usd_{side}"] = 4, 1e6 * sum(values.values())
        expected[f"yield_pct_{side}"] = average(YIELDS, values)
        expected[f"duration_{side}"] = average(DURATIONS, values)
    assert {name: found[name] for name in expected} == pytest.approx(expected)


def test_the_rebalance_does_what_the_locked_preview_said(published):
    said = published["locked"].sql("select index_id, bond_id, change, reason from fct_proforma_changes order by all")
    done = published["effective"].sql("""select index_id, bond_id, change, reason from fct_index_changes
        where rebalance_date = '2024-02-29' order by all""")
    assert said["index_id"].nunique() > 20
    assert said.equals(done)
    query = "from fct_index_statistics where index_id = ? and statistic_date = '2024-02-29'"
    assert published["effective"].sql(query, INDEX)["turnover"].item() == pytest.approx(TURNOVER)


def test_on_rebalance_night_the_preview_moves_on_a_month(published):
    assert reasons(published["effective"].preview(INDEX)) == {"stays": ("delete", "fails rating_band")}
    (found,) = published["effective"].preview_statistics(INDEX).itertuples()
    assert (found.rebalance_date.date(), found.is_locked) == (datetime.date(2024, 3, 28), False)
    assert (found.yield_pct_before, found.turnover) == pytest.approx((average(YIELDS, AFTER), 1100 / 8000))


@pytest.mark.parametrize("mart", ["fct_index_changes", "fct_index_statistics", "fct_excess_returns"])
def test_the_marts_of_past_rebalances_have_nothing_of_it(published, mart):
    assert published["locked"].sql(f"from {mart} where rebalance_date > '2024-01-31'").empty


def test_a_first_rebalance_has_nothing_before_it(engine):
    built = engine(Market(end="2024-01-19").bond("A").bond("B", amount=3e9))
    rows = built.rows("select bond_id, reason, weight from fct_proforma_changes where index_id = 'sp500' order by 1")
    assert rows == [("A", "first rebalance", pytest.approx(0.25)), ("B", "first rebalance", pytest.approx(0.75))]
    query = "select bond_count_before, duration_before, turnover from fct_proforma_statistics where index_id = 'sp500'"
    assert built.rows(query) == [(0, None, None)]

    for mart in ("indices", "bonds", "rules"):
        built.build(f"dim_{mart}")
    for mart in ("eligibility", "proforma", "quality_value_scores", "rebalance_schedule"):
        built.build(f"fct_{mart}")
    assert "is projected to be in" in explain(Marts(built.session), "A", "sp500", None).sentences[0]


def test_an_index_that_has_ended_has_no_later_day(published):
    with pytest.raises(bondindex.UserError, match=r"brief has no coming rebalance\. Its end_date is 2024-02-09"):
        published["locked"].preview("brief")
    with pytest.raises(bondindex.UserError, match="they end on 2024-02-09"):
        published["locked"].holdings("brief", "2024-02-12")


def test_the_command(published):
    printed = " ".join(command(published["locked"], "preview", INDEX, "--top", "1").split())
    for part in (
        "the rebalance of 2024-02-29 The list is locked",
        "Yield, % 4.900 5.588",
        "turnover: 52.92%",
        "Entering: 2, of which the largest 1 are shown",
        "new 25.000% new issue Leaving: 3",
    ):
        assert part in printed
    rows = csv.DictReader(io.StringIO(command(published["locked"], "preview", INDEX, "--csv")))
    assert {row["bond_id"]: (row["change"], row["reason"]) for row in rows} == CHANGES
    # With nothing to change, a program that reads the CSV still finds its columns.
    assert command(published["effective"], "preview", "sp500", "--csv") == ",".join(rows.fieldnames) + "\n"


@pytest.mark.parametrize(
    ("night", "bond", "day", "status", "is_member", "words"),
    [
        ("projected", "fallen", "2024-02-29", "projected", False, "is projected to leave then (fails rating_band)"),
        ("projected", "new", "2024-02-10", "projected", True, "can change until its reference date, 2024-02-26"),
        ("locked", "new", "2024-02-29", "locked", True, "Its weight is 25.000% at the prices of 2024-02-27"),
        ("locked", "fallen", "2024-02-28", "locked", False, "will not be in the"),
        ("locked", "stays", "2024-02-29", "locked", True, "on data as of 2024-02-26"),
        ("locked", "junk", "2024-02-29", "locked", False, "It is not in now either. The list is locked"),
        ("locked", "fallen", None, "effective", True, "It will leave at the coming rebalance of 2024-02-29"),
        ("projected", "risen", "2024-02-09", "effective", False, "is projected to enter at the coming rebalance"),
        ("effective", "fallen", "2024-02-29", "effective", False, "after the rebalance of 2024-02-29"),
    ],
)
def test_explain(published, night, bond, day, status, is_member, words):
    answer = published[night].explain(bond, INDEX, day)
    assert set(zip(answer["status"], answer["is_member"], strict=True)) == {(status, is_member)}
    assert words in answer.attrs["text"]


def test_explain_shows_the_coming_values_and_keeps_them_out_of_the_past(published):
    (check,) = published["locked"].explain("fallen", INDEX, "2024-02-29").itertuples()
    assert (check.rule, check.outcome, check.value.split()[0]) == ("rating_band", "fails", "BB")
    assert "coming" not in published["locked"].explain("fallen", INDEX, "2024-02-26").attrs["text"]
    assert "coming" not in published["locked"].explain("stays", INDEX).attrs["text"]


@pytest.mark.parametrize(
    "arguments",
    [
        ["holdings", INDEX, "2024-02-28"],
        ["levels", INDEX, "--end", "2024-02-28"],
        ["levels", INDEX, "--start", "2024-02-28"],
        ["export", "2024-02-28"],
        ["explain", "stays", INDEX, "2024-03-01"],
    ],
)
def test_a_day_yet_to_come_is_refused(published, arguments):
    with pytest.raises(bondindex.UserError, match=r"ends? on 2024-02-27"):
        command(published["locked"], *arguments)


def test_holdings_have_their_date_prices_and_returns(published):
    rows = csv.DictReader(io.StringIO(command(published["locked"], "holdings", INDEX, "2024-02-05", "--csv")))
    assert rows.fieldnames[:6] == ["bond_id", "description", "market_value", "cash", "weight", "contribution"]
    found = {row["bond_id"]: (row["holding_date"], float(row["price"]), float(row["total_return"])) for row in rows}
    assert found["stays"] == ("2024-02-05", 110, pytest.approx(0.1))
    assert found["fallen"] == ("2024-02-05", 90, pytest.approx(-0.1))
    printed = " ".join(command(published["locked"], "holdings", INDEX, "2024-02-11").split())
    assert "on 2024-02-09: 5 bonds, in USD It has no close on 2024-02-11" in printed
    assert "stays 110.000 0.000 +0.000%" in printed
    assert "repaid 0 1,000,000,000 20.000%" in printed
