"""One desk's day, on real `dbt build` processes. Each test has its own copy of the first publication."""

import hashlib
import json
import resource
import shutil
import signal
import sys
import time
from contextlib import suppress
from pathlib import Path

import duckdb
import pandas as pd
import pytest

from bondindex.publishing import PublishingError
from bondindex.publishing.previous import copy_published
from support import dbt
from support.market import Market


class Desk:
    def __init__(self, folder):
        self.data, self.out = folder / "data", folder / dbt.AWKWARD
        self.published = self.out / "indices.duckdb"

    def deliver(self, price=101, end="2024-03-08"):
        market = Market(end=end).bond("A", {"2024-03-05": price, "2024-03-06": 100}, coupon_rate=3.6)
        shutil.rmtree(self.data, ignore_errors=True)
        market.bond("B", rating="BB", amount=5e8).write(self.data)

    def build(self, *arguments, **options):
        return dbt.run(self.out, self.data, "build", *arguments, **options)

    def digest(self):
        return hashlib.sha256(self.published.read_bytes()).hexdigest()

    def status(self, *names):
        found = json.loads((self.out / "status.json").read_text())
        return tuple(found[name] for name in ("outcome", "last_date", *names))

    def query(self, sql):
        return dbt.query(self.published, sql)


@pytest.fixture(scope="module")
def opening(tmp_path_factory):
    made = Desk(tmp_path_factory.mktemp("desk"))
    made.deliver()
    printed = made.build()
    assert "WARNING skipped_index: sp2_hy_distressed is skipped: the data has no analytics" in printed
    assert made.status("warning_count") == ("published", "2024-03-08", len(made.query("from fct_data_issues")))
    return made


@pytest.fixture
def first(opening, tmp_path):
    shutil.copytree(opening.out.parent, tmp_path / "desk")
    return Desk(tmp_path / "desk")


@pytest.fixture
def untouched(first):
    """The desk, with a correction waiting that the test must not get published."""
    before = first.digest()
    first.deliver(price=102)
    yield first
    assert first.digest() == before


def test_a_query_spills_into_the_folder_that_is_named(first):
    spill = first.out / f"{dbt.AWKWARD} spill"
    query = """create temp table large as select hash(range) from range(20000000);
        select distinct parse_dirpath(path) as folder from duckdb_temporary_files()"""
    limits = {"BONDINDEX_SPILL": spill, "BONDINDEX_MEMORY_LIMIT": "60MB"}
    arguments = ["show", "--quiet", "--output", "json", "--inline-direct", query]
    assert json.loads(dbt.run(first.out, None, *arguments, env=limits))["show"] == [{"folder": str(spill)}]


def test_bad_input_is_listed_in_the_output(untouched):
    with (untouched.data / "prices.csv").open("a") as prices:
        prices.write("A,2024-03-09,-5\nA,someday,99\n")
    printed = untouched.build(succeeds=False)
    assert "(A 2024-03-09): price -5.0 is out of range" in printed
    assert "prices.csv, row 83 (A someday): price_date 'someday' cannot be read" in printed
    assert untouched.status("error_count") == ("bad_input", "2024-03-08", 2)
    untouched.deliver()
    printed = dbt.run(untouched.out, untouched.data, "retry", succeeds=False)
    assert "were not read in this run" in printed
    assert "someday" not in printed


def test_a_warning_about_a_new_day_can_stop_the_build(untouched):
    untouched.deliver(end="2024-03-11")
    prices = untouched.data / "prices.csv"
    prices.write_text(prices.read_text().replace("A,2024-03-11,100", "A,2024-03-11,9"))
    printed = untouched.build(succeeds=False)
    assert "- price_jump: prices (A 2024-03-11): price jumps from 100.0 to 9.0" in printed
    assert 'To accept it: price_jump,"A 2024-03-11",2024-03-11,REASON' in printed
    assert untouched.status("error_count") == ("stopped_on_warning", "2024-03-08", 0)

    review = pd.read_csv(untouched.out / "warnings_to_review.csv")
    assert list(review.row_key) == ["A 2024-03-11"] and "warnings_to_review.csv" in printed
    assert review.effect_bp[0] == pytest.approx(1e4 * 91 / 100.14)
    review.assign(reason="It is right").to_csv(untouched.data / "accepted_warnings.csv", index=False)
    assert "waits for approval" in untouched.build("--vars", "{needs_approval: true}")
    assert not (untouched.out / "warnings_to_review.csv").exists()


