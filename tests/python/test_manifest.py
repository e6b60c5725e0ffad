"""One delivery taking the place of another."""

import json
import shutil
from pathlib import Path

import pytest

from bondindex.publishing import PublishingError
from bondindex.publishing.manifest import deliver_files, write_manifest


@pytest.fixture
def folder(tmp_path):
    return tmp_path / "files" / "day"


def draft(folder, number, **files):
    made = folder.parents[1] / f"draft_{number}"
    shutil.rmtree(made, ignore_errors=True)
    made.mkdir()
    for name, text in files.items():
        (made / f"{name}.csv").write_text(text)
    write_manifest(made, {"publication_number": number}, {f"{name}.csv": {"rows": 1} for name in files})
    return made


def contents(folder):
    """Each file's text, and each manifest's publication number."""
    texts = {path.relative_to(folder).as_posix(): path.read_text() for path in folder.rglob("*.*") if path.is_file()}
    return {name: json.loads(text)["publication_number"] if "json" in name else text for name, text in texts.items()}


def test_each_replaced_delivery_is_kept_whole(folder):
    assert deliver_files(draft(folder, 1, a="one", b="same", stale="x"), folder) is None
    assert deliver_files(draft(folder, 2, a="two", b="same"), folder) == folder / "superseded" / "1"
    deliver_files(draft(folder, 3, a="three", b="same"), folder)
    assert contents(folder / "superseded" / "1") == {
        "a.csv": "one",
        "b.csv": "same",
        "stale.csv": "x",
        "manifest.json": 1,
    }
    assert contents(folder / "superseded" / "2") == {"a.csv": "two", "b.csv": "same", "manifest.json": 2}
    now = {name: text for name, text in contents(folder).items() if "/" not in name}
    assert now == {"a.csv": "three", "b.csv": "same", "manifest.json": 3}


def test_the_same_figures_are_not_copied(folder):
    for number in (1, 1, 2):
        deliver_files(draft(folder, number, a="one"), folder)
    assert contents(folder) == {"a.csv": "one", "manifest.json": 2, "superseded/1/manifest.json": 1}


def test_files_from_before_there_were_manifests_are_kept(folder):
    folder.mkdir(parents=True)
    (folder / "a.csv").write_text("old")
    deliver_files(draft(folder, 1, a="new"), folder)
    assert contents(folder) == {"a.csv": "new", "manifest.json": 1, "superseded/1/a.csv": "old"}


def test_a_delivery_that_is_cut_short_has_no_manifest_and_loses_nothing(folder, monkeypatch):
    deliver_files(draft(folder, 1, a="one", z="one"), folder)
    second, replace = draft(folder, 2, a="two", z="two"), Path.replace

    def fail_after_one(path, target):
        if (folder / "a.csv").read_text() == "two" or (folder / "z.csv").read_text() == "two":
            raise OSError("The disk is full")
        return replace(path, target)

    with monkeypatch.context() as patch, pytest.raises(OSError, match="full"):
        patch.setattr(Path, "replace", fail_after_one)
        deliver_files(second, folder)
    assert not (folder / "manifest.json").exists()
    assert contents(folder / "superseded" / "1") == {"a.csv": "one", "z.csv": "one", "manifest.json": 1}
    deliver_files(second, folder)
    assert contents(folder) == {
        "a.csv": "two", "z.csv": "two", "manifest.json": 2,
        "superseded/1/a.csv": "one", "superseded/1/z.csv": "one", "superseded/1/manifest.json": 1,
    }  # fmt: skip


def test_a_draft_that_has_lost_a_file_is_not_delivered(folder):
    damaged = draft(folder, 1, a="one")
    (damaged / "a.csv").unlink()
    with pytest.raises(PublishingError, match="csv is missing or has changed"):
        deliver_files(damaged, folder)
