"""What `import bondindex` offers: `build`, and `open` to read what was published. docs/python.md is its manual."""

import datetime
import os
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager
from pathlib import Path

import duckdb
import pandas as pd
import pyarrow as pa

from bondindex.comparing.comparison import compare
from bondindex.locations import PUBLISHED_FILE, WAITING_FOLDER, data_location, output_folder
from bondindex.publishing import PublishingError
from bondindex.publishing.distribution import is_invented
from bondindex.publishing.marts import Marts, Row, open_marts
from bondindex.publishing.marts import UserError as UserError
from bondindex.report import explain, tables
from bondindex.running.dbt import run_build
from bondindex.terminal import errors

Day = str | datetime.date
Folder = str | os.PathLike[str]


class BuildError(UserError):
    """A build that failed. The message lists what to mend."""


class Publication:
    """The marts in an output folder.

    Each call opens the file and closes it again, so this holds no lock and always reads the latest publication.
    An index is named by its id or ticker. A day is a date, or text such as "2024-12-31". A request that cannot be met
    raises UserError.
    """

    def __init__(self, folder: Folder) -> None:
        self.folder = Path(folder).expanduser().absolute()

    def __repr__(self) -> str:
        return f"Publication({str(self.folder)!r})"

    @property
    def is_invented(self) -> bool:
        """Whether the data is marked as made up, as the sample is."""
        with _reading(self.folder) as marts:
            return bool(is_invented(marts.session))

    def indices(self) -> pd.DataFrame:
        """Every index, with its latest level and its returns for that day and its month."""
        with _reading(self.folder) as marts:
            return _frame(tables.indices(marts))

    def levels(self, index: str, start: Day | None = None, end: Day | None = None) -> pd.DataFrame:
        """A row for each day: the total return, and the total, price and interest return levels."""
        with _reading(self.folder) as marts:
            return _frame(tables.levels(marts, marts.index(index), _day(start), _day(end)))

    def holdings(self, index: str, day: Day | None = None) -> pd.DataFrame:
        """A row for each bond held into the last close on or before `day`, with its value, price and returns."""
        with _reading(self.folder) as marts:
            return _frame(tables.holdings(marts, marts.index(index), _day(day)))

    def preview(self, index: str) -> pd.DataFrame:
        """A row for each bond that will enter or leave at the coming rebalance, with its weight and the reason."""
        with _reading(self.folder) as marts:
            return _frame(tables.preview(marts, marts.index(index)))

    def preview_statistics(self, index: str) -> pd.DataFrame:
        """One row: the coming rebalance's dates and turnover, and the yield and duration before and after it."""
        with _reading(self.folder) as marts:
            return _frame(tables.preview_statistics(marts, marts.index(index)))

    def explain(self, bond: str, index: str, day: Day | None = None) -> pd.DataFrame:
        """A row for each rule that decides whether the bond is in. `attrs["text"]` has the answer in words.

        It is about the last rebalance on or before `day`, or the coming one if `day` is after the latest close.
        """
        with _reading(self.folder) as marts:
            case = explain.find_case(marts, bond, index, _day(day))
            sentences, checks = explain.put_in_words(marts, case)
        about = {
            "rebalance_date": case.rebalance["rebalance_date"],
            "status": case.status,
            "is_member": case.verdict["is_member"],
        }
        frame = _frame_of_rows([about | check._asdict() for check in checks])
        frame.attrs["text"] = " ".join(sentences)
        return frame

    def compare(
        self,
        index: str,
        other: str | None = None,
        *,
        against: "Folder | Publication | None" = None,
        end: Day | None = None,
        months: int = 12,
        proforma: bool = False,
    ) -> dict[str, pd.DataFrame]:
        """Why `index` differs from `other` or its benchmark, or from itself in the publication `against`.

        The tables are by name. `months` is how many to explain bond by bond, and `proforma` shows the coming rebalance.
        """
        with ExitStack() as stack:
            marts, theirs = stack.enter_context(_reading(self.folder)), None
            if against is not None:
                folder = (against if isinstance(against, Publication) else Publication(against)).folder
                theirs = stack.enter_context(_reading(folder, "`against`"))
            comparison = compare(marts, index, other, against=theirs, end=_day(end), months=months, proforma=proforma)
            return {name: _frame_of_rows(rows) for name, rows in comparison.tables().items()}

    def sql(self, query: str, *parameters: object) -> pd.DataFrame:
        """The result of a DuckDB query on the marts, which are read-only. Each `?` takes one of `parameters`."""
        with _reading(self.folder) as marts:
            try:
                return marts.session.execute(query, parameters).df()
            except duckdb.Error as error:
                raise UserError(f"The query failed. {error}") from None


