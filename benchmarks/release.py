"""This code beside an earlier commit, in one run: a small night, the decade and the tests."""

import datetime
import os
import shutil
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path

from benchmarks.builds import build, market, report
from benchmarks.nights import delivery, last_days
from benchmarks.yardsticks import seconds
from bondindex.locations import project_folder

BIN = Path(sys.executable).parent


def _timed(project: Path, *command: object) -> float:
    environment = os.environ | {"PYTHONPATH": str(project / "python")}
    arguments = [str(each) for each in command]
    return seconds(lambda: subprocess.run(arguments, cwd=project, env=environment, check=True, capture_output=True))


def _night(project: Path, data: Path, out: Path) -> float:
    """The middle one of three, after a first build."""

    def one(day: datetime.date, is_first: bool) -> float:
        folder = delivery(data, out.with_name("delivery"), day, is_first)
        options = ("--data", folder, "--out", out, "--set", "open_days=2", "--for-date", day)
        return _timed(project, BIN / "bondindex", "build", *options)

    shutil.rmtree(out, ignore_errors=True)
    times = [one(day, number == 0) for number, day in enumerate(last_days(data, 4))]
    return sorted(times[1:])[1]


def measure(folder: Path, bonds: int, commit: str) -> None:
    ours, theirs = project_folder(), folder / "release"
    shutil.rmtree(theirs, ignore_errors=True)
    subprocess.run(["git", "clone", "--quiet", "--no-checkout", ours, theirs], check=True)
    subprocess.run(["git", "checkout", "--quiet", commit], cwd=theirs, check=True)
    small, decade = market(folder, 60, 1), market(folder, bonds, 10)
    tests = (BIN / "pytest", "--numprocesses", 2, "--dist", "loadfile", "--no-loadscope-reorder")
    timers: dict[str, Callable[[Path], float]] = {
        "A night on 60 bonds": lambda project: _night(project, small, folder / "night"),
        "Ten years": lambda project: build(decade, folder / "decade", project=project).seconds,
        "The tests": lambda project: _timed(project, *tests),
    }
    for name, time in timers.items():
        before, after = time(theirs), time(ours)
        report(f"{name} ÷ at {commit}", f"{after / before:.2f} ({after:.1f} s against {before:.1f} s)")
