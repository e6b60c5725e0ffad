"""The cache of compiled code."""

import errno
import os

import numba
import pytest

from bondindex.analytics.compiling import entry_point, naming_a_damaged_cache


def run():
    """As a new process would. Returns whether the code came from the cache."""

    @entry_point
    def scaled(number):
        return number * 1234.5

    with naming_a_damaged_cache(scaled):
        assert scaled(2.0) == 2469
    return bool(scaled.stats.cache_hits)


@pytest.fixture
def cache(tmp_path, monkeypatch):
    monkeypatch.setattr(numba.config, "CACHE_DIR", str(tmp_path))
    assert [run(), run()] == [False, True]
    return {path.suffix: path for path in tmp_path.rglob("*.nb?")}


@pytest.mark.parametrize("suffix", [".nbi", ".nbc"])
@pytest.mark.parametrize(
    "damage",
    [lambda _: b"", lambda whole: whole[: len(whole) // 2], lambda whole: bytes(len(whole))],
    ids=["empty", "cut short", "zeros"],
)
def test_a_damaged_file_is_an_error_that_names_its_folder(cache, suffix, damage):
    cache[suffix].write_bytes(damage(cache[suffix].read_bytes()))
    with pytest.raises(OSError, match=rf"{cache[suffix].parent} cannot be read.*Delete that folder"):
        run()


def test_no_folder_can_be_written(cache, monkeypatch):
    def refuse(*_, **__):
        raise OSError(errno.EROFS, "Read-only file system")

    monkeypatch.setattr(os, "makedirs", refuse)
    assert [run(), run()] == [False, False]
