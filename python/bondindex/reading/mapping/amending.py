"""A mapping's entry laid over a preset's, so that it need say only what differs."""

from typing import Any

from pydantic import BaseModel

from bondindex.reading.mapping import ColumnRule, RowFilter, Source
from bondindex.reading.tables import fold

_ORIGINS = {"headers", "first_of", "constant", "from_file_name", "formula"}


def _given(model: BaseModel) -> dict[str, Any]:
    return {name: getattr(model, name) for name in model.model_fields_set}


def _rule(name: str, base: ColumnRule, own: ColumnRule) -> ColumnRule:
    """The preset's scale and translations describe the preset's column, and do not carry over to another."""
    origins = own.model_fields_set & _ORIGINS
    usual = [] if base.model_fields_set & (_ORIGINS - {"headers"}) else base.headers or [name]
    if origins and (origins != {"headers"} or list(map(fold, own.headers)) != list(map(fold, usual))):
        return own
    taken = set(map(str.upper, own.map))
    translations = own.map | {old: new for old, new in base.map.items() if old.upper() not in taken}
    return base.model_copy(update=_given(own) | {"map": translations})


def _filters(base: dict[str, RowFilter], own: dict[str, RowFilter]) -> dict[str, RowFilter]:
    filters = dict(base)
    for given, rule in own.items():
        header = next((each for each in base if fold(each) == fold(given)), given)
        old = base.get(header, rule)
        dropped = list(dict.fromkeys([*(old.drop or []), *(rule.drop or [])]))
        filters[header] = rule.model_copy(update={"keep": rule.keep or old.keep, "drop": dropped or None})
    return filters


def amended(base: Source, own: Source) -> Source:
    columns = {name: _rule(name, base.columns.get(name, ColumnRule()), rule) for name, rule in own.columns.items()}
    added = {
        "columns": base.columns | columns,
        "where": _filters(base.where, own.where),
        "agencies": base.agencies | own.agencies,
        "join": base.join + own.join,
        "optional": own.optional or (base.optional and not own.files and not own.relation),
        "files": [] if own.relation else own.files or base.files,
    }
    return base.model_copy(update=_given(own) | added)
