"""SQL that reads dates, numbers and booleans as people write them. Each gives null for what it cannot read.

The common spelling comes first in every expression, so that a clean file never pays for the others.
"""

from bondindex.sql import literals

FIRST_DATE, LAST_DATE = "1800-01-01", "9999-12-31"
STATISTICAL_EPOCH = "1960-01-01"  # from which Stata and SAS count days
TEXT_BLANKS = ("", "-", "--", "–", "—", "N/A", "N.A.", "NULL", "#N/A", "#N/A N/A", "#N/A FIELD NOT APPLICABLE")
OTHER_BLANKS = (*TEXT_BLANKS, "NA", "NONE", "NAT", "NAN", ".")  # NA is a ticker, and Namibia
_PYTHON_BLANKS = ("nan", "NaN", "<NA>")  # in these cases only: NAN is a ticker
# Follows a workbook's numeric cell, which has a decimal point whatever the text around it has.
NUMBER_TAG = "\u2063"
UNCALCULATED = "#UNCALCULATED!"
_CELL_ERROR = r"^#(REF|VALUE|DIV/0|NUM|NULL|SPILL|CALC|FIELD|BLOCKED|CONNECT|UNKNOWN|BUSY|UNCALCULATED)!$|^#NAME\?$"
TRUE, FALSE = ("TRUE", "T", "YES", "Y", "1", "1.0"), ("FALSE", "F", "NO", "N", "0", "0.0")

_TIME = r"[ T]+(\d{1,2}:\d{2}(:\d{2}(\.\d+)?)?) ?([AaPp][Mm])?$"
_THREE_NUMBERS = r"^(\d{1,2})[-/. ](\d{1,2})[-/. ](\d{4}|\d{2})$"
_NAMED_MONTHS = [
    layout.format(month=month, year=year)
    for year in ("%y", "%Y")
    for month in ("%b", "%B")
    for layout in ("%d {month} {year}", "{month} %d {year}")
] + ["%Y %b %d"]


def trimmed(text: str) -> str:
    return f"trim({text}, ' \t\r\n\u00a0\u202f\u200b\ufeff{NUMBER_TAG}')"


def is_blank(text: str, is_text: bool = False) -> str:
    blanks = literals(TEXT_BLANKS if is_text else OTHER_BLANKS)
    return f"""case when {text} is null then true
        else upper({trimmed(text)}) in ({blanks}) or {text} in ({literals(_PYTHON_BLANKS)}) end"""


def filled_count(cells: list[str]) -> str:
    """Over a list, as a sum of a thousand terms is deeper than DuckDB allows."""
    return f"len([{', '.join(cells)}].filter(lambda cell: not {is_blank('cell', True)}))"


def is_cell_error(text: str) -> str:
    """A spreadsheet's broken formula. #N/A is not one: it is how a terminal says that there is no value."""
    return f"case when starts_with({text}, '#') then regexp_matches({text}, '{_CELL_ERROR}|^#GETTING') else false end"


def plain_text(text: str) -> str:
    """Trimmed, without a spreadsheet's ="..." or leading apostrophe, and null if blank."""
    bare = rf"""regexp_replace({trimmed(text)}, '^="(.*)"$|^''(\d\w*)$', '\1\2')"""
    # Most values start and end with a letter or digit, and are longer than any blank that does.
    starts_well = f"({text} between '0' and ':' or {text} between 'A' and '{{')"
    is_tidy = f"strlen({text}) > 4 and {starts_well} and ascii(right({text}, 1)) between 48 and 122"
    return f"case when {is_tidy} then {text} when not {is_blank(text, True)} then {bare} end"


def boolean(text: str) -> str:
    word = f"upper({trimmed(text)})"
    return f"""coalesce(try_cast({text} as boolean),
        case when {word} in ({literals(TRUE)}) then true when {word} in ({literals(FALSE)}) then false end)"""


def _day_part(text: str) -> str:
    return f"regexp_replace({trimmed(text)}, '{_TIME}', '')"


