"""What reading has to report. Findings are collected, so that one run shows them all."""

from typing import Literal, NamedTuple


class Finding(NamedTuple):
    severity: Literal["error", "warning"]
    check_name: str
    table_name: str
    row_key: str
    message: str


class UnreadableError(Exception):
    """A file or a mapping cannot be used. The message names the cause and the mend."""
