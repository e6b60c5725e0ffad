"""An iShares holdings file, with the columns that it only implies: its date, and prices in the bond's own currency."""

import csv
import re

from bondindex.reading.open.files import Part
from bondindex.reading.shape import reshaping
from bondindex.reading.type import formats

DATE = "Fund Holdings as of"
_SIGNS = ("Name", "Asset Class", "Par Value")
_FIXED_TO_FLOAT = r"\bFXD?[- ](TO[- ])?(FRN|FLT|FLOAT)\b"
# What follows the issuer in a name. A long name is cut short, perhaps inside its brackets.
_SUFFIXES = r"(\s+([EG]?MTN|144A|REG ?S|FRN|FXD?-[A-Z-]+)|\s*\((FXD?\b[^)]*|FRN|144A|REG ?S)\)?|\s*\()+$"
# With this many units to the fund's currency, a price of two decimals has too few digits left: par in yen is 0.65.
_COARSE_RATE = 10


def stated_date(title: str) -> str | None:
    """From the lines above the header."""
    if found := re.search(rf'{DATE}"?[,;\t|: ]+(.*)', title, re.IGNORECASE):
        cells = next(csv.reader([found[1].strip()]), [])
        return ",".join(cells).strip(",;\t| -") or None
    return None


def completed(part: Part, dates: dict[str, str | None]) -> Part:
    """`Name` becomes the issuer's alone. The date is added only if every file has one. Other files stay as they are."""
    if not all(reshaping.positions(part.layout.headers, header) for header in _SIGNS):
        return part

    def cell(header: str) -> str:
        found = reshaping.positions(part.layout.headers, header)
        return formats.trimmed(f"c{found[0]}::varchar") if found else "null::varchar"

    def number(header: str) -> str:
        return f"try_cast(replace({cell(header)}, ',', '') as double)"

    price, value, par, rounded = map(number, ("Price", "Market Value", "Par Value", "FX Rate"))
    name, currency = cell("Name"), cell("Market Currency")
    # FX Rate has two decimals. A cash balance in that currency gives the same rate in full.
    implied = f"{par} / nullif({value}, 0)"
    is_cash = f"upper({cell('Asset Class')}) = 'CASH' and abs({value}) >= 1000 and abs({implied} - {rounded}) <= 0.0051"
    from_cash = f"arg_max({implied}, abs({value})) filter ({is_cash}) over (partition by source_file, {currency})"
    is_foreign = f"coalesce({currency} <> {cell('Currency')}, {rounded} <> 1, false)"
    rate = f"if({is_foreign}, coalesce({from_cash}, {rounded}), 1)"
    dirty_price, is_coarse = f"100 * {value} / nullif({par}, 0)", f"({is_foreign} and {rounded} >= {_COARSE_RATE})"
    converted = f"round(if({is_coarse}, {dirty_price}, {price}) * {rate}, 3)::varchar"
    columns = {
        "Name": f"regexp_replace({name}, '{_SUFFIXES}', '', 'i')",
        "Full Name": name,
        "Sector": cell("Sector"),
        "Registration": rf"""case when regexp_matches({name}, '\b144A\b', 'i') then '144a'
            when regexp_matches({name}, '\bREG ?S\b', 'i') then 'reg_s' end""",
        "Coupon Type": f"case when regexp_matches({name}, '{_FIXED_TO_FLOAT}', 'i') then 'fixed_to_float' end",
        "Local Accrued": f"case when {is_coarse} is not true then ({dirty_price} - {price}) * {rate} end::varchar",
        "Is Dirty": f"case when {is_coarse} then 'true' end",
    }
    if reshaping.positions(part.layout.headers, "Price"):
        columns["Local Price"] = f"if({is_foreign}, {converted}, {cell('Price')})"
    for header in ("Registration", "Coupon Type"):  # a user may have added these
        columns[header] = f"coalesce({cell(header)}, {columns[header]})"
    # In a fund's list, a currency's code stands for a cash balance.
    is_balance = f"upper({cell('Asset Class')}) in ('CASH', 'MONEY MARKET')"
    code = f"coalesce({currency}, nullif(regexp_extract({name}, '^([A-Z]{{3}}) CASH$', 1), ''))"
    for header in ("ISIN", "CUSIP"):
        if reshaping.positions(part.layout.headers, header):
            columns[header] = f"if({is_balance}, {code}, {cell(header)})"
    if all(dates.values()):
        columns[DATE] = reshaping.by_file(dates)
    return reshaping.with_columns(part, columns)