def test_a_variable_that_is_nearly_ours_is_an_error(untouched):
    printed = untouched.build("--vars", "{need_approval: true, Open-Days: 1, reopen: 1, run_id: 7}", succeeds=False)
    assert "need_approval is not one of ours, and would do nothing. Did you mean needs_approval?" in printed
    assert "Errors to mend: 3" in printed


def test_files_in_the_working_folder_are_not_run(first, tmp_path):
    for name in ("calendar.py", "dbt_nightly.py"):
        (tmp_path / name).write_text("raise SystemExit('This ran')")
    assert "No errors" in dbt.run(first.out, first.data, "check", program="bondindex", cwd=tmp_path)


def test_a_failed_data_test_publishes_nothing(untouched):
    # A level that has fallen to 0 cannot recover.
    Market().bond("A").override("set_price", "2024-03-05", bond_id="A", price=0).write(untouched.data)
    assert "FAIL" in untouched.build(succeeds=False)
    assert untouched.status("is_finished") == ("failed", "2024-03-08", True)


@pytest.mark.parametrize("selection", [("--select", "vendor_files+"), ("--exclude-resource-type", "test")])
def test_a_partial_build_publishes_nothing(untouched, selection):
    assert "Nothing was published" in untouched.build(*selection)
    assert untouched.status() == ("published", "2024-03-08")


def test_a_full_disk(untouched):
    (untouched.out / "build.duckdb").unlink()
    limit = (4_000_000, 4_000_000)
    printed = untouched.build(succeeds=False, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, limit))
    assert "File too large" in printed
    assert "Published" not in printed


def test_a_failure_while_publishing_is_a_sentence(untouched):
    (untouched.out / "indices.duckdb.next").mkdir()
    printed = untouched.build(succeeds=False)
    assert "indices.duckdb.next" in printed
    assert "Mend that and build again" in printed
    assert "Traceback" not in printed


def wait_for(condition, process):
    while not condition():
        assert process.poll() is None, process.communicate()[0]
        time.sleep(0.002)


def test_a_second_build_refuses_and_a_kill_midway_loses_nothing(untouched):
    running = dbt.start(untouched.out, untouched.data, "build")
    next(line for line in running.stdout if "OK created" in line and "bond_timeline" in line)
    running.send_signal(signal.SIGSTOP)  # it keeps its lock for as long as the second build takes
    try:
        assert "Another build is running" in untouched.build(succeeds=False)
    finally:
        running.kill()
        running.communicate()


def test_a_kill_while_publishing_loses_nothing(untouched):
    running = dbt.start(untouched.out, untouched.data, "build", "--quiet")
    wait_for((untouched.out / "indices.duckdb.next").exists, running)
    running.kill()
    running.communicate()
    assert untouched.status("is_finished") == ("failed", "2024-03-08", False)


def is_running(pid):
    with suppress(FileNotFoundError, ProcessLookupError):
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
    return False


@pytest.mark.skipif(sys.platform != "linux", reason="It finds the command's dbt in /proc.")
@pytest.mark.parametrize("stop", [signal.SIGTERM, signal.SIGINT, signal.SIGHUP, signal.SIGKILL], ids=lambda s: s.name)
def test_a_command_that_is_stopped_takes_its_dbt_with_it(untouched, stop):
    def heed_signals():  # the tests themselves may run under nohup
        for number in (signal.SIGINT, signal.SIGHUP):
            signal.signal(number, signal.SIG_DFL)

    shutil.rmtree(untouched.out / "logs")
    command = dbt.start(untouched.out, untouched.data, "build", program="bondindex", preexec_fn=heed_signals)
    wait_for((untouched.out / "logs" / "dbt.log").exists, command)
    (child,) = Path(f"/proc/{command.pid}/task/{command.pid}/children").read_text().split()
    command.send_signal(stop)
    printed = command.communicate()[0]
    while is_running(child):
        time.sleep(0.01)
    # A dbt that lived on would have logged its steps, even if the closed pipe had kept it from publishing.
    assert "START" not in (untouched.out / "logs" / "dbt.log").read_text()
    if stop != signal.SIGKILL:
        assert (command.returncode, f"Stopped by {stop.name}" in printed) == (128 + stop, True)


