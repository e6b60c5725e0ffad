"""CUSIPs, which some vendors write without their ninth character, the check digit."""

import duckdb


def completed(text: str) -> str:
    """SQL for the text, with its check digit if it is a CUSIP that lacks one."""
    # A is 10, B is 11, and so on. Every second number is doubled, and the digits are added.
    number = f"(strpos('0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ*@#', ({text})[place]) - 1) * (2 - place % 2)"
    total = f"list_sum(range(1, 9).apply(lambda place: {number}).apply(lambda product: product // 10 + product % 10))"
    is_short = f"regexp_full_match({text}, '[0-9A-Z][0-9]{{2}}[0-9A-Z*@#]{{5}}')"
    return f"case when {is_short} then {text} || (10 - {total} % 10) % 10 else {text} end"


def find_other_forms(session: duckdb.DuckDBPyConnection, bonds: str) -> bool:
    """Makes the table other_cusips: each bond whose id is a CUSIP, with its other form. Returns whether it has any."""
    session.execute(f"""create or replace temp table other_cusips as
        with ids as (select distinct bond_id from {bonds}),
        forms as (
            select bond_id, bond_id[:8] as short, {completed("short")} as long from ids where length(bond_id) in (8, 9)
        )
        select bond_id as known_id, if(bond_id = long, short, long) as other_id from forms
        where short <> long and bond_id in (short, long) and other_id not in (from ids)""")
    return bool(session.execute("from other_cusips limit 1").fetchall())


def match(session: duckdb.DuckDBPyConnection, table: str) -> list[tuple[str, int, str, str]]:
    """Gives rows their bond's own id. Returns each such file, its count of them, and an id as it was and is."""
    found = session.execute(f"""select source_file, count(*), min(other_id), min(known_id)
        from {table} join other_cusips on bond_id = other_id group by all""").fetchall()
    if found:
        # A Parquet file may be read where it lies, through a view.
        session.execute(f"""create or replace temp table matched as
            select given.* replace (coalesce(known_id, bond_id) as bond_id)
            from {table} as given left join other_cusips on bond_id = other_id""")
    return found
