"""Find, open and shape: from a source's patterns to a selection for each layout among its files."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from fnmatch import fnmatch
from pathlib import Path

import duckdb

from bondindex.reading.account.ledger import Ledger, part_name
from bondindex.reading.find import archives, search
from bondindex.reading.findings import UnreadableError
from bondindex.reading.mapping import Formats, Join, Source
from bondindex.reading.open.files import Layout, Part, open_file
from bondindex.reading.open.plain_text import FALLBACK_ENCODING
from bondindex.reading.relations import Copy, Snapshot
from bondindex.reading.shape import attributes, ishares, nport, reshaping
from bondindex.reading.shape.selection import Selection, needed_headers, used_headers, wanted_headers
from bondindex.reading.tables import LATER_TABLES, REQUIRED_TABLES, TABLES, fold, nearest
from bondindex.reading.type import curves

_UNREAD = f"it is hidden, or of a type that is not read. We read {search.KINDS}."
_NO_RULE = "No index would follow it. Write it as a row of index_rules, call it notes, or remove it."
_REMARKS = ("", "note", "notes", "comment", "comments", "description")
_DATE_HEADERS = ("date", "asof", "asofdate", "effective", "validfrom")


@dataclass
class Opener:
    """Finds, opens and shapes one table's files."""

    session: duckdb.DuckDBPyConnection
    ledger: Ledger
    folder: Path
    table: str
    copies: Iterator[Path]
    snapshot: Snapshot = field(default_factory=Snapshot)
    record_counts: dict[str, int] = field(default_factory=dict)
    titles: dict[str, str] = field(default_factory=dict)
    has_plain_files: bool = False

    def selections(self, source: Source, as_of: str | None) -> Iterator[Selection]:
        columns = TABLES[self.table]
        parts = self._parts(source, wanted_headers(columns, source), needed_headers(columns, source))
        for part in self._completed(parts, source, as_of):
            try:
                shaped, rules = self._shape(part, source), source
                if columns[-1].name == attributes.COLUMN:
                    shaped, rules = attributes.folded(self.session, shaped, columns, source)
                selection = Selection(shaped, columns, rules, as_of)
            except UnreadableError as error:
                self.ledger.error("mapping", self.table, part_name(part), str(error))
                continue
            if (
                selection.faults
                and not any(each.cell or each.is_native for each in selection.fields)
                and all(self._is_stray(name, source) for name in part.names.values())
            ):
                self._leave(list(part.names.values()), f"it has none of the columns of {self.table}.")
                continue
            if selection.faults and self._is_namesake(selection):
                self._leave(list(part.names.values()), f"it is not read as {self.table}: {selection.faults[0]}")
                continue
            for fault in selection.faults:
                self.ledger.error("missing_column", self.table, part_name(part), fault)
            if not selection.faults:
                self._note_columns(selection)
                yield selection

    def _completed(self, parts: list[Part], source: Source, as_of: str | None) -> list[Part]:
        """Funds' files, with the columns that they only imply."""
        if "ishares" in source.presets:
            dates = {name: ishares.stated_date(title) or as_of for name, title in self.titles.items()}
            parts = [ishares.completed(part, {name: dates[name] for name in part.names.values()}) for part in parts]
        reports = list(filter(nport.is_filing, parts))
        others, filings = [part for part in parts if not nport.is_filing(part)], nport.filings(reports)
        replaced = dict(nport.replaced(filings))
        for name, amendment in replaced.items():
            self.ledger.accounts[self.table, name].update(dict.fromkeys(("found", "settled"), self.record_counts[name]))
            if self.table == "holdings":
                self.ledger.warning("settled_rows", self.table, name, f"its amendment, {amendment}, replaces it.")
        for part in reports:
            part.names = {path: name for path, name in part.names.items() if name not in replaced}
        reports = [nport.completed(part, filings) for part in reports if part.names]
        if reports and self.table == "events":
            reports = nport.with_default_changes(self.session, reports, f"defaults_{next(self.copies).stem}")
        return others + reports

    def _is_stray(self, name: str, source: Source) -> bool:
        """A manifest or a backup may lie among a table's files. It is not read unless it is a table."""
        is_named = any(search.OTHER_SUFFIX.search(pattern) for pattern in source.files)
        is_named |= any(name == copy.name for copy in self.snapshot.copies.values())
        return not search.SUFFIX.search(name) and not is_named and self.has_plain_files

    def _is_namesake(self, selection: Selection) -> bool:
        """Whether a file that lacks columns was never meant for this table: it feeds another, or is nothing like it."""
        if self.table not in LATER_TABLES or not selection.source.optional:
            return False
        feeds_others = {name for table, name, _ in self.ledger.files if table != self.table}
        is_alike = 2 * len(selection.fields) > max(2, sum(column.is_required for column in selection.columns))
        return not is_alike or feeds_others >= set(selection.part.names.values())

    def _leave(self, names: list[str], reason: str) -> None:
        for name in names:
            self.ledger.accounts[self.table, name].clear()
            self.ledger.warning("unread_file", self.table, name, reason)

    def _copied(self, source: Source) -> Copy | None:
        return None if source.files else self.snapshot.copies.get(source.relation or self.table)

    def _find(self, source: Source) -> list[Path]:
        if source.relation:
            return []
        found = search.find(self.folder, self.table, source.files)
        paths = [path for path in found.readable if not any(fnmatch(path.name, each) for each in source.left_to_others)]
        self.has_plain_files = any(search.SUFFIX.search(path.name) for path in paths)
        unread = [path for path in found.others if not search.LITTER.fullmatch(path.name)]
        for path in found.others:
            name = path.relative_to(self.folder).as_posix()
            self.ledger.accounts[self.table, name].clear()
            if path in unread and not paths and not (source.optional and self.table not in REQUIRED_TABLES):
                self.ledger.error("unreadable_file", self.table, name, f"{_UNREAD} Save it as one of those.")
            elif path in unread:
                self._leave([name], _UNREAD)
        if not paths and not unread and not source.optional and not self._copied(source):
            complaint = f"no file matches {source.files or self.table}. Mend `files`."
            self.ledger.error("missing_file", self.table, "mapping.yml", complaint)
        return paths

    def _parts(self, source: Source, wanted: set[str], needed: set[str]) -> list[Part]:
        parts: dict[Layout, Part] = {}
        inside = [search.split_pattern(pattern)[1] for pattern in source.files] or ["*"]
        for path in self._find(source):
            name = path.relative_to(self.folder).as_posix()
            self.ledger.files.append((self.table, name, path))
            try:
                members = archives.unpack(path, name, inside, self.copies) if path.exists() else [(path, name)]
            except (UnreadableError, OSError) as error:
                self._refuse(name, source, error)
                continue
            for member, name in members:
                if member is None:
                    self._leave([name], _UNREAD)
                    continue
                try:
                    copy = next(self.copies)
                    readable, layout, is_assumed = open_file(self.session, member, source, wanted, copy, needed)
                except (UnreadableError, OSError) as error:
                    self._refuse(name, source, error)
                    continue
                parts.setdefault(layout, Part(layout)).names[readable] = name
                self.record_counts[name], self.titles[name] = layout.record_count, layout.title
                if is_assumed:
                    advice = "If names look wrong, set `encoding` in mapping.yml."
                    self.ledger.warning(
                        "assumed_encoding", self.table, name, f"not UTF-8, so read as {FALLBACK_ENCODING}. {advice}"
                    )
        return [*parts.values(), *self._table_parts(source)]

    def _table_parts(self, source: Source) -> Iterator[Part]:
        if copy := self._copied(source):
            layout = replace(open_file(self.session, copy.path, source, set(), copy.path)[1], is_table=True)
            self.ledger.files.append((self.table, copy.name, copy.path))
            self.ledger.accounts[self.table, copy.name].update(found=copy.older_count, filtered=copy.older_count)
            self.record_counts[copy.name], self.titles[copy.name] = layout.record_count, ""
            yield Part(layout, {copy.path: copy.name})

    def _refuse(self, name: str, source: Source, error: Exception) -> None:
        if self._is_stray(name, source) and search.is_readable(Path(name).name) and "Fetch it again" not in str(error):
            self._leave([name], str(error))
        else:
            self.ledger.error("unreadable_file", self.table, name, str(error))

    def _shape(self, part: Part, source: Source) -> Part:
        used, rows_per_record = used_headers(TABLES[self.table], source), 1
        self._note_numbered(part, used)
        if source.unpivot:
            if self.table == "yield_curves":
                curves.refuse_real_yields(part.layout.headers, source)
            made = (source.unpivot.names, source.unpivot.values)
            part = wide = reshaping.unpivoted(part, [header for header in used if header not in made], *made)
            rows_per_record = wide.rows_per_record
        for name in part.names.values():
            self.ledger.accounts[self.table, name]["found"] += self.record_counts[name] * rows_per_record
        for join in source.join:
            part = self._join(part, source, join, used)
        return reshaping.without_markers(part, source.blanks) if source.blanks else part

    def _join(self, part: Part, source: Source, join: Join, used: list[str]) -> Part:
        prefix = f"{join.prefix}." if join.prefix else ""
        theirs = {header: header.removeprefix(prefix) for header in used if header.startswith(prefix)}
        formats = {name: getattr(join, name) for name in Formats.model_fields}
        formats |= {"encoding": join.encoding or source.encoding}
        wanted = {fold(header) for header in [*join.on.values(), *theirs.values()]}
        others = self._parts(
            Source.model_construct(files=join.files, relation=join.relation, **formats), wanted, wanted
        )
        if not others:
            raise UnreadableError(f"the files to join, {join.files}, could not be read.")
        for other in others:
            self._note_numbered(other, list(join.on.values()))
        if attributes.COLUMN in used and attributes.COLUMN not in source.columns:
            keys = {fold(header) for header in join.on.values()}
            theirs |= {prefix + header: header for header in others[0].layout.headers if fold(header) not in keys}
        if markers := join.blanks or source.blanks:
            others = [reshaping.without_markers(other, markers) for other in others]
        joined = reshaping.join(self.session, part, others, join.on, theirs, f"lookup_{next(self.copies).stem}")

        # A joined row is loaded if some row takes its values, and filtered if none does.
        self.session.execute(f"create or replace temp table own_keys as {joined.own_keys}")
        counts = f"""select source_file, count(row_count), count(*) - count(row_count)
            from ({joined.file_rows}) left join own_keys using (key) group by all"""
        for name, matched, others_count in self.session.execute(counts).fetchall():
            fates = Counter(found=self.record_counts[name], joined=matched, filtered=others_count)
            self.ledger.accounts[self.table, name].update(fates)
        unmatched = f"""select sum(row_count), min(key), count(*) = (select count(*) from own_keys)
            from own_keys anti join ({joined.file_rows}) using (key) having count(key) > 0"""
        for count, key, is_all in self.session.execute(unmatched).fetchall():
            other_name = part_name(others[0])
            complaint = f"{count:,} rows, such as '{key}', have no match in {other_name}, so its columns are blank."
            if is_all:
                ((example,),) = self.session.execute(f"select min(key) from ({joined.file_rows})").fetchall()
                complaint = (
                    f"The join with {other_name} matches nothing: no row's {' / '.join(join.on)}, such as '{key}', is "
                    f"among that file's {' / '.join(join.on.values())}, such as '{example or ''}'. Mend `on`."
                )
                added = joined.part.layout.headers[len(part.layout.headers) :]
                joined.part.unmatched = joined.part.unmatched | dict.fromkeys(added, complaint)
            self.ledger.warning("unmatched_rows", self.table, part_name(part), complaint)
        return joined.part

    def _note_numbered(self, part: Part, used: list[str]) -> None:
        """A sheet of tenors has a header called 1, which is not its first column."""
        headers = part.layout.headers
        for number in filter(str.isdecimal, dict.fromkeys(used)):
            places = [place + 1 for place in reshaping.positions(headers, number)]
            if places and int(number) not in places and 0 < int(number) <= len(headers):
                complaint = (
                    f"{number} is read as the header '{headers[places[0] - 1]}', which is column {places[0]}, and not "
                    f"as column {number}. In mapping.yml write `column {number}` or `column {places[0]}`."
                )
                self.ledger.warning("ignored_column", self.table, part_name(part), complaint)

    def _strange_headers(self, selection: Selection) -> list[str]:
        """A vendor's file has many columns that we need not, but each column of a definition was meant as a rule."""
        if not self.table.startswith("index_"):
            return []
        headers = selection.part.layout.headers
        used = used_headers(selection.columns, selection.source)
        places = {place for header in used for place in reshaping.positions(headers, header)}
        return [header for place, header in enumerate(headers) if place not in places and fold(header) not in _REMARKS]

    def _note_columns(self, selection: Selection) -> None:
        """A misspelt optional column would otherwise take its default in silence."""
        present, name = {each.column for each in selection.fields}, part_name(selection.part)
        for doubt in selection.doubts:
            self.ledger.warning("ignored_column", self.table, name, doubt)
        mends = dict.fromkeys(self._strange_headers(selection), _NO_RULE)
        for column in TABLES[self.table]:
            close = column not in present and nearest(column.name, selection.unused_headers(), cutoff=0.85)
            # In a preset's files, only a header that is spelt just as ours was meant for us.
            if close and (close == column.name or selection.source.takes(column)):
                mends[close] = f"If it is {column.name}, map `{column.name}: {close}`."
        for header, mend in mends.items():
            if self.table.startswith("index_"):
                self.ledger.error("unknown_column", self.table, name, f"column '{header}' is not one of ours. {mend}")
            else:
                self.ledger.warning("ignored_column", self.table, name, f"column '{header}' is ignored. {mend}")
        if self.table.endswith(attributes.COLUMN) and not any(each.name == "effective_date" for each in present):
            for header in filter(lambda each: fold(each) in _DATE_HEADERS, selection.part.layout.headers):
                complaint = f"its rows count at every date. If '{header}' dates them, map `effective_date: {header}`."
                self.ledger.warning("ignored_column", self.table, name, complaint)
        for each in selection.fields:
            if each.column in TABLES[self.table] and fold(each.label) != fold(each.column.name):
                self.ledger.labels |= {
                    (self.table, file, each.column.name, each.label) for file in selection.part.names.values()
                }
