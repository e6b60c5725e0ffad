"""What a client receives over Easter 2024, from a desk that closes every day.

S&P U.S. Corporate II rebalances on Thursday 28 March. On Good Friday only S&P International is open, and rebalances.
Bonds of 3.6% accrue 0.01 a day from 15 February, and each is held at 1 billion.
"""

import datetime
import hashlib
import itertools
import json
import shutil

import duckdb
import openpyxl
import pandas as pd
import pytest
from pytest import approx

from bondindex.cli.exporting import export
from bondindex.publishing import distribution, workbook
from bondindex.publishing.distribution import write_files
from bondindex.publishing.manifest import deliver_files
from bondindex.publishing.marts import UserError, open_marts
from support import client
from support.market import HOSTILE_NAME, Market
from support.nights import Nights

FIRST_NIGHT = ["2024-03-25", "2024-03-26", "2024-03-27"]
SECOND_NIGHT = ["2024-03-28", "2024-03-29", "2024-04-01", "2024-04-02", "2024-04-03"]
NAMES = ["levels", "constituents", "opening", "changes", "corporate_actions", "proforma"]
RICH_TEXT = "<r><t>&</r>"
day = datetime.date.fromisoformat


def market(end):
    made = Market("2024-02-15", end)
    made.bond("PLAIN", made.moving(), coupon_rate=3.6, isin="US0012345676", cusip="001234567", description=HOSTILE_NAME)
    made.bond("COUPON", coupon_rate=3.6, dated_date="1990-03-30", maturity_date="2030-03-30", description=RICH_TEXT)
    for bond_id in ("PART", "CALLED", "LATE", "FLAT", "SOLD", "HALTED"):
        made.bond(bond_id, made.moving(95), coupon_rate=3.6)
    made.bond("NEW", issue_date="2024-03-11").bond("JUNK", rating="BB")
    made.bond("OLD", tap_of="PLAIN", funge_date="2024-03-27")
    made.event("PART", "call", "2024-03-26", price=101, fraction=0.25).event("CALLED", "call", "2024-03-27")
    made.event("FLAT", "default", "2024-03-26").rate("FLAT", "D", "2024-03-27").rate("FLAT", "A", "2024-03-28")
    made.event("FLAT", "cure", "2024-03-28").override("remove", "2024-03-26", bond_id="SOLD", family="nt", price=80)
    made.override("set_price", "2024-03-27", bond_id="HALTED", price=50)
    made.override("add", "2024-03-27", bond_id="JUNK", index_id="sp2_ig")
    made.euro_bond("EURO", prices=made.moving(), dated_date="1990-03-27", maturity_date="2030-03-27")
    made.euro_bond("POUND", currency="GBP", country="GB", dated_date="1990-04-02", maturity_date="2030-04-02")
    made.fx("EUR", {each: price / 90 for each, price in made.moving().items()}, forward_ratio=1.01)
    made.fx("GBP", {each: 125 / price for each, price in made.moving().items()}, forward_ratio=0.99)
    made.add("withholding_rates", country="DE", effective_date="1990-01-01", rate=0.25)
    if end > FIRST_NIGHT[-1]:
        made.event("LATE", "call", "2024-03-26", price=102)
        made.override("postpone", "2024-03-28", family="sp500", new_date="2024-04-02")
    return made


@pytest.fixture(scope="module")
def base(desk, tmp_path_factory):
    """`out` is the output folder after two builds, and `sent` has the files that were written up to then."""
    base = tmp_path_factory.mktemp("daily")
    nights, files = Nights(desk, base / "out", with_all_files=True), base / "out" / "files"
    nights.build(market(FIRST_NIGHT[-1]), open_days=0)
    assert [path.name for path in files.iterdir()] == FIRST_NIGHT[-1:]
    for each in FIRST_NIGHT[:-1]:
        export(day(each), nights.out)
    nights.build(market(SECOND_NIGHT[-1]), open_days=0)
    shutil.copytree(files, base / "sent")
    return base


@pytest.fixture
def out(base, tmp_path):
    return shutil.copytree(base / "out", tmp_path / "out", ignore=shutil.ignore_patterns("build.*", "store.*"))


