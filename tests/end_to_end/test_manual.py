"""What the manual links to or names exists, and its queries run."""

import functools
import pkgutil
import re

import pytest

from support import dbt
from support.dbt import ROOT

PAGES = [
    ROOT / "README.md",
    ROOT / "CHANGELOG.md",
    *sorted((ROOT / "docs").glob("*.md")),
]
FOLDERS = ("analyses", "benchmarks", "docs", "examples", "macros", "models", "python", "record", "seeds", "tests")
# The code puts these together. test_compare.py and test_daily_files.py see them come out.
MADE_UP_OF_PARTS = {"sector_weights", "sector_effects", "constituents_2"}
each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


def prose(page):
    return re.sub(r"```.*?```", "", page.read_text(), flags=re.DOTALL)


def quoted(text):
    return re.findall(r"`([^`]+)`", text)


def anchors(page):
    headings = re.findall(r"^#+ (.*)", prose(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@functools.cache
def nodes():
    """The names of the models, seeds and macros."""
    files = [path for folder in ("models", "seeds") for path in (ROOT / folder).rglob("*")]
    macros = "".join(path.read_text() for path in (ROOT / "macros").rglob("*.sql"))
    return {path.stem for path in files if path.suffix in (".sql", ".py", ".csv")} | set(
        re.findall(r"macro (\w+)\(", macros)
    )


@functools.cache
def words_of_the_source():
    files = [*ROOT.glob("*.yml"), *(path for folder in set(FOLDERS) - {"tests"} for path in (ROOT / folder).rglob("*"))]
    files += (ROOT / "tests" / "data").glob("*")  # these run in every build
    source = [path for path in files if path.suffix in (".sql", ".py", ".yml", ".csv") and path.parent.name != "sample"]
    return {word for path in source for word in re.findall(r"\w+", f"{path.stem} {path.read_text()}")}


@each_page
def test_links_lead_to_a_file_and_a_heading(page):
    broken = []
    for link in re.findall(r'(?:\]\(|src=")(?!https?:)([^)"]+)', prose(page)):
        path, _, anchor = link.partition("#")
        target = page.parent / path if path else page
        if not target.exists() or (anchor and anchor not in anchors(target)):
            broken.append(link)
    assert broken == []


def test_the_readme_links_to_every_page():
    assert [page for page in PAGES[1:] if f"({page.relative_to(ROOT)})" not in PAGES[0].read_text()] == []


@each_page
def test_paths_and_python_names_exist(page):
    names = quoted(prose(page))
    paths = [name for name in names if re.fullmatch(rf"({'|'.join(FOLDERS)})/[\w./*-]*", name)]
    assert [path for path in paths if not any(ROOT.glob(path))] == []
    for name in names:
        if re.fullmatch(r"bondindex(\.\w+)+", name):
            pkgutil.resolve_name(name)


@each_page
def test_models_and_other_names_exist(page):
    """A name that must be a model, seed or macro is one. Any other, such as a column's, is at least in the source."""
    names = {name for name in quoted(prose(page)) if re.fullmatch(r"[a-z]\w*[a-z\d]", name)}
    models = {name for name in names if name.startswith(("dim_", "fct_", "stg_"))}
    models |= set(re.findall(r"\b(?:model|seed|macro|See)\s`(\w+)`", prose(page)))
    for table in re.findall(r"(?:^\|.*\n)+", prose(page), re.MULTILINE):
        header, *rows = (re.split(r" *(?<!\\)\| *", line) for line in table.splitlines())
        for column in {"In the code", "Model"} & set(header):
            models |= names & {name for row in rows for name in quoted(row[header.index(column)])}
    assert models - nodes() == set()
    assert {name for name in names if "_" in name} - words_of_the_source() - MADE_UP_OF_PARTS == set()


def test_the_queries_run_and_give_the_tables_shown(sample):
    manual = "".join(page.read_text() for page in PAGES if page.name != "architecture.md")
    examples = re.findall(r"```sql\n(.*?)```\n\n?((?:\|[^\n]*\n)*)", manual, re.DOTALL)
    assert any(table for _, table in examples)
    for query, table in examples:
        rows = dbt.query(sample / "indices.duckdb", query)
        if table:
            assert [f"| {' | '.join(map(str, row))} |" for row in rows] == table.splitlines()[2:]
