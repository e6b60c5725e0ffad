"""Which sources feed a table that a preset feeds too: the mapping's, the preset's, or one laid over the other."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import duckdb

from bondindex.reading.account.ledger import Ledger
from bondindex.reading.find import search
from bondindex.reading.mapping import Mapping, Source
from bondindex.reading.mapping.amending import amended
from bondindex.reading.opener import Opener
from bondindex.reading.relations import Snapshot


@dataclass
class Layers:
    session: duckdb.DuckDBPyConnection
    folder: Path
    mapping: Mapping
    copies: Iterator[Path]
    snapshot: Snapshot

    def sources(self, table: str) -> list[Source]:
        presets = self.mapping.preset_entries(table)
        if not presets or not self.mapping.has_own_entry(table):
            return self.mapping.sources(table)
        entries = self.mapping.tables[table]
        return [source for entry in entries for source in self._chosen(table, entry, presets)]

    def beside(self, table: str) -> list[Source]:
        """Where a preset's files are optional, one that has the table's own name is read too."""
        presets = self.mapping.preset_entries(table)
        if not presets or self.mapping.has_own_entry(table) or not all(each.optional for each in presets):
            return []
        taken = {path for each in presets for path in search.find_files(self.folder, table, each.files)}
        own = set(search.find_files(self.folder, table, []))
        return (
            self._filled(table, [Source(optional=True)])
            if (own and not own & taken) or table in self.snapshot.copies
            else []
        )

    def _chosen(self, table: str, entry: Source, presets: list[Source]) -> list[Source]:
        """An entry that finds its files and columns by itself stands alone. Any other adds to the preset's."""
        alone = self._filled(table, [entry])
        if not (gaps := self._gap_count(table, alone)):
            return alone
        added = self._filled(table, [amended(preset, entry) for preset in presets])
        # Where neither will do, the errors shown are those of the one that comes closer.
        return alone if (entry.files or entry.relation) and gaps <= self._gap_count(table, added) else added

    def _filled(self, table: str, entries: list[Source]) -> list[Source]:
        return self.mapping.model_copy(update={"tables": {table: entries}}).sources(table)

    def _gap_count(self, table: str, sources: list[Source]) -> int:
        ledger = Ledger()
        opener = Opener(self.session, ledger, self.folder, table, self.copies, self.snapshot)
        for source in sources:
            try:
                list(opener.selections(source, self.mapping.as_of))
            except (duckdb.InvalidInputException, duckdb.ConversionException, duckdb.IOException):
                continue  # a damaged file, which is reported when it is loaded
        return sum(finding.severity == "error" for finding in ledger.findings)
