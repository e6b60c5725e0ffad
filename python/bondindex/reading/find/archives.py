"""The files inside a zip or gzip archive, unpacked within the limits."""

import gzip
import zipfile
import zlib
from collections.abc import Iterator
from fnmatch import fnmatch
from pathlib import Path, PurePosixPath
from typing import IO

from bondindex.reading.find import search
from bondindex.reading.findings import UnreadableError
from bondindex.reading.open import plain_text

MAX_MEMBERS = 20_000
_TEXT = ("", ".csv", ".tsv", ".txt")


def _copy(packed: IO[bytes] | gzip.GzipFile, target: Path, room: int) -> int:
    """Returns the room that is left. Sizes are counted as they come, since an archive can misstate them."""
    with target.open("wb") as file:
        while chunk := packed.read(1_000_000):
            if (room := room - len(chunk)) < 0:
                limit = plain_text.MAX_GZIP_RATIO
                raise UnreadableError(f"it unpacks to over {limit} times its size. Unpack it yourself.")
            file.write(chunk)
    return room


def unpack(path: Path, name: str, patterns: list[str], copies: Iterator[Path]) -> list[tuple[Path | None, str]]:
    """Each file in it, and the user's name for that. A member that we do not read has no path.

    A member's own name is never used as a path. Gzipped text is left packed, as the text reader unpacks it.
    """
    room = plain_text.MAX_GZIP_RATIO * path.stat().st_size + 10 * plain_text.MAX_LINE_BYTES
    inner = Path(path.stem).suffix.lower()
    found: list[tuple[Path | None, str]] = []
    try:
        if path.suffix.lower() == ".gz" and inner not in _TEXT and search.is_readable(path.stem):
            with gzip.GzipFile(path) as packed:
                _copy(packed, plain := next(copies).with_suffix(inner), room)
            return [(plain, name)]
        if path.suffix.lower() != ".zip":
            return [(path, name)]
        with zipfile.ZipFile(path) as archive:
            members = [each for each in archive.infolist() if not each.is_dir() and "__MACOSX" not in each.filename]
            if len(members) > MAX_MEMBERS:
                raise UnreadableError(f"it holds over {MAX_MEMBERS:,} files. Unpack it yourself.")
            for member in members:
                inside = PurePosixPath(member.filename)
                copy: Path | None = None
                if not any(fnmatch(member.filename, each) or fnmatch(inside.name, each) for each in patterns):
                    continue
                suffix = inside.suffix.lower()
                if search.is_readable(inside.name) and suffix != ".zip":
                    with archive.open(member) as packed:
                        room = _copy(packed, copy := next(copies).with_suffix(suffix), room)
                found.append((copy, f"{name}/{member.filename}"))
    except (zipfile.BadZipFile, gzip.BadGzipFile, EOFError, zlib.error):
        raise UnreadableError("it is a damaged or unfinished archive. Fetch it again.") from None
    except (RuntimeError, NotImplementedError):
        raise UnreadableError("it has a password, or a compression that we do not read. Unpack it yourself.") from None
    if not any(copy for copy, _ in found):
        names = [each.filename for each in members[:5]]
        raise UnreadableError(f"it holds no file of ours that matches {patterns}, but {names}. Mend `files`.")
    return found
