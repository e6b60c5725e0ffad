"""Writes the descriptions that give the rules in words, from a build of the sample with the default settings.

After changing a screen, a limit or the catalog, run `make build` and then `python -m dbt_bondindex.describe`.
"""

import json
import os
import textwrap
from pathlib import Path
from typing import Any

import duckdb

from bondindex.locations import BUILD_FILE, PUBLISHED_FILE, output_folder, project_folder
from bondindex.sql import literal

NOTICE = "Written from the screens and seeds by `python -m dbt_bondindex.describe`. Edit those, and not this file."
SCREENS_FILE = Path("models/rebalancing/screens/_screens.yml")
INDICES_FILE = Path("models/rebalancing/_index_rules.md")
SCREEN = """\
  - name: screen_{screen}
    description: |
      {summary}.
      One row for each rebalance and live bond, with a passes_ column for each rule. With the default settings, the
      rules of {screen} are these:

{rules}
    columns: [
{columns}
    ]
"""


def _screens(rules: list[Any], columns: dict[str, list[str]], blocks: dict[str, str], summaries: dict[str, str]) -> str:
    """A passes_ column is described by its rule, and any other by the doc block of its name.

    The blocks are copied in, since dbt would otherwise render each one again for every screen.
    """
    shared = dict.fromkeys(name for names in columns.values() for name in names if not name.startswith("passes_"))
    if missing := [name for name in shared if name not in blocks]:
        raise SystemExit(f"Describe these in models/rebalancing/_columns.md, and build again: {', '.join(missing)}.")
    text = f"# {NOTICE}\nanchors:\n"
    text += "".join(f"  - &{name} {{name: {name}, description: {json.dumps(blocks[name])}}}\n" for name in shared)
    text += "models:\n"
    for screen, names in columns.items():
        own = {rule: words for each, rule, words in rules if each == screen}
        aliases = " ".join(f"*{name}," for name in names if name in shared)
        lines = textwrap.wrap(aliases, 114)
        lines += [f"{{name: passes_{rule}, description: {json.dumps(words)}}}," for rule, words in own.items()]
        text += SCREEN.format(
            screen=screen,
            summary=summaries[screen],
            rules="".join(f"      - {words}\n" for words in own.values()).rstrip(),
            columns=textwrap.indent("\n".join(lines), " " * 6),
        )
    return text


def _indices(indices: list[Any]) -> str:
    rows = "".join(
        f"| `{index_id}` | [{screen}](#!/model/model.bond_indices.screen_{screen}) | {rules}. |\n"
        for index_id, screen, rules in indices
    )
    return f"{NOTICE}\n\n{{% docs index_rules %}}\n| Index | Screen | Rules |\n|---|---|---|\n{rows}{{% enddocs %}}\n"


def descriptions(out: Path, manifest_path: Path) -> dict[Path, str]:
    """The text of each file, by its path in the project."""
    manifest = json.loads(manifest_path.read_text("utf-8"))
    blocks = {block["name"]: " ".join(block["block_contents"].split()) for block in manifest["docs"].values()}
    with duckdb.connect() as session:
        for alias, name in (("build", BUILD_FILE), ("published", PUBLISHED_FILE)):
            session.execute(f"attach {literal(out / name)} as {alias} (read_only)")
        rules = session.sql(
            "select screen, rule, requirement from published.dim_screen_rules order by place"
        ).fetchall()
        indices = session.sql("""select index_id, screen, rules from published.dim_indices
            where not is_user_defined order by sort_order""").fetchall()
        summaries = dict(session.sql("select screen, description from build.main_engine.screens").fetchall())
        names = session.sql("""select table_name, list(column_name order by column_index) from duckdb_columns()
            where database_name = 'build' group by table_name""").fetchall()
    columns = {screen: dict(names)[f"screen_{screen}"] for screen in sorted(summaries)}
    return {SCREENS_FILE: _screens(rules, columns, blocks, summaries), INDICES_FILE: _indices(indices)}


if __name__ == "__main__":
    manifest_file = project_folder() / os.environ.get("DBT_TARGET_PATH", "target") / "manifest.json"
    for path, contents in descriptions(output_folder(), manifest_file).items():
        (project_folder() / path).write_text(contents, "utf-8")
        print(f"Wrote {path}")
