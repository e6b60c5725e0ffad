"""What a condition may read. Our own fields are declared as the columns of the mart fct_bond_fields."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import yaml

from bondindex.locations import project_folder

# Each type's name in messages, and its SQL type. An attribute that has no value yet is blank, and fits any type.
TYPES = {
    "number": ("a number", "double"),
    "text": ("text", "varchar"),
    "date": ("a date", "date"),
    "boolean": ("true or false", "boolean"),
    "interval": ("an interval", "interval"),
    "blank": ("null", "varchar"),
}
# The columns that travel beside the fields, and the words by which a cap names its groups.
WORKING_NAMES = (
    "index_id", "is_proforma", "screen", "profile_key", "rebalance_key", "bond_key", "portfolio_id", "portfolio_key",
    "effective_date", "from_date", "until_date", "issuer", "sector", "country",
)  # fmt: skip
Spellings = Mapping[str, Mapping[str, str]]  # for each domain, the code of each spelling


@dataclass(frozen=True)
class Field:
    name: str
    type: str  # one of TYPES, with [] for a list
    sql_type: str
    domain: str | None = None  # of its codes
    values: frozenset[str] | None = None  # all that it can have, where that is known
    table: str | None = None  # of an attribute
    # For each type that a text attribute might have had, a value that prevented it, with its file.
    strays: dict[str, tuple[str, str]] = field(default_factory=dict)


def own_fields(spellings: Spellings) -> dict[str, Field]:
    declared = yaml.safe_load((project_folder() / "models" / "marts" / "fct_bond_fields.yml").read_text("utf-8"))
    types = {sql: name for name, (_, sql) in TYPES.items() if name != "blank"}
    types |= {"integer": "number", "varchar[]": "text[]"}
    fields = {}
    for column in declared["models"][0]["columns"]:
        name, domain = column["name"], column.get("config", {}).get("meta", {}).get("domain")
        codes = frozenset(spellings[domain].values()) - {"none"} if domain in spellings and domain != "notch" else None
        if name not in WORKING_NAMES:
            fields[name] = Field(name, types[column["data_type"]], column["data_type"], domain, codes)
    return fields
