"""Putting a finished draft before its readers. A build does it at once, or `bondindex approve` does it later."""

import shutil
from pathlib import Path

import duckdb

from bondindex.locations import PUBLISHED_FILE, WAITING_FOLDER
from bondindex.publishing import status
from bondindex.publishing.closing.commit import Closing
from bondindex.publishing.distribution import INVENTED, MOST_DAYS_DELIVERED, is_invented, new_days
from bondindex.publishing.manifest import move_into_place
from bondindex.publishing.notice import notice, save_notice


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
    """It is made while the draft is the session's default database, and finished once that has been renamed."""

    def __init__(self, session: duckdb.DuckDBPyConnection, out: Path, is_new: bool) -> None:
        self.out, self.outcome = out, "published" if is_new else "unchanged"
        self.closing = Closing(session, out / PUBLISHED_FILE, is_new)
        self.figures, self.notice = status.figures(session, is_new), notice(session)
        self.message = _headline(session, out / PUBLISHED_FILE) + self.closing.summary(self.figures["late_row_count"])

    def finish(self, files: Path) -> str:
        """`files` has a folder for each day to deliver. Returns what to tell the user."""
        self.closing.tidy()
        for day in sorted(files.glob("*")):
            move_into_place(day, self.out / "files" / day.name)
        self.message += save_notice(*self.notice, self.out)
        discard_waiting(self.out)
        status.record_end(self.out, self.outcome, self.message, self.figures)
        return self.message
