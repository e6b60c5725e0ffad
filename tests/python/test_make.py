"""`make` chooses a Python that dbt runs on. The interpreters are stand-ins that claim a version."""

import shutil
import subprocess
import sys
import tomllib

import pytest
from packaging.specifiers import SpecifierSet

from support.dbt import ROOT

STAND_IN = """#!/bin/sh
if [ "$1" = -m ]; then echo "$2 by {version}"; exit; fi
exec "{python}" -c "import sys; sys.version_info = (3, {minor}, 0); {prelude}$2"
"""


def interpreter(path, version, prelude=""):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(STAND_IN.format(version=version, minor=version[2:], python=sys.executable, prelude=prelude))
    path.chmod(0o755)


def make(folder, interpreters, *arguments):
    for name, version in interpreters.items():
        interpreter(folder / "bin" / name, version)
    for name in ("Makefile", "requirements.txt", "pyproject.toml"):
        shutil.copy(ROOT / name, folder)
    command = [shutil.which("make"), *arguments]
    return subprocess.run(command, cwd=folder, env={"PATH": str(folder / "bin")}, capture_output=True, text=True)


@pytest.mark.parametrize(
    ("interpreters", "chosen"),
    [
        ({"python3": "3.11", "python3.13": "3.13"}, "3.11"),
        ({"python3": "3.14", "python3.13": "3.13", "python3.12": "3.12"}, "3.13"),
        ({"python3": "3.9", "python3.12": "3.12", "python3.11": "3.11"}, "3.12"),
        ({"python3.11": "3.11"}, "3.11"),
    ],
)
def test_the_first_that_works_is_chosen(tmp_path, interpreters, chosen):
    assert make(tmp_path, interpreters, "venv").stdout == f"venv by {chosen}\n"


def test_one_that_cannot_install_pip_is_passed_over(tmp_path):
    interpreter(tmp_path / "bin" / "python3", "3.12", prelude="sys.modules['ensurepip'] = None; ")
    assert make(tmp_path, {"python3.11": "3.11"}, "venv").stdout == "venv by 3.11\n"


@pytest.mark.parametrize("minor", range(10, 16))
def test_make_and_pip_allow_the_same_versions(tmp_path, minor):
    allowed = SpecifierSet(tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["requires-python"])
    is_made = make(tmp_path, {"python3": f"3.{minor}"}, "venv").returncode == 0
    assert is_made == (f"3.{minor}.0" in allowed) == (minor in (11, 12, 13))


def test_with_none_the_build_stops_and_says_what_it_needs(tmp_path):
    result = make(tmp_path, {"python3": "3.14"})
    assert (result.returncode, result.stdout) == (2, "")
    assert "This needs one of Python 3.13 3.12 3.11" in result.stderr


def test_a_named_python_is_the_only_one_tried(tmp_path):
    interpreters = {"python3": "3.11", "mine": "3.12", "newest": "3.14"}
    assert make(tmp_path, interpreters, "venv", "PYTHON=mine").stdout == "venv by 3.12\n"
    assert "Tried: newest\n" in make(tmp_path, interpreters, "venv", "PYTHON=newest").stderr


@pytest.mark.parametrize(("version", "is_refused"), [("3.12", False), ("3.14", True)])
def test_an_existing_environment_is_checked_and_never_replaced(tmp_path, version, is_refused):
    interpreter(tmp_path / ".venv" / "bin" / "python", version)
    result = make(tmp_path, {"python3": "3.11"}, "venv")
    assert (bool(result.returncode), "Remove .venv" in result.stderr, result.stdout) == (is_refused, is_refused, "")
