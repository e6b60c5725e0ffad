"""Copying the published file while the models run. It is the one step of a night that grows with the history."""

import os
import shutil
import threading
from contextlib import suppress
from pathlib import Path

from bondindex.locations import scratch_folder

_copying: dict[Path, threading.Thread] = {}


def _copy(path: Path, copy: Path) -> None:
    with suppress(OSError):  # publishing then copies the file itself, and says what is wrong
        part = shutil.copyfile(path, copy.with_suffix(".part"))
        with part.open("r+b") as file:
            os.fsync(file.fileno())
        part.replace(copy)


def start_copy(path: Path) -> None:
    _copying[path] = threading.Thread(target=_copy, args=(path, scratch_folder() / path.name), daemon=True)
    _copying[path].start()


def finished_copy(path: Path) -> Path | None:
    if thread := _copying.pop(path, None):
        thread.join()
    return copy if thread and (copy := scratch_folder() / path.name).exists() else None
