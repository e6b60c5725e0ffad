"""What closed days add to publishing. Without them, each step here does nothing."""

import os
import shutil
from pathlib import Path

import duckdb

from bondindex.locations import scratch_folder
from bondindex.publishing import CLOSED_FORMAT, PublishingError
from bondindex.publishing.closing.archive import MARKER, Archive, kept_publication, macros
from bondindex.publishing.closing.delivery import CLOSED
from bondindex.publishing.closing.splice import PLAN, Splicer
from bondindex.publishing.copying import SUPPORT_SCHEMA, Copier
from bondindex.publishing.database import as_an_analyst

# Market data is dated from the first open day, but a change to any of these could reach a closed one.
UNDATED_INPUTS = {
    "code", "settings", "index_definitions", "index_rules", "index_caps", "index_blends", "overrides", "holdings",
}  # fmt: skip


class Commit:
    def __init__(self, session: duckdb.DuckDBPyConnection, path: Path) -> None:
        self.session, self.path, self.archive = session, path, Archive(session, path.parent)
        (row,) = session.execute(f"""select night.publication_number, format_version >= {CLOSED_FORMAT},
                window_date is not null, changed_inputs
            from {CLOSED}.night, main_engine.this_publication""").fetchall()
        self.number, self.is_closing, self.has_closed_rows, self.changed_inputs = row

    def write_archive(self) -> None:
        """The new files count only once the database that lists them is published."""
        if self.is_closing:
            try:
                self.archive.add_tonight(self.number, scratch_folder())
            except duckdb.IOException as error:
                raise PublishingError(f"The archive could not be written: {error}. Is the disk full?") from None

    def copy(self, copier: Copier, marts: list[tuple[str, str]]) -> None:
        models = [*marts, *((SUPPORT_SCHEMA, name) for name in PLAN["unread"] if self.is_closing)]
        if self.has_closed_rows:
            splicer = Splicer(self.session, copier.built, f'"{copier.database}".{CLOSED}')
            before = self._closed_figures()
            copier.copy(models, splicer.write)
            if moved := sorted({index_id for index_id, _ in before ^ self._closed_figures()}):
                raise PublishingError(
                    f"This build would change closed holdings of {', '.join(moved[:5])}, so nothing was published. "
                    "Undo the last change to their definitions or to the code, or restate them with reopen_from "
                    "and reopen_lists."
                )
        else:
            copier.copy(models, copier.copy_table)
        if self.is_closing:
            self.session.execute(f"drop table if exists {SUPPORT_SCHEMA}.replayed")
            self.archive.list_in(f"{SUPPORT_SCHEMA}.archive_files")

    def _closed_figures(self) -> set[tuple[str, int]]:
        """Digests of what is closed and yet written again: the running month's lists, and the last day's holdings."""
        if not UNDATED_INPUTS.intersection(self.changed_inputs):
            return set()
        (days,) = self.session.execute("""select
            (select max(level_date) from fct_index_levels where level_date <= getvariable('closed_date')),
            min(rebalance_date), max(rebalance_date) from closed_months semi join running using (rebalance_key)
        """).fetchall()
        day, first, last = (f"date '{each}'" if each else "null" for each in days)
        with as_an_analyst(self.session):
            holding = macros().digest("bond_id, market_value, cash, weight, contribution")
            constituent = macros().digest("""rebalance_date, bond_id, par_amount, awf,
                if(rebalance_date <= getvariable('closed_date'), weight, 0)""")
            rows = self.session.execute(f"""select index_id, sum(digest) from (
                    select index_id, {holding} as digest from fct_holdings_daily where holding_date = {day}
                    union all
                    select index_id, {constituent} from fct_constituents where rebalance_date between {first} and {last}
                ) group by index_id having index_id in (select index_id from carried)""")
            return set(rows.fetchall())


class Closing:
    """The steps around the rename. They need only the draft, which is the session's default database."""

    def __init__(self, session: duckdb.DuckDBPyConnection, path: Path, is_new: bool) -> None:
        ((self.number, version, self.closed_date, self.is_reopening),) = session.execute(f"""
            select publication_number, format_version, closed_date,
                {is_new} and open_after < lag(closed_date) over (order by publication_number)
            from fct_publications order by publication_number desc limit 1""").fetchall()
        self.path, listing = path, f"{SUPPORT_SCHEMA}.archive_files"
        self.archive = Archive(session, path.parent, listing) if version >= CLOSED_FORMAT else None

    def check_archive(self) -> None:
        if self.archive:
            self.archive.check(self.archive.files)
            self.archive.check((file for file in self.archive.files if file.last_delivery == self.number), closely=True)

    def keep_reopened(self) -> None:
        """The file that a reopening replaces is all that its publications can be replayed from."""
        if self.is_reopening:
            kept = kept_publication(self.path.parent, self.number - 1)
            kept.unlink(missing_ok=True)
            try:
                os.link(self.path, kept)
            except OSError:
                shutil.copyfile(self.path, kept.with_suffix(".part")).replace(kept)

    def tidy(self) -> None:
        if self.archive:
            if not (marker := self.archive.folder / MARKER).exists():
                marker.touch()
            self.archive.tidy()

    def summary(self, late_count: int) -> str:
        if not self.archive:
            return ""
        listed = ", which fct_late_changes lists" if late_count else ""
        return f"\nDays up to {self.closed_date} are closed. Late rows: {late_count:,}{listed}."
