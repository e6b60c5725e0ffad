"""Which files feed a table, and which lie among them unread."""

import glob
import os
import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from bondindex.reading.findings import UnreadableError
from bondindex.reading.tables import TABLES, fold

SUFFIX = re.compile(r"\.((csv|tsv|txt)(\.gz)?|parquet|xlsx)$", re.IGNORECASE)
# A file of one of these kinds that is only swept up with others may be no table at all: a manifest, or a backup.
OTHER_SUFFIX = re.compile(
    r"(\.(xls|xlsb|json|jsonl|ndjson|dta|sas7bdat|xpt|xml|parquet))?\.(gz|zip)$|"
    r"\.(xls|xlsb|json|jsonl|ndjson|dta|sas7bdat|xpt|xml)$",
    re.IGNORECASE,
)
KINDS = "csv, tsv, txt, parquet, xlsx, xls, xlsb, json, jsonl, dta, sas7bdat, xpt and N-PORT xml, also in gz or zip"
# What file managers, editors and table writers leave beside data.
LITTER = re.compile(r"\.DS_Store|\._.*|~\$.*|\.~lock\..*|\.git(keep|ignore)|Thumbs\.db|desktop\.ini|_SUCCESS|\..*\.crc")


class Found(NamedTuple):
    readable: list[Path]
    others: list[Path]


def is_readable(name: str) -> bool:
    return bool(SUFFIX.search(name) or OTHER_SUFFIX.search(name)) and not name.startswith((".", "~$"))


def _stem(path: Path) -> str:
    name = path.name.removesuffix(".zip")
    bare = SUFFIX.sub("", name) if SUFFIX.search(name) else OTHER_SUFFIX.sub("", name)
    return fold(bare if is_readable(path.name) or path.is_dir() else name.split(".")[0])


def split_pattern(pattern: str) -> tuple[str, str]:
    """`daily*.zip/prices*` is a pattern for archives, and one for their members."""
    match = re.fullmatch(r"(.*?\.zip)/(.+)", pattern, re.IGNORECASE)
    return (match[1], match[2]) if match else (pattern, "*")


def _matches(folder: Path, table: str, pattern: str) -> list[Path]:
    if Path(pattern).is_absolute() or not pattern.strip("."):
        raise UnreadableError(f"mapping.yml: files '{pattern}' of {table} must be named from the data folder.")
    if not (folder / split_pattern(pattern)[0]).is_dir():
        pattern = split_pattern(pattern)[0]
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
    return [
        path
        for path in found
        if (_stem(path) not in others or _is_vendors_holdings(path)) and path.name.lower() != "mapping.yml"
    ]


def _is_vendors_holdings(path: Path) -> bool:
    """A fund's own file is often called holdings, and has terms and prices rather than our table's columns."""
    if _stem(path) != "holdings" or not path.is_file():
        return False
    with path.open("rb") as file:
        start = file.read(1 << 16)
        file.seek(max(path.stat().st_size - (1 << 16), 0))  # Parquet names its columns at the end
        return "paramount" not in fold((start + file.read()).decode("ascii", "ignore"))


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
        # A broken link may have been a whole folder, so it is opened, and fails.
        (found.readable if is_readable(file.name) or not file.exists() else found.others).append(file)
    return found


def find_files(folder: Path, table: str, patterns: list[str]) -> list[Path]:
    """Only those that can be read."""
    return find(folder, table, patterns).readable
