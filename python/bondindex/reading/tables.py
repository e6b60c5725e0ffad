"""The vendor tables' columns, from tables.yml."""

import difflib
import re
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

import yaml

SQL_TYPES = {"id": "varchar", "text": "varchar", "date": "date", "timestamp": "timestamp", "boolean": "boolean"}
NUMERIC_KINDS = ("number", "amount", "fraction")
DATE_KINDS = ("date", "timestamp")


@dataclass(frozen=True)
class Column:
    name: str
    kind: str
    need: str = "nothing"

    @property
    def sql_type(self) -> str:
        return SQL_TYPES.get(self.kind, "double")

    @property
    def is_required(self) -> bool:
        return self.need not in ("nothing", "advice")

    @property
    def must_be_filled(self) -> bool:
        return self.need in ("key", "value")


TABLES: dict[str, list[Column]] = {
    table: [Column(name, *spec.split()) for name, spec in columns.items()]
    for table, columns in yaml.safe_load(Path(__file__).with_name("tables.yml").read_text("utf-8")).items()
}
REQUIRED_TABLES = ("issuers", "bonds", "amounts", "ratings", "prices")
# A folder from before these tables may have a file of that name which is something else.
LATER_TABLES = (
    "yield_curves",
    "call_schedules",
    "holdings",
    "withdrawals",
    "accepted_warnings",
    "index_rules",
    "index_caps",
    "index_blends",
    "issuer_attributes",
    "bond_attributes",
)


def fold(name: str) -> str:
    """A name without its case, spacing and punctuation: `Bond ID` and `bond_id` are one header."""
    return re.sub(r"[\W_]", "", name.casefold())


def nearest(name: str, choices: Iterable[str], cutoff: float = 0.5) -> str | None:
    folded = {fold(choice): choice for choice in choices}
    matches = difflib.get_close_matches(fold(name), folded, n=1, cutoff=cutoff)
    return folded[matches[0]] if matches else None
