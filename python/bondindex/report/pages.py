"""What every page is rendered with."""

import re
from collections import defaultdict

import jinja2

from bondindex.publishing.distribution import INVENTED
from bondindex.publishing.marts import Row
from bondindex.report.own_rules import month_names

PERIODS = {
    "month": "Month to date",
    "quarter": "Quarter to date",
    "year_to_date": "Year to date",
    "trailing_1m": "1 month",
    "trailing_1y": "1 year",
    "trailing_3y": "3 years",
    "trailing_5y": "5 years",
    "trailing_10y": "10 years",
    "since_start": "Since the start",
}


_SOURCED = {"yield": ("yield", "yield_pct"), "duration": ("duration", "duration"), "oas": ("OAS", "oas_bp")}


def source(share: float) -> str:
    """Whose an average is, given the share of it that is the vendor's."""
    return "the vendor's" if share > 0.9995 else "ours" if share < 0.0005 else f"{share:.1%} the vendor's"


def whose(sides: dict[str, Row]) -> str:
    """Whose the yield, duration and OAS are, in rows of fct_index_statistics by the name of their side."""
    figures = defaultdict(list)
    for key, (name, column) in _SOURCED.items():
        sources = {
            side: source(share)
            for side, row in sides.items()
            if row.get(column) is not None and (share := row.get(f"vendor_{key}_share")) is not None
        }
        if len(kinds := set(sources.values())) == 1:
            figures[kinds.pop()].append(name)
        elif kinds:
            figures[" and ".join(f"{words} for {side}" for side, words in sources.items())].append(name)
    sentences = [
        f"The {', '.join(names[:-1])} and {names[-1]} are {words}." if names[1:] else f"The {names[0]} is {words}."
        for words, names in figures.items()
    ]
    return " ".join(sentences + ["What is not the vendor's is ours."] * any("%" in words for words in figures))


def _figure(value: object, specification: str) -> str:
    if value is None or isinstance(value, jinja2.Undefined):
        return "–"
    text = format(value, specification)
    if re.fullmatch(r"-[0.]+%?", text):  # too small to have a sign
        text = format(0, specification)
    return re.sub(r"^-", "−", text)


def templates() -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader("bondindex.report"), autoescape=True, undefined=jinja2.ChainableUndefined
    )
    environment.filters["figure"] = _figure
    environment.filters["day"] = lambda day: f"{day.day} {day:%b %Y}"
    environment.filters["months"] = month_names
    environment.globals |= {"invented_words": INVENTED, "source": source, "whose": whose}
    return environment
