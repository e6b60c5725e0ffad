"""Adds to the docs site what the project already says elsewhere: in docs/site, comments, seeds and Python."""

import ast
import csv
import re
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

PROJECT = "bond_indices"
LARGEST_GRAPH, LONGEST_SEED = 14, 120
_COMMENTED_MACRO = re.compile(r"\{#-?((?:(?!#\}).)*?)-?#\}\n\{%-? (macro|materialization) (\w+)", re.DOTALL)


def _table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join("| " + " | ".join(cell.replace("|", ", ") for cell in line) + " |" for line in lines)


def _seed_values(path: Path) -> str:
    with path.open(encoding="utf-8", newline="") as file:
        header, *rows = csv.reader(file)
    return _table(header, rows) if len(rows) <= LONGEST_SEED else ""


def _called_functions(code: str, root: Path) -> str:
    """Each function of bondindex that a Python model imports, with its file."""
    parts = []
    for statement in ast.parse(code).body:
        if isinstance(statement, ast.ImportFrom) and (name := statement.module or "").startswith("bondindex."):
            module = Path("python", *name.split("."))
            path = module / "__init__.py" if (root / module).is_dir() else module.with_suffix(".py")
            text, names = (root / path).read_text("utf-8"), {each.name for each in statement.names} - {"or_refusal"}
            parts += [
                f"It calls `{each.name}`, in `{path.as_posix()}`:\n\n"
                f"```python\n{ast.get_source_segment(text, each)}\n```"
                for each in ast.parse(text).body
                if isinstance(each, ast.FunctionDef) and each.name in names
            ]
    return "\n\n".join(parts)


def _graph_link(mart: Any, nodes: dict[str, Any]) -> str:
    """Its nearest parents. Plumbing is left out, unless the mart has no other."""
    found = [mart]
    for node in found:
        parents = [nodes[key] for key in node.depends_on_nodes if key in nodes and nodes[key] not in found]
        shown = [parent for parent in parents if "plumbing" not in parent.tags]
        found += (shown or parents * (node is mart))[: LARGEST_GRAPH - len(found)]
    return f"[See what it is made from.](#!/overview?g_v=1&g_i={'%20'.join(node.name for node in found)})"


def enrich(manifest: Any, root: Path, is_published: bool) -> None:
    """`root` is this project's folder. Marts are published to a file only where it is not another project's package."""
    comments = {
        name if kind == "macro" else f"materialization_{name}_duckdb": re.sub(r"(?m)^    ", "", comment).strip()
        for path in (root / "macros").glob("*.sql")
        for comment, kind, name in _COMMENTED_MACRO.findall(path.read_text("utf-8"))
    }
    for macro in manifest.macros.values():
        if macro.package_name == PROJECT:
            # A comment's aligned list keeps its layout.
            macro.description = re.sub(
                r"(?m)(?:^\w[\w ]*?  +\S.*\n?(?: +\S.*\n?)*){2,}", r"```\n\g<0>\n```\n", comments.get(macro.name, "")
            )

    nodes = {key: node for key, node in manifest.nodes.items() if node.package_name == PROJECT}
    marts = sorted((node for node in nodes.values() if node.fqn[1] == "marts"), key=lambda node: node.name)
    if overview := manifest.docs.get(f"doc.{PROJECT}.__overview__"):
        rows = [
            (f"[{mart.name}](#!/model/{mart.unique_id})", " ".join(mart.description.split("\n\n")[0].split()))
            for mart in marts
        ]
        overview.block_contents += "\n\n## All the marts\n\n" + _table(("Mart", "What it holds"), rows)
    for mart in marts:
        where = f"Open `indices.duckdb` in the output folder, and run `select * from {mart.name}`. " * is_published
        mart.description += f"\n\n{where}{_graph_link(mart, nodes)}"
    for node in nodes.values():
        if about := manifest.docs.get(f"doc.{PROJECT}.about_{node.name}"):
            node.description += "\n\n" + about.block_contents
        if node.resource_type == "seed":
            node.description += "\n\n" + _seed_values(root / node.original_file_path)
        elif getattr(node, "language", None) == "python":
            node.description += "\n\n" + _called_functions(node.raw_code, root)
