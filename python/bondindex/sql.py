"""Quoting. Every path and every user's value enters a statement through these functions."""

import glob
from collections.abc import Iterable
from pathlib import Path


def literal(value: object) -> str:
    """The value as an SQL string."""
    return "'" + str(value).replace("\0", "").replace("'", "''") + "'"


def literals(values: Iterable[object]) -> str:
    return ", ".join(literal(value) for value in values)


def identifier(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'


def file_list(paths: Iterable[Path]) -> str:
    """A list of files for DuckDB's readers, which would take `[` and `*` in a name as patterns."""
    return f"[{literals(glob.escape(str(path)) for path in paths)}]"
