"""The dbt project's own macros, for the SQL that Python must run. They cannot then disagree with the models."""

from collections.abc import Callable
from functools import cache
from types import SimpleNamespace
from typing import Any

import jinja2

from bondindex.locations import project_folder


class _Return(Exception):
    """How dbt's `return` leaves a macro."""


def _return(value: object) -> None:
    raise _Return(value)


def _returning(macro: Callable[..., str]) -> Callable[..., Any]:
    def call(*arguments: object, **named: object) -> Any:
        try:
            return macro(*arguments, **named)
        except _Return as result:
            return result.args[0]

    return call


@cache
def project_macros(*files: str) -> Any:
    """The macros of these files, by name. A `ref` is the bare name of a table that the caller provides."""
    package = SimpleNamespace()
    text = "".join((project_folder() / "macros" / f"{name}.sql").read_text("utf-8") for name in files)
    names = {"bond_indices": package, "return": _return, "ref": str}
    template = jinja2.Environment(extensions=["jinja2.ext.do"]).from_string(text, names)
    vars(package).update({name: _returning(macro) for name, macro in vars(template.module).items() if callable(macro)})
    return package
