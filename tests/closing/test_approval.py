"""Sign-off: what waits, what approving it publishes, and what status.json says."""

import hashlib
import json
import os
import shutil
import subprocess
import sys
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory

import pytest

from bondindex.publishing import PublishingError, release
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
    nights = Nights(desk, tmp_path_factory.mktemp("proposed") / "out", with_all_files=True)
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
    with pytest.raises(PublishingError, match="a later build may have replaced"):
        approve(waiting.out, "Desk", ticket)

    kept = shutil.copytree(waiting.out / "waiting", tmp_path / "kept")
    waiting.build(market("2024-03-04"), open_days=0, needs_approval=False)
    assert not (waiting.out / "waiting").exists()
    before = delivered(waiting.out)
    shutil.copytree(kept, waiting.out / "waiting")
    with pytest.raises(PublishingError, match="Something else was published"):
        approve(waiting.out, "Desk")
    assert delivered(waiting.out) == before


def stopping_at(patch, step):
    """Lets so many changes to files happen, and then stops as a signal would, with nothing tidied afterwards."""
    left = [step]

    def guarded(function):
        def call(*arguments, **named):
            left[0] -= 1
            if left[0] < 0:
                raise KeyboardInterrupt
            return function(*arguments, **named)

        return call

    for name in ("replace", "rename", "unlink", "link", "rmdir"):
        patch.setattr(os, name, guarded(getattr(os, name)))
    return left


def clients_have(out):
    paths = [path for name in ("files", "notices") for path in (out / name).rglob("*") if path.is_file()]
    return {str(path.relative_to(out)): path.read_bytes() for path in paths}


def test_a_stop_at_any_step_is_completed_by_the_next_approval_or_build(proposed, tmp_path, monkeypatch):
    whole = shutil.copytree(proposed.out, tmp_path / "whole")
    with monkeypatch.context() as patch:
        left = stopping_at(patch, 10_000)
        approve(whole, "First")
    # Writing the files again is the slow part, and the first and the last stops show that it gives the same bytes.
    drafts, was_in_place = shutil.copytree(proposed.out / "waiting" / "files", tmp_path / "drafts"), []

    for step in range(10_000 - left[0]):
        out = shutil.copytree(proposed.out, tmp_path / "out", copy_function=os.link)
        with monkeypatch.context() as patch, suppress(KeyboardInterrupt):
            stopping_at(patch, step)
            approve(out, "First")
        said = json.loads((out / "status.json").read_text())
        is_in_place = dbt.query(out / "indices.duckdb", "select max(publication_number) from fct_publications") == [
            (2,)
        ]
        if said["published_date"] != "2024-02-28" or said["outcome"] == "published":
            assert is_in_place and clients_have(out) == clients_have(whole), step
        assert not (is_in_place and said["outcome"] == "awaiting_approval"), step

        is_owed = (out / "delivery.json").exists()
        with monkeypatch.context() as patch:
            if sum(was_in_place) > 1:
                patch.setattr(release, "write_new_days", lambda _, to: shutil.copytree(drafts, to, dirs_exist_ok=True))
            if is_in_place and step % 2:
                assert ("now complete" in release.start_build(out)) == is_owed
            elif is_owed or not is_in_place:
                approve(out, "Second")
                assert json.loads((out / "status.json").read_text())["outcome"] == "published"
        assert clients_have(out) == clients_have(whole), step
        assert json.loads((out / "status.json").read_text())["published_date"] == "2024-03-01"
        assert not (out / "delivery.json").exists() and not (out / "waiting" / "indices.duckdb").exists()
        approver = dbt.query(out / "indices.duckdb", "select max(approved_by) from fct_publications")
        assert approver == [("First" if is_in_place else "Second",)]
        was_in_place.append(is_in_place)
        shutil.rmtree(out)
    assert was_in_place == sorted(was_in_place) and 3 < sum(was_in_place) < len(was_in_place)


def test_files_can_be_on_another_volume(waiting):
    if not Path("/dev/shm").is_dir() or Path("/dev/shm").stat().st_dev == waiting.out.stat().st_dev:
        pytest.skip("This needs /dev/shm as a second volume.")
    with TemporaryDirectory(dir="/dev/shm") as volume:
        (waiting.out / "files").symlink_to(shutil.move(waiting.out / "files", volume))
        approve(waiting.out, "Desk")
        assert len(list(Path(volume).glob("files/*/manifest.json"))) == 3


@pytest.mark.skipif(os.geteuid() != 0, reason="Only root can act as two users.")
def test_the_approver_can_be_another_user_of_the_group(proposed):
    with TemporaryDirectory() as folder:
        Path(folder).chmod(0o755)
        out = shutil.copytree(proposed.out, Path(folder) / "out")
        (out / "build.lock").touch(0o644)
        for path in out.rglob("*"):
            os.chown(path, 2001, 2001)
        os.chown(out, 2001, 2000)
        out.chmod(0o775)

        def acting_as(user, action):
            """In a process of its own, which loads all that it needs while it is root."""
            script = f"""if True:
                import os, sys, pathlib, pandas, pyarrow.dataset
                from bondindex.publishing import approval, lock
                os.setgroups([2000]); os.setgid({user}); os.setuid({user})
                out = pathlib.Path(sys.argv[1])
                {action}"""
            subprocess.run([sys.executable, "-c", script, out], check=True, cwd=folder)

        acting_as(2001, "lock.share(out)")  # as the build ends
        acting_as(2002, "approval.approve(out, 'Desk')")
        assert (out / "files" / "2024-03-01" / "manifest.json").exists() and (out / "notices" / "2.txt").exists()
        assert not (out / "waiting").exists()
        acting_as(2001, "lock.claim(out); (out / 'files' / '2024-03-01' / 'levels.csv').unlink()")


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
