"""Data files that feed no table. A misnamed one would otherwise be left out in silence."""

import os
import re
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

from bondindex.locations import BUILD_FILE, PUBLISHED_FILE
from bondindex.reading.find import search
from bondindex.reading.tables import TABLES, fold, nearest

_PROSE = re.compile(r"(read_?me|licen[cs]e|changelog|notes?|requirements)\b.*\.txt", re.IGNORECASE)


def _data_files(folder: Path) -> Iterator[Path]:
    """An output folder may lie among the data."""
    for place, folders, names in os.walk(folder):
        is_output = bool({BUILD_FILE, PUBLISHED_FILE} & set(names))
        folders[:] = [name for name in folders if not is_output and not name.startswith((".", "__"))]
        if not is_output:
            yield from (Path(place, name) for name in names if search.is_readable(name) and not _PROSE.fullmatch(name))


def complaints(folder: Path, known: set[Path]) -> Iterator[tuple[str, str]]:
    """The name of each file, or folder of files, that is not among the `known`, and what is to be said of it."""
    known, tops = {path.resolve() for path in known}, defaultdict(list)
    for path in _data_files(folder):
        if path.resolve() not in known:
            tops[path.relative_to(folder).parts[0]].append(path.relative_to(folder).as_posix())
    for top, names in sorted(tops.items()):
        close = nearest(top.split(".")[0], TABLES, cutoff=0.7)
        what = "it" if names == [top] else f"{min(names)} (files: {len(names):,})"
        hint = f" Is it {close}?" if close else ""
        mend = f"{hint} Give it a table's name, list it in mapping.yml, or move it away."
        if close and fold(close) == fold(top.split(".")[0]):
            mend = f" The mapping or its preset feeds {close} from other files. List it there too, or move it away."
        yield top, f"nothing reads {what}.{mend}"
