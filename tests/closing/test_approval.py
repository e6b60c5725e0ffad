"""Sign-off: what waits, what approving it publishes, and what status.json says."""

import hashlib
import json
import shutil

import pytest

from bondindex.publishing import PublishingError
from bondindex.publishing.approval import approve
from bondindex.publishing.closing import replay
from bondindex.publishing.lock import claim
from support import dbt
from support.market import Market
from support.nights import Nights


def market(end, price=101):
    made = Market(end=end).bond("A", {"2024-02-26": price, "2024-02-27": 100}, coupon_rate=3.6)
    return made.bond("B", {"2024-03-01": 84}, amount=5e8).rate("B", "BB", "2024-02-05")


def status(nights):
    return json.loads((nights.out / "status.json").read_text())


def delivered(out):
    paths = [out / "indices.duckdb", *out.glob("files/*/*.*"), *out.glob("notices/*")]
    return {path: hashlib.sha256(path.read_bytes()).hexdigest() for path in paths}


@pytest.fixture(scope="module")
def proposed(desk, tmp_path_factory):
    """Publication 2 waits. It reopens a closed day to correct A's price, and adds a rebalance and B's fall."""
    nights = Nights(desk, tmp_path_factory.mktemp("proposed") / "out")
    nights.build(market("2024-02-28"), open_days=0)
    before = delivered(nights.out)
    nights.said = nights.build(market("2024-03-01", 102), open_days=0, reopen_from="2024-02-26", needs_approval=True)
    assert delivered(nights.out) == before
    return nights


@pytest.fixture
def waiting(proposed, tmp_path):
    return Nights(proposed.compiled, shutil.copytree(proposed.out, tmp_path / dbt.AWKWARD))


def test_the_build_says_what_would_change(proposed):
    assert "New days: 2, from 2024-02-29 to 2024-03-01." in proposed.said
    assert "on 2024-03-01: -16.000%" in proposed.said
    assert "on 2024-02-29: 1 added, 0 deleted" in proposed.said
    assert "Levels are restated on 3 days from 2024-02-26" in proposed.said
    assert "price_jump: prices (B 2024-03-01)" in proposed.said
    assert "skipped_index" not in proposed.said
    assert (proposed.out / "waiting" / "summary.txt").read_text() == proposed.said + "\n"
    assert "Notice of restatement" in (proposed.out / "waiting" / "notices" / "2.txt").read_text()
    found = status(proposed)
    assert (found["outcome"], found["last_date"], found["published_date"]) == (
        "awaiting_approval", "2024-03-01", "2024-02-28",
    )  # fmt: skip


def test_approving_publishes_exactly_what_waits(waiting, tmp_path):
    levels = dbt.query(waiting.out / "waiting" / "indices.duckdb", "from fct_index_levels order by all")
    day = {path.name: path.read_bytes() for path in (waiting.out / "waiting" / "files" / "2024-03-01").iterdir()}
    ticket = (waiting.out / "waiting" / "summary.txt").read_text().split("--id ")[1].split()[0]
    printed = dbt.run(waiting.out, None, "approve", "--by", "Zoë O'Desk", "--id", ticket, program="bondindex")
    assert "up to 2024-03-01" in printed
    assert waiting.rows("from fct_index_levels order by all") == levels
    assert {path.name: path.read_bytes() for path in (waiting.out / "files" / "2024-03-01").iterdir()} == day
    record = (
        "select approved_by, published_at > built_at, published_at = built_at from fct_publications order by built_at"
    )
    assert waiting.rows(record) == [(None, False, True), ("Zoë O'Desk", True, False)]
    assert (waiting.out / "notices" / "2.txt").exists() and not (waiting.out / "waiting").exists()
    assert (status(waiting)["outcome"], status(waiting)["published_date"]) == ("published", "2024-03-01")
    with pytest.raises(PublishingError, match="No publication waits"):
        approve(waiting.out, "Desk")

    again = Nights(waiting.compiled, tmp_path / "again")
    (tmp_path / "nothing").mkdir()
    again.build(tmp_path / "nothing", **replay.rewind(waiting.out, 2, again.out))
    assert replay.compare(waiting.out, 2, again.out).differences == []

    assert "nothing waits" in waiting.build(
        tmp_path / "nothing", open_days=0, reopen_from="2024-02-26", needs_approval=True
    )
    assert (status(waiting)["outcome"], status(waiting)["restatement_count"]) == ("unchanged", 0)


def test_a_later_build_replaces_what_waits_and_a_publication_outdates_it(waiting, tmp_path):
    ticket = (waiting.out / "waiting" / "summary.txt").read_text().split("--id ")[1].split()[0]
    waiting.build(market("2024-02-29", 102), open_days=0, needs_approval=True)
    assert (status(waiting)["last_date"], status(waiting)["late_row_count"]) == ("2024-02-29", 1)
    with pytest.raises(PublishingError, match="no longer waits"):
        approve(waiting.out, "Desk", ticket)

    kept = shutil.copytree(waiting.out / "waiting", tmp_path / "kept")
    waiting.build(market("2024-03-04"), open_days=0)
    assert not (waiting.out / "waiting").exists()
    before = delivered(waiting.out)
    shutil.copytree(kept, waiting.out / "waiting")
    with pytest.raises(PublishingError, match="Something else was published"):
        approve(waiting.out, "Desk")
    assert delivered(waiting.out) == before


def test_an_approval_that_was_cut_short_can_be_finished(waiting, monkeypatch):
    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(
            "bondindex.publishing.release.move_into_place", lambda *_: (_ for _ in ()).throw(KeyboardInterrupt)
        )
        approve(waiting.out, "First")
    approve(waiting.out, "Second")
    assert (waiting.out / "files" / "2024-03-01" / "levels.csv").exists()
    assert waiting.value("select max(approved_by) from fct_publications") == "First"


def test_approval_refuses_a_running_build_a_blank_name_and_a_damaged_archive(waiting):
    before = delivered(waiting.out)
    lock = claim(waiting.out)
    with pytest.raises(PublishingError, match="Another build is running"):
        approve(waiting.out, "Desk")
    lock.release()
    with pytest.raises(PublishingError, match="name is blank"):
        approve(waiting.out, " ")
    next(waiting.out.glob("archive/prices/2024-03*")).unlink()
    with pytest.raises(PublishingError, match="is missing"):
        approve(waiting.out, "Desk")
    assert delivered(waiting.out) == before
