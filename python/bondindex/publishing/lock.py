"""One writer at a time in an output folder."""

from pathlib import Path

from filelock import BaseFileLock, FileLock, Timeout

from bondindex.publishing import PublishingError


def claim(folder: Path) -> BaseFileLock:
    """The system releases the lock when the process ends, however it ends."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
        lock = FileLock(folder / "build.lock", thread_local=False)
        lock.acquire(blocking=False)
    except Timeout:
        raise PublishingError(
            f"Another build is running in {folder}. Wait for it to end, or set BONDINDEX_OUT to another folder."
        ) from None
    except OSError as error:
        raise PublishingError(
            f"Cannot write to {folder}: {error.strerror}. Set BONDINDEX_OUT to a folder that can be written."
        ) from None
    return lock
