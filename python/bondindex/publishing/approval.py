"""A publication that waits for someone to approve it."""

from pathlib import Path

import duckdb

from bondindex.locations import PUBLISHED_FILE, WAITING_FOLDER
from bondindex.publishing import PublishingError, status
from bondindex.publishing.database import replacing, using, write_whole
from bondindex.publishing.digest import digest
from bondindex.publishing.distribution import INVENTED, is_invented
from bondindex.publishing.lock import claim, share
from bondindex.publishing.notice import notice_path
from bondindex.publishing.release import Release, complete, discard_waiting
from bondindex.publishing.tickets import history, read_history, ticket_of


class Proposal:
    """It is made while the draft is the session's default database, and finished once that has been written."""

    def __init__(self, session: duckdb.DuckDBPyConnection, out: Path, new_warnings: list[str], notice: str) -> None:
        self.out, self.figures, self.notice = out, status.figures(session, is_new=True), notice
        lines = [
            *([INVENTED] if is_invented(session) else []),
            "Publication {publication_number}, up to {last_date}, waits for approval.".format_map(self.figures),
            digest(session, new_warnings),
            f"Late rows: {self.figures['late_row_count']:,}.",
            f"Its marts and files are in {out / WAITING_FOLDER}. To publish exactly this, run:",
            f"  bondindex approve --id {ticket_of(history(session, 'main'))} --by NAME --out FOLDER",
        ]
        self.message = "\n".join(lines)

    def finish(self, draft: Path) -> str:
        if self.notice:
            write_whole(notice_path(draft, self.figures["publication_number"]), self.notice)
        (draft / "summary.txt").write_text(self.message + "\n", "utf-8")
        discard_waiting(self.out)
        draft.rename(self.out / WAITING_FOLDER)
        share(self.out)
        status.record_end(self.out, "awaiting_approval", self.message, self.figures)
        return self.message


def _approve(session: duckdb.DuckDBPyConnection, out: Path, by: str, ticket: str | None) -> str:
    path, waiting = out / PUBLISHED_FILE, out / WAITING_FOLDER
    published, proposed = read_history(session, path), read_history(session, waiting / PUBLISHED_FILE)
    last = "The last publication is number {}, up to {}.".format(*published[-1]) if published else "There is none yet."
    if not proposed:
        raise PublishingError(
            f"No publication waits for approval in {out}: it has been published, or a later build has discarded it. "
            f"{last} Build with needs_approval to make one."
        )
    if ticket and ticket != ticket_of(proposed):
        raise PublishingError(
            f"{ticket_of(proposed)} waits, and not {ticket}, which a later build may have replaced. "
            f"Read {waiting / 'summary.txt'}, and approve that."
        )
    if published != proposed[:-1]:
        raise PublishingError(
            f"Something else was published after what waits in {waiting} was built. {last} Build again."
        )
    notice = "".join(each.read_text("utf-8") for each in waiting.glob("notices/*.txt"))
    with replacing(session, path, "draft", start=waiting / PUBLISHED_FILE):
        with using(session, "draft"):
            session.execute(
                "update fct_publications set approved_by = ?, published_at = ? where publication_number = ?",
                [by, status.now(), proposed[-1][0]],
            )
            release = Release(session, out, "published", True, notice)
        release.closing.check_archive()
        release.promise(waiting / "files")
    return release.finish(waiting / "files")


def approve(out: Path, by: str, ticket: str | None = None) -> str:
    """Publishes what waits, if it follows what is published. With a `ticket`, only if it is that very build."""
    if not by.strip():
        raise PublishingError("The approver's name is blank. Give it with --by.")
    if not out.is_dir():
        raise PublishingError(f"There is no folder {out}. Name the output folder with --out.")
    lock = claim(out)
    try:
        with duckdb.connect() as session:
            return complete(out.absolute()) or _approve(session, out.absolute(), by.strip(), ticket)
    finally:
        lock.release()
