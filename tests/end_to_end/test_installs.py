"""The wheel, the git install and the dbt package, outside the checkout. They borrow this environment's libraries."""

import shutil
import subprocess
import sys

import duckdb
import pytest

from support import dbt
from support.market import Market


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


class Fund:
    """Someone else's project, whose vendor tables are its own seeds and a model."""

    def __init__(self, folder, repository, subdirectory=""):
        self.folder = shutil.copytree(dbt.ROOT / "tests" / "consumer", folder)
        self.env = {"BOND_INDICES_GIT_URL": repository.as_uri()}
        if subdirectory:
            with (folder / "packages.yml").open("a") as packages:
                packages.write(f"    subdirectory: {subdirectory}\n")
        self.run("deps")

    def run(self, *arguments, **options):
        return dbt.run(self.folder / "output", None, *arguments, cwd=self.folder, env=self.env, **options)

    def deliver(self, end, price):
        market = Market(end=end).bond("A", {"2024-02-05": price, "2024-02-06": 100, "2024-03-11": 104})
        market.tables = {f"my_{name}": rows for name, rows in market.tables.items()}
        market.write(self.folder / "seeds")

    def levels(self):
        return dict(
            dbt.query(
                self.folder / "fund.duckdb", "select level_date::varchar, total_return_level from benchmark_levels"
            )
        )


def test_another_project_gives_its_own_tables_and_refs_the_marts(repository, tmp_path):
    fund = Fund(tmp_path / "fund", repository)
    fund.deliver("2024-03-08", 102)
    printed = fund.run("build", "--select", "+benchmark_levels")
    assert "SETTING start_date is 2020-01-01, not the default of none." in printed
    assert "SETTING price_jump_fraction is 0.3" in printed
    assert "doc.bond_indices.__overview__" not in (fund.folder / "output" / "target" / "manifest.json").read_text()
    assert fund.levels()["2024-02-05"] == pytest.approx(102)

    fund.run("docs", "generate", "--no-compile", "--empty-catalog")
    assert "lineage.walk(" in (fund.folder / "output" / "target" / "index.html").read_text("utf-8")

    with duckdb.connect(fund.folder / "fund.duckdb") as session:
        session.execute("create or replace table bondindex_vendor.events as select 'A' as bond_id")
    assert "has your table events" in fund.run("run", "--select", "vendor_files", succeeds=False)
    assert dbt.query(fund.folder / "fund.duckdb", "from bondindex_vendor.events") == [("A",)]


def test_another_project_reads_an_index_of_record(repository, tmp_path):
    fund = Fund(tmp_path / dbt.AWKWARD.replace("[1]", ""), repository, "record")
    model = fund.folder / "models" / "benchmark_levels.sql"
    model.write_text(model.read_text().replace("ref('bond_indices', ", "bond_indices.published("))
    fund.deliver("2024-03-08", 102)
    assert "given no data" in fund.run(
        "run", "--select", "index_of_record", "--vars", "{vendor_models: {}}", succeeds=False
    )
    assert "up to 2024-03-08" in fund.run("build", "--vars", "{open_days: 0}")
    fund.deliver("2024-03-11", 101)
    assert "Days up to 2024-03-11 are closed" in fund.run("build")
    assert [fund.levels()[day] for day in ("2024-01-31", "2024-02-05", "2024-03-11")] == pytest.approx([100, 102, 104])
