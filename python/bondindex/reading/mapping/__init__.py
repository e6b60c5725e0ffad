"""mapping.yml: which files feed which table, and how. docs/mapping.md is its manual."""

import codecs
from pathlib import Path
from typing import Annotated, Any, Literal, Self

import yaml
from pydantic import (
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    PrivateAttr,
    ValidationError,
    field_validator,
    model_validator,
)

from bondindex.reading.findings import UnreadableError
from bondindex.reading.flags import mappable
from bondindex.reading.mapping import arithmetic, text_yaml
from bondindex.reading.tables import DATE_KINDS, NUMERIC_KINDS, TABLES, Column, nearest
from bondindex.reading.type import country_codes

PRESETS = {path.stem: path for path in sorted((Path(__file__).parents[1] / "presets").glob("*.yml"))}
MAPPING_FILES = ("mapping.yml", "mapping.yaml")
MAX_MAPPING_BYTES = 1_000_000


def _listed(value: Any) -> Any:
    return value if isinstance(value, list) else [value]


def _as_rule(value: Any) -> Any:
    return value if isinstance(value, dict) else {"from": value}


def _as_filter(value: Any) -> Any:
    return value if isinstance(value, dict) else {"is": value}


def _as_row(value: Any) -> Any:
    return {"false": 0, "no": 0, "none": 0, "true": None}.get(value.lower(), value) if isinstance(value, str) else value


def _as_pairs(value: Any) -> Any:
    return value if isinstance(value, dict) else {header: header for header in _listed(value)}


Texts = Annotated[list[str], BeforeValidator(_listed)]


class Strict(BaseModel):
    model_config = ConfigDict(extra="forbid")


class ColumnRule(Strict):
    """Where one column's values come from."""

    headers: Texts = Field(default=[], alias="from")
    first_of: Texts = []
    constant: str | None = None
    from_file_name: bool = False
    first_word: bool = False
    map: dict[str, str] = {}
    scale: float | None = Field(default=None, allow_inf_nan=False)
    invert: bool = False
    add_months: int = Field(default=0, ge=-1200, le=1200)
    move_to_month_end: bool = False
    formula: str | None = None
    codes: Literal["bloomberg", "iso"] | None = None

    @field_validator("formula")
    @classmethod
    def _is_arithmetic(cls, formula: str) -> str:
        arithmetic.to_sql(formula, str)
        return formula


class RowFilter(Strict):
    keep: Texts | None = Field(default=None, alias="is")
    drop: Texts | None = Field(default=None, alias="not")

    @model_validator(mode="after")
    def _says_something(self) -> Self:
        if not self.keep and not self.drop:
            raise ValueError('name a value to keep, or one under `not`; "" is a blank')
        return self


class Formats(Strict):
    """What a file may leave ambiguous."""

    date_order: Literal["day_first", "month_first"] | None = None
    decimal_mark: Literal[".", ","] | None = None
    encoding: str | None = None
    separator: str | None = Field(default=None, min_length=1, max_length=1)
    sheet: str | None = None
    header: Annotated[int | None, BeforeValidator(_as_row)] = Field(default=None, ge=0, le=100)  # 0: there is none
    blanks: Texts | None = None

    @field_validator("encoding")
    @classmethod
    def _is_known(cls, encoding: str) -> str:
        try:
            b"a".decode(encoding, "ignore")
        except LookupError:
            raise ValueError("not a known encoding; try utf-8, cp1252 or utf-16") from None
        return codecs.lookup(encoding).name


Filters = dict[str, Annotated[RowFilter, BeforeValidator(_as_filter)]]


class Unpivot(Strict):
    """Our columns that a wide sheet's headers, and its cells, become."""

    names: str
    values: str


class Rows(Formats):
    """Where rows come from."""

    files: Texts = []
    relation: str | None = Field(default=None, min_length=1)

    @model_validator(mode="after")
    def _has_one_place(self) -> Self:
        if self.files and self.relation:
            raise ValueError("give files or a relation, and not both")
        return self


class Join(Rows):
    """A second file or table, whose columns stand beside a source's own."""

    on: Annotated[dict[str, str], BeforeValidator(_as_pairs)] = Field(min_length=1)  # the source's header: this file's
    prefix: str = Field(default="", alias="as")

    @model_validator(mode="after")
    def _has_a_place(self) -> Self:
        if not self.files and not self.relation:
            raise ValueError("give its files or its relation")
        return self


