"""What a file's name says: its date, and its portfolio."""

import re

_YEAR = r"(?:19|20)\d\d"
_MONTH = (
    "(?:jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?|sep(?:t|tember)?|oct(?:ober)?"
    "|(?:nov|dec)(?:ember)?)"
)
# A month and a year alone are no date: they may be the name of a fund that matures then.
_PLAIN_DATE = r"\d{4}-\d\d-\d\d|\d{8}"
_OTHER_DATES = (
    rf"(?<!\d)\d\d?([-_. /])\d\d?\1{_YEAR}(?!\d)",
    rf"(?<!\d){_YEAR}([-_. /])\d\d?\1\d\d?(?!\d)",
    rf"(?<!\d)\d\d?[-_. ]?{_MONTH}[-_. ]?(?:{_YEAR}|\d\d)(?!\d)",
    rf"(?<![a-z]){_MONTH}[-_. ]?\d\d?[-_., ]+{_YEAR}(?!\d)",
    r"(?<!\d)\d\d?([-_.])\d\d?\1\d\d(?!\d)",
)
_YEAR_FIRST = f"nullif(regexp_extract(source_file, '.*({_PLAIN_DATE})', 1), '')"
_YEAR_LAST = rf"nullif(regexp_extract(source_file, '.*(?:^|\D)(\d\d?[-_.]\d\d?[-_.]{_YEAR})(?:\D|$)', 1), '')"
# SQL for the date as text. The order of day and month is decided as for any column.
DATE = rf"""coalesce(regexp_replace({_YEAR_FIRST}, '^([0-3]\d)([0-3]\d)({_YEAR})$', '\1-\2-\3'),
    replace({_YEAR_LAST}, '_', '-'))"""


def portfolio(name: str) -> str:
    """LQD_holdings_12-18-2025.csv is lqd, and so is a browser's second download, LQD_holdings (1).csv."""
    name = re.sub(r"\.\w+$|\.csv|\(\d{1,3}\)", "_", name.lower())
    name, count = re.subn(_PLAIN_DATE, "_", name)
    matches = (re.compile(date).match(name, start) for date in _OTHER_DATES for start in range(len(name)))
    dates = [found.span() for found in matches if found]
    if dates and not count:  # only the last, as numbers in the fund's name may look like one
        start, end = max(dates, key=lambda span: (span[1], -span[0]))
        name = f"{name[:start]}_{name[end:]}"
    return re.sub(r"(holdings|[^a-z0-9])+", "_", name).strip("_")[:64] or "fund"
