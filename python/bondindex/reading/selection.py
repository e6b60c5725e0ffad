"""The query that turns one part's cells into a table's typed columns, under a source's rules."""

from dataclasses import dataclass

from bondindex.reading import _formula, formats
from bondindex.reading.files import Part
from bondindex.reading.findings import UnreadableError
from bondindex.reading.mapping import ColumnRule, Source
from bondindex.reading.tables import DATE_KINDS, NUMERIC_KINDS, Column, fold, nearest
from bondindex.sql import identifier, literal, literals

AS_OF = "$as_of"
DAMAGED_ID = r"^\d([.,]\d+)?[eE]\+\d+$"
NOTE = r"^\W*((grand |sub)?totals?|sources?|notes?|generated|exported|downloaded|copyright|disclaimer|end of)\b"
_NATIVE_NUMBERS = ("DOUBLE", "DECIMAL", "BIGINT", "INTEGER", "SMALLINT")


@dataclass
class Field:
    """One of the table's columns in one part."""

    column: Column
    rule: ColumnRule
    label: str  # the file's own name for it
    raw: str  # SQL for the value as it came
    is_native: bool = False  # Parquet already has it in the right type
    form: str | None = None  # the date order or the decimal mark
    formula: str | None = None  # SQL over the fields before it

    @property
    def raw_name(self) -> str:
        return f"raw_{self.column.name}"

    @property
    def name(self) -> str:
        return identifier(self.column.name)

    def parsed(self) -> str:
        raw, kind = self.raw_name, self.column.kind
        if self.formula:
            return self.formula
        if self.is_native:
            return f"{raw}::{self.column.sql_type}"
        if kind in NUMERIC_KINDS:
            return formats.number(raw, self.form, kind == "fraction")
        if kind in DATE_KINDS:
            return (formats.date if kind == "date" else formats.timestamp)(raw, self.form)
        return formats.boolean(raw) if kind == "boolean" else formats.plain_text(raw)

    def is_blank(self) -> str:
        if self.is_native or self.column.sql_type == "varchar":
            return f"{self.name} is null"
        return f"case when {self.name} is null then {formats.is_blank(self.raw_name)} else false end"

    def fault(self) -> str:
        """SQL for the name of what is wrong with the value, or null."""
        when_blank = "'blank'" if self.column.must_be_filled else "null"
        cases = [f"when {self.is_blank()} then {when_blank}", f"when {self.name} is null then 'unreadable'"]
        if self.column.kind in NUMERIC_KINDS:
            # Exports write NaN for an absent optional figure.
            is_absent = "false" if self.column.is_required else f"isnan({self.name})"
            cases.append(f"when not isfinite({self.name}) and not {is_absent} then 'not_finite'")
        if self.column.kind == "id":
            cases.append(f"when not contains({self.name}, '+') then null")
            cases.append(f"when regexp_matches({self.name}, '{DAMAGED_ID}') then 'damaged'")
        return f"case {' '.join(cases)} end"

    def final(self) -> str:
        value = self.name
        if self.column.kind in NUMERIC_KINDS and not self.column.is_required:
            value = f"nullif({value}, 'nan'::double)"
        if self.rule.invert:
            value = f"1 / {value}"
        if self.rule.scale is not None:
            value = f"{value} * {literal(self.rule.scale)}::double"
        if self.rule.add_months:
            value = f"({value} + to_months({self.rule.add_months}))::date"
        if self.rule.move_to_month_end:
            value = f"""coalesce((select max(month_end) from month_ends
                where last_day(month_end) = last_day({value})), {value})"""
        return value


def _headers(column: Column, rule: ColumnRule) -> list[str]:
    return _formula.headers(rule.formula) if rule.formula else rule.headers or [column.name]


def wanted_headers(columns: list[Column], source: Source) -> set[str]:
    rules = [(column, source.columns.get(column.name, ColumnRule())) for column in columns]
    return {fold(header) for column, rule in rules for header in _headers(column, rule)}