class KeepBy(Strict):
    first_by: str | None = None
    last_by: str | None = None
    mean_weighted_by: str | None = None

    @model_validator(mode="after")
    def _has_one_rule(self) -> Self:
        if len(self.model_fields_set) != 1:
            raise ValueError("give one of first_by, last_by and mean_weighted_by, with a header")
        return self

    @property
    def header(self) -> str:
        return self.first_by or self.last_by or self.mean_weighted_by or ""


class Source(Rows):
    """Files, or a relation, that feed one table in one way."""

    optional: bool = False
    columns: dict[str, Annotated[ColumnRule, BeforeValidator(_as_rule)]] = {}
    agencies: dict[str, str] = {}
    where: Filters = {}
    keep: Literal["all", "last_file", "first", "last", "most_common", "sum"] | KeepBy = "all"
    unpivot: Unpivot | None = None
    join: Annotated[list[Join], BeforeValidator(_listed)] = []
    skip_incomplete: bool = False
    curve: Literal["par", "zero"] | None = None
    compounding: Literal["continuous", "annual", "semiannual", "quarterly", "monthly"] | None = None
    _left_to_others: list[str] = PrivateAttr(default=[])  # another preset's patterns, which `*.csv` must not sweep up
    _is_preset: bool = PrivateAttr(default=False)
    _presets: list[str] = PrivateAttr(default=[])  # those of its mapping

    @property
    def keep_header(self) -> str | None:
        return None if isinstance(self.keep, str) else self.keep.header

    @property
    def is_other_curve(self) -> bool:
        return self.curve == "zero" or self.compounding not in (None, "semiannual")

    @property
    def left_to_others(self) -> list[str]:
        return self._left_to_others

    @property
    def presets(self) -> list[str]:
        return self._presets

    def takes(self, column: Column) -> bool:
        """A preset takes only the columns that it names or must have: its vendor may mean another thing by our name."""
        made = (self.unpivot.names, self.unpivot.values) if self.unpivot else ()
        return not self._is_preset or column.is_required or column.name in (*self.columns, *made)

    def insists_on(self, column: Column) -> bool:
        """Whether the file must have it. With an empty rule or first_of, a preset takes a column only where it is."""
        rule = self.columns.get(column.name)
        is_firm = rule is not None and (not self._is_preset or bool(rule.model_fields_set and not rule.first_of))
        return column.is_required or is_firm

    def by_agency(self) -> list["Source"]:
        """Ratings that come as a column an agency are one source for each."""
        return [
            self.model_copy(
                update={
                    "columns": self.columns
                    | {"agency": ColumnRule(constant=agency), "rating": ColumnRule.model_validate({"from": header})}
                }
            )
            for agency, header in self.agencies.items()
        ] or [self]


class Mapping(Formats):
    preset: Texts = []
    as_of: str | None = None
    invented: bool = False
    tables: dict[str, Annotated[list[Source], BeforeValidator(_listed)]] = {}
    _from_presets: dict[str, list[Source]] = PrivateAttr(default={})
    _own_tables: set[str] = PrivateAttr(default=set())

    @model_validator(mode="after")
    def _names_exist(self) -> Self:
        faults = [_unknown("preset", name, list(PRESETS)) for name in self.preset if name not in PRESETS]
        for table, sources in self.tables.items():
            if table not in TABLES:
                faults.append(_unknown("table", table, list(TABLES)))
                continue
            for source in sources:
                faults.extend(_column_faults(table, source))
        if faults:
            raise ValueError(" ".join(faults))
        return self

    def preset_entries(self, table: str) -> list[Source]:
        return self._from_presets.get(table, [])

    def relations(self) -> set[str]:
        sources = [source for each in self.tables.values() for source in each]
        return {rows.relation for source in sources for rows in (source, *source.join) if rows.relation}

    def has_own_entry(self, table: str) -> bool:
        return table in self._own_tables

    def sources(self, table: str) -> list[Source]:
        """The table's sources, with the file-wide formats filled in. An unmapped table is found by its name."""
        defaults = {name: getattr(self, name) for name in Formats.model_fields}
        sources = [
            source.model_copy(update={name: value for name, value in defaults.items() if getattr(source, name) is None})
            for mapped in self.tables.get(table, [Source(optional=True)])
            for source in mapped.by_agency()
        ]
        for source in sources:
            source._presets = self.preset
        return sources


