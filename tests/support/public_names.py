"""Lists a package's public names, a line each, with the parameters of those that are called.

After a release, `python -m tests.support.public_names` adds its names to tests/python/released_names.txt.
"""

import ast
import dataclasses
import inspect
from importlib import import_module
from pathlib import Path

RELEASED = Path(__file__).parents[1] / "python" / "released_names.txt"


def _defined(body):
    for node in body:
        if isinstance(node, ast.FunctionDef | ast.ClassDef):
            yield node.name, node
        elif isinstance(node, ast.Assign | ast.AnnAssign):
            for target in getattr(node, "targets", None) or [node.target]:
                yield from ((each.id, node) for each in ast.walk(target) if isinstance(each, ast.Name))
        elif isinstance(node, ast.ImportFrom):
            yield from ((each.name, node) for each in node.names if each.asname == each.name)


def parameters(value):
    """As in a definition, with `=` after each that has a default."""
    words, stars = [], {inspect.Parameter.VAR_POSITIONAL: "*", inspect.Parameter.VAR_KEYWORD: "**"}
    for each in inspect.signature(value).parameters.values():
        if each.kind == each.KEYWORD_ONLY and not any(word.startswith("*") for word in words):
            words.append("*")
        words.append(stars.get(each.kind, "") + each.name + "=" * (each.default is not each.empty))
    return words


def member(owner, name):
    """A field with no default is no attribute of its class."""
    fields = getattr(owner, "model_fields", None) or (dataclasses.is_dataclass(owner) and owner.__dataclass_fields__)
    return fields[name] if fields and name in fields else getattr(owner, name)


def _lines(prefix, owner, body):
    for name, node in _defined(body):
        if not name.startswith("_") or name == "__version__":
            value = member(owner, name)
            is_class = inspect.isclass(value) and isinstance(node, ast.ClassDef | ast.ImportFrom)
            is_called = inspect.isroutine(value) or (is_class and not issubclass(value, Exception))
            yield prefix + name + (f"({', '.join(parameters(value))})" if is_called else "")
            if isinstance(node, ast.ClassDef):
                yield from _lines(f"{prefix}{name}.", value, node.body)


def public_names():
    package = Path(import_module("bondindex").__file__).parent
    for path in package.rglob("*.py"):
        name = ".".join(path.relative_to(package.parent).with_suffix("").parts).removesuffix(".__init__")
        if "._" not in name:
            yield f"{name}:"
            yield from _lines(f"{name}:", import_module(name), ast.parse(path.read_text("utf-8")).body)


if __name__ == "__main__":
    RELEASED.touch()
    RELEASED.write_text("".join(f"{line}\n" for line in sorted({*RELEASED.read_text().splitlines(), *public_names()})))
