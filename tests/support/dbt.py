"""Running the real dbt, as a scheduler would."""

import os
import shutil
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

import duckdb

ROOT = Path(__file__).parents[2]
BIN = Path(sys.executable).parent
# For the names of files and folders: what SQL, shells, patterns and URLs would each read as something else.
AWKWARD = 'Zoë\'s "債券" [1]'


# Where the first build's parse of the project will be. A new folder starts from it, which saves half a small build.
parsed = []


def environment(out, data=None, **more):
    inherited = {name: value for name, value in os.environ.items() if not name.startswith(("BONDINDEX_", "DBT_"))}
    own = {"BONDINDEX_OUT": out, "DBT_TARGET_PATH": out / "target", "DBT_LOG_PATH": out / "logs", "DBT_USE_COLORS": 0}
    return inherited | {name: str(value) for name, value in (own | {"BONDINDEX_DATA": data or ""} | more).items()}


def start(out, data, *arguments, program="dbt", cwd=ROOT, env=None, **options):
    kept = out / "target" / "partial_parse.msgpack"
    if cwd == ROOT and {"build", "freshness"} & set(arguments) and not kept.exists():
        for path in filter(Path.exists, parsed):
            with suppress(OSError):  # some tests give a folder that cannot be written
                kept.parent.mkdir(parents=True, exist_ok=True)
                shutil.copyfile(path, kept)
    return subprocess.Popen(
        [BIN / program, *map(str, arguments)],
        cwd=cwd,
        env=environment(out, data, **env or {}),
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        **options,
    )


def run(out, data, *arguments, succeeds=True, **options):
    """Returns what was printed."""
    process = start(out, data, *arguments, **options)
    printed = process.communicate()[0]
    assert (process.returncode == 0) == succeeds, printed[-6000:]
    return printed


def query(path, sql, *parameters):
    with duckdb.connect(path, read_only=True) as session:
        return session.execute(sql, parameters).fetchall()
