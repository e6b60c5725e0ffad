"""Find: which files feed a table, and which lie among them unread."""

import glob
import os
import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from bondindex.reading.findings import UnreadableError
from bondindex.reading.tables import TABLES, fold

SUFFIX = re.compile(r"\.((csv|tsv|txt)(\.gz)?|parquet|xlsx)$", re.IGNORECASE)
KINDS = "csv, tsv, txt (each also as gz), parquet and xlsx"
# What file managers, editors and table writers leave beside data.
LITTER = re.compile(r"\.DS_Store|\._.*|~\$.*|\.~lock\..*|\.git(keep|ignore)|Thumbs\.db|desktop\.ini|_SUCCESS|\..*\.crc")


class Found(NamedTuple):
    readable: list[Path]
    others: list[Path]


def _stem(path: Path) -> str:
    return fold(SUFFIX.sub("", path.name) if SUFFIX.search(path.name) or path.is_dir() else path.name.split(".")[0])


def _matches(folder: Path, table: str, pattern: str) -> list[Path]:
    if Path(pattern).is_absolute() or not pattern.strip("."):
        raise UnreadableError(f"mapping.yml: files '{pattern}' of {table} must be named from the data folder.")
    if os.path.lexists(folder / pattern):
        return [folder / pattern]
    if any("**" in part and part != "**" for part in Path(pattern).parts):
        raise UnreadableError(
            f"mapping.yml: files '{pattern}' of {table} is not a pattern, as ** stands alone between slashes. "
            "Write *.csv for one folder, or **/*.csv for its subfolders too."
        )
    # Unlike Path.glob, this follows linked folders.
    found = [folder / name for name in glob.glob(pattern, root_dir=folder, recursive=True)]  # noqa: PTH207
    # `*.csv` means the vendor's files, not an overrides.csv that was put beside them.
    others = {fold(name) for name in TABLES if name != table} if pattern.startswith("*.") else set()
    return [path for path in found if _stem(path) not in others and path.name.lower() != "mapping.yml"]


def _walk(path: Path, seen: set[Path]) -> Iterator[Path]:
    """Links are followed, and a folder or a file that two of them reach is given once."""
    place = path.resolve() if path.is_dir() else path.parent.resolve() / path.name
    if place not in seen:
        seen.add(place)
        if not path.is_dir():
            yield path
            return
        try:
            children = sorted(path.iterdir())
        except OSError as error:
            raise UnreadableError(f"{path} cannot be listed: {error.strerror}. Give it read access.") from None
        for child in children:
            yield from _walk(child, seen)


def find(folder: Path, table: str, patterns: list[str]) -> Found:
    """The files that match the patterns; with none, NAME.csv and its kin, and the files under NAME/."""
    if patterns:
        tops = [path for pattern in patterns for path in _matches(folder, table, pattern)]
    else:
        tops = [path for path in folder.iterdir() if _stem(path) == fold(table)]
    seen: set[Path] = set()
    found = Found([], [])
    for file in sorted(
        file for top in sorted(tops, key=lambda top: (len(top.parts), top)) for file in _walk(top, seen)
    ):
        is_readable = SUFFIX.search(file.name) and not file.name.startswith((".", "~$"))
        # A broken link may have been a whole folder, so it is opened, and fails.
        (found.readable if is_readable or not file.exists() else found.others).append(file)
    return found
