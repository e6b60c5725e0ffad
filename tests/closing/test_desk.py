"""Closed days on real dbt processes: nothing is lost, and any publication can be made again."""

import hashlib
import resource
import shutil
import signal
import time

import duckdb
import pytest

from bondindex.publishing.closing import replay
from support import dbt
from support.market import Market
from support.nights import Nights


def market(end, price=101):
    return Market(end=end).bond("A", {"2024-03-05": price, "2024-03-06": 100}, coupon_rate=3.6).bond("B", amount=5e8)


def stored(out):
    paths = [out / "indices.duckdb", *out.glob("archive/*/*")]
    return {path: hashlib.sha256(path.read_bytes()).hexdigest() for path in paths}


@pytest.fixture(scope="module")
def history(desk, tmp_path_factory):
    """Publication 3 restates an open day and adds an index, and 4 reopens February."""
    nights = Nights(desk, tmp_path_factory.mktemp("history") / "out")
    nights.build(market("2024-02-27"), open_days=2)
    nights.build(market("2024-03-05").rate("B", "BB", "2024-02-05"), open_days=2)
    nights.build(market("2024-03-07", price=102).define("later", screen="sp2"), open_days=2)
    nights.build(
        market("2024-03-08", price=102).define("later", screen="sp2"),
        open_days=2,
        reopen_from="2024-02-05",
        reopen_lists=True,
    )
    return nights


def test_a_publication_is_made_again_from_a_moved_folder(history, tmp_path):
    out, into = shutil.copytree(history.out, tmp_path / dbt.AWKWARD), tmp_path / "again"
    assert "came out the same" in dbt.run(out, None, "replay", 2, "--into", into, program="bondindex")
    again = Nights(history.compiled, into)
    # A is bought at 101.66 and pays 1.80. 5 March has its first price, and B's downgrade came too late for February.
    assert again.levels("sp2_ig")["2024-03-05"] == pytest.approx(100 * 151.94 / 151.66 * 151.2 / 150.14)
    assert again.members("sp2_ig", "2024-02-29") == {"A", "B"} != history.members("sp2_ig", "2024-02-29")
    assert again.levels("later") == {}
    assert again.value("select max(publication_number) from fct_publications") == 2


@pytest.mark.parametrize("number", [1, 3, 4])
def test_so_are_the_first_a_back_test_and_a_reopening(history, tmp_path, number):
    settings = replay.rewind(history.out, number, tmp_path / "again")
    (tmp_path / "nothing").mkdir()
    again = Nights(history.compiled, tmp_path / "again")
    again.build(tmp_path / "nothing", **settings)
    verdict = replay.compare(history.out, number, again.out)
    assert verdict.differences == [] and verdict.level_count > 1000

    with duckdb.connect(again.published) as session:
        session.execute(
            "update fct_index_levels set price_return_level = price_return_level + 1e-8 where index_id = 'sp500'"
        )
    assert replay.compare(history.out, number, again.out).differences[0] == "sp500 2024-01-31 price_return"


def test_a_full_disk_and_a_kill_lose_nothing(history, tmp_path):
    out = shutil.copytree(history.out, tmp_path / "out")
    data, before = market("2024-03-12", price=102).write(tmp_path / "data"), stored(out)

    def fill_disk():
        signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
        resource.setrlimit(resource.RLIMIT_FSIZE, (limit := (out / "indices.duckdb").stat().st_size - 1, limit))

    dbt.run(out, data, "build", succeeds=False, preexec_fn=fill_disk)
    assert before.items() <= stored(out).items()

    # The draft appears once the archive's new files are written.
    process = dbt.start(out, data, "build", "--quiet")
    while not (out / "indices.duckdb.next").exists():
        assert process.poll() is None
        time.sleep(0.005)
    process.kill()
    process.communicate()
    assert before.items() < stored(out).items()

    nights = Nights(history.compiled, out)
    assert "Days up to 2024-03-08 are closed" in nights.build(data)
    assert max(nights.levels("sp500")) == "2024-03-12"
    assert len(stored(out)) == len(before)
