"""Generates the markets, and times whole `dbt build` processes on them."""

import datetime
import json
import os
import shutil
import subprocess
import sys
import time
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import Any, NamedTuple

from bondindex.generator.market import write_market
from bondindex.locations import project_folder

LAST_DAY = datetime.date(2024, 12, 31)


class Build(NamedTuple):
    seconds: float
    peak_gb: float
    out: Path

    def __str__(self) -> str:
        return f"{self.seconds:.0f} s, {self.peak_gb:.1f} GB"


def report(name: str, figure: object) -> None:
    print(f"| {name} | {figure} |", flush=True)


def market(folder: Path, bonds: int, years: int, with_curves: bool = False) -> Path:
    """With vendor analytics, or else with curves and mostly callable bonds. It is kept between runs.

    Another process writes it, whose memory is then not counted as a build's.
    """
    data = folder / f"{'curves' if with_curves else 'analytics'}_{bonds}_bonds_{years}_years"
    if not (data / "issuer_attributes.parquet").exists():  # the newest table, which an older market lacks
        shutil.rmtree(data, ignore_errors=True)
        print(f"Generating {data.name}", file=sys.stderr)
        start, draft = datetime.date(LAST_DAY.year - years + 1, 1, 1), data.with_suffix(".draft")
        with ProcessPoolExecutor(1) as pool:
            options: dict[str, Any] = {"file_format": "parquet", "mostly_callable": with_curves}
            pool.submit(write_market, draft, bonds, start, LAST_DAY, **options).result()
        (draft / ("analytics.parquet" if with_curves else "yield_curves.parquet")).unlink()
        draft.rename(data)
    return data


def linked(data: Path, folder: Path) -> Path:
    """A new folder with the same files, to which others can be added."""
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True)
    for path in data.iterdir():
        (folder / path.name).symlink_to(path)
    return folder


def build(
    data: Path | None,
    out: Path,
    is_first: bool = True,
    variables: str = "{}",
    project: Path | None = None,
    **settings: str,
) -> Build:
    """A first build has no parsed project and no earlier publication."""
    project = project or project_folder()
    if is_first:
        shutil.rmtree(out, ignore_errors=True)
    out.mkdir(parents=True, exist_ok=True)
    folders = {
        "BONDINDEX_DATA": data or "",
        "BONDINDEX_OUT": out,
        "DBT_TARGET_PATH": out / "target",
        "DBT_LOG_PATH": out,
        "PYTHONPATH": project / "python",
    }
    environment = os.environ | {name: str(value) for name, value in folders.items()} | settings
    print(f"Building; follow it in {out / 'dbt.log'}", file=sys.stderr)
    start = time.perf_counter()
    process = subprocess.Popen(
        [Path(sys.executable).with_name("dbt"), "build", "--vars", variables],
        cwd=project,
        env=environment,
        stdout=subprocess.DEVNULL,
    )
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"The build failed. See {out / 'dbt.log'}")
    return Build(time.perf_counter() - start, usage.ru_maxrss / (1e9 if sys.platform == "darwin" else 1e9 / 1024), out)


def slowest_steps(built: Build) -> str:
    results = json.loads((built.out / "target" / "run_results.json").read_text())["results"]
    slowest = sorted(results, key=lambda result: -result["execution_time"])[:6]
    return ", ".join(f"{result['unique_id'].split('.')[2]} {result['execution_time']:.0f} s" for result in slowest)
