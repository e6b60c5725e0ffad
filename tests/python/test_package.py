"""The package's shape: which part may import which, and when."""

import ast
import subprocess
import sys

from support.dbt import ROOT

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
    "running": {"publishing", "reading"},
    "workspace": {"publishing", "reading"},
    "cli": {"reading", "generator", "publishing", "report", "comparing", "running"},
    "api": {"publishing", "report", "comparing", "running"},
    "__init__": {"api"},
}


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


def test_the_project_imports_no_private_name():
    paths = [path for folder in ("python", "models", "benchmarks") for path in (ROOT / folder).rglob("*.py")]
    names = {name for path in paths for name in imports(path)} - {"__version__"}
    assert "index.chaining.chain_levels" in names
    assert [name for name in names if "._" in f".{name}"] == []


def test_heavy_libraries_load_only_when_they_are_used():
    script = """if True:
        import sys, bondindex
        assert not {"numpy", "duckdb", "bondindex.index"} & set(sys.modules)
        assert "open" in dir(bondindex)
        assert not hasattr(bondindex, "nothing")
        import bondindex.cli
        assert not {"numba", "plotly", "dbt"} & set(sys.modules)"""
    subprocess.run([sys.executable, "-c", script], check=True)
