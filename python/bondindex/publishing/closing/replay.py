"""Making a past publication again: an output folder as it stood that night, and a comparison of what comes out."""

import json
import os
import shutil
from pathlib import Path
from typing import Any, NamedTuple

import duckdb

from bondindex.locations import PUBLISHED_FILE
from bondindex.publishing import CLOSED_FORMAT, PublishingError
from bondindex.publishing.closing.archive import FOLDER, MARKER, Archive, kept_publication, vendor_tables
from bondindex.publishing.database import attached, replacing
from bondindex.publishing.earlier_files import LISTS_OPEN_AFTER

TOLERANCE = 1e-11  # sums over another set of bonds differ in their last digits
NUMBERED = (
    "fct_publications", "fct_publication_inputs", "fct_restatements", "fct_constituent_restatements",
    "fct_late_changes",
)  # fmt: skip


class Verdict(NamedTuple):
    level_count: int
    constituent_count: int
    differences: list[str]


def _publication(session: duckdb.DuckDBPyConnection, number: int) -> dict[str, Any]:
    query = f"select *, {LISTS_OPEN_AFTER} as lists_open_after from published.fct_publications order by 1"
    rows = session.sql(query).to_arrow_table().to_pylist()
    numbers = [row["publication_number"] for row in rows if row["format_version"] >= CLOSED_FORMAT]
    if not numbers:
        raise PublishingError("This folder has no archive to replay from. It gets one once it closes days.")
    if number not in numbers:
        raise PublishingError(
            f"Publication {number} is not in the archive. Name one from {numbers[0]} to {numbers[-1]}."
        )
    found: dict[str, Any] = next(row for row in rows if row["publication_number"] == number)
    return found


def _state_file(session: duckdb.DuckDBPyConnection, out: Path, number: int) -> Path:
    """One whose closed days are still those that the publication started from."""
    ((reopener,),) = session.execute(f"""select min(publication_number) from (
            select publication_number, open_after < lag(closed_date) over (order by publication_number) as has_reopened
            from published.fct_publications
        ) where has_reopened and publication_number >= {number}""").fetchall()
    path = out / PUBLISHED_FILE if reopener is None else kept_publication(out, reopener - 1)
    if not path.is_file():
        raise PublishingError(f"Publication {reopener} reopened closed days, so this replay needs {path}. Restore it.")
    return path


def _copy_archive(session: duckdb.DuckDBPyConnection, out: Path, into: Path, number: int) -> Archive:
    """With the deliveries up to this one. The build then finds its rows of tonight already there."""
    archive = Archive(session, out, "published.main_engine.archive_files")
    archive.check(archive.files, closely=True)
    for file in archive.files:
        target = into / FOLDER / file.name
        target.parent.mkdir(parents=True, exist_ok=True)
        try:
            os.link(archive.folder / file.name, target)
        except OSError:
            shutil.copyfile(archive.folder / file.name, target)
    archive.folder = into / FOLDER
    for table in vendor_tables():
        if later := [file for file in archive.of(table["name"]) if file.last_delivery > number]:
            rows = f"(from {archive.rows(table['name'], later)} where delivery <= {number})"
            archive.write(table, rows, later, number, into / "scratch")
    archive.tidy()
    return archive


def rewind(out: Path, number: int, into: Path) -> dict[str, str]:
    """Makes `into` an output folder in which the next build is that publication's. Returns the settings that it had."""
    if into.exists() and any(into.iterdir()):
        raise PublishingError(f"{into} is not empty. Name a new folder for the replay.")
    with duckdb.connect() as session, attached(session, out / PUBLISHED_FILE, "published"):
        publication, state = _publication(session, number), _state_file(session, out, number)
        into.mkdir(parents=True, exist_ok=True)
        archive = _copy_archive(session, out, into, number)
        with replacing(session, into / PUBLISHED_FILE, "draft", start=state):
            for mart in NUMBERED:
                session.execute(f"delete from draft.{mart} where publication_number >= {number}")
            for mart, day, last in (
                ("fct_index_levels", "level_date", publication["open_after"]),
                ("fct_constituent_digests", "rebalance_date", publication["lists_open_after"]),
            ):
                session.execute(f"delete from draft.{mart} where ({day} <= ?) is not true", [last])
            archive.list_in("draft.main_engine.archive_files")
            session.execute(
                "create table draft.main_engine.replayed as select ? as is_invented", [publication["is_invented"]]
            )
    (into / FOLDER / MARKER).touch()
    settings = {"reopen_lists": "true"} | json.loads(publication["settings"])
    settings |= {"needs_approval": "false", "stop_on_warnings": "none", "replace": None}
    settings |= {name: settings.get(name) or "all" for name in ("indices", "open_days")}
    return {name: value for name, value in settings.items() if value is not None}


def _as_published(number: int, now: str, changes: str, key: str, figures: list[str]) -> str:
    """What stands now, unless a later publication changed it: then the old figures of the first that did."""
    return f"""with later as (
            from {changes} where publication_number > {number}
            qualify row_number() over (partition by {key} order by publication_number) = 1
        )
        select {key}, {", ".join(figures)} from {now} anti join later using ({key})
        union all
        select {key}, old_{", old_".join(figures)} from later where old_{figures[0]} is not null"""


def compare(out: Path, number: int, into: Path) -> Verdict:
    """Every level, and the bonds, par amounts and weight factors of the lists that the replay worked out."""
    with duckdb.connect() as session, attached(session, out / PUBLISHED_FILE, "published"):
        successor = _state_file(session, out, number + 1)
    with (
        duckdb.connect() as session,
        attached(session, successor, "published"),
        attached(session, into / PUBLISHED_FILE, "replayed"),
    ):
        publication = _publication(session, number)
        open_after, last_date = publication["open_after"] or publication["first_date"], publication["last_date"]
        # An index that was defined later has a back-test of these days.
        defined = f"index_id not in (select index_id from published.main_engine.indices where built_since > {number})"
        levels = """(select index_id, level_date, unnest(['total_return', 'price_return', 'interest_return']) as series,
                unnest([total_return_level, price_return_level, interest_return_level]) as level
            from {}.fct_index_levels)"""
        lists = f"(from {{}}.fct_constituents where rebalance_date > date '{open_after}')"
        counts: list[int] = []
        differences: list[str] = []
        for rows, changes, key, figures, within in (
            (levels, "fct_restatements", "index_id, level_date, series", ["level"], f"level_date <= '{last_date}'"),
            (
                lists,
                "fct_constituent_restatements",
                "index_id, rebalance_date, bond_id",
                ["par_amount", "awf"],
                f"rebalance_date between date '{open_after}' + 1 and '{last_date}'",
            ),
        ):
            was = _as_published(number, rows.format("published"), f"published.{changes}", key, figures)
            agree = " and ".join(f"abs(again.{name} - was.{name}) <= {TOLERANCE} * abs(was.{name})" for name in figures)
            ((count, wrong),) = session.execute(f"""
                select count(*), list(concat_ws(' ', {key}) order by {key}) filter (({agree}) is not true)
                from (from ({was}) where {within} and {defined} and {figures[0]} is not null) as was
                full join (from {rows.format("replayed")} where {figures[0]} is not null) as again using ({key})
            """).fetchall()
            counts.append(count)
            differences += wrong or []
    return Verdict(counts[0], counts[1], differences)
