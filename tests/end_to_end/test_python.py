"""`import bondindex`, as docs/python.md describes it."""

import datetime
import io
import re
import shutil

import duckdb
import pandas as pd
import pytest
from typer.testing import CliRunner

import bondindex
from bondindex.cli import app
from bondindex.running.dbt import Outcome
from support import dbt
from support.market import Market


@pytest.fixture(autouse=True)
def elsewhere(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in ("DATA", "OUT", "MAPPING"):
        monkeypatch.delenv(f"BONDINDEX_{name}", raising=False)


def test_the_manuals_examples_run(sample, capsys):
    names, page = {}, (dbt.ROOT / "docs" / "python.md").read_text()
    for example in re.findall(r"```python\n(.*?)```", page, re.DOTALL):
        exec(example, names)
    printed = capsys.readouterr()
    assert "SETTING end_date is 2024-10-28" in printed.err
    assert "There is no index 'sp50'. Did you mean sp500?" in printed.out
    assert names["levels"]["level_date"].max() == pd.Timestamp("2024-10-28")
    assert names["held"]["weight"].sum() == pytest.approx(1)
    assert names["coming"]["is_locked"].item()
    assert all(isinstance(table, pd.DataFrame) for table in names["tables"].values())
    assert names["tables"]

    # That build ended on the last reference date, so every index's preview is what the whole sample then does.
    query = "select index_id, bond_id, change, reason from {} where rebalance_date = '2024-10-31' order by all"
    said = names["results"].sql(query.format("fct_proforma_changes"))
    assert said["index_id"].nunique() > 60
    assert said.equals(bondindex.open(sample).sql(query.format("fct_index_changes")))

    offered = {name for name in dir(bondindex.Publication) if not name.startswith("_")}
    assert {name for name in offered if f"`{name}" not in page} == set()


def test_a_build_that_needs_approval_gives_what_waits(sample, tmp_path, monkeypatch):
    def run_build(out, data, mapping, settings, **days):
        assert settings == ["needs_approval=true"]
        (out / "waiting").mkdir()
        shutil.copy(sample / "indices.duckdb", out / "waiting")
        return Outcome()

    monkeypatch.setattr("bondindex.api.run_build", run_build)
    assert bondindex.build(out=tmp_path, settings={"needs_approval": True}).folder == tmp_path / "waiting"


def test_a_build_that_fails_says_what_to_mend(tmp_path):
    data = Market(end="2024-01-19").bond("A", rating="Bxx").write(tmp_path / "data")
    with pytest.raises(bondindex.BuildError, match=r"(?s)rating 'Bxx' is not known.*The full log is in"):
        bondindex.build(data, "out", settings={"value_month_ends": True, "stop_on_warnings": ["price_jump"]})
    with pytest.raises(bondindex.UserError, match="colour=red is not a setting"):
        bondindex.build(settings={"colour": "red"})


@pytest.mark.parametrize("name", ["levels", "holdings", "preview"])
def test_a_frame_is_what_the_command_prints(sample, name):
    frame = getattr(bondindex.open(sample), name)("sp2_ig")
    printed = CliRunner().invoke(app, [name, "sp2_ig", "--csv", "--out", str(sample)]).stdout
    dates = [column for column in frame if column.endswith("_date")]
    assert dates and len(frame) > 1
    pd.testing.assert_frame_equal(frame, pd.read_csv(io.StringIO(printed), parse_dates=dates), check_dtype=False)
    assert {str(frame[column].dtype) for column in dates} == {"datetime64[us]"}


@pytest.mark.parametrize("day", ["2024-08-05", datetime.date(2024, 8, 5), pd.Timestamp("2024-08-05 16:00")])
def test_a_day_may_be_text_a_date_or_a_timestamp(sample, day):
    assert list(bondindex.open(sample).levels("sp500", day, day)["level_date"]) == [pd.Timestamp("2024-08-05")]


def test_it_holds_no_lock_and_reads_the_latest_file(sample, tmp_path):
    path = shutil.copy(sample / "indices.duckdb", tmp_path)
    results = bondindex.open(tmp_path)
    assert results.is_invented and len(results.indices()) == 77
    with pytest.raises(bondindex.UserError, match="The query failed"):
        results.sql("drop table fct_proforma_statistics")
    script = f"import duckdb; duckdb.connect({path!r}).execute('drop table fct_proforma_statistics').close()"
    dbt.run(tmp_path, None, "-c", script, program="python")

    # The file is now like one that an earlier release published.
    with pytest.raises(bondindex.UserError, match="An earlier release published this file"):
        results.preview("sp500")
    assert set(results.explain("BOND00139", "nt_ig")["status"]) == {"effective"}
    with pytest.raises(bondindex.UserError, match="end on 2025-01-17"):
        results.explain("BOND00139", "nt_ig", "2025-01-31")


@pytest.mark.parametrize(
    ("ask", "expected"),
    [
        (lambda results: results.holdings("sp500", "tomorrow"), "'tomorrow' is not a date"),
        (lambda results: results.levels("sp500", "2024-09-02", "2024-08-01"), "is after the end"),
        (lambda results: results.compare("sp500_ig", "sp2_ig", end="2025-01-18"), "2025-01-17"),
        (lambda results: results.compare("sp500", against="nowhere"), "There is no .*nowhere"),
        (lambda results: results.sql("from fct_levels"), "The query failed.*fct_levels"),
        (lambda results: bondindex.open(), "There is no .*output"),
    ],
)
def test_a_mistake_raises_our_own_error(sample, ask, expected):
    with pytest.raises(bondindex.UserError, match=expected):
        ask(bondindex.open(sample))


def test_a_file_that_is_not_a_publication_is_refused(tmp_path):
    duckdb.connect(tmp_path / "indices.duckdb").close()
    with pytest.raises(bondindex.UserError, match="has no marts"):
        bondindex.open(tmp_path)
    (tmp_path / "indices.duckdb").write_text("damaged")
    with pytest.raises(bondindex.UserError, match="cannot be read"):
        bondindex.open(tmp_path)
