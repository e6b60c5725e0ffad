"""What every page is rendered with."""

import re

import jinja2

from bondindex.publishing.distribution import INVENTED

PERIODS = {
    "month": "Month to date",
    "quarter": "Quarter to date",
    "year_to_date": "Year to date",
    "trailing_1y": "1 year",
    "trailing_3y": "3 years",
    "trailing_5y": "5 years",
    "trailing_10y": "10 years",
    "since_start": "Since the start",
}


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
    environment.globals["invented_words"] = INVENTED
    return environment
