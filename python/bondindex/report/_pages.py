"""What every page is rendered with."""

import re

import jinja2

from bondindex.publishing.distribution import _INVENTED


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
    environment.globals["invented_words"] = _INVENTED
    return environment
