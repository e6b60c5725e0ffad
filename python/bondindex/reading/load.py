"""Loading a data folder into one typed table for each vendor table."""

import itertools
import re
import shutil
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from pathlib import Path

import duckdb

from bondindex.reading import _codes, _finding, decisions, formats
from bondindex.reading.files import Layout, Part, open_file
from bondindex.reading.findings import Finding, UnreadableError
from bondindex.reading.mapping import Mapping, Source, load_mapping
from bondindex.reading.plain_text import FALLBACK_ENCODING
from bondindex.reading.row_faults import describe_rejects, is_clean_parquet
from bondindex.reading.selection import Field, Selection, wanted_headers
from bondindex.reading.tables import DATE_KINDS, NUMERIC_KINDS, REQUIRED_TABLES, TABLES, nearest
from bondindex.sql import identifier, literals

# What becomes of a row with each verdict. A row of blanks is no row.
_FATES = {"note": "skipped", "unobserved": "skipped", "fault": "error", "empty": "empty"}
_UNREAD = ("fault", "doubt")


class Loader:
    """Reads tables into `schema`. Every table exists afterwards, empty if need be; `findings` says what went wrong."""

    def __init__(self, session: duckdb.DuckDBPyConnection, schema: str, scratch: Path) -> None:
        self.session, self.schema, self.scratch = session, identifier(schema), scratch
        self.findings: list[Finding] = []
        self.files: list[tuple[str, str, Path]] = []  # table, name, path
        # For each table and file: the records `found` in it, and how many met each fate. Empty if it is not read.
        self.accounts: dict[tuple[str, str], Counter[str]] = defaultdict(Counter)
        self._copies = (scratch / f"{number}.csv" for number in itertools.count())
        self._schema_name = schema

    def load(self, folder: Path | None, tables: Iterable[str], mapping_choice: str | None = None) -> None:
        """With no folder, the tables are only made."""
        tables = list(tables)
        self.session.execute(f"create schema if not exists {self.schema}")
        for table in tables:
            self._make_empty(table)
        if folder is None:
            return
        if not folder.is_dir():
            message = f"The data folder {folder} does not exist. Set BONDINDEX_DATA to a folder of vendor files."
            self.findings.append(Finding("error", "data_folder", "", str(folder), message))
            return
        try:
            mapping = load_mapping(folder, mapping_choice)
            self.scratch.mkdir(parents=True, exist_ok=True)
            for table in tables:
                self._load_table(folder, table, mapping)
        except UnreadableError as error:
            self.findings.append(Finding("error", "mapping", "", "mapping.yml", str(error)))
            return
        finally:
            shutil.rmtree(self.scratch, ignore_errors=True)
        self._require_tables(folder, tables)

    def _make_empty(self, table: str) -> None:
        self._drop(table)
        columns = ", ".join(f"{identifier(column.name)} {column.sql_type}" for column in TABLES[table])
        self.session.execute(f"create table {self.schema}.{table} ({columns}, source_file varchar, verdict varchar)")

    def _drop(self, table: str) -> None:
        query = """select table_type from information_schema.tables
            where table_catalog = current_database() and table_schema = ? and table_name = ?"""
        for (kind,) in self.session.execute(query, [self._schema_name, table]).fetchall():
            self.session.execute(f"drop {'view' if kind == 'VIEW' else 'table'} {self.schema}.{table}")

    def _require_tables(self, folder: Path, tables: list[str]) -> None:
        given = {table for table, _, _ in self.files} | {each.table_name for each in self.findings}
        if "issuer_ratings" in given:
            given.add("ratings")
        for table in REQUIRED_TABLES:
            if table in tables and table not in given:
                message = f"{folder} has no {table} table. Add {table}.csv, or say in mapping.yml which files feed it."
                self.findings.append(Finding("error", "missing_table", table, table, message))

    def _load_table(self, folder: Path, table: str, mapping: Mapping) -> None:
        sources = mapping.sources(table)
        for source in sources:
            paths = self._find(folder, table, source)
            selections = list(self._select(folder, table, source, paths, mapping.as_of))
            try:
                if len(sources) == len(selections) == 1 and is_clean_parquet(self.session, selections[0]):
                    self._drop(table)
                    self.session.execute(f"""create view {self.schema}.{table} as
                        select {selections[0].select_list(as_they_came=True)}, source_file, null::varchar as verdict
                        from ({selections[0].raw_rows()})""")
                elif selections:
                    self._load_source(table, source, selections)
                for selection in selections:
                    self._count_filtered(table, selection)
                    self._check_countries(table, selection)
            except (duckdb.InvalidInputException, duckdb.ConversionException, duckdb.IOException) as error:
                self._report(table, "unreadable_file", _name(selections), _csv_complaint(error))

    def _find(self, folder: Path, table: str, source: Source) -> list[Path]:
        found = _finding.find(folder, table, source.files)
        unread = [path for path in found.others if not _finding.LITTER.fullmatch(path.name)]
        for path in found.others:
            name = path.relative_to(folder).as_posix()
            self.accounts[table, name].update()
            complaint = f"it is hidden, or of a type that is not read. We read {_finding.KINDS}."
            if path in unread and not found.readable and not (source.optional and table not in REQUIRED_TABLES):
                self._report(table, "unreadable_file", name, f"{complaint} Save it as one of those.")
            elif path in unread:
                self.findings.append(Finding("warning", "unread_file", table, name, f"{name}: {complaint}"))
        if not found.readable and not unread and not source.optional:
            self._report(
                table, "missing_file", "mapping.yml", f"no file matches {source.files or table}. Mend `files`."
            )
        return found.readable

    def _count_filtered(self, table: str, selection: Selection) -> None:
        if selection.filters:
            query = f"""select source_file, count(*) from ({selection.part.scan()})
                where ({" and ".join(selection.filters)}) is not true group by all"""
            for name, count in self.session.execute(query).fetchall():
                self.accounts[table, name]["filtered"] += count

    def _check_countries(self, table: str, selection: Selection) -> None:
        for field in selection.fields:
            if field.column.name in _codes.COUNTRY_COLUMNS and field.cell:
                code = f"upper({formats.trimmed(field.cell)})"
                mapped = literals(["", *map(str.upper, field.rule.map)])
                rows = f"""select source_file, {selection.fields[0].raw_name} as row_key, {code} as code
                    from ({selection.raw_rows()}) where code not in ({mapped})"""
                self.findings.extend(_codes.doubts(self.session, table, field.column.name, field.rule.codes, rows))

    def _select(
        self, folder: Path, table: str, source: Source, paths: list[Path], as_of: str | None
    ) -> Iterator[Selection]:
        parts: dict[Layout, Part] = {}
        wanted = wanted_headers(TABLES[table], source)
        for path in paths:
            name = path.relative_to(folder).as_posix()
            self.files.append((table, name, path))
            try:
                readable, layout, is_assumed = open_file(self.session, path, source, wanted, next(self._copies))
            except (UnreadableError, OSError) as error:
                self._report(table, "unreadable_file", name, str(error))
                continue
            self.accounts[table, name]["found"] += layout.record_count
            parts.setdefault(layout, Part(layout)).names[readable] = name
            if is_assumed:
                message = (
                    f"not UTF-8, so read as {FALLBACK_ENCODING}. If names look wrong, set `encoding` in mapping.yml."
                )
                self.findings.append(Finding("warning", "assumed_encoding", table, name, f"{name}: {message}"))
        for part in parts.values():
            name = next(iter(part.names.values()))
            try:
                selection = Selection(part, TABLES[table], source, as_of)
            except UnreadableError as error:
                self._report(table, "mapping", name, str(error))
                continue
            for fault in selection.faults:
                self._report(table, "missing_column", _name([selection]), fault)
            if not selection.faults:
                self._warn_of_near_misses(table, selection)
                yield selection

    def _warn_of_near_misses(self, table: str, selection: Selection) -> None:
        """A misspelt optional column would otherwise take its default in silence."""
        present, name = {field.column for field in selection.fields}, _name([selection])
        self.findings += [
            Finding("warning", "ignored_column", table, name, f"{name}: {each}") for each in selection.doubts
        ]
        for column in TABLES[table]:
            if column not in present and (close := nearest(column.name, selection.unused_headers(), cutoff=0.85)):
                message = f"{name}: column '{close}' is ignored. If it is {column.name}, map `{column.name}: {close}`."
                self.findings.append(Finding("warning", "ignored_column", table, name, message))

    def _load_source(self, table: str, source: Source, selections: list[Selection]) -> None:
        target = f"{self.schema}.{table}"
        is_first = not self.session.execute(f"from {target} limit 1").fetchall()
        batch = target if is_first else "batch"

        def read() -> Counter[tuple[str, str | None]]:
            rows = (
                f"select {each.select_list()}, source_file, verdict from ({each.judged_rows()})" for each in selections
            )
            kind = "table" if is_first else "temp table"
            self.session.execute(f"create or replace {kind} {batch} as {' union all '.join(rows)}")
            counts = self.session.execute(f"select source_file, verdict, count(*) from {batch} group by all").fetchall()
            return Counter({(name, verdict): count for name, verdict, count in counts})

        # Most files are plain, and are read once. Other separators go with other decimal marks.
        may_be_plain = all(
            each.part.layout.separator in (",", None)
            and not self.session.execute(
                f"from ({each.judged_rows()} limit 1000) where verdict in {_UNREAD}"
            ).fetchall()
            for each in selections
        )
        verdicts = read() if may_be_plain else None
        if verdicts is None or any(verdict in _UNREAD for _, verdict in verdicts):
            self._decide_formats(table, selections)
            verdicts = read()
        for (name, verdict), count in verdicts.items():
            self.accounts[table, name][_FATES.get(verdict or "", "kept")] += count
        if any(verdict for _, verdict in verdicts):
            undecided = {finding.row_key for finding in self.findings if finding.check_name == "ambiguous_format"}
            for selection in selections:
                if _name([selection]) not in undecided:
                    self.findings.extend(describe_rejects(self.session, table, selection, verdicts))
            self.session.execute(f"delete from {batch} where verdict <> 'doubt'")
        if source.keep == "last_file":
            keys = ", ".join(identifier(column.name) for column in TABLES[table] if column.need == "key")
            replaced = self.session.execute(f"""delete from {batch} where rowid in (
                select rowid from {batch} qualify source_file < max(source_file) over (partition by {keys}))
                returning source_file""")
            for (name,) in replaced.fetchall():
                self.accounts[table, name]["settled"] += 1
        if not is_first:
            self.session.execute(f"insert into {target} from batch; drop table batch")

    def _decide_formats(self, table: str, selections: list[Selection]) -> None:
        """Dates are decided across all the files, since a daily file holds only one; numbers, layout by layout."""
        evidence = [self._evidence(selection) for selection in selections]
        dates: dict[str, decisions.Evidence] = {}
        for field, found in itertools.chain(*evidence):
            if field.column.kind in DATE_KINDS:
                dates.setdefault(field.name, dict(found)).update({sign: seen for sign, seen in found.items() if seen})
        for selection, fields in zip(selections, evidence, strict=True):
            numbers = [found for field, found in fields if field.column.kind in NUMERIC_KINDS]
            is_comma_file = selection.part.layout.separator in (",", None)
            for field, found in fields:
                try:
                    if field.column.kind in DATE_KINDS:
                        field.form = decisions.date_order(dates[field.name], list(dates.values()))
                    else:
                        field.form = decisions.decimal_mark(
                            found, numbers, field.column.kind == "amount", is_comma_file
                        )
                except UnreadableError as error:
                    if field.column.need != "advice":
                        self._report(table, "ambiguous_format", _name([selection]), f"{field.label} {error}")

    def _evidence(self, selection: Selection) -> list[tuple[Field, decisions.Evidence]]:
        evidence = []
        for field in selection.fields:
            if field.is_native or field.form or field.column.kind not in DATE_KINDS + NUMERIC_KINDS:
                continue
            signs = (formats.date_evidence if field.column.kind in DATE_KINDS else formats.number_evidence)("value")
            found = self.session.execute(f"""select {", ".join(signs.values())}
                from (select distinct {field.raw_name} as value from ({selection.raw_rows()}))
                where {field.column.kind in DATE_KINDS} or not ends_with(value, '{formats.NUMBER_TAG}')""").fetchall()[
                0
            ]
            evidence.append((field, dict(zip(signs, found, strict=True))))
        return evidence

    def _report(self, table: str, check: str, name: str, complaint: str) -> None:
        self.findings.append(Finding("error", check, table, name, f"{name}: {complaint}"))


def _name(selections: list[Selection]) -> str:
    first, *others = (name for selection in selections for name in selection.part.names.values())
    return f"{first} (and {len(others)} more)" if others else first


def _csv_complaint(error: duckdb.Error) -> str:
    """DuckDB's account of the line, without its advice on reader options."""
    account = " ".join(re.split(r"Possible (fix|Solution)|\n\s*file = ", str(error))[0].split())
    return f"{account[:400]} Mend the file: close each quote, and quote values that hold a separator."
