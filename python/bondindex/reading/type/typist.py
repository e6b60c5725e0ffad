"""A source's selections as rows of its table, once their date orders and decimal marks are decided."""

import itertools
from collections import Counter

import duckdb

from bondindex.reading.account import settling
from bondindex.reading.account.ledger import Ledger, part_name
from bondindex.reading.account.row_faults import describe_rejects
from bondindex.reading.findings import UnreadableError
from bondindex.reading.mapping import Source
from bondindex.reading.shape.selection import Selection
from bondindex.reading.tables import NUMERIC_KINDS
from bondindex.reading.type import country_codes, curves, decisions, formats
from bondindex.reading.type.fields import DATED_KINDS, KEEP_BY, Field
from bondindex.sql import literals

# What becomes of a row with each verdict. A row of blanks is no row.
_FATES = dict.fromkeys(("note", "unobserved", "incomplete"), "skipped") | {"fault": "error", "empty": "empty"}
_UNREAD = ("fault", "doubt")
_SMALL_BYTES = 1_000_000


class Typist:
    def __init__(self, session: duckdb.DuckDBPyConnection, ledger: Ledger, table: str) -> None:
        self.session, self.ledger, self.table = session, ledger, table

    def load(self, target: str, source: Source, selections: list[Selection]) -> None:
        is_ordered = source.keep not in ("all", "last_file", "sum")
        is_direct = not is_ordered and not self.session.execute(f"from {target} limit 1").fetchall()
        batch = target if is_direct else "batch"
        extras = ["row_number"] * is_ordered + [KEEP_BY] * bool(source.keep_header)

        def read() -> Counter[tuple[str, str | None]]:
            rest = ", ".join(["source_file", "verdict", *extras])
            rows = (f"select {each.select_list()}, {rest} from ({each.judged_rows(is_ordered)})" for each in selections)
            kind = "table" if is_direct else "temp table"
            self.session.execute(f"create or replace {kind} {batch} as {' union all '.join(rows)}")
            counts = self.session.execute(f"select source_file, verdict, count(*) from {batch} group by all").fetchall()
            return Counter({(name, verdict): count for name, verdict, count in counts})

        # Most files are plain, and are read once.
        verdicts = read() if all(map(self._may_be_plain, selections)) else None
        undecided = []
        if verdicts is None or any(verdict in _UNREAD for _, verdict in verdicts):
            undecided = self._decide_formats(selections)
            verdicts = read()
        for (name, verdict), count in verdicts.items():
            self.ledger.accounts[self.table, name][_FATES.get(verdict or "", "kept")] += count
        for selection in selections:
            if selection not in undecided:
                self.ledger.findings.extend(describe_rejects(self.session, self.table, selection, verdicts))
        if any(verdict for _, verdict in verdicts):
            self.session.execute(f"delete from {batch} where verdict <> 'doubt'")
        if source.keep != "all":
            self._settle(batch, source, part_name(*(each.part for each in selections)))
        if source.is_other_curve:
            curves.to_par(self.session, batch, source)
        if not is_direct:
            columns = f"* exclude ({', '.join(extras)})" if extras else "*"
            self.session.execute(f"insert into {target} select {columns} from batch; drop table batch")

    def account(self, selection: Selection) -> None:
        """Counts the rows that `where` left out, and looks at the countries of the others."""
        if selection.filters:
            query = f"""select source_file, count(*) from ({selection.part.scan()})
                where ({" and ".join(selection.filters)}) is not true group by all"""
            for name, count in self.session.execute(query).fetchall():
                self.ledger.accounts[self.table, name]["filtered"] += count
        for field in selection.fields:
            if field.column.name in country_codes.COUNTRY_COLUMNS and field.cell:
                code = f"upper({formats.trimmed(field.cell)})"
                mapped = literals(["", *map(str.upper, field.rule.map)])
                rows = f"""select source_file, {selection.fields[0].raw_name} as row_key, {code} as code
                    from ({selection.raw_rows()}) where code not in ({mapped})"""
                doubts = country_codes.doubts(self.session, self.table, field.column.name, field.rule.codes, rows)
                self.ledger.findings.extend(doubts)

    def _may_be_plain(self, selection: Selection) -> bool:
        """Other separators go with other decimal marks. Trying its first rows costs as much as reading a small file."""
        if selection.part.layout.separator not in (",", None):
            return False
        if sum(path.stat().st_size for path in selection.part.names) < _SMALL_BYTES:
            return True
        doubtful = f"from ({selection.judged_rows()} limit 1000) where verdict in {_UNREAD}"
        return not self.session.execute(doubtful).fetchall()

    def _settle(self, batch: str, source: Source, name: str) -> None:
        counts, key = settling.settle(self.session, self.table, batch, source)
        for file, count in counts.items():
            self.ledger.accounts[self.table, file]["settled"] += count
        # A later file that replaces an earlier one is routine, and so is a bond held in several lots.
        if counts and source.keep not in ("last_file", "sum"):
            complaint = (
                f"`keep` settled {counts.total():,} rows of {self.table} that conflict, such as those of '{key}'."
            )
            self.ledger.warning("settled_rows", self.table, name, complaint)

    def _decide_formats(self, selections: list[Selection]) -> list[Selection]:
        """Dates are decided across all the files, since a daily file holds only one; numbers, layout by layout.

        Returns the selections that could not be decided.
        """
        undecided = []
        evidence = [self._evidence(selection) for selection in selections]
        dates: dict[str, decisions.Evidence] = {}
        for field, found in itertools.chain(*evidence):
            if field.column.kind in DATED_KINDS:
                dates.setdefault(field.name, dict(found)).update({sign: seen for sign, seen in found.items() if seen})
        for selection, fields in zip(selections, evidence, strict=True):
            numbers = [found for field, found in fields if field.column.kind in NUMERIC_KINDS]
            is_comma_file = selection.part.layout.separator in (",", None)
            for field, found in fields:
                try:
                    if field.column.kind in DATED_KINDS:
                        field.form = decisions.date_order(dates[field.name], list(dates.values()))
                    else:
                        field.form = decisions.decimal_mark(
                            found, numbers, field.column.kind == "amount", is_comma_file
                        )
                except UnreadableError as error:
                    if field.column.need != "advice":
                        undecided.append(selection)
                        self.ledger.error(
                            "ambiguous_format", self.table, part_name(selection.part), f"{field.label} {error}"
                        )
        return undecided

    def _evidence(self, selection: Selection) -> list[tuple[Field, decisions.Evidence]]:
        evidence = []
        for field in selection.fields:
            if field.is_native or field.form or field.column.kind not in DATED_KINDS + NUMERIC_KINDS:
                continue
            signs = (formats.date_evidence if field.column.kind in DATED_KINDS else formats.number_evidence)("value")
            query = f"""select {", ".join(signs.values())}
                from (select distinct {field.raw_name} as value from ({selection.raw_rows()}))
                where {field.column.kind in DATED_KINDS} or not ends_with(value, '{formats.NUMBER_TAG}')"""
            found = self.session.execute(query).fetchall()[0]
            evidence.append((field, dict(zip(signs, found, strict=True))))
        return evidence
