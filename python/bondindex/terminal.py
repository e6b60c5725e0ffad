"""The error stream, and text that is safe to print. Text from vendor files is never read as markup or control codes."""

import re

from rich.console import Console

errors = Console(markup=False, highlight=False, emoji=False, stderr=True, soft_wrap=True)


def printable(text: object) -> str:
    return re.sub(r"[\x00-\x09\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]", " ", str(text))
