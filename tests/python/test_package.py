"""The package's shape: which part may import which, and that every released name still imports."""

import ast
import inspect
import subprocess
import sys
from collections import defaultdict
from functools import reduce
from importlib import import_module

import pytest

import bondindex
from bondindex.old_paths import MOVED
from support.dbt import ROOT
from support.public_names import RELEASED, member, parameters

PACKAGE = ROOT / "python" / "bondindex"
SHARED = {"frames", "locations", "macros", "sql", "terminal", "__version__"}
MAY_IMPORT = {
    "index": set(),
    "analytics": set(),
    "reading": set(),
    "generator": {"reading"},
    "expressions": {"reading"},
    "publishing": {"reading", "expressions"},
    "report": {"publishing"},
    "comparing": {"publishing", "report"},
    "running": {"publishing"},
    "workspace": {"publishing"},
    "cli": {"reading", "generator", "publishing", "report", "comparing", "running", "old_paths"},
    "api": {"publishing", "report", "comparing", "running"},
    "__init__": {"old_paths", "api"},
}
NAMES = defaultdict(list)
for line in RELEASED.read_text().splitlines():
    NAMES[line.partition(":")[0]].append(line.partition(":")[2])


def imports(path):
    """Each dotted name that the file takes from the package, without `bondindex.`."""
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.Import | ast.ImportFrom):
            names = (f"{getattr(node, 'module', '')}.{each.name}".lstrip(".") for each in node.names)
            yield from (name.removeprefix("bondindex.") for name in names if name.startswith("bondindex."))


def test_imports_run_one_way():
    found = {
        (path.relative_to(PACKAGE).parts[0].removesuffix(".py"), name.split(".")[0])
        for path in PACKAGE.rglob("*.py")
        for name in imports(path)
    }
    assert ("comparing", "report") in found
    assert {(part, other) for part, other in found if other not in {part, *SHARED, *MAY_IMPORT.get(part, ())}} == set()


def test_the_project_imports_no_private_name_and_no_old_path():
    paths = [path for folder in ("python", "models", "benchmarks") for path in (ROOT / folder).rglob("*.py")]
    names = {name for path in paths for name in imports(path)} - {"__version__"}
    assert "index.capping.cap_weights" in names
    assert [name for name in names if "._" in f".{name}" or name in MOVED or name.rpartition(".")[0] in MOVED] == []


def check_accepts(value, released):
    """Every call that the released parameters allowed: with the fewest arguments or with all, by place or by name."""
    signature, today = inspect.signature(value), [word.rstrip("=") for word in parameters(value)]
    places = [word.rstrip("=") for word in released]
    places = places[: places.index("*")] if "*" in places else places
    assert today[: len(places)] == places
    names = [word for word in released if not word.startswith("*")]
    signature.bind(**{name.rstrip("="): None for name in names})
    signature.bind(**{name: None for name in names if not name.endswith("=")})


@pytest.mark.parametrize("module", NAMES)
def test_released_names_import_and_take_their_parameters(module):
    imported = import_module(module)
    assert reduce(getattr, module.split(".")[1:], bondindex) is imported
    for line in filter(None, NAMES[module]):
        name, is_called, released = line.removesuffix(")").partition("(")
        value = reduce(member, name.split("."), imported)
        if is_called:
            check_accepts(value, released.replace(",", "").split())


@pytest.mark.parametrize(
    "changed", [lambda b, a=0: 0, lambda a: 0, lambda a, b: 0, lambda a, c=0: 0, lambda a, b=0, *, c: 0]
)
def test_a_changed_signature_is_noticed(changed):
    check_accepts(lambda a, b=0, c=0: 0, ["a", "b="])
    with pytest.raises((AssertionError, TypeError)):
        check_accepts(changed, ["a", "b="])


def test_each_form_of_import_finds_an_old_path_in_a_new_process():
    script = """if True:
        import sys, bondindex
        assert not {"numpy", "duckdb", "bondindex.index"} & set(sys.modules)
        assert "open" in dir(bondindex)
        import bondindex.reading.formats
        assert bondindex.reading.formats is sys.modules["bondindex.reading.type.formats"]
        from bondindex import capping
        assert capping.__spec__.name == "bondindex.index.capping"
        assert bondindex.chaining.chain.__module__ == "bondindex.index.chaining"
        assert bondindex.reading.selection.DAMAGED_ID
        from bondindex.reading.files import *
        assert find_files.__module__ == "bondindex.reading.find.search"
        assert not hasattr(bondindex, "nothing")
        import bondindex.cli
        assert bondindex.cli.dbt.run_dbt.__module__ == "bondindex.running.dbt"
        assert not {"numba", "plotly", "dbt"} & set(sys.modules)"""
    subprocess.run([sys.executable, "-c", script], check=True)
