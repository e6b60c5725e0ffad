"""What a condition may read."""

from dataclasses import dataclass, field


@dataclass(frozen=True)
class Field:
    name: str
    type: str  # number, date, boolean, text, list of text; or blank, for an attribute that has no value yet
    domain: str | None = None  # of its codes
    table: str | None = None  # of an attribute
    values: frozenset[str] | None = None  # all that it can have, where that is known
    strays: dict[str, tuple[str, str]] = field(
        default_factory=dict
    )  # for a type, a value that is not one, and its file
