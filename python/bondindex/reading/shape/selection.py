"""The query that turns one part's cells into a table's columns, under a source's rules."""

from bondindex.reading.findings import UnreadableError
from bondindex.reading.flags import flags_of, header_of
from bondindex.reading.mapping import ColumnRule, Source, arithmetic
from bondindex.reading.open.files import Part
from bondindex.reading.open.records import NOTE
from bondindex.reading.shape import file_names, ishares, reshaping
from bondindex.reading.tables import DATE_KINDS, NUMERIC_KINDS, TABLES, Column, fold, nearest
from bondindex.reading.type import country_codes, formats
from bondindex.reading.type.fields import DATED_KINDS, KEEP_BY, Field, with_centuries
from bondindex.sql import identifier, literal

AS_OF = "$as_of"
_NATIVE_NUMBERS = ("DOUBLE", "DECIMAL", "BIGINT", "INTEGER", "SMALLINT")


def _headers(column: Column, rule: ColumnRule) -> list[str]:
    return arithmetic.headers(rule.formula) if rule.formula else rule.headers or rule.first_of or [column.name]


def _flags(columns: list[Column]) -> list[Column]:
    return flags_of("bonds") if columns is TABLES["bonds"] else []


def mapped_headers(columns: list[Column], source: Source) -> list[str]:
    flags = [flag for flag in _flags(columns) if flag.name in source.columns]
    taken = [*filter(source.takes, columns), *flags]
    return [header for column in taken for header in _headers(column, source.columns.get(column.name, ColumnRule()))]


def wanted_headers(columns: list[Column], source: Source) -> set[str]:
    made = (source.unpivot.names, source.unpivot.values) if source.unpivot else ()
    return {fold(header) for header in mapped_headers(columns, source) if header not in made}


def used_headers(columns: list[Column], source: Source) -> list[str]:
    """Every header that the source reads, for any purpose."""
    keys = [header for join in source.join for header in join.on]
    return [*mapped_headers(columns, source), *source.where, *keys, *filter(None, [source.keep_header])]


def needed_headers(columns: list[Column], source: Source) -> set[str]:
    """Those that a row cannot do without. In a table whose values are all optional, any may be the one."""
    has_values = any(column.is_required and column.need != "key" for column in columns)
    is_open = not has_values and columns[-1].name != "attributes"
    needed = [column for column in columns if is_open or column.is_required or column.name in source.columns]
    return {fold(header) for header in used_headers(needed, source)}


