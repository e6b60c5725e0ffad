"""A delivery is a folder of files with a manifest. One takes another's place without anything being lost."""

import filecmp
import hashlib
import json
import os
import shutil
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from filelock import FileLock

from bondindex.publishing import PublishingError
from bondindex.publishing.database import sync_folder

MANIFEST = "manifest.json"
SUPERSEDED = "superseded"
_SUFFIXES = (".csv", ".parquet", ".xlsx")


def clear(draft: Path, names: Iterable[str]) -> None:
    """Readies a folder, in which a writer that was killed may have left some of these files."""
    draft.mkdir(parents=True, exist_ok=True)
    for name in (MANIFEST, *names):
        (draft / name).unlink(missing_ok=True)


def write_manifest(draft: Path, facts: dict[str, Any], files: dict[str, dict[str, Any]]) -> None:
    """`files` has the row counts. No time is recorded, so that the same delivery has the same bytes."""
    listed = []
    for name, counts in files.items():
        with (draft / name).open("rb") as file:
            checksum = hashlib.file_digest(file, "sha256").hexdigest()
        listed.append({"name": name, **counts, "bytes": (draft / name).stat().st_size, "sha256": checksum})
    (draft / MANIFEST).write_bytes(json.dumps(facts | {"files": listed}, indent=2).encode() + b"\n")


def _check_is_whole(draft: Path) -> None:
    """A draft may have waited for hours, or been moved in part by a process that was killed."""
    if (draft / MANIFEST).exists():
        for file in json.loads((draft / MANIFEST).read_bytes())["files"]:
            path = draft / file["name"]
            if not path.exists() or path.stat().st_size != file["bytes"]:
                raise PublishingError(
                    f"{path} is missing or has changed, so the day's files were not delivered. "
                    "Write them with `bondindex export`."
                )


def _keep(folder: Path, names: Iterable[str]) -> Path:
    """Returns the next numbered folder under `superseded`, which appears only once it has all these files."""
    draft = folder / SUPERSEDED / ".next"
    shutil.rmtree(draft, ignore_errors=True)
    draft.mkdir(parents=True)
    for name in names:
        try:
            os.link(folder / name, draft / name)
        except OSError:
            shutil.copy2(folder / name, draft / name)
    last = max((int(path.name) for path in draft.parent.iterdir() if path.name.isdecimal()), default=0)
    return draft.rename(draft.with_name(str(last + 1)))


def _replace(draft: Path, folder: Path) -> Path | None:
    new = {path.name for path in draft.iterdir()}
    old = {path.name for path in folder.iterdir() if path.suffix in _SUFFIXES or path.name in {MANIFEST, *new}}
    filecmp.clear_cache()
    same = {name for name in old & new if filecmp.cmp(draft / name, folder / name, shallow=False)}
    if same == old == new:
        return None
    # A later publication with the same figures changes only the manifest, so only that is kept.
    outgoing = old - same
    kept = _keep(folder, outgoing if outgoing == {MANIFEST} else old) if outgoing else None
    for name in (MANIFEST, *old - new):
        (folder / name).unlink(missing_ok=True)
    for name in sorted(new - (same - {MANIFEST}), key=lambda name: name == MANIFEST):
        with (draft / name).open("r+b") as file:
            os.fsync(file.fileno())
        (draft / name).replace(folder / name)
    sync_folder(folder)
    return kept


def move_into_place(draft: Path, folder: Path) -> Path | None:
    """By rename, so that no reader finds half a file. The old manifest goes first, and the new one comes last.

    Returns the folder that keeps what was replaced, if anything was.
    """
    _check_is_whole(draft)
    folder.mkdir(parents=True, exist_ok=True)
    # An export may run beside a build.
    with FileLock(f"{folder.absolute().parent}.lock"):
        kept = _replace(draft, folder)
    shutil.rmtree(draft)
    return kept
