"""Gives `dbt docs generate` and `dbt docs serve` fuller pages, and a viewer that can draw this project's lineage.

dbt imports every installed module whose name starts with `dbt_`, and starts the plugins that it lists. That is the only
hook which `dbt docs serve` has, as it never opens a database.
"""

import atexit
import importlib
import shutil
import sys
import tempfile
from pathlib import Path
from typing import Any

import click
from dbt.flags import get_flags
from dbt.plugins.manager import dbtPlugin
from dbt_common.events.base_types import EventLevel
from dbt_common.events.functions import fire_event
from dbt_common.events.types import Note

from dbt_bondindex.pages import PROJECT, enrich

# Pieces of dbt's minified page, and what takes their place. lineage.js has the functions that they call.
MENDS = {
    "var l=e.predecessors(t);if(!l||0==n)return[];": 'return lineage.walk(e,"predecessors",t,n);var l;',
    "var l=e.successors(t);if(!l||0==n)return[];": 'return lineage.walk(e,"successors",t,n);var l;',
    "t.layout(e.vizLayout).run()": "lineage.arrange(t,e.vizLayout)",
    't.exclude=""):(t.include="",t.exclude="");': 't.exclude=""):t.include="";t.exclude=lineage.hidePlumbing(l);',
    't=e.database?e.database+".":"",r=i?': "t=lineage.database(e),r=i?",
}


def mend(page: str) -> str:
    """dbt's index.html, with lineage.js in it. A page that lacks a piece is left as it is, with a warning."""
    script = Path(__file__).with_name("lineage.js").read_text("utf-8")
    mends = MENDS | {"</body></html>": f"<script>{script}</script></body></html>"}
    if lacking := [old for old in mends if page.count(old) != 1]:
        message = (
            f"This dbt's docs page has changed (it lacks `{lacking[0]}`), so the site has dbt's plain viewer, in which "
            "a mart's full lineage freezes. Install dbt-core 1.11.16, or bring MENDS in dbt_bondindex up to date."
        )
        fire_event(Note(msg=message), level=EventLevel.WARN)
        return page
    for old, new in mends.items():
        page = page.replace(old, new)
    # Otherwise the browser tries to fetch each icon of the menu before its name is filled in, thousands of times.
    return page.replace('<use xlink:href="{{', '<use ng-attr-href="{{')


class Viewer(dbtPlugin):  # type: ignore[misc]
    def initialize(self) -> None:
        flags = get_flags()
        if getattr(flags, "WHICH", None) not in ("generate", "serve"):
            return
        # Other projects in the same environment keep dbt's own pages.
        is_ours = self.project_name == PROJECT
        root = Path(flags.PROJECT_DIR, *[] if is_ours else ["dbt_packages", PROJECT])
        if not root.exists():
            return
        original = Path(importlib.import_module("dbt.task.docs").DOCS_INDEX_FILE_PATH)
        mended = Path(tempfile.mkdtemp(), "index.html")
        atexit.register(shutil.rmtree, mended.parent, ignore_errors=True)
        mended.write_text(mend(original.read_text("utf-8")), "utf-8")
        tasks = {task: vars(importlib.import_module(f"dbt.task.docs.{task}")) for task in ("generate", "serve")}
        for task in tasks.values():
            task["DOCS_INDEX_FILE_PATH"] = str(mended)

        def write_manifest(manifest: Any, folder: str) -> None:
            """dbt has saved its parse by now, so no build sees these words."""
            enrich(manifest, root, is_published=is_ours)
            importlib.import_module("dbt.parser.manifest").write_manifest(manifest, folder)

        tasks["generate"]["write_manifest"] = write_manifest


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
