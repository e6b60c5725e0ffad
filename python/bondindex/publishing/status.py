"""status.json: how the last build ended, for a monitor to read."""

import datetime
import json
import re
from contextlib import suppress
from pathlib import Path
from typing import Any

import duckdb

from bondindex.locations import PUBLISHED_FILE, STATUS_FILE, output_folder
from bondindex.publishing import PublishingError
from bondindex.publishing.database import attached, write_whole

_GATES = dict.fromkeys(("input_gate", "member_gate", "history_gate"), "bad_input")
_GATES["warning_gate"] = "stopped_on_warning"
_NOTHING_YET = {
    "outcome": "failed",
    "is_finished": False,
    "message": "The build has not ended. It is still running, or it was killed or could not go on.",
    "last_date": None,
    "published_date": None,
    "publication_number": None,
    "error_count": 0,
    "warning_count": 0,
    "late_row_count": 0,
    "restatement_count": 0,
}


def now() -> datetime.datetime:
    """In UTC, with no zone attached."""
    return datetime.datetime.now(datetime.UTC).replace(tzinfo=None)


def _write(out: Path, facts: dict[str, Any]) -> None:
    write_whole(out / STATUS_FILE, json.dumps(facts | {"written_at": f"{now():%FT%TZ}"}, indent=2, default=str) + "\n")


def _amend(out: Path, **facts: object) -> None:
    earlier = _NOTHING_YET
    with suppress(OSError, ValueError):
        earlier = json.loads((out / STATUS_FILE).read_bytes())
    _write(out, earlier | {"is_finished": True} | facts)


def record_start(out: Path) -> None:
    """A build that is killed can write nothing more, so it starts by saying that it has failed."""
    number = day = None
    query = "select max(publication_number), arg_max(last_date, publication_number) from published.fct_publications"
    with (
        suppress(duckdb.Error, OSError, PublishingError),
        duckdb.connect() as session,
        attached(session, out / PUBLISHED_FILE, "published", out),
    ):
        ((number, day),) = session.execute(query).fetchall()
    _write(out, _NOTHING_YET | {"last_date": day, "published_date": day, "publication_number": number})


def record_delivering(out: Path, number: int, last_date: object = None) -> None:
    """With a `last_date`, once the database is in place. Clients still have only the last publication's files."""
    message = (
        f"Publication {number} is being put in place. If this stays, it was stopped: build or approve again to end it."
    )
    in_place = {"publication_number": number, "last_date": last_date} if last_date else {}
    _amend(out, outcome="failed", is_finished=False, message=message, **in_place)


def record_refusal(out: Path, message: str) -> None:
    _amend(out, outcome="failed", message=message, error_count=1)


def record_failure(steps: list[str], messages: list[str], warning_count: int, late_row_count: int) -> bool:
    """Takes the names of the steps that failed, and what each said."""
    counted = [re.search(r"Nothing was published\. .*?: (\d+)", message) for message in messages]
    outcomes = {_GATES.get(step, "failed") if count else "failed" for step, count in zip(steps, counted, strict=True)}
    outcome = outcomes.pop() if len(outcomes) == 1 else "failed"
    errors = 0 if outcome == "stopped_on_warning" else sum(int(count[1]) if count else 1 for count in counted)
    causes = (f"{step}: {text.split('Invalid Input Error: ')[-1]}" for step, text in zip(steps, messages, strict=True))
    counts = {"error_count": errors, "warning_count": warning_count, "late_row_count": late_row_count}
    with suppress(OSError):  # on a full disk, what record_start wrote stands
        _amend(output_folder(), outcome=outcome, message="\n".join(causes), **counts)
    return True


def figures(session: duckdb.DuckDBPyConnection, is_new: bool) -> dict[str, Any]:
    """Of the latest publication among the session's marts. A build that changed nothing has restated nothing."""
    rows = session.sql(f"""
        with latest as (from fct_publications order by publication_number desc limit 1),
        added as (from latest where {is_new})
        select publication_number, last_date,
            0 as error_count,
            (select count(*) from fct_data_issues) as warning_count,
            (select count(*) from fct_late_changes semi join added using (publication_number)) as late_row_count,
            (select count(distinct (index_id, level_date)) from fct_restatements
                semi join added using (publication_number))
            + (select count(distinct (index_id, rebalance_date)) from fct_constituent_restatements
                semi join added using (publication_number)) as restatement_count
        from latest""")
    return dict(zip(rows.columns, rows.fetchall()[0], strict=True))


def record_end(out: Path, outcome: str, message: str, facts: dict[str, Any]) -> None:
    published = {} if outcome == "awaiting_approval" else {"published_date": facts["last_date"]}
    _amend(out, outcome=outcome, message=message, **facts, **published)
