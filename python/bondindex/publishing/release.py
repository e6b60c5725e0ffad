"""Putting a finished draft before its readers. A build does it at once, or `bondindex approve` does it later."""

import json
import os
import shutil
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import duckdb

from bondindex.locations import DELIVERY_FILE, PUBLISHED_FILE, REVIEW_FILE, WAITING_FOLDER
from bondindex.publishing import PublishingError, status
from bondindex.publishing.closing.commit import Closing
from bondindex.publishing.database import attached, using, write_whole
from bondindex.publishing.distribution import INVENTED, MOST_DAYS_DELIVERED, is_invented, new_days, write_new_days
from bondindex.publishing.lock import share
from bondindex.publishing.manifest import check_is_whole, deliver_files
from bondindex.publishing.notice import notice_path
from bondindex.publishing.tickets import history, read_history, ticket_of


def counted(indices: int) -> str:
    return "1 index" if indices == 1 else f"{indices} indices"


def _instead_of_levels(session: duckdb.DuckDBPyConnection) -> str:
    query = "select count(distinct index_id), count(distinct bond_id), min(rebalance_date) from fct_proforma"
    indices, bonds, day = session.execute(query).fetchall()[0]
    there_is = "No bond is eligible: fct_eligibility has the reasons."
    if indices:
        there_is = f"fct_proforma has the constituents of {counted(indices)} ({bonds:,} bonds) for {day}."
    return (
        f"{there_is} Levels start at a month-end rebalance: they need prices from its reference date, about a week "
        "before, to the month's last business day, and then for each day."
    )


def _headline(session: duckdb.DuckDBPyConnection, path: Path) -> str:
    query = "select count(distinct index_id), max(level_date) from fct_index_levels"
    ((indices, last_date),) = session.execute(query).fetchall()
    line = f"Published {counted(indices)} up to {last_date} in {path}"
    if not indices:
        line = f"Published no levels in {path}. {_instead_of_levels(session)}"
    if len(days := new_days(session)) > MOST_DAYS_DELIVERED:
        line += (
            f"\nOnly the last {MOST_DAYS_DELIVERED} of the {len(days)} new days have their files. "
            "`bondindex export DATE` writes another's."
        )
    return f"{INVENTED}\n{line}" if is_invented(session) else line


def discard_waiting(out: Path) -> None:
    """The database goes first, so that what a kill leaves cannot be approved."""
    (out / WAITING_FOLDER / PUBLISHED_FILE).unlink(missing_ok=True)
    shutil.rmtree(out / WAITING_FOLDER, ignore_errors=True)


class Release:
    """It is made while the draft is the session's default database, and finished once that has been renamed.

    From just before the rename, the file delivery.json says what is owed, so that any later build or approval can
    complete it.
    """

    def __init__(self, session: duckdb.DuckDBPyConnection, out: Path, outcome: str, is_new: bool, notice: str) -> None:
        self.out, self.closing = out, Closing(session, out / PUBLISHED_FILE, is_new)
        figures = status.figures(session, is_new)
        message = _headline(session, out / PUBLISHED_FILE) + self.closing.summary(figures["late_row_count"])
        if outcome == "market_closed":
            message = f"No index is calculated on for_date, as its market is closed.\n{message}"
        if notice:
            path = notice_path(out, figures["publication_number"])
            message += f"\nPublished figures were restated. A notice for clients is in {path}"
        ticket = ticket_of(history(session, "main"))
        self.owed: dict[str, Any] = {
            "ticket": ticket,
            "outcome": outcome,
            "message": message,
            "figures": figures,
            "notice": notice,
        }

    def promise(self, files: Path) -> None:
        """The last step before the rename. `files` has a folder for each day to deliver."""
        days = sorted(files.glob("*"))
        for day in days:
            check_is_whole(day)
        folders = ["files", "notices", "archive", WAITING_FOLDER, "files.lock", *(f"files/{day.name}" for day in days)]
        for path in (self.out / name for name in folders):
            if os.path.lexists(path) and not os.access(path, os.W_OK):
                raise PublishingError(f"{path} cannot be written, so nothing was published. Mend that and try again.")
        self.closing.keep_reopened()
        write_whole(self.out / DELIVERY_FILE, json.dumps(self.owed, default=str))
        status.record_delivering(self.out, self.owed["figures"]["publication_number"])

    def finish(self, files: Path) -> str:
        """Returns what to tell the user."""
        return _deliver(self.out, self.owed, self.closing, files)


def _deliver(out: Path, owed: dict[str, Any], closing: Closing, files: Path) -> str:
    """Each step can be taken again."""
    number = owed["figures"]["publication_number"]
    try:
        status.record_delivering(out, number, owed["figures"]["last_date"])
        closing.tidy()
        for day in sorted(files.glob("*")):
            deliver_files(day, out / "files" / day.name)
        if owed["notice"]:
            write_whole(notice_path(out, number), owed["notice"])
        discard_waiting(out)
        share(out)
        status.record_end(out, owed["outcome"], owed["message"], owed["figures"])
        (out / DELIVERY_FILE).unlink()
    except OSError as error:
        raise PublishingError(
            f"Publication {number} is in {out / PUBLISHED_FILE}, but not all its files have been delivered: {error}. "
            "Mend that. The next build or `bondindex approve` then delivers them."
        ) from None
    return str(owed["message"])


def complete(out: Path) -> str:
    """Delivers what a stopped build or approval still owes, with the files written again from the database.

    Returns what to tell the user, or nothing if nothing was owed.
    """
    record, path = out / DELIVERY_FILE, out / PUBLISHED_FILE
    if not record.exists():
        return ""
    owed = json.loads(record.read_bytes())
    with duckdb.connect() as session, TemporaryDirectory(prefix=".delivery-", dir=out) as scratch:
        if not (published := read_history(session, path)) or ticket_of(published) != owed["ticket"]:
            record.unlink()  # it was stopped before the rename
            return ""
        with attached(session, path, "published"), using(session, "published"):
            closing = Closing(session, path, is_new=False)
            write_new_days(session, Path(scratch))
        return _deliver(out, owed, closing, Path(scratch))


def start_build(out: Path) -> str:
    """What a whole build does before its first model. Returns a line for its output, or nothing."""
    try:
        completed = complete(out)
    except PublishingError as error:
        status.record_refusal(out, str(error))
        raise
    status.record_start(out)
    (out / REVIEW_FILE).unlink(missing_ok=True)
    return completed and f"The last delivery had been cut short, and is now complete: {completed}"
