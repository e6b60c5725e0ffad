"""One writer at a time in an output folder, who may be any user that the folder's group lets write."""

import os
import stat
from contextlib import suppress
from pathlib import Path

from filelock import BaseFileLock, FileLock, Timeout

from bondindex.locations import WAITING_FOLDER
from bondindex.publishing import PublishingError

_SHARED = ("archive", "files", "notices", WAITING_FOLDER)


def lock_at(path: Path) -> BaseFileLock:
    """Whoever may write in its folder may take it. The system releases it when the process ends, however it ends."""
    mode = path.parent.stat().st_mode
    return FileLock(path, thread_local=False, mode=0o644 | mode & (stat.S_IWGRP | stat.S_IWOTH))


def claim(folder: Path) -> BaseFileLock:
    try:
        folder.mkdir(parents=True, exist_ok=True)
        lock = lock_at(folder / "build.lock")
        lock.acquire(blocking=False)
    except Timeout:
        raise PublishingError(
            f"Another build is running in {folder}. Wait for it to end, or set BONDINDEX_OUT to another folder."
        ) from None
    except OSError as error:
        raise PublishingError(
            f"Cannot write to {error.filename or folder}: {error.strerror}. Give this user's group the right to write "
            "it, or set BONDINDEX_OUT to a folder that can be written."
        ) from None
    return lock


def share(out: Path) -> None:
    """Where the group may write the output folder, it may also write the folders that this user has made in it."""
    _share(out, [out / name for name in (*_SHARED, "build.lock", "files.lock")])
    for name in _SHARED:
        for folder, folders, files in os.walk(out / name):
            _share(Path(folder), [Path(folder, each) for each in (*folders, *files)])


def _share(folder: Path, paths: list[Path]) -> None:
    parent = folder.stat()
    for path in paths if parent.st_mode & stat.S_IWGRP else ():
        with suppress(OSError, AttributeError):  # only its owner may change a file, and Windows has no groups
            found = path.lstat()
            rights = 0o070 if stat.S_ISDIR(found.st_mode) else 0o060 if path.suffix == ".lock" else 0o040
            if not stat.S_ISLNK(found.st_mode) and (found.st_gid != parent.st_gid or ~found.st_mode & rights):
                os.chown(path, -1, parent.st_gid, follow_symlinks=False)
                path.chmod(stat.S_IMODE(found.st_mode) | rights)
