"""What a publication would change, in a few lines for whoever signs it off."""

import datetime

import duckdb

from bondindex.publishing.notice import restatements

SHOWN = 5
_NEW_DAYS = "from fct_index_levels where level_date > $since"
_MOVES = f"""select format('{{}} on {{}}: {{:+.3f}}%', index_id, level_date, 100 * total_return) {_NEW_DAYS}
    and total_return is not null order by abs(total_return) desc, index_id, level_date limit {SHOWN}"""
_CHANGES = """select format('{} on {}: {} added, {} deleted', index_id, rebalance_date,
        count(*) filter (change = 'add'), count(*) filter (change = 'delete'))
    from fct_index_changes where rebalance_date > $since and rebalance_date >= $last_rebalance
    group by index_id, rebalance_date order by count(*) desc, index_id, rebalance_date"""


def _section(heading: str, lines: list[str], mart: str) -> list[str]:
    more = [f"  ... and {len(lines) - SHOWN:,} more in {mart}"] if len(lines) > SHOWN else []
    return [f"{heading}:" if lines else f"{heading}: none.", *(f"  {line}" for line in lines[:SHOWN]), *more]


def digest(session: duckdb.DuckDBPyConnection, new_warnings: list[str]) -> str:
    """The session's default database is the draft."""

    def lines(query: str, **parameters: object) -> list[str]:
        return [line for (line,) in session.execute(query, parameters).fetchall()]

    ((number, since, inputs),) = session.execute("""
        select publication_number, lag(last_date) over (order by publication_number), changed_inputs
        from fct_publications order by publication_number desc limit 1""").fetchall()
    after = since or datetime.date.min
    ((count, first, last),) = session.execute(
        f"select count(distinct level_date), min(level_date), max(level_date) {_NEW_DAYS}", {"since": after}
    ).fetchall()
    # A first publication has all history, of which the last rebalance is the news.
    query = "select coalesce(max(rebalance_date), $since) from fct_constituent_digests"
    last_rebalance = since or session.execute(query, {"since": after}).fetchall()[0][0]
    restated = [f"{index_id}: {' '.join(text)}" for index_id, text in restatements(session, number).items()]
    days = {0: "none", 1: str(last)}.get(count, f"{count:,}, from {first} to {last}")
    return "\n".join(
        [
            f"New days: {days}.",
            f"Changed inputs: {', '.join(inputs) or 'none' if since else 'all, as this is the first publication'}.",
            *_section("Largest moves", lines(_MOVES, since=after), "fct_index_levels"),
            *_section(
                "Additions and deletions",
                lines(_CHANGES, since=after, last_rebalance=last_rebalance),
                "fct_index_changes",
            ),
            *_section("Restatements", restated, f"notices/{number}.txt"),
            *_section("New warnings", new_warnings, "fct_data_issues"),
        ]
    )
