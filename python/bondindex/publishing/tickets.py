"""Telling one publication from another."""

import hashlib
from pathlib import Path

import duckdb

from bondindex.publishing.database import attached

History = list[tuple[object, ...]]


def history(session: duckdb.DuckDBPyConnection, database: str) -> History:
    """What tells each publication from any other with its number. Earlier releases did not record the time."""
    return session.execute(f"""select publication_number, last_date, code_fingerprint, settings, built_at,
            (select list(fingerprint order by table_name) from {database}.fct_publication_inputs as inputs
                where inputs.publication_number = publications.publication_number)
        from (from {database}.fct_publications union all by name select null::timestamp as built_at where false)
            as publications
        order by publication_number""").fetchall()


def ticket_of(publications: History) -> str:
    return hashlib.sha256(repr(publications[-1]).encode()).hexdigest()[:8]


def read_history(session: duckdb.DuckDBPyConnection, path: Path) -> History:
    if not path.is_file():
        return []
    with attached(session, path, "looked_at"):
        return history(session, "looked_at")
