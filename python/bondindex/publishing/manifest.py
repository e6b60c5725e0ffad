"""A delivery is a folder of files with a manifest. One takes another's place without anything being lost."""

import filecmp
import hashlib
import json
import os
import shutil
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from bondindex.publishing import PublishingError
from bondindex.publishing.database import sync_folder
from bondindex.publishing.lock import lock_at

MANIFEST = "manifest.json"
SUPERSEDED = "superseded"
_ARRIVALS = ".next"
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


def check_is_whole(draft: Path) -> None:
    """A draft may have waited for hours."""
    if (draft / MANIFEST).exists():
        for file in json.loads((draft / MANIFEST).read_bytes())["files"]:
            path = draft / file["name"]
            if not path.exists() or path.stat().st_size != file["bytes"]:
                raise PublishingError(f"{path} is missing or has changed, so nothing was delivered. Build again.")


def _link_or_copy(path: Path, copy: Path) -> None:
    """A link costs nothing, but cannot reach another volume or, as a rule, another user's file."""
    try:
        os.link(path, copy)
    except OSError:
        shutil.copyfile(path, copy)


def _is_same(one: Path, other: Path) -> bool:
    return other.exists() and filecmp.cmp(one, other, shallow=False)


def _keep(folder: Path, names: set[str], outgoing: set[str]) -> Path:
    """Returns the numbered folder under `superseded`, which appears only once it has all these files."""
    draft = _emptied(folder / SUPERSEDED / ".next")
    last = max((int(path.name) for path in draft.parent.iterdir() if path.name.isdecimal()), default=0)
    if all(_is_same(folder / name, draft.with_name(str(last)) / name) for name in outgoing):
        draft.rmdir()  # a delivery that was cut short has kept them
        return draft.with_name(str(last))
    for name in names:
        _link_or_copy(folder / name, draft / name)
    return draft.rename(draft.with_name(str(last + 1)))


def _emptied(folder: Path) -> Path:
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True)
    return folder


def _replace(draft: Path, folder: Path) -> Path | None:
    new = {path.name for path in draft.iterdir()}
    old = {path.name for path in folder.iterdir() if path.suffix in _SUFFIXES or path.name in {MANIFEST, *new}}
    filecmp.clear_cache()
    same = {name for name in old & new if _is_same(draft / name, folder / name)}
    if same == old == new:
        return None
    # The files first come to the folder's own volume, where a rename cannot fail for want of room.
    arrivals, coming = _emptied(folder / _ARRIVALS), sorted(new - (same - {MANIFEST}), key=MANIFEST.__eq__)
    for name in coming:
        _link_or_copy(draft / name, arrivals / name)
        with (arrivals / name).open("rb") as file:
            os.fsync(file.fileno())
    # A later publication with the same figures changes only the manifest, so only that is kept.
    outgoing = old - same
    kept = _keep(folder, outgoing if outgoing == {MANIFEST} else old, outgoing) if outgoing else None
    for name in (MANIFEST, *old - new):
        (folder / name).unlink(missing_ok=True)
    for name in coming:
        (arrivals / name).replace(folder / name)
    sync_folder(folder)
    return kept


def deliver_files(draft: Path, folder: Path) -> Path | None:
    """By rename, so that no reader finds half a file. The old manifest goes first, and the new one comes last.

    Returns the folder that keeps what was replaced, if anything was.
    """
    check_is_whole(draft)
    folder.mkdir(parents=True, exist_ok=True)
    # An export may run beside a build.
    with lock_at(Path(f"{folder.absolute().parent}.lock")):
        kept = _replace(draft, folder)
        shutil.rmtree(folder / _ARRIVALS, ignore_errors=True)
    return kept