def rows(base, each, name, index_id):
    return client.read(base / "sent" / each, name).query("index_id == @index_id").set_index("bond_id")


def contents(folder):
    return {str(path.relative_to(folder)): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_a_client_works_out_every_return(base):
    seen = set()
    for yesterday, today in itertools.pairwise(base / "sent" / each for each in FIRST_NIGHT + SECOND_NIGHT):
        levels = client.read(today, "levels").set_index("index_id")
        published = levels[["total_return", "interest_return"]].stack().to_dict()
        found = client.returns(yesterday, today)
        # An index that holds nothing has no rows, and returns nothing.
        assert dict.fromkeys(published, 0) | found == approx(published, abs=1e-13)
        seen |= {(levels.currency[name], levels.return_type[name]) for (name, _), value in found.items() if value}
    assert seen >= {("USD", "total"), ("USD", "net"), ("USD", "domestic_currency"), ("EUR", "total"), ("GBP", "hedged")}


def test_a_build_after_missed_nights_delivers_each_new_day(base):
    assert sorted(path.name for path in (base / "sent").iterdir()) == FIRST_NIGHT + SECOND_NIGHT
    assert [each for each in SECOND_NIGHT if (base / "sent" / each / "proforma.csv").exists()] == SECOND_NIGHT[-1:]
    assert list((base / "sent").glob("*/superseded")) == []


def test_a_position_by_hand_in_an_index_of_another_currency(base):
    # 26 March is the 29th weekday, so prices are at their base and a euro is 100 ÷ 90 dollars.
    row = rows(base, "2024-03-26", "constituents", "sp500_eur").loc["PART"]
    cash = 2.5e8 * 1.0141
    assert (row.held_par, row.price, row.accrued, row.usd_per_unit, row.cash) == approx((7.5e8, 95, 0.41, 1, cash))
    assert (row.market_value, row.cash_in_index_currency) == approx((0.9 * 7.5e8 * 0.9541, 0.9 * cash))
    assert (row.rating, row.sector) == ("A", "Industrials")
    plain = rows(base, "2024-03-27", "opening", "sp500").loc["PLAIN"]
    assert (plain["isin"], plain.cusip, plain.analytics_date) == ("US0012345676", "001234567", "2024-03-27")
    # It is priced at 100.125: nearly a par bond of twelve half years, of which 42 days have gone.
    duration = (1 - 1.018**-12) / 0.036 - 42 / 360 / 1.018
    assert (plain.yield_pct, plain.duration) == approx((3.6 - 0.125 / duration, duration), abs=0.005)


def test_rebalance_night_has_tomorrows_index_and_the_reasons(base):
    closing, opening, changes = (rows(base, "2024-03-28", name, "sp2_ig") for name in NAMES[1:4])
    assert set(opening.index) - set(closing.index) == set(changes.query("change == 'add'").index) == {"NEW", "JUNK"}
    gone = set(closing.index) - set(opening.index)
    assert gone == set(changes.query("change == 'delete'").index) == {"CALLED", "LATE", "FLAT", "OLD"}
    assert list(changes.reason[["NEW", "JUNK", "CALLED"]]) == ["new issue", "committee: To add", "fails not_redeemed"]
    assert (opening.weight.sum(), opening.cash.sum()) == approx((1, 0))
    assert client.read(base / "sent" / "2024-03-27", "changes").empty


def test_an_index_whose_calendar_is_closed_opens_with_its_last_close(base):
    assert rows(base, "2024-03-29", "constituents", "sp2_ig").empty
    thursday, friday = (rows(base, each, "opening", "sp2_ig") for each in ("2024-03-28", "2024-03-29"))
    pd.testing.assert_frame_equal(thursday, friday)
    assert set(friday.holding_date) == {"2024-03-28"}


def actions(base, index_id):
    every = pd.concat(rows(base, each, "corporate_actions", index_id) for each in FIRST_NIGHT + SECOND_NIGHT)
    figures = every[["affected_par", "price", "principal_paid", "interest_paid"]].fillna(0).round(3).to_numpy().tolist()
    return dict(zip(zip(every.action_date, every.index.fillna(""), every.action, strict=True), figures, strict=True))


def test_corporate_actions_by_hand(base):
    assert actions(base, "sp2_ig") == {
        ("2024-03-26", "FLAT", "default"): [1e9, 0, 0, 0],
        ("2024-03-26", "PART", "call"): [2.5e8, 101, 2.525e8, 1.025e6],
        ("2024-03-27", "CALLED", "call"): [1e9, 100, 1e9, 4.2e6],
        ("2024-03-27", "HALTED", "set_price"): [1e9, 50, 0, 0],
        ("2024-03-27", "JUNK", "add"): [0, 0, 0, 0],
        ("2024-03-27", "OLD", "exchange"): [1e9, 0, 0, 0],
        ("2024-03-28", "FLAT", "cure"): [1e9, 0, 0, 0],
        ("2024-03-28", "LATE", "call"): [1e9, 102, 1.02e9, 4.3e6],
        ("2024-04-01", "COUPON", "coupon"): [1e9, 0, 0, 1.8e7],
    }
    assert actions(base, "nt_corp")["2024-03-26", "SOLD", "remove"] == [1e9, 80, 8e8, 4.1e6]
    assert ("2024-03-28", "", "postpone") in actions(base, "sp500_eur")
    assert rows(base, "2024-03-26", "corporate_actions", "nt_corp").reason["SOLD"] == "To remove"
    assert rows(base, "2024-03-27", "corporate_actions", "sp2_ig").successor_id["OLD"] == "PLAIN"
    assert rows(base, "2024-04-01", "corporate_actions", "sp2_ig").event_date["COUPON"] == "2024-03-30"


def test_payments_add_up_to_the_change_in_cash(base):
    key = ["index_id", "bond_id"]
    for yesterday, today in itertools.pairwise(base / "sent" / each for each in FIRST_NIGHT + SECOND_NIGHT):
        start, end = (client.read(*file).set_index(key) for file in ((yesterday, "opening"), (today, "constituents")))
        change = (end.cash / end.usd_per_unit - start.cash / start.usd_per_unit)[end.index]
        paid = client.read(today, "corporate_actions").groupby(key)[["principal_paid", "interest_paid"]].sum()
        assert list(paid.sum(axis=1).reindex(end.index, fill_value=0)) == approx(list(change), abs=1e-3)


def test_a_day_closed_months_ago_is_exported_as_it_was_sent(desk, base, out, monkeypatch):
    monkeypatch.setattr(distribution, "new_days", lambda session: [])  # to save writing two months of files
    nights = Nights(desk, out)
    nights.build(market("2024-06-04"), open_days=0)
    nights.build(market("2024-06-05"), open_days=0)
    for each in ("2024-03-26", "2024-03-27", "2024-03-28"):
        export(day(each), out)
        for name in NAMES[:5]:
            # Only the latest day has yields of its own, beside reference and rebalance dates.
            dropped = ["yield_pct", "duration", "analytics_date"] if each == FIRST_NIGHT[-1] else []
            sent, again = (client.read(folder / each, name) for folder in (base / "sent", out / "files"))
            sent, again = (frame.drop(columns=dropped, errors="ignore") for frame in (sent, again))
            pd.testing.assert_frame_equal(sent, again, check_exact=True)


def test_a_database_without_these_marts_gives_all_but_the_corporate_actions(base, out, capsys):
    with duckdb.connect(out / "indices.duckdb") as session:
        session.execute("""drop view fct_positions_daily; drop view fct_corporate_actions;
            alter table main_engine.index_days drop hedged_growth; alter table main_engine.indices drop end_date;
            alter table main_engine.index_days drop fraction_left;
            alter table dim_bonds drop isin; alter table dim_bonds drop cusip""")
    export(None, out)
    assert "lacks corporate_actions" in capsys.readouterr().err
    folder = out / "files" / "2024-04-03"
    assert json.loads((folder / "manifest.json").read_text())["missing"] == ["corporate_actions"]
    for name in NAMES[:4]:
        pd.testing.assert_frame_equal(client.read(folder, name), client.read(base / "sent" / folder.name, name))


def test_the_manifest_lists_every_file(base):
    folder = base / "out" / "files" / "2024-04-03"
    manifest = json.loads((folder / "manifest.json").read_text())
    assert (manifest["date"], manifest["publication_number"], manifest["missing"]) == ("2024-04-03", 2, [])
    listed = {file["name"]: file for file in manifest["files"]}
    assert set(listed) == {f"{name}.{kind}" for name in NAMES for kind in ("csv", "parquet")}
    assert set(contents(folder)) == {*listed, "manifest.json"}
    for name, file in listed.items():
        data = (folder / name).read_bytes()
        assert (file["sha256"], file["bytes"]) == (hashlib.sha256(data).hexdigest(), len(data))
        assert file["rows"] == len((pd.read_csv if name.endswith("csv") else pd.read_parquet)(folder / name))


def test_export_keeps_what_it_replaces_and_nothing_else(out):
    last, past = out / "files" / "2024-04-03", out / "files" / "2024-03-27"
    delivered = contents(last)
    export(None, out)
    assert contents(last) == delivered

    delivered = contents(past)
    assert "proforma.csv" in delivered
    for _ in range(2):
        export(day("2024-03-27"), out)
    assert contents(past / "superseded") == {f"1/{name}": data for name, data in delivered.items()}
    assert list(past.glob("proforma.*")) == []


def test_a_choice_of_indices_leaves_the_full_delivery_alone(out):
    delivered = contents(out / "files")
    export(None, out, ["SPBDICBT", "sp500"])
    assert contents(out / "files") == delivered
    for name in ("levels", "constituents", "opening", "proforma"):
        whole = client.read(out / "files" / "2024-04-03", name).query("index_id in ('sp500', 'sp_intl')")
        chosen = client.read(out / "exports" / "2024-04-03" / "sp500+sp_intl", name)
        pd.testing.assert_frame_equal(chosen, whole.reset_index(drop=True), check_dtype=False)
    with pytest.raises(UserError, match="There is no index 'sp50'"):
        export(None, out, ["sp50"])


def test_a_workbook_has_dates_numbers_and_text_and_goes_on_past_a_full_sheet(out, monkeypatch):
    monkeypatch.setattr(workbook, "ROWS_IN_A_SHEET", 5)
    for _ in range(2):
        export(None, out, ["sp500"], as_excel=True)
    folder = out / "exports" / "2024-04-03" / "sp500+excel"
    assert set(contents(folder)) == {"indices_2024-04-03.xlsx", "manifest.json"}
    book = openpyxl.load_workbook(folder / "indices_2024-04-03.xlsx")
    assert [name for name in book.sheetnames if not name.endswith("_2")] == NAMES
    cells = {}
    for heading, *body in (book[name].rows for name in ("constituents", "constituents_2")):
        cells |= {row[2].value: {name.value: cell for name, cell in zip(heading, row, strict=True)} for row in body}
    held = client.read(out / "files" / "2024-04-03", "constituents").query("index_id == 'sp500'")
    assert list(cells) == list(held.bond_id)
    plain = {name: (cell.value, cell.data_type) for name, cell in cells["PLAIN"].items()}
    assert (plain["description"], plain["cusip"]) == ((HOSTILE_NAME, "s"), ("001234567", "s"))
    assert (plain["holding_date"], plain["held_par"]) == ((datetime.datetime(2024, 4, 3), "d"), (1e9, "n"))
    assert cells["COUPON"]["description"].value == RICH_TEXT


def test_a_draft_leaves_out_what_an_earlier_one_left(base, tmp_path):
    with open_marts(base / "out") as marts:
        for with_proforma in (True, False):
            write_files(marts.session, day("2024-04-03"), tmp_path / "draft", with_proforma)
    deliver_files(tmp_path / "draft", tmp_path / "files" / "day")
    assert {path.stem for path in (tmp_path / "files" / "day").iterdir()} == {*NAMES[:5], "manifest"}
