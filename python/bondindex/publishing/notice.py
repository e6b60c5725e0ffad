"""A short notice for clients, of what the latest publication restated."""

import re
import textwrap
from pathlib import Path

import duckdb

from bondindex.publishing.distribution import INVENTED, is_invented

ROWS_SHOWN = 5
_CAUSES = {"code": "the calculation software or its rules", "settings": "the settings", "invented": "the invented mark"}
# A day counts once, however many of its three series changed.
_LEVELS = """select index_id, new_level is null as is_withdrawn, count(distinct level_date), min(level_date),
        max(level_date), first(bp order by abs(bp) desc nulls last, bp)
    from (select *, 1e4 * difference / nullif(old_level, 0) as bp from fct_restatements)
    where publication_number = ? group by all order by is_withdrawn, max(abs(bp)) desc nulls last, index_id"""
_LISTS = """select index_id, count(distinct rebalance_date), min(rebalance_date), max(rebalance_date),
        count(*) filter (change = 'added'), count(*) filter (change = 'removed'), count(*) filter (change = 'resized')
    from fct_constituent_restatements where publication_number = ? group by all"""


def _when(count: int, noun: str, first: object, last: object) -> str:
    return f"on {first}" if count == 1 else f"on {count:,} {noun} from {first} to {last}"


def restatements(session: duckdb.DuckDBPyConnection, number: int) -> dict[str, list[str]]:
    """Sentences for each index, with the largest change first."""
    changes: dict[str, list[str]] = {}
    for index_id, is_withdrawn, count, first, last, largest in session.execute(_LEVELS, [number]).fetchall():
        size = "" if largest is None else f" The largest change is {largest:+,.{2 if abs(largest) >= 0.01 else 7}f} bp."
        line = f"Levels are {'withdrawn' if is_withdrawn else 'restated'} {_when(count, 'days', first, last)}.{size}"
        changes.setdefault(index_id, []).append(line)
    for index_id, count, first, last, added, removed, resized in session.execute(_LISTS, [number]).fetchall():
        changes.setdefault(index_id, []).append(
            f"Constituents are restated {_when(count, 'rebalances', first, last)}. "
            f"Additions: {added:,}. Deletions: {removed:,}. Changes of par amount or weight factor: {resized:,}."
        )
    return changes


def _rows(table: str, keys: list[str]) -> list[str]:
    more = [f"  ... and {len(keys) - ROWS_SHOWN:,} more"] if len(keys) > ROWS_SHOWN else []
    return [f"Rows of {table}:", *(f"  {_plain(key)}" for key in keys[:ROWS_SHOWN]), *more]


def _plain(text: str) -> str:
    return re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", text)


def notice(session: duckdb.DuckDBPyConnection, causes: list[tuple[str, list[str]]]) -> str:
    """Of the latest publication, and empty if it restated nothing. `causes` has tables, and the keys of their rows."""
    latest = "select publication_number, last_date from fct_publications order by 1 desc limit 1"
    ((number, last_date),) = session.execute(latest).fetchall()
    if not (changes := restatements(session, number)):
        return ""
    names = dict(session.execute("select index_id, index_name from dim_indices").fetchall())
    named = ", ".join(_CAUSES.get(name, f"the {name.replace('_', ' ')} data") for name, _ in causes)
    named = " and ".join(named.rsplit(", ", 1))
    opening = (
        f"Publication {number}, with data up to {last_date}, changes figures that were published for "
        f"{len(changes)} {'index' if len(changes) == 1 else 'indices'}. "
        + (f"The cause is a change in {named}." if causes else "No input is recorded as changed.")
    )
    paragraphs = [[INVENTED]] if is_invented(session) else []
    paragraphs += [[f"Notice of restatement: publication {number}"], textwrap.wrap(opening, 100)]
    paragraphs += [_rows(table, keys) for table, keys in causes if keys]
    for index_id, lines in sorted(changes.items()):
        heading = f"{names[index_id]} ({index_id})" if names.get(index_id) else index_id
        paragraphs.append([_plain(heading), *(f"  {line}" for line in lines)])
    paragraphs.append(
        [
            "A change is in basis points of the old level, and is the largest of the total, price and interest return.",
            "Every old and new figure is in fct_restatements and fct_constituent_restatements.",
        ]
    )
    return "\n\n".join("\n".join(lines) for lines in paragraphs) + "\n"


def notice_path(out: Path, number: int) -> Path:
    return out / "notices" / f"{number}.txt"