RESTATED = """select publication_number, level_date::varchar, old_level, new_level, changed_inputs from fct_restatements
    where index_id = 'sp500_ig' and series = 'total_return' order by all"""
# A is bought at 101.66, gets a coupon of 1.80, and is bought again at 100.14. On 5 March it has accrued 0.20.
CORRECTION = (
    2,
    "2024-03-05",
    *(pytest.approx(100 * 101.94 / 101.66 * dirty / 100.14) for dirty in (101.2, 102.2)),
    ["prices"],
)


def test_a_correction_a_rerun_and_a_dropped_day(first):
    first.deliver(price=102)
    first.published.chmod(0o640)
    for name in ("build.duckdb", "store.duckdb"):
        (first.out / name).write_bytes(b"torn")
    with duckdb.connect(first.published) as analyst:  # for writing, which locks it
        printed = first.build("--target", "prod")
        assert "This build changes 1 published levels" in printed
        assert f"A notice for clients is in {first.out / 'notices' / '2.txt'}" in printed
        assert "The last publication was open for writing" in printed
        assert analyst.sql("select count(*) from fct_restatements").fetchall() == [(0,)]
        analyst.execute("create table mine as select 1")
        assert "Close that session, or delete the log" in dbt.run(first.out, None, "list", program="bondindex")
    assert first.query(RESTATED) == [CORRECTION]
    assert first.published.stat().st_mode & 0o777 == 0o640

    marts = first.query("select table_name from information_schema.tables where table_schema = 'main'")
    marts.remove(("fct_data_issues",))  # the warning of the last build's restatement goes
    before = [first.query(f"from {mart} order by all") for (mart,) in marts]
    with duckdb.connect(first.published, read_only=True):
        assert "A notice" not in first.build("--target", "prod")
    assert [first.query(f"from {mart} order by all") for (mart,) in marts] == before
    assert first.status("restatement_count") == ("unchanged", "2024-03-08", 0)

    with (first.data / "amounts.csv").open("a") as amounts:
        amounts.write("B,2024-02-01,6e8\n")
    assert "This build drops 1 published days" in first.build("--target", "prod", "--vars", "{end_date: 2024-03-07}")
    resized = """select publication_number, rebalance_date::varchar, bond_id, old_par_amount, new_par_amount,
        old_weight, new_weight, changed_inputs from fct_constituent_restatements where index_id = 'nt_corp'"""
    weights = pytest.approx(50 / 150.14), pytest.approx(60 / 160.14)
    assert first.query(resized) == [(3, "2024-02-29", "B", 5e8, 6e8, *weights, ["amounts", "settings"])]
    correction, dropped = first.query(RESTATED)
    assert correction == CORRECTION
    assert (dropped[0], dropped[1], dropped[3]) == (3, "2024-03-08", None)


def test_intraday_levels_start_from_the_close_and_leave_it_alone(untouched):
    (untouched.data / "intraday_prices.csv").write_text(
        "bond_id,snapshot_time,price\nB,2024-03-11 10:00,90\nA,2024-03-11 11:00,103\nA,2024-03-08 15:00,1\n"
    )
    untouched.build("--selector", "intraday")
    query = (
        "select index_id, total_return, total_return_level from fct_intraday_levels order by index_id, snapshot_time"
    )
    levels = dbt.query(untouched.out / "intraday.duckdb", query)
    # The close had A at 100.23 dirty on Friday, and half as much of B at 100.
    expected = [(100.26 + 45) / 150.23, (103.26 + 45) / 150.23, 100.26 / 100.23, 103.26 / 100.23]
    assert [1 + row[1] for row in levels] == pytest.approx(expected)
    assert levels[-1][2] == pytest.approx(100 * 101.94 / 101.66 * 103.26 / 100.14)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ("update fct_publications set format_version = 99", "later release"),
        ("drop table fct_publications", "Move it away"),
    ],
)
def test_a_file_that_is_not_ours_to_replace_is_refused(first, tmp_path, monkeypatch, change, message):
    with duckdb.connect(shutil.copy(first.published, tmp_path)) as session:
        session.execute(change)
    monkeypatch.setenv("BONDINDEX_OUT", str(tmp_path))
    with pytest.raises(PublishingError, match=message):
        copy_published(duckdb.connect(), "previous", ["fct_index_levels"])
