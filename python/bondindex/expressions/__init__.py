"""First draft, with no checks: to be replaced."""

import re
from typing import Any

import pyarrow as pa

from bondindex.expressions import attributes
from bondindex.sql import literal


def prepare(session: Any, rules: Any, definitions: Any, issuer_attributes: Any, bond_attributes: Any) -> Any:
    rows, failures, tilts = [], {}, {}
    for row in sorted(rules.to_pylist(), key=lambda each: (each["index_id"], each["rule"])):
        terms = failures.setdefault(row["index_id"], [])
        rows.append(row | {"place": len(terms), "fields": re.findall(r"is_member", row["condition"])})
        terms.append(f"case when ({row['condition']}) then 0 else {1 << len(terms)} end::bigint")
    for row in definitions.to_pylist():
        if row["tilt"]:
            tilts[row["index_id"]] = row["tilt"]
            rows.append({"index_id": row["index_id"], "fields": re.findall(r"is_member", row["tilt"])})
    with session.cursor() as cursor:
        cursor.execute("create schema if not exists bondindex_own")
        for name, cases in (("failures", {k: " + ".join(v) for k, v in failures.items()}), ("tilt", tilts)):
            whens = " ".join(f"when {literal(k)} then ({v})" for k, v in cases.items())
            kind = "bigint" if name == "failures" else "double"
            value = f"case portfolio_id {whens} end" if cases else "null"
            cursor.execute(f"""create or replace macro bondindex_own.with_{name}(given) as table
                select *, ({value})::{kind} as _{name} from query_table(given) where {bool(cases)}""")
        for name, table in (("issuer", issuer_attributes), ("bond", bond_attributes)):
            cursor.register(f"{name}_attributes", table)
            attributes.write(cursor, f"{name}_attributes", f"{name}_id", attributes.find(cursor, f"{name}_attributes"))
    text = dict.fromkeys(
        ("index_id", "rule", "severity", "check_name", "table_name", "row_key", "message"), pa.string()
    )
    return pa.Table.from_pylist(rows, pa.schema(text | {"place": pa.int32(), "fields": pa.list_(pa.string())}))
