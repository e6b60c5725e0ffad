"""How one column's cells become values, and what can be wrong with them."""

from dataclasses import dataclass

from bondindex.reading.mapping import ColumnRule
from bondindex.reading.tables import DATE_KINDS, NUMERIC_KINDS, Column
from bondindex.reading.type import formats
from bondindex.sql import identifier, literal

DAMAGED_ID = r"^\d([.,]\d+)?[eE]\+\d+$"
KEEP_BY = "keep_by"  # the field by which conflicting rows are settled
DATED_KINDS = (*DATE_KINDS, "order")
# A two-digit year runs from 1969 to 2068, but a bond's dates have an order.
_EARLY_DATES = ("dated_date", "issue_date", "first_coupon_date")
_LATE_DATES = ("first_call_date", "float_date", "last_coupon_date")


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
    divisors: tuple[str, ...] = ()  # the formula's
    cell: str | None = None  # SQL for the value before it is translated
    epoch: str | None = None  # a workbook's, whose numeric cells are tagged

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
            number = formats.number(raw, self.form, kind == "fraction")
            if self.epoch:
                tagged = f"try_cast({formats.trimmed(raw)} as double)"
                number = f"case when ends_with({raw}, '{formats.NUMBER_TAG}') then {tagged} else {number} end"
            return f"nullif({number}, 'nan'::double)"
        if kind == "date":
            return formats.date(raw, self.form, self.epoch) if self.epoch else formats.date(raw, self.form)
        if kind == "order":  # a number, a date or a time
            moments = (
                f"{formats.timestamp(raw, self.form)}, try_cast({raw} as timestamptz), {formats.date(raw, self.form)}"
            )
            clock = f"epoch(try_cast({raw} as time))"
            return f"coalesce(try_cast({formats.trimmed(raw)} as double), epoch(coalesce({moments})), {clock})"
        if kind == "timestamp":
            return formats.timestamp(raw, self.form)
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
            cases.append(f"when not isfinite({self.name}) then 'not_finite'")
        if self.column.sql_type == "varchar":
            cases.append(f"when {formats.is_cell_error(self.name)} then 'unreadable'")
        if self.column.kind == "id":
            cases.append(f"when not contains({self.name}, '+') then null")
            cases.append(f"when regexp_matches({self.name}, '{DAMAGED_ID}') then 'damaged'")
        return f"case {' '.join(cases)} end"

    def final(self) -> str:
        value = self.name
        if self.column.need == "advice":
            value = f"case when {self.fault()} is null then {value} end"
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


def with_centuries(fields: list[Field]) -> dict[str, str]:
    """Each field's final value. A bond's two-digit years go in the century that puts its dates in order."""
    values = {field.column.name: field.final() for field in fields}
    written = {field.column.name: field for field in fields if field.column.kind in DATE_KINDS and not field.is_native}

    for name in (*_EARLY_DATES, "maturity_date", *_LATE_DATES):
        if name in written and "maturity_date" in values:
            # A bond with no first date is seasoned, and matters only if it lives into the calendars' span.
            starts = [values[each] for each in ("dated_date", "issue_date") if each in values]
            start = "coalesce({})".format(", ".join([*starts, "date '1993-12-31'"]))
            day, end = values[name], values["maturity_date"]
            moved = f"({day} + to_years({-100 if name in _EARLY_DATES else 100}))::date"
            is_wrong = f"year({day}) >= 2050" if name in _EARLY_DATES else f"{day} <= {start}"
            if name in _LATE_DATES:
                is_wrong += f" and coalesce({moved} <= {end}, {day} < {start})"
            values[name] = f"if({formats.has_two_digit_year(written[name].raw_name)} and {is_wrong}, {moved}, {day})"
    return values