def date(text: str, order: str | None, epoch: str = "1899-12-30") -> str:
    """With no `order`, 01/02/2024 is unread, and 02/02/2024 too: the caller decides for the whole column."""
    day = "written"  # a lambda's parameter, so that the text is trimmed once
    words = f"""trim(regexp_replace(regexp_replace(regexp_replace(lower({day}),
        '(\\d)(st|nd|rd|th)\\b', '\\1'), 'sept\\b', 'sep'), '[-,./ ]*([a-z]+)[-,./ ]*|[-,./ ]+', ' \\1 ', 'g'))"""
    numbered, usual = "null", ["%d-%b-%Y", "%b %d, %Y"]
    if order:
        first = "%d/%m" if order == "day_first" else "%m/%d"
        usual = [f"{first}/%Y", f"{first}/%Y".replace("/", "."), *usual]
        slashed = rf"regexp_replace({day}, '{_THREE_NUMBERS}', '\1/\2/\3')"
        numbered = f"try_strptime({slashed}, ['{first}/%y', '{first}/%Y'])::date"
    # A workbook's serial number under five digits is more likely a year. In Stata it is any day before May 1987.
    serial = r"-?\d{1,5}" if epoch == STATISTICAL_EPOCH else r"\d{5}"
    other = rf"""case
        when regexp_matches({day}, '{_THREE_NUMBERS}') then {numbered}
        when regexp_matches({day}, '^\d{{4}}[-/.]\d\d?[-/.]\d\d?($|T)')
            then try_cast(translate({day}, './', '--') as date)
        when regexp_matches({day}, '^\d{{8}}(\.0)?$') then try_strptime({day}[:8], '%Y%m%d')::date
        when regexp_matches({day}, '^{serial}([.,]\d+)?$')
            then date '{epoch}' + regexp_extract({day}, '^-?\d+')::integer
        else try_strptime(regexp_replace({words}, ' +', ' ', 'g'), [{literals(_NAMED_MONTHS)}])::date end"""
    # In a CASE, unlike a coalesce, DuckDB works out a branch only for the rows that reach it.
    attempts = [f"try_cast({text} as date)", f"try_strptime({text}, [{literals(usual)}])::date"]
    in_range = f"between '{FIRST_DATE}' and '{LAST_DATE}'"
    branches = (f"when {each} {in_range} then {each}" for each in attempts)
    unusual = f"[{_day_part(text)}].apply(lambda {day}: {other}).filter(lambda found: found {in_range})[1]"
    return f"case when {text} is null then null {' '.join(branches)} else {unusual} end"


def has_two_digit_year(text: str) -> str:
    return rf"not regexp_matches({text}, '\d{{4}}|^-?\d+(\.0)?$')"


def timestamp(text: str, order: str | None) -> str:
    clock = f"upper(trim(regexp_extract({trimmed(text)}, '{_TIME}'), ' T'))"
    time = f"try_strptime({clock}, ['%H:%M:%S.%f', '%H:%M:%S', '%H:%M', '%I:%M:%S %p', '%I:%M %p'])::time"
    return f"{date(text, order)} + {time}"


def date_evidence(text: str) -> dict[str, str]:
    """Aggregates that each give a value of the column showing one thing about its order, or null."""
    first, second = (
        f"try_cast(regexp_extract({_day_part(text)}, '{_THREE_NUMBERS}', {group}) as integer)" for group in (1, 2)
    )
    return {
        "day_first": f"min({text}) filter ({first} between 13 and 31 and {second} <= 12)",
        "month_first": f"min({text}) filter ({second} between 13 and 31 and {first} <= 12)",
        "either": f"min({text}) filter ({first} <> {second} and greatest({first}, {second}) <= 12)",
    }


def _digits(text: str) -> str:
    """Without currency signs, percent signs and spaces at the ends; (5) and 5- are -5."""
    bare = rf"regexp_replace(replace({trimmed(text)}, '−', '-'), '[\s\x{{a0}}]*[$€£¥%][\s\x{{a0}}]*|^\+', '', 'g')"
    return rf"regexp_replace({bare}, '^\((.*)\)$|^([\d.,]+)-$', '-\1\2')"


def _number_pattern(mark: str) -> str:
    """One kind of mark groups the thousands: 1 234,567 has a decimal comma."""
    groups = (r"[ \x{a0}\x{202f}]", "[''’]", "[,]" if mark == "." else "[.]")
    grouped = "|".join(rf"({group}\d{{3}})+" for group in groups)
    return rf"^-?([1-9]\d{{0,2}}({grouped})|\d*)([{mark}]\d*)?([eE][-+]?\d+)?$"


def number(text: str, mark: str | None, is_fraction: bool = False) -> str:
    """With no `mark`, only what needs no decision is read."""
    plain = f"try_cast({text} as double)"
    if mark is None:
        return plain
    digits = _digits(text)
    cleaned = f"replace(regexp_replace({digits}, '[^-+0-9eE{mark}]', '', 'g'), ',', '.')"
    value = f"case when regexp_matches({digits}, '{_number_pattern(mark)}') then try_cast({cleaned} as double) end"
    if is_fraction:
        value = f"case when contains({text}, '%') then try_cast({value} || 'e-2' as double) else {value} end"
    return f"case when {plain} is not null then {plain} else {value} end" if mark == "." else value


def number_evidence(text: str) -> dict[str, str]:
    """Aggregates that each give a value of the column showing one thing about its decimal mark, or null."""
    point, comma = (f"regexp_matches({_digits(text)}, '{_number_pattern(mark)}')" for mark in ".,")
    return {
        ".": f"min({text}) filter ({point} and not {comma})",
        ",": f"min({text}) filter ({comma} and not {point})",
        "either.": f"min({text}) filter ({point} and {comma} and contains({text}, '.'))",
        "either,": f"min({text}) filter ({point} and {comma} and contains({text}, ','))",
    }