def open(folder: Folder | None = None) -> Publication:
    """The publication in an output folder. Without one, it is in BONDINDEX_OUT, or else in `output`."""
    publication = Publication(output_folder() if folder is None else folder)
    with _reading(publication.folder) as marts:
        if not marts.has("fct_publications"):
            raise UserError(f"The database in {publication.folder} has no marts. Name a folder that a build wrote.")
    return publication


def build(
    data: Folder | None = None,
    out: Folder | None = None,
    *,
    start: Day | None = None,
    end: Day | None = None,
    for_date: Day | None = None,
    mapping: Folder | None = None,
    settings: Mapping[str, object] | None = None,
) -> Publication:
    """Reads, checks, calculates and publishes every index, as `bondindex build` does, and opens the result.

    `data`, `out` and `mapping` default to their BONDINDEX_ variables, and then to the invented sample and `output`.
    `settings` are dbt variables, such as {"max_price_age_days": 35}. Warnings go to the error stream, and a build that
    fails raises BuildError. With the setting needs_approval, the result is the publication that waits.
    """
    folder = output_folder() if out is None else Path(out).expanduser()
    outcome = run_build(
        folder,
        data_location(data),
        os.environ.get("BONDINDEX_MAPPING") if mapping is None else os.fspath(mapping),
        [f"{name}={_setting(value)}" for name, value in (settings or {}).items() if value is not None],
        start_date=_day(start),
        end_date=_day(end),
        for_date=_day(for_date),
    )
    if outcome.exit_code:
        log = f"The full log is in {folder / 'logs' / 'dbt.log'}"
        raise BuildError("\n".join([*filter(None, outcome.failures), log]))
    for note in outcome.notes:
        errors.print(note)
    return open(folder / WAITING_FOLDER if (folder / WAITING_FOLDER / PUBLISHED_FILE).exists() else folder)


@contextmanager
def _reading(folder: Path, option: str = "--out") -> Iterator[Marts]:
    """The faults that the command reports in a sentence all become UserError."""
    try:
        with open_marts(folder, option) as marts:
            yield marts
    except (PublishingError, OSError, duckdb.IOException, duckdb.CatalogException) as error:
        raise UserError(str(error)) from None


def _day(day: Day | None) -> datetime.date | None:
    if day is None:
        return None
    try:
        return datetime.date.fromisoformat(str(day.date() if isinstance(day, datetime.datetime) else day))
    except ValueError:
        raise UserError(f"'{day}' is not a date. Write it as 2024-12-31.") from None


def _setting(value: object) -> str:
    if isinstance(value, list | tuple):
        return ",".join(map(str, value)) or "none"
    if isinstance(value, datetime.date):
        return str(_day(value))
    return str(value).lower() if isinstance(value, bool) else str(value)


def _frame(table: pa.Table) -> pd.DataFrame:
    frame: pd.DataFrame = table.to_pandas(date_as_object=False)
    return _with_dates(frame)


def _frame_of_rows(rows: list[Row]) -> pd.DataFrame:
    return _with_dates(pd.DataFrame(rows))


def _with_dates(frame: pd.DataFrame) -> pd.DataFrame:
    """Dates get the type that DuckDB gives them in `sql`, so that any two frames can be joined."""
    dated = [name for name in frame if pd.api.types.infer_dtype(frame[name]) in ("date", "datetime64")]
    return frame.astype(dict.fromkeys(dated, "datetime64[us]"))