def _unknown(what: str, name: str, choices: list[str]) -> str:
    suggestion = nearest(name, choices)
    mend = f"Did you mean '{suggestion}'?" if suggestion else f"Use one of: {', '.join(choices)}."
    return f"There is no {what} '{name}'. {mend}"


def _column_faults(table: str, source: Source) -> list[str]:
    kinds = {column.name: column.kind for column in mappable(table)}
    faults = []
    for name, rule in source.columns.items():
        if name not in kinds:
            faults.append(_unknown(f"{table} column", name, list(kinds)))
        elif (rule.scale is not None or rule.invert or rule.formula) and kinds[name] not in NUMERIC_KINDS:
            faults.append(f"{table}.{name} is not a number: remove its scale, invert or formula.")
        elif (rule.add_months or rule.move_to_month_end) and kinds[name] not in DATE_KINDS:
            faults.append(f"{table}.{name} is not a date: remove its add_months or move_to_month_end.")
        elif rule.codes and name not in country_codes.COUNTRY_COLUMNS:
            faults.append(f"{table}.{name} is not a country: remove its codes.")
        elif (
            bool(rule.headers)
            + (rule.constant is not None)
            + rule.from_file_name
            + bool(rule.formula)
            + bool(rule.first_of)
            > 1
        ):
            faults.append(
                f"{table}.{name} has more than one of from, first_of, constant, formula and from_file_name: keep one."
            )
    unpivoted = [source.unpivot.names, source.unpivot.values] if source.unpivot else []
    faults += [_unknown(f"{table} column", name, list(kinds)) for name in unpivoted if name not in kinds]
    if source.keep == "sum" and table != "holdings":
        faults.append(f"{table} has nothing to add up: `keep: sum` is for holdings. Choose another rule.")
    if (source.curve or source.compounding) and table != "yield_curves":
        faults.append(f"{table} holds no curves: remove its curve and compounding.")
    elif source.curve == "zero" and not source.compounding:
        faults.append("A zero curve needs its `compounding`: continuous, annual, semiannual, quarterly or monthly.")
    if source.agencies and "agency" not in kinds:
        faults.append(f"{table} holds no ratings: remove its agencies.")
    return faults


def _parse(path: Path) -> Mapping:
    try:
        if path.stat().st_size > MAX_MAPPING_BYTES:
            raise UnreadableError(f"{path.name} is over the limit of {MAX_MAPPING_BYTES:,} bytes. Shorten it.")
        return Mapping.model_validate(text_yaml.load(path.read_bytes()) or {})
    except text_yaml.ShapeError as error:
        raise UnreadableError(f"{path.name}: {error}") from None
    except OSError as error:
        raise UnreadableError(
            f"{path}: {error.strerror}. Name a mapping file or a preset ({', '.join(PRESETS)})."
        ) from None
    except yaml.YAMLError as error:
        raise UnreadableError(f"{path.name} is not YAML in UTF-8: {' '.join(str(error).split())}. Mend it.") from None
    except ValidationError as error:
        faults = (
            f"{'.'.join(map(str, fault['loc']))}: {fault['msg']} (given {fault['input']!r:.60})."
            if fault["loc"]
            else fault["msg"].removeprefix("Value error, ")
            for fault in error.errors()
        )
        raise UnreadableError(f"{path.name}: {' '.join(faults)} See docs/mapping.md.") from None


def load_mapping(folder: Path, chosen: str | None = None) -> Mapping:
    """The folder's mapping, or the `chosen` preset or file, laid over its presets table by table."""
    if chosen in PRESETS:
        mapping = Mapping(preset=[chosen])
    elif chosen:
        mapping = _parse(Path(chosen))
    else:
        mapping = next(
            (_parse(path) for path in sorted(folder.iterdir()) if path.name.lower() in MAPPING_FILES), Mapping()
        )
    from_presets: dict[str, list[Source]] = {}
    presets = [_parse(PRESETS[name]) for name in dict.fromkeys(mapping.preset)]
    for preset in presets:
        others = (
            source for other in presets if other is not preset for each in other.tables.values() for source in each
        )
        patterns = [pattern for source in others for pattern in source.files if not pattern.startswith("*.")]
        for table, sources in preset.tables.items():
            for source in sources:
                source._is_preset = True
                source._left_to_others = patterns if all(each.startswith("*.") for each in source.files) else []
            from_presets.setdefault(table, []).extend(sources)
    mapping._from_presets, mapping._own_tables = from_presets, set(mapping.tables)
    return mapping.model_copy(update={"tables": from_presets | mapping.tables})
