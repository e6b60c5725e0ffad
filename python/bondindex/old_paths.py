"""Import paths that were released and have since moved. Each still gives the very object that its new path gives."""

import sys
from collections.abc import Sequence
from functools import partial
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType

# Both sides are under `bondindex.`. A colon marks one name that did not go with the rest of its moved module.
MOVED = {
    "capping": "index.capping",
    "chaining": "index.chaining",
    "cli.dbt": "running.dbt",
    "dow_jones": "index.dow_jones",
    "explain": "report.explain",
    "marts": "publishing.marts",
    "optimiser": "index.optimiser",
    "quality_value": "index.quality_value",
    "reading.decisions": "reading.type.decisions",
    "reading.files": "reading.open.files",
    "reading.files:SUFFIX": "reading.find.search:SUFFIX",
    "reading.files:find_files": "reading.find.search:find_files",
    "reading.formats": "reading.type.formats",
    "reading.plain_text": "reading.open.plain_text",
    "reading.row_faults": "reading.account.row_faults",
    "reading.selection": "reading.shape.selection",
    "reading.selection:DAMAGED_ID": "reading.type.fields:DAMAGED_ID",
    "starter": "cli.starter",
    "yields": "analytics.yields",
    "yields:FIGURES": "analytics.names:YIELDS",
}
_PATHS = {f"bondindex.{old}": f"bondindex.{new}" for old, new in MOVED.items()}


class _Importer:
    """Python asks this last, for a module that has no file."""

    def find_spec(self, name: str, path: Sequence[str] | None, target: ModuleType | None = None) -> ModuleSpec | None:
        return ModuleSpec(name, self) if name in _PATHS else None  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        """The default will do, as `exec_module` replaces it."""

    def exec_module(self, placeholder: ModuleType) -> None:
        module = import_module(_PATHS[placeholder.__name__])
        for old, new in _PATHS.items():
            if old.startswith(f"{placeholder.__name__}:"):
                home, name = new.split(":")
                setattr(module, old.split(":")[1], getattr(import_module(home), name))
        sys.modules[placeholder.__name__] = module


def moved_child(package: str, name: str) -> ModuleType:
    """What a package's `__getattr__` gives for a module that has left it."""
    if f"{package}.{name}" not in _PATHS:
        raise AttributeError(f"module {package!r} has no attribute {name!r}")
    return import_module(f"{package}.{name}")


def install() -> None:
    """Nothing that has moved is imported until its old path is used."""
    sys.meta_path.append(_Importer())
    # The command's package is slow to import, so it sets its own hook.
    for package in {old.rpartition(".")[0] for old in _PATHS} - {"bondindex.cli"}:
        vars(import_module(package)).setdefault("__getattr__", partial(moved_child, package))
