"""Running dbt as a subprocess, with a progress bar in place of its log."""

import datetime
import json
import os
import re
import subprocess
import sys
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import yaml
from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn, TimeElapsedColumn

from bondindex.locations import data_location, project_folder
from bondindex.publishing.marts import UserError
from bondindex.running.stopping import dying_with_us, killed_on_signal
from bondindex.terminal import errors, printable

STEPS_ENDED = ("LogModelResult", "LogSeedResult", "LogTestResult")
FAILURES = ("RunResultFailure", "RunResultError", "MainEncounteredError")


@dataclass
class Outcome:
    exit_code: int = 0
    notes: list[str] = field(default_factory=list)  # what the project itself logged
    failures: list[str] = field(default_factory=list)


def parse_settings(pairs: list[str]) -> dict[str, Any]:
    """NAME=VALUE pairs, over those of BONDINDEX_SETTINGS."""
    known = yaml.safe_load((project_folder() / "dbt_project.yml").read_text("utf-8"))["vars"]
    settings = {name: value for name, _, value in (pair.partition("=") for pair in pairs)}
    for name, value in settings.items():
        if name not in known or not re.fullmatch(r"[\w.+,|-]+", value):
            raise UserError(f"--set {name}={value} is not a setting and its value. Settings: {', '.join(known)}.")
    try:
        return dict(yaml.safe_load(os.environ.get("BONDINDEX_SETTINGS", "")) or {}) | settings
    except (yaml.YAMLError, ValueError, TypeError):
        raise UserError("BONDINDEX_SETTINGS cannot be read. Write it as {for_date: 2024-07-10}.") from None


def run_build(
    out: Path, data: str | Path | None, mapping: str | None, settings: list[str], **days: datetime.date | None
) -> Outcome:
    """A whole build. Each of `settings` is NAME=VALUE, and `days` are the settings that are dates."""
    dates = {name: day.isoformat() for name, day in days.items() if day}
    return run_dbt(["build", "--no-write-json"], out, data, mapping, parse_settings(settings) | dates)


def run_dbt(
    arguments: list[str],
    out: Path,
    data: str | Path | None,
    mapping: str | None,
    settings: dict[str, Any] | None = None,
    history: Path | None = None,
    snapshot: Path | None = None,
) -> Outcome:
    """dbt's own files go under `out` too, as the project's folder may be read-only."""
    out = out.absolute()
    out.mkdir(parents=True, exist_ok=True)
    # What a scheduler sets for another dbt project must not steer this one.
    inherited = {name: value for name, value in os.environ.items() if not name.startswith("DBT_")}
    environment = inherited | {
        "BONDINDEX_OUT": str(out),
        "BONDINDEX_DATA": data_location(data or ""),
        "BONDINDEX_HISTORY": str(history.absolute()) if history else "",
        "BONDINDEX_SNAPSHOT": str(snapshot or ""),
        "BONDINDEX_MAPPING": mapping or "",
        "BONDINDEX_SETTINGS": json.dumps(settings, default=str) if settings else "",
        "DBT_PROJECT_DIR": str(project_folder()),
        "DBT_PROFILES_DIR": str(project_folder()),
        "DBT_TARGET_PATH": str(out / "target"),
        "DBT_LOG_PATH": str(out / "logs"),
    }
    # With -P, no file in the working folder is imported in place of a library, or run as a plugin of dbt.
    program = dying_with_us("from dbt.cli.main import cli; cli()")
    command = [sys.executable, "-P", "-c", program, *arguments, "--log-format", "json"]
    columns = (BarColumn(), MofNCompleteColumn(), TimeElapsedColumn(), TextColumn("{task.description}"))
    outcome, other_lines = Outcome(), []
    with (
        Progress(*columns, console=errors, transient=True, disable=not errors.is_terminal) as progress,
        subprocess.Popen(
            [*command, "--log-format-file", "text", "--no-use-colors"],
            env=environment,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
            errors="replace",
        ) as process,
        killed_on_signal(process) as signals,
    ):
        task, steps = progress.add_task("reading the project", total=None), 0
        for line in process.stdout or ():
            try:
                event = json.loads(line)
                name, message, details = event["info"]["name"], event["info"]["msg"], event["data"]
            except (ValueError, KeyError, TypeError):
                other_lines.append(line.strip())
                continue
            if name == "LogStartLine":
                progress.update(task, total=details["total"], description=details["node_info"]["node_name"])
            elif name in STEPS_ENDED:
                progress.advance(task)
                steps += 1
                if steps % 25 == 0 and not errors.is_terminal:
                    errors.print(f"{steps} of {progress.tasks[0].total:.0f} steps done")
            elif name == "JinjaLogInfo":
                (outcome.failures if message.startswith("ERROR ") else outcome.notes).append(printable(message))
            elif name in FAILURES:
                outcome.failures.append(printable(_cause(message)))
    outcome.exit_code = process.returncode
    if signals and outcome.exit_code:
        return Outcome(128 + signals[0], failures=[f"Stopped by {signals[0].name}. Nothing more will be published."])
    if outcome.exit_code and not any(outcome.failures):
        outcome.failures = other_lines[-1:] or [f"dbt stopped with exit code {outcome.exit_code}."]
    return outcome


def _cause(message: str) -> str:
    """Our own message, where dbt has wrapped one in a heading or a traceback."""
    if message.startswith("Failure in model"):
        return ""
    return re.split(r"Invalid Input Error: |PublishingError: |Runtime Error\n", message)[-1].strip()
