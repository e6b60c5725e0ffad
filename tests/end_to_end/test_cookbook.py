"""The cookbook's commands, as they are printed, from an empty folder."""

import re

from support import dbt


def test_the_commands_print_and_write_what_the_page_shows(tmp_path):
    page = (dbt.ROOT / "docs" / "cookbook.md").read_text()
    commands = re.findall(r"^    bondindex (.*)", page, re.MULTILINE)
    assert [command.split()[0] for command in commands] == ["init", "build", "compare", "explain", "preview", "report"]
    out = tmp_path / "output"
    printed = "".join(dbt.run(out, None, *command.split(), program="bondindex", cwd=tmp_path) for command in commands)
    shown = {kind: re.findall(rf"```{kind}\n(.*?)```", page, re.DOTALL) for kind in ("text", "csv")}
    assert len(shown["text"]) == 2 and [text for text in shown["text"] if text not in printed] == []
    assert shown["csv"] == [
        (tmp_path / "cookbook" / f"index_{name}.csv").read_text() for name in ("definitions", "rules")
    ]
    assert "INVENTED DATA" in printed
    assert "a_year_left" in (out / "report" / "indices" / "broad_investment_grade.html").read_text("utf-8")
