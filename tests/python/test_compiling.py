"""No state of Numba's cache stops a compiled function, or changes its answer."""

import errno
import os
import struct

import numba
import pytest

from bondindex.analytics.compiling import entry_point


def run():
    """As a new process would. Returns whether the code came from the cache."""

    @entry_point
    def scaled(number):
        return number * 1234.5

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
def test_a_damaged_file_is_written_again(cache, suffix, damage):
    cache[suffix].write_bytes(damage(cache[suffix].read_bytes()))
    assert [run(), run()] == [False, True]


def test_damaged_machine_code_is_not_run(cache):
    code, constant = cache[".nbc"].read_bytes(), struct.pack("d", 1234.5)
    assert constant in code
    cache[".nbc"].write_bytes(code.replace(constant, struct.pack("d", 1.0)))
    assert [run(), run()] == [False, True]


@pytest.mark.parametrize("suffix", [".nbi", ".nbc"])
def test_a_file_that_can_be_neither_read_nor_replaced(cache, suffix):
    cache[suffix].unlink()
    cache[suffix].mkdir()  # permissions would not stop root
    assert [run(), run()] == [False, False]


def test_an_empty_file_on_a_full_disk(cache, monkeypatch):
    def refuse(*_):
        raise OSError(errno.ENOSPC, "No space left on device")

    cache[".nbi"].write_bytes(b"")
    monkeypatch.setattr(os, "replace", refuse)
    assert [run(), run()] == [False, False]


def test_no_folder_can_be_written(cache, monkeypatch):
    def refuse(*_, **__):
        raise OSError(errno.EROFS, "Read-only file system")

    monkeypatch.setattr(os, "makedirs", refuse)
    assert [run(), run()] == [False, False]
