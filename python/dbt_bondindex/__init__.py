"""Gives `dbt docs generate` and `dbt docs serve` a viewer that can draw this project's lineage.

dbt imports every installed module whose name starts with `dbt_`, and starts the plugins that it lists. That is the only
hook which `dbt docs serve` has, as it never opens a database.
"""

import atexit
import importlib
import shutil
import sys
import tempfile
from pathlib import Path

import click
from dbt.flags import get_flags
from dbt.plugins.manager import dbtPlugin

PROJECT = "bond_indices"
# Pieces of dbt's minified page, and what takes their place. lineage.js has the functions that they call.
MENDS = {
    "var l=e.predecessors(t);if(!l||0==n)return[];": 'return lineage.walk(e,"predecessors",t,n);var l;',
    "var l=e.successors(t);if(!l||0==n)return[];": 'return lineage.walk(e,"successors",t,n);var l;',
    "t.layout(e.vizLayout).run()": "lineage.arrange(t,e.vizLayout)",
    't.exclude=""):(t.include="",t.exclude="");': 't.exclude=""):t.include="";t.exclude=lineage.hidePlumbing(l);',
}


def mend(page: str) -> str:
    """dbt's index.html, with lineage.js in it."""
    script = Path(__file__).with_name("lineage.js").read_text("utf-8")
    for old, new in (MENDS | {"</body></html>": f"<script>{script}</script></body></html>"}).items():
        if page.count(old) != 1:
            raise ValueError(
                f"This dbt's docs page has changed, so bondindex cannot mend its lineage graph: it lacks `{old}`. "
                "Install dbt-core 1.11.16, or bring MENDS in dbt_bondindex up to date."
            )
        page = page.replace(old, new)
    # Otherwise the browser tries to fetch each icon of the menu before its name is filled in, thousands of times.
    return page.replace('<use xlink:href="{{', '<use ng-attr-href="{{')


class Viewer(dbtPlugin):  # type: ignore[misc]
    def initialize(self) -> None:
        flags = get_flags()
        if getattr(flags, "WHICH", None) not in ("generate", "serve"):
            return
        # Other projects in the same environment keep dbt's own page.
        if self.project_name != PROJECT and not Path(flags.PROJECT_DIR, "dbt_packages", PROJECT).exists():
            return
        original = Path(importlib.import_module("dbt.task.docs").DOCS_INDEX_FILE_PATH)
        mended = Path(tempfile.mkdtemp(), "index.html")
        atexit.register(shutil.rmtree, mended.parent, ignore_errors=True)
        mended.write_text(mend(original.read_text("utf-8")), "utf-8")
        for task in ("generate", "serve"):
            vars(importlib.import_module(f"dbt.task.docs.{task}"))["DOCS_INDEX_FILE_PATH"] = str(mended)


def _end_command() -> None:
    if workspace := sys.modules.get("bondindex.workspace"):
        workspace.end_command()


class Ending(dbtPlugin):  # type: ignore[misc]
    """Tells bondindex.workspace when a command of dbtRunner is over, which no hook of the adapter does."""

    def initialize(self) -> None:
        context = click.get_current_context(silent=True)
        if context and "dbt_runner_command_args" in (context.obj or {}):
            context.find_root().call_on_close(_end_command)


plugins = [Viewer, Ending]
