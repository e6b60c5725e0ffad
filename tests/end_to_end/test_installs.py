"""The wheel, the git install and the dbt package, outside the checkout. They borrow this environment's libraries."""

import shutil
import subprocess
import sys

import pytest

from support import dbt

LEVELS = "select level_date, total_return_level from {} order by all"


def call(*command, cwd=None):
    return subprocess.run(command, cwd=cwd, check=True, capture_output=True, text=True).stdout


def files(folder):
    return {
        path.relative_to(folder) for path in folder.rglob("*") if path.is_file() and "__pycache__" not in path.parts
    }


def install(requirement, folder):
    call(sys.executable, "-m", "pip", "install", "--no-deps", "--no-build-isolation", "--target", folder, requirement)


@pytest.fixture(scope="module")
def repository(tmp_path_factory):
    """The working tree, committed."""
    folder = tmp_path_factory.mktemp("repository")
    for name in call("git", "ls-files", "--cached", "--others", "--exclude-standard", cwd=dbt.ROOT).splitlines():
        if (dbt.ROOT / name).exists():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(dbt.ROOT / name, folder / name)
    call("git", "init", "--initial-branch=main", cwd=folder)
    call("git", "add", ".", cwd=folder)
    call("git", "-c", "user.name=test", "-c", "user.email=test@example.com", "commit", "-m", "Copy", cwd=folder)
    return folder


def test_both_installs_carry_the_project_and_write_only_to_the_output(repository, sample, tmp_path):
    wheel = tmp_path / dbt.AWKWARD
    call(sys.executable, "-m", "build", "--no-isolation", "--outdir", tmp_path / "dist", repository)
    install(next((tmp_path / "dist").glob("*.whl")), wheel)
    install(f"git+{repository.as_uri()}", tmp_path / "git")
    installed = files(wheel)
    assert files(tmp_path / "git") == installed
    assert (wheel / "dbt_bondindex" / "lineage.js").exists()

    (tmp_path / "empty").mkdir()
    out = tmp_path / "empty" / "output"
    printed = dbt.run(
        out,
        None,
        "build",
        program=wheel / "bin" / "bondindex",
        cwd=out.parent,
        env={"PYTHONPATH": wheel},
    )
    assert "Published 77 indices" in printed
    assert bytes(wheel / "bondindex_project") in (out / "target" / "partial_parse.msgpack").read_bytes()
    assert dbt.query(out / "indices.duckdb", "from fct_index_levels") == dbt.query(
        sample / "indices.duckdb", "from fct_index_levels"
    )
    assert files(wheel) == installed
    assert list(out.parent.iterdir()) == [out]


def test_another_project_can_ref_the_marts(repository, sample, tmp_path):
    project = shutil.copytree(dbt.ROOT / "tests" / "consumer", tmp_path / dbt.AWKWARD)
    for command in ("deps", "build"):
        printed = dbt.run(
            project / "output", None, command, cwd=project, env={"BOND_INDICES_GIT_URL": repository.as_uri()}
        )
    assert "SETTING start_date is 2020-01-01, not the default of none." in printed
    assert "SETTING price_jump_fraction is 0.3" in printed
    assert "doc.bond_indices.__overview__" not in (project / "output" / "target" / "manifest.json").read_text()
    ours = dbt.query(sample / "indices.duckdb", LEVELS.format("fct_index_levels where index_id = 'sp500_ig'"))
    assert dbt.query(project / "fund.duckdb", LEVELS.format("benchmark_levels")) == ours

    arguments = ("docs", "generate", "--no-compile", "--empty-catalog")
    dbt.run(project / "output", None, *arguments, cwd=project, env={"BOND_INDICES_GIT_URL": repository.as_uri()})
    assert "lineage.walk(" in (project / "output" / "target" / "index.html").read_text("utf-8")