class Selection:
    def __init__(self, part: Part, columns: list[Column], source: Source, as_of: str | None) -> None:
        self.part, self.columns, self.source, self.as_of = part, columns, source, as_of
        self.faults: list[str] = []
        self.fields = [field for column in columns for field in self._fields(column) if field]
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
            self.faults.append(f"column '{header}' is missing. {hint} Rename it, or map {purpose} in mapping.yml.")
        return found[0] if found else None

    def _text(self, position: int, kind: str = "text") -> str:
        if kind == "id" and self.part.layout.types[position] == "DOUBLE":
            return rf"regexp_replace(c{position}::varchar, '\.0$', '')"
        return f"c{position}::varchar"

    def _fields(self, column: Column) -> list[Field | None]:
        """A formula's operands are fields too, so that each is read and judged as any number is."""
        rule = self.source.columns.get(column.name, ColumnRule())
        if not rule.formula:
            return [self._field(column, rule)]
        names = {header: f"{column.name}_{place}" for place, header in enumerate(_headers(column, rule))}
        operands = [
            self._field(Column(name, "amount", "column"), ColumnRule.model_validate({"from": header}))
            for header, name in names.items()
        ]
        formula, _ = _formula.to_sql(rule.formula, names.__getitem__)
        return [*operands, Field(column, rule, rule.formula, "null", is_native=True, formula=formula)]

    def _field(self, column: Column, rule: ColumnRule) -> Field | None:
        label = column.name
        if rule.constant == AS_OF and self.as_of is None:
            raise UnreadableError(f"it does not say its date, which {column.name} needs. Set `as_of` in mapping.yml.")
        if rule.constant is not None:
            raw = literal(self.as_of if rule.constant == AS_OF else rule.constant)
        elif rule.from_file_name:
            raw = r"coalesce(nullif(regexp_extract(source_file, '.*(\d{4}-\d\d-\d\d|\d{8})', 1), ''), source_file)"
        else:
            purpose = column.name if column.is_required or column.name in self.source.columns else None
            found = [self._position(header, purpose) for header in rule.headers or [column.name]]
            positions = [position for position in found if position is not None]
            if len(positions) < len(found):
                return None
            label = self.part.layout.headers[positions[0]].strip()
            if len(positions) == 1 and not rule.map and self._is_native(positions[0], column):
                return Field(column, rule, label, f"c{positions[0]}", is_native=True)
            raw = " || ' / ' || ".join(self._text(position, column.kind) for position in positions)
        if rule.first_word:
            raw = f"split_part({formats.trimmed(raw)}, ' ', 1)"
        if rule.map:
            cases = (f"when {literal(old.upper())} then {literal(new)}" for old, new in rule.map.items())
            other = literal(rule.map["*"]) if "*" in rule.map else raw
            raw = f"case upper(coalesce({formats.trimmed(raw)}, '')) {' '.join(cases)} else {other} end"
        form = self.source.date_order if column.kind in DATE_KINDS else self.source.decimal_mark
        if column.kind in NUMERIC_KINDS and rule.constant is not None:
            form = "."
        return Field(column, rule, label, raw, form=form)

    def _is_native(self, position: int, column: Column) -> bool:
        stored = self.part.layout.types[position]
        if column.kind in NUMERIC_KINDS:
            return stored.startswith(_NATIVE_NUMBERS)
        if column.kind in DATE_KINDS:
            return stored.startswith(("DATE", "TIMESTAMP")) and "ZONE" not in stored
        return column.kind == "boolean" and stored == "BOOLEAN"

    def _filters(self) -> list[str]:
        filters = []
        for header, rule in self.source.where.items():
            position = self._position(header, "another under `where`")
            if position is None:
                continue
            value = f"upper(coalesce({formats.plain_text(self._text(position))}, ''))"
            for values, operator in ((rule.keep, "in"), (rule.drop, "not in")):
                if values:
                    filters.append(f"{value} {operator} ({literals(each.upper() for each in values)})")
        return filters

    def raw_rows(self, numbered: bool = False) -> str:
        """Numbering rows makes the read serial, so it is done only to report them."""
        number = f"row_number() over (partition by source_file) + {self.part.layout.header_row}" if numbered else "0"
        return f"""select *, {", ".join(f"{field.raw} as {field.raw_name}" for field in self.fields)}
            from (select *, {number} as row_number from ({self.part.scan()}))
            where {" and ".join(self.filters) or "true"}"""

    def judged_rows(self, numbered: bool = False) -> str:
        """Each row with its typed values and a `verdict`: null, or why it is not loaded."""
        cells = [f"c{position}::varchar" for position in range(len(self.part.layout.headers))]
        filled = " + ".join(f"(not {formats.is_blank(cell, True)})::integer" for cell in cells)
        unobserved = [field.is_blank() for field in self.fields if field.column.need == "observation"]
        faults = [f"{field.fault()} is not null" for field in self.fields] + ["coalesce(trim(overflow), '') <> ''"]
        is_note = "false"
        if self.part.layout.separator:
            is_note = f"({filled} = 1 and {len(cells)} > 1) or regexp_matches(lower(c0), '{NOTE}')"
        return f"""select *, case
                when not ({" or ".join(faults + unobserved)}) then null
                when {filled} = 0 then 'empty'
                when {is_note} then 'note'
                when {" or ".join(faults)} then 'fault'
                else 'unobserved' end as verdict
            from (select *, {", ".join(f"{field.parsed()} as {field.name}" for field in self.fields)}
                from ({self.raw_rows(numbered)}))"""

    def select_list(self, as_they_came: bool = False) -> str:
        values = {
            field.column: f"{field.raw_name}::{field.column.sql_type}" if as_they_came else field.final()
            for field in self.fields
        }
        return ", ".join(
            f"{values.get(column, f'null::{column.sql_type}')} as {identifier(column.name)}" for column in self.columns
        )
