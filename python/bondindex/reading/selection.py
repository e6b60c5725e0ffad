"""Shape: the query that turns one part's cells into a table's columns, under a source's rules."""

from bondindex.reading import _codes, _fields, _formula, _records, formats
from bondindex.reading._fields import Field as Field
from bondindex.reading.files import Part
from bondindex.reading.findings import UnreadableError
from bondindex.reading.mapping import ColumnRule, Source
from bondindex.reading.tables import DATE_KINDS, NUMERIC_KINDS, Column, fold, nearest
from bondindex.sql import identifier, literal

AS_OF = "$as_of"
DAMAGED_ID, NOTE = _fields.DAMAGED_ID, _records.NOTE
_NATIVE_NUMBERS = ("DOUBLE", "DECIMAL", "BIGINT", "INTEGER", "SMALLINT")


def _headers(column: Column, rule: ColumnRule) -> list[str]:
    return _formula.headers(rule.formula) if rule.formula else rule.headers or [column.name]


def wanted_headers(columns: list[Column], source: Source) -> set[str]:
    rules = [(column, source.columns.get(column.name, ColumnRule())) for column in columns]
    return {fold(header) for column, rule in rules for header in _headers(column, rule)}


class Selection:
    def __init__(self, part: Part, columns: list[Column], source: Source, as_of: str | None) -> None:
        self.part, self.columns, self.source, self.as_of = part, columns, source, as_of
        self.faults: list[str] = []
        self.doubts: list[str] = []  # faults in a column that only advises
        self.fields = [field for column in columns for field in self._fields(column)]
        self.filters = self._filters()

    def unused_headers(self) -> list[str]:
        wanted = wanted_headers(self.columns, self.source)
        return [header for header in self.part.layout.headers if fold(header) not in wanted]

    def _position(self, header: str, purpose: str | None) -> int | None:
        """Where the header is. One that has a `purpose` must be there."""
        headers = self.part.layout.headers
        found = [position for position, name in enumerate(headers) if fold(name) == fold(header)]
        if len(found) > 1:
            self.faults.append(f"column '{header}' appears {len(found)} times. Keep one.")
        elif not found and purpose:
            close = nearest(header, self.unused_headers())
            hint = f"Did you mean '{close}'?" if close else f"It has: {', '.join(headers)[:300]}."
            self.faults.append(f"column '{header}' is missing. {hint} Map {purpose} in mapping.yml.")
        return found[0] if found else None

    def _text(self, position: int, kind: str = "text") -> str:
        if kind in ("id", "text") and self.part.layout.types[position] in ("DOUBLE", "FLOAT"):
            return rf"regexp_replace(c{position}::varchar, '\.0$', '')"
        return f"c{position}::varchar"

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
            formula, _ = _formula.to_sql(rule.formula, names.__getitem__)
            fields.append(Field(column, rule, rule.formula, "null", is_native=True, formula=formula))
        else:
            fields = [self._field(column, rule)]
        if column.need == "advice":
            self.doubts += self.faults[earlier_faults:]
            del self.faults[earlier_faults:]
        return [field for field in fields if field] if all(fields) else []

    def _field(self, column: Column, rule: ColumnRule) -> Field | None:
        label, is_number = column.name, rule.constant is not None
        if rule.constant == AS_OF and self.as_of is None:
            raise UnreadableError(f"it does not say its date, which {column.name} needs. Set `as_of` in mapping.yml.")
        if rule.constant is not None:
            raw = literal(self.as_of if rule.constant == AS_OF else rule.constant)
        elif rule.from_file_name:
            raw = r"coalesce(nullif(regexp_extract(source_file, '.*(\d{4}-\d\d-\d\d|\d{8})', 1), ''), source_file)"
        else:
            purpose = column.name if column.is_required or rule.headers or column.name in self.source.columns else None
            found = [self._position(header, purpose) for header in rule.headers or [column.name]]
            positions = [position for position in found if position is not None]
            if len(positions) < len(found):
                return None
            label = self.part.layout.headers[positions[0]].strip()
            if len(positions) == 1 and not rule.map and self._is_native(positions[0], column):
                return Field(column, rule, label, f"c{positions[0]}", is_native=True)
            is_number = self.part.layout.types[positions[0]].startswith((*_NATIVE_NUMBERS, "FLOAT"))
            raw = " || ' / ' || ".join(self._text(position, column.kind) for position in positions)
        if rule.first_word:
            raw = f"split_part({formats.trimmed(raw)}, ' ', 1)"
        cell = raw
        if translations := _codes.translations(rule.codes) | rule.map:
            cases = [f"when upper({literal(old)}) then {literal(new)}" for old, new in translations.items()]
            # "All others" does not take in a broken cell.
            other = f"if({formats.is_cell_error(raw)}, {raw}, {literal(rule.map['*'])})" if "*" in rule.map else raw
            raw = f"case upper(coalesce({formats.trimmed(raw)}, '')) {' '.join(cases)} else {other} end"
        form = self.source.date_order if column.kind in DATE_KINDS else self.source.decimal_mark
        if column.kind in NUMERIC_KINDS and is_number:
            form = "."
        epoch = self.part.layout.epoch if self.part.layout.is_workbook else None
        return Field(column, rule, label, raw, form=form, cell=cell, epoch=epoch)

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
        """Numbering rows makes the read serial, so it is done only to report them, a file at a time."""
        number = f"row_number() over () + {self.part.layout.header_row}" if numbered else "0"
        return f"""select *, {", ".join(f"{field.raw} as {field.raw_name}" for field in self.fields)}
            from (select *, {number} as row_number from ({self.part.scan()}))
            where {" and ".join(self.filters) or "true"}"""

    def judged_rows(self, numbered: bool = False) -> str:
        """Each row with its typed values and a `verdict`: null, `doubt` if it loads all the same, or why not."""
        cells = [f"c{position}::varchar" for position in range(len(self.part.layout.headers))]
        filled = " + ".join(f"(not {formats.is_blank(cell, True)})::integer" for cell in cells)
        unobserved = [field.is_blank() for field in self.fields if field.column.need == "observation"]
        faults = ["coalesce(trim(overflow), '') <> ''"]
        doubts: list[str] = []
        for field in self.fields:
            (doubts if field.column.need == "advice" else faults).append(f"{field.fault()} is not null")
        is_note = "false"
        if self.part.layout.separator:
            is_note = f"({filled} = 1 and {len(cells)} > 1) or regexp_matches(lower(c0), '{NOTE}')"
        return f"""select *, case
                when not ({" or ".join(faults + unobserved + doubts)}) then null
                when not ({" or ".join(faults + unobserved)}) then 'doubt'
                when {filled} = 0 then 'empty'
                when {is_note} then 'note'
                when {" or ".join(faults)} then 'fault'
                else 'unobserved' end as verdict
            from (select *, {", ".join(f"{field.parsed()} as {field.name}" for field in self.fields)}
                from ({self.raw_rows(numbered)}))"""

    def select_list(self, as_they_came: bool = False) -> str:
        values = _fields.with_centuries(self.fields)
        if as_they_came:
            values = {field.column.name: f"{field.raw_name}::{field.column.sql_type}" for field in self.fields}
        return ", ".join(
            f"{values.get(column.name, f'null::{column.sql_type}')} as {identifier(column.name)}"
            for column in self.columns
        )