class Selection:
    def __init__(self, part: Part, columns: list[Column], source: Source, as_of: str | None) -> None:
        self.part, self.columns, self.source, self.as_of = part, columns, source, as_of
        self.faults: list[str] = []
        self.doubts: list[str] = []  # faults in a column that only advises
        self.fields = [field for column in columns if source.takes(column) for field in self._fields(column)]
        self.flags = [field for flag in _flags(columns) for field in self._flag(flag)]
        self.fields += self.flags
        self.filters = self._filters()
        if source.keep_header:
            kind = "amount" if getattr(source.keep, "mean_weighted_by", None) else "order"
            rule = ColumnRule.model_validate({"from": source.keep_header})
            self.fields += filter(None, [self._field(Column(KEEP_BY, kind, "value"), rule)])

    def _flag(self, flag: Column) -> list[Field]:
        if flag.name in self.source.columns:
            return self._fields(flag)
        header = header_of(flag, self.unused_headers())
        field = self._field(flag, ColumnRule.model_validate({"from": header})) if header else None
        return [field] if field else []

    def unused_headers(self) -> list[str]:
        wanted = wanted_headers(self.columns, self.source)
        return [header for header in self.part.layout.headers if fold(header) not in wanted]

    def _position(self, header: str, purpose: str | None) -> int | None:
        """Where the header is. One that has a `purpose` must be there."""
        headers = self.part.layout.headers
        found = reshaping.positions(headers, header)
        if len(found) > 1:
            self.faults.append(f"column '{header}' appears {len(found)} times. Give its number in mapping.yml.")
        elif not found and purpose:
            close = nearest(header, self.unused_headers())
            hint = f"Did you mean '{close}'?" if close else f"It has: {', '.join(headers)[:300]}."
            self.faults.append(f"column '{header}' is missing. {hint} Map {purpose} in mapping.yml.")
        return found[0] if found else None

    def _text(self, position: int, kind: str = "text") -> str:
        return reshaping.text_of(self.part, position) if kind in ("id", "text") else f"c{position}::varchar"

    def _fields(self, column: Column) -> list[Field]:
        """A formula's operands are fields too, so that each is read and judged as any number is."""
        rule, earlier_faults = self.source.columns.get(column.name, ColumnRule()), len(self.faults)
        if rule.formula:
            names = {header: f"{column.name}_{place}" for place, header in enumerate(_headers(column, rule))}
            need = "advice" if column.need == "advice" else "column"
            fields = [
                self._field(Column(name, "amount", need), ColumnRule.model_validate({"from": header}))
                for header, name in names.items()
            ]
            formula, divisors = arithmetic.to_sql(rule.formula, names.__getitem__)
            fields.append(Field(column, rule, rule.formula, "null", True, formula=formula, divisors=tuple(divisors)))
        else:
            fields = [self._field(column, rule)]
        if column.need == "advice":
            self.doubts += self.faults[earlier_faults:]
            del self.faults[earlier_faults:]
        return [field for field in fields if field] if all(fields) else []

    def _field(self, column: Column, rule: ColumnRule) -> Field | None:
        label, is_number, epoch = column.name, rule.constant is not None, self.part.layout.epoch
        if rule.constant == AS_OF and ishares.DATE in self.part.layout.headers:
            raw = f"c{self.part.layout.headers.index(ishares.DATE)}"
        elif rule.constant == AS_OF and self.as_of is None:
            raise UnreadableError(f"it does not say its date, which {column.name} needs. Set `as_of` in mapping.yml.")
        elif rule.constant is not None:
            raw = literal(self.as_of if rule.constant == AS_OF else rule.constant)
        elif rule.from_file_name and column is TABLES["holdings"][0]:
            raw = reshaping.by_file({name: file_names.portfolio(name) for name in self.part.names.values()})
        elif rule.from_file_name:
            # A file of terms may be undated. Any other name without a date is reported as an unreadable one.
            raw = file_names.DATE if column.name == "terms_date" else f"coalesce({file_names.DATE}, source_file)"
        else:
            purpose = column.name if rule.headers or self.source.insists_on(column) else None
            found = [self._position(header, purpose) for header in _headers(column, rule)]
            positions = [position for position in found if position is not None]
            if not positions or (purpose and len(positions) < len(found)):
                return None
            label = self.part.layout.headers[positions[0]].strip() or str(positions[0] + 1)
            if len(positions) == 1 and not rule.map and self._is_native(positions[0], column):
                return Field(column, rule, label, f"c{positions[0]}", is_native=True)
            is_number = self.part.layout.types[positions[0]].startswith((*_NATIVE_NUMBERS, "FLOAT"))
            epoch = reshaping.epoch_of(self.part, positions[0])
            texts = [self._text(position, column.kind) for position in positions]
            raw = (
                f"coalesce({', '.join(map(formats.plain_text, texts))})"
                if rule.first_of
                else " || ' / ' || ".join(texts)
            )
        if rule.first_word:
            raw = f"split_part({formats.trimmed(raw)}, ' ', 1)"
        cell = raw
        if translations := country_codes.translations(rule.codes) | rule.map:
            cases = [f"when upper({literal(old)}) then {literal(new)}" for old, new in translations.items()]
            # "All others" does not take in a broken cell.
            other = f"if({formats.is_cell_error(raw)}, {raw}, {literal(rule.map['*'])})" if "*" in rule.map else raw
            raw = f"case upper(coalesce({formats.trimmed(raw)}, '')) {' '.join(cases)} else {other} end"
        form = self.source.date_order if column.kind in DATED_KINDS else self.source.decimal_mark
        if column.kind in NUMERIC_KINDS and is_number:
            form = "."
        is_tagged = self.part.layout.is_workbook or self.source.join
        return Field(column, rule, label, raw, form=form, cell=cell, epoch=epoch if is_tagged else None)

    def _is_native(self, position: int, column: Column) -> bool:
        stored = self.part.layout.types[position]
        if column.kind in NUMERIC_KINDS:
            return stored.startswith(_NATIVE_NUMBERS)
        if column.kind in DATE_KINDS:
            return stored.startswith(("DATE", "TIMESTAMP"))
        return column.kind == "boolean" and stored == "BOOLEAN"

    def _filters(self) -> list[str]:
        """A value matches as it is written, and "" matches every blank. A broken cell passes, to be reported."""
        filters = []
        for place, (header, rule) in enumerate(self.source.where.items()):
            position = self._position(header, "another under `where`")
            if position is None:
                continue
            text = self._text(position)
            self.fields.append(Field(Column(f"where_{place}", "text"), ColumnRule(), header, text))
            forms = [f"upper(coalesce({form}, ''))" for form in (formats.plain_text(text), formats.trimmed(text))]
            for values, sense in ((rule.keep, ""), (rule.drop, "not")):
                if values:
                    listed = ", ".join(f"upper({literal(each.strip())})" for each in values)
                    test = f"{sense} ({' or '.join(f'{form} in ({listed})' for form in forms)})"
                    is_named = any(each.startswith("#") for each in rule.drop or [])
                    filters.append(f"({test})" if is_named else f"({test} or {formats.is_cell_error(text)})")
        return filters

    def raw_rows(self, numbered: bool = False) -> str:
        return f"""select *, {", ".join(f"{field.raw} as {field.raw_name}" for field in self.fields)}
            from ({self.part.scan(numbered)})
            where {" and ".join(self.filters) or "true"}"""

    def judged_rows(self, numbered: bool = False) -> str:
        """Each row with its typed values and a `verdict`: null, `doubt` if it loads all the same, or why not."""
        cells = [f"c{position}::varchar" for position in range(len(self.part.layout.headers))]
        filled = formats.filled_count(cells)
        unobserved = [field.is_blank() for field in self.fields if field.column.need == "observation"]
        faults = ["coalesce(trim(overflow), '') <> ''"]
        doubts: list[str] = []
        for field in self.fields:
            (doubts if field.column.need == "advice" else faults).append(f"{field.fault()} is not null")
        is_note = "false"
        if self.part.layout.separator:
            is_note = f"({filled} = 1 and {len(cells)} > 1) or regexp_matches(lower(c0), '{NOTE}')"
        is_empty, is_incomplete = f"{filled} = 0", "false"
        if isinstance(self.part, reshaping.Shaped) and self.part.value_position is not None:
            is_empty, is_note = formats.is_blank(cells[self.part.value_position]), "false"
            unobserved.append(is_empty)
        if self.source.skip_incomplete:
            is_incomplete = " or ".join(field.is_blank() for field in self.fields if field.column.must_be_filled)
        # Each test is written once, as DuckDB takes longer to plan a small file's query than to run it.
        return f"""select *, case
                when not (has_fault or is_unobserved) then case when {" or ".join(doubts) or "false"} then 'doubt' end
                when {is_empty} then 'empty'
                when {is_note} then 'note'
                when {is_incomplete} then 'incomplete'
                when has_fault then 'fault'
                else 'unobserved' end as verdict
            from (select *, {" or ".join(faults)} as has_fault, {" or ".join(unobserved) or "false"} as is_unobserved
                from (select *, {", ".join(f"{field.parsed()} as {field.name}" for field in self.fields)}
                    from ({self.raw_rows(numbered)})))"""

    def select_list(self, as_they_came: bool = False) -> str:
        values = with_centuries(self.fields)
        if as_they_came:
            values = {field.column.name: f"{field.raw_name}::{field.column.sql_type}" for field in self.fields}
        if self.flags and not as_they_came:
            tags = ", ".join(f"if({flag.name}, '{flag.column.name}', null)" for flag in self.flags)
            values["features"] = f"nullif(concat_ws('|', {values.get('features', 'null')}, {tags}), '')"
        return ", ".join(
            f"{values.get(column.name, f'null::{column.sql_type}')} as {identifier(column.name)}"
            for column in self.columns
        )
