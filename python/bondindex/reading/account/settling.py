"""Rows of one source that share a key and differ, settled by its `keep` rule."""

from collections import Counter

import duckdb

from bondindex.reading.mapping import Source
from bondindex.reading.tables import NUMERIC_KINDS, TABLES
from bondindex.reading.type.fields import KEEP_BY
from bondindex.sql import identifier, literals

# Parts of a key that may be blank.
_OPTIONAL_KEYS = {
    "issuers": ("effective_date",),
    "bonds": ("terms_date",),
    "issuer_attributes": ("effective_date",),
    "bond_attributes": ("effective_date",),
    "index_rules": ("effective_date",),
    "index_caps": ("group_name", "effective_date"),
    "index_blends": ("effective_date",),
    "overrides": ("bond_id", "index_id", "family"),
}
_IN_ORDER, _IN_REVERSE = "source_file, row_number, id", "source_file desc, row_number desc, id desc"


def _order(source: Source) -> str:
    """The row that is kept comes first. Of equals, `last` rules keep the last, and the others the first."""
    if isinstance(source.keep, str):
        return {"first": _IN_ORDER, "last": _IN_REVERSE, "most_common": f"votes desc, {_IN_ORDER}"}[source.keep]
    if source.keep.last_by:
        return f"{KEEP_BY} desc, {_IN_REVERSE}"
    return f"{KEEP_BY} {'asc' if source.keep.first_by else 'desc'}, {_IN_ORDER}"


def _average(session: duckdb.DuckDBPyConnection, batch: str, numbers: list[str]) -> None:
    """The heaviest row takes each number's weighted mean. It keeps its own where no row with one has a weight."""
    mean = "sum({0} * {1} order by id) / sum({1} order by id) filter ({0} is not null) as {0}"
    means = ", ".join(mean.format(name, KEEP_BY) for name in numbers)
    changes = ", ".join(f"{name} = coalesce(means.{name}, kept.{name})" for name in numbers)
    session.execute(f"""update {batch} as kept set {changes}
        from (select kept_id, {means} from conflicts where {KEEP_BY} > 0 group by kept_id) as means
        where kept.rowid = means.kept_id""")


def _add_lots(session: duckdb.DuckDBPyConnection, batch: str, keys: str) -> str:
    """The first of a file's lots of a bond takes their sum. Returns a query for the others."""
    session.execute(f"""create or replace temp table lots as
        select list(rowid order by rowid) as ids, sum(par_amount order by par_amount) as total from {batch}
        group by source_file, {keys} having count(*) > 1""")
    session.execute(f"update {batch} as kept set par_amount = total from lots where kept.rowid = ids[1]")
    return "select unnest(ids[2:]) from lots"


def give_way(session: duckdb.DuckDBPyConnection, table: str, target: str, own: list[str]) -> list[tuple[str, int]]:
    """Deletes the rows whose key one of the `own` files or archives has too. Returns their count in each file."""
    keys = ", ".join(identifier(each.name) for each in TABLES[table] if each.need == "key")
    is_own = f"len([{literals(own)}].filter(lambda name: starts_with(source_file, name))) > 0"
    gone = f"from {target} where not {is_own} and ({keys}) in (select {keys} from {target} where {is_own})"
    counts = session.execute(f"select source_file, count(*) {gone} group by all").fetchall()
    session.execute(f"delete {gone}")
    return counts


def settle(session: duckdb.DuckDBPyConnection, table: str, batch: str, source: Source) -> tuple[Counter[str], str]:
    """Deletes the rows that give way. Returns their count in each file, and the first key that had some."""
    names = [each.name for each in TABLES[table] if each.need == "key" or each.name in _OPTIONAL_KEYS.get(table, ())]
    others = [column for column in TABLES[table] if column.name not in names]
    keys, values = ", ".join(map(identifier, names)), ", ".join(identifier(column.name) for column in others)
    if source.keep == "last_file":
        losers = f"select rowid from {batch} qualify source_file < max(source_file) over (partition by {keys})"
    elif source.keep == "sum":
        losers = _add_lots(session, batch, keys)
    else:
        session.execute(f"""create or replace temp table conflicts as
            select *, first_value(id) over (partition by {keys} order by {_order(source)}) as kept_id from (
                select rowid as id, *, count(*) over (partition by {keys}, {values}) as votes from {batch}
                qualify votes < count(*) over (partition by {keys}))""")
        numbers = [identifier(column.name) for column in others if column.kind in NUMERIC_KINDS]
        if getattr(source.keep, "mean_weighted_by", None) and numbers:
            _average(session, batch, numbers)
        losers = "select id from conflicts where id <> kept_id"
    gone = f"from {batch} where rowid in ({losers})"
    found = session.execute(f"select source_file, count(*), min(concat_ws(' ', {keys})) {gone} group by all").fetchall()
    session.execute(f"delete {gone}")
    return Counter({name: count for name, count, _ in found}), min((key for _, _, key in found), default="")
