"""Where a build starts from, and the archive's rows that it adds tonight's to."""

import datetime
from contextlib import ExitStack
from dataclasses import astuple
from pathlib import Path
from typing import Any

import duckdb
import pyarrow as pa

from bondindex.frames import typed_table
from bondindex.locations import PUBLISHED_FILE, history_folder, scratch_folder
from bondindex.publishing import PublishingError
from bondindex.publishing.closing.archive import FOLDER, LIST_COLUMNS, MARKER, SCHEMA, Archive, vendor_tables
from bondindex.publishing.closing.carrying import make_empty
from bondindex.publishing.closing.delivery import CLOSED, VENDOR, Delivery
from bondindex.publishing.closing.window import START_OF_TIME, Window, date_deliveries, place_window
from bondindex.publishing.database import attached
from bondindex.publishing.previous import check_format
from bondindex.reading.findings import Finding

# The checks of a day's prices compare it with the days before.
PRICE_CONTEXT = datetime.timedelta(31)


class _Night:
    def __init__(self, session: duckdb.DuckDBPyConnection, settings: dict[str, str | None]) -> None:
        self.session, self.settings = session, settings
        self.findings: list[Finding] = []
        self.window = Window()

    def value(self, query: str, *parameters: object) -> Any:
        return self.session.execute(query, parameters).fetchall()[0][0]

    def set(self, **variables: object) -> None:
        for name, value in variables.items():
            self.session.execute(f"set variable {name} = ?", [value])

    def setting(self, name: str, kind: str) -> Any:
        """One that cannot be read is none here. check_settings then stops the build."""
        return self.value(f"select try_cast(? as {kind})", self.settings[name])

    def is_closing(self) -> bool:
        return self.window.has_archive or self.setting("open_days", "integer") is not None

    def is_published(self, table: str) -> bool:
        query = "select count(*) from duckdb_tables() where database_name = 'published' and table_name = ?"
        return bool(self.value(query, table))

    def open_published(self, stack: ExitStack, path: Path) -> None:
        if path.exists():
            stack.enter_context(attached(self.session, path, "published", scratch_folder()))
            check_format(self.session, path)
            last = self.value("select max(publication_number) from published.fct_publications")
            self.window.publication_number += last or 0
            self.window.has_archive = self.is_published("archive_files")
        if not self.window.has_archive and (path.parent / FOLDER / MARKER).exists():
            raise PublishingError(
                f"{path} is missing or older than its archive, so closed days would be lost. Restore the file, or move "
                f"{path.parent / FOLDER} away to start a new history."
            )

    def find_closed_days(self) -> None:
        closed_date = self.value("select arg_max(closed_date, publication_number) from published.fct_publications")
        closed_date, reopen_from = closed_date or START_OF_TIME, self.setting("reopen_from", "date")
        self.window.closed_date = min(closed_date, reopen_from - datetime.timedelta(1)) if reopen_from else closed_date
        self.window.listed_date = self.window.closed_date if self.setting("reopen_lists", "boolean") else closed_date
        self.session.execute(f"insert into {SCHEMA}.files from published.main_engine.archive_files")

    def check_origin(self) -> None:
        """A scheduler that loses BONDINDEX_DATA would otherwise deliver the sample into a real history."""
        was_invented = self.value(
            "from published.main_engine.replayed"
            if self.is_published("replayed")
            else "select arg_max(is_invented, publication_number) from published.fct_publications"
        )
        if not self.value(f"select count(*) from {VENDOR}.files"):
            self.session.execute(f"update {VENDOR}.origin set is_invented = ?", [was_invented])
        if self.value(f"select is_invented from {VENDOR}.origin") != was_invented:
            raise PublishingError(
                f"The closed days are of {'invented' if was_invented else 'real'} data, and tonight's is not. Check "
                "BONDINDEX_DATA and what mapping.yml says of `invented`, or use another output folder."
            )

    def merge_deliveries(self) -> None:
        archive, window = Archive(self.session, history_folder()), self.window
        archive.check(archive.files)
        date_deliveries(self.session, window)
        self.set(
            publication_number=window.publication_number,
            closed_date=window.closed_date,
            listed_date=window.listed_date,
            delivered_tables=self.value(f"select coalesce(list(distinct table_name), []) from {VENDOR}.files"),
            fundamentals_lag_days=self.setting("fundamentals_lag_days", "integer"),
        )
        merged = []
        for table in vendor_tables():
            delivery = Delivery(self.session, archive, table, window.publication_number)
            if archive.of(table["name"]) or delivery.withdrawals or (window.has_archive and delivery.has_rows()):
                delivery.find_new_rows()
                self.findings += delivery.warnings()
                merged.append(delivery)
            else:
                delivery.take_whole()
        if window.has_archive:
            place_window(self.session, archive, window, self.settings["indices"])
        first_date = window.window_date or START_OF_TIME
        self.set(window_date=first_date, sealed_date=window.sealed_date)
        for delivery in merged:
            delivery.merge(f"{first_date - PRICE_CONTEXT:%Y-%m}")

    def offer_deliveries(self) -> None:
        """The model `settings` may yet find that this build starts to close days, and so to archive its rows."""
        archive = Archive(self.session, history_folder())
        for table in vendor_tables():
            Delivery(self.session, archive, table, self.window.publication_number).take_whole()

    def check_withdrawals(self) -> None:
        for (name,) in self.session.execute(f"select distinct table_name from {VENDOR}.withdrawals").fetchall():
            if name not in (names := [table["name"] for table in vendor_tables()]):
                message = f"withdrawals: table_name '{name}' is not a vendor table. Name one of: {', '.join(names)}."
                self.findings.append(Finding("error", "withdrawal", "withdrawals", name, message))
            elif not self.is_closing():
                message = f"withdrawals ({name}): without closed days they do nothing. Delete the rows from the files."
                self.findings.append(Finding("warning", "withdrawal", "withdrawals", name, message))
        # No model reads them, so they are counted as loaded here.
        self.session.execute(f"""update {VENDOR}.accounts
            set joined_count = joined_count + (select count(*) from {VENDOR}.withdrawals where source_file = name)
            where table_name = 'withdrawals'""")

    def run(self) -> None:
        make_empty(self.session)
        self.session.execute(f"""drop schema if exists {SCHEMA} cascade; create schema {SCHEMA};
            create table {SCHEMA}.files ({LIST_COLUMNS})""")
        try:
            with ExitStack() as stack:
                self.open_published(stack, history_folder() / PUBLISHED_FILE)
                if self.window.has_archive:
                    self.find_closed_days()
                    self.check_origin()
                if self.is_closing():
                    self.merge_deliveries()
                elif self.window.publication_number > 1:
                    self.offer_deliveries()
        except PublishingError as error:
            self.findings.append(Finding("error", "published_file", "", "", str(error)))
            self.window.window_date = None
        self.check_withdrawals()
        self.session.execute(f"insert into {CLOSED}.night values (?, ?, ?, ?, ?, ?, ?)", astuple(self.window))


def merge_with_archive(
    session: duckdb.DuckDBPyConnection, findings: pa.Table, settings: dict[str, str | None], **tables: pa.Table
) -> pa.Table:
    """With closed days, this merges the archive into the vendor source. It always writes the table `night`.

    `tables` are code_spellings, open_days and the catalog's ids. It returns the reader's `findings` with its own.
    """
    with session.cursor() as cursor:
        for name, table in tables.items():
            cursor.register(name, table)
        night = _Night(cursor, settings)
        night.run()
    found = [Finding(**row) for row in findings.to_pylist()]
    # With an archive, tonight's folder need not have every table.
    if night.window.has_archive:
        found = [each for each in found if each.check_name not in ("missing_table", "missing_file")]
    return typed_table(found + night.findings, dict.fromkeys(Finding._fields, pa.string()))
