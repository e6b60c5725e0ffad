"""What a folder does when it is told nothing: it keeps its history, starts to close days, and stops on a doubt."""

import json
import shutil

import pytest

from support.market import Market
from support.nights import Nights, Refusal


def market(end="2024-03-05", start="2024-01-15", **prices):
    made = Market(start, end).bond("A", prices.get("A")).bond("B", prices.get("B"))
    return made.define("mine", screen="sp2")


def status(nights):
    return json.loads((nights.out / "status.json").read_text())


@pytest.fixture(scope="module")
def set_up(desk, tmp_path_factory):
    nights = Nights(desk, tmp_path_factory.mktemp("defaults") / "out", stops=True)
    nights.build(market())
    return nights


@pytest.fixture
def nights(set_up, tmp_path):
    return Nights(set_up.compiled, shutil.copytree(set_up.out, tmp_path / "out"), stops=True)


def test_nothing_is_dropped_unless_it_is_asked_for(nights, set_up):
    with pytest.raises(Refusal, match=r"would drop \d+ published levels, from 2024-01-31 to 2024-03-05, of .*replace"):
        nights.build(market("2024-03-06", "2024-03-06"))
    lacking = market()
    del lacking.tables["equity_members"], lacking.tables["index_definitions"]
    with pytest.raises(Refusal) as refusal:
        nights.build(lacking)
    assert "sp500_ig" in str(refusal.value) and "The data has no equity_members" in str(refusal.value)
    assert "of mine." in str(refusal.value)
    invented = market().write(nights.out.parent / "invented")
    (invented / "mapping.yml").write_text("invented: true")
    with pytest.raises(Refusal, match="invented data in place of the real publication up to 2024-03-05"):
        nights.build(invented)
    assert nights.published.read_bytes() == set_up.published.read_bytes()

    nights.build(invented, replace=True)
    nights.build(market("2024-03-06", "2024-03-06"))
    assert nights.rows("select distinct closed_date from fct_publications") == [(None,)]


def test_someone_who_is_setting_up_is_never_in_the_way(nights):
    changed = Market(end="2024-03-05").bond("A").bond("B").rate("B", "BB", "2024-02-05").define("other", screen="sp2")
    nights.build(changed, start_date="2024-02-01", end_date="2024-03-04")
    assert (min(nights.levels("sp2_ig")), max(nights.levels("sp2_ig"))) == ("2024-02-29", "2024-03-04")
    assert nights.levels("mine") == {} and nights.members("sp2_ig", "2024-02-29") == {"A"}
    assert nights.value("select max(closed_date) from fct_publications") is None


def test_the_build_that_adds_days_starts_closing_and_may_not_rewrite(nights):
    with pytest.raises(Refusal) as refusal:
        nights.build(market("2024-03-06", A={"2024-03-01": 101, "2024-03-04": 100}).rate("B", "BB", "2024-02-05"))
    assert "from 2024-03-01 to 2024-03-01" in str(refusal.value)
    assert "lists that were published from 2024-02-29" in str(refusal.value) and "the bonds B." in str(refusal.value)

    # 4 March was one of the last build's two open days.
    assert "Days up to 2024-03-04 are closed" in nights.build(market("2024-03-06", A={"2024-03-04": 101}))
    assert nights.levels("sp2_ig")["2024-03-04"] == pytest.approx(100.5)
    assert "change in the prices data." in " ".join((nights.out / "notices" / "2.txt").read_text().split())
    assert "Days up to 2024-03-05 are closed" in nights.build(market("2024-03-07", "2024-03-07"))
    assert min(nights.levels("sp2_ig")) == "2024-01-31"
    with pytest.raises(Refusal, match="replace cannot be used in a folder with closed days"):
        nights.build(market("2024-03-07"), replace=True)


def test_a_back_test_stays_open_for_good_and_its_notice_names_no_new_days(nights):
    nights.build(market("2024-03-06"), open_days="all")
    nights.build(market("2024-03-07").rate("B", "BB", "2024-02-05"))
    assert nights.value("select max(closed_date) from fct_publications") is None
    assert "The cause is a change in the ratings data." in " ".join((nights.out / "notices/3.txt").read_text().split())


def test_a_folder_keeps_its_safety_settings_and_a_holiday_is_no_failure(desk, tmp_path):
    nights = Nights(desk, tmp_path / "out", stops=True)
    nights.build(market("2024-02-15"), indices="sp2_ig")
    nights.build(market("2024-02-16"), open_days=1, stop_on_warnings="material,stale_price")
    nights.build(market("2024-02-16").rate("B", "BB", "2024-02-19"), for_date="2024-02-19")
    assert (status(nights)["outcome"], status(nights)["published_date"]) == ("market_closed", "2024-02-16")

    nights.build(market("2024-02-20"), needs_approval=True)
    assert "waits for approval" in nights.build(market("2024-02-21"))
    waiting = Nights(desk, nights.out / "waiting")
    assert waiting.rows("select index_id from dim_indices") == [("sp2_ig",)]
    kept = json.loads(waiting.value("select arg_max(settings, publication_number) from fct_publications"))
    assert (kept["open_days"], kept["stop_on_warnings"]) == ("1", "material,stale_price")
    # The holiday's rating was archived, and the list is not yet announced.
    assert waiting.rows("select bond_id from fct_proforma") == [("A",)]
    assert (waiting.out / "files" / "2024-02-21" / "proforma.csv").read_text().count("\n") == 1


def test_a_u_s_holiday_needs_the_prices_of_an_index_that_is_calculated(desk, tmp_path):
    abroad = Market(end="2024-02-16").euro_bond("E").fx("EUR", {"2024-01-15": 1.1})
    with pytest.raises(Refusal, match=r"2024-02-19 \(for_date\) have not come. The U.S. market was closed"):
        Nights(desk, tmp_path / "out").build(abroad, for_date="2024-02-19")


def test_a_doubt_stops_the_night_until_it_is_accepted(nights):
    slipped = market("2024-03-06", A={"2024-03-06": 80})
    with pytest.raises(Refusal, match=r"A 2024-03-06.* It moves a level by up to 1,000.0 bp"):
        nights.build(slipped)
    nights.build(slipped.add("accepted_warnings", check_name="price_jump", row_key="A 2024-03-06", reason="Fraud"))
    (doubt,) = json.loads((nights.out / "files" / "2024-03-06" / "manifest.json").read_text())["accepted_doubts"]
    assert (doubt["key"], doubt["reason"], doubt["effect_bp"]) == ("A 2024-03-06", "Fraud", pytest.approx(1000))
    # A correction of a published day can be a slip too.
    with pytest.raises(Refusal, match="B 2024-03-05"):
        nights.build(market("2024-03-07", A={"2024-03-06": 80}, B={"2024-03-05": 1000, "2024-03-06": 100}))
