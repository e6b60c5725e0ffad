import duckdb
import pytest

from bondindex.reading.load import Loader

USUAL_COLUMNS = "columns(lambda name: name not in ('source_file', 'verdict', 'is_dirty'))"


@pytest.fixture
def read(tmp_path):
    """Writes files into a data folder, and gives one table's rows and the findings' messages."""

    def write_and_read(table, files, columns=USUAL_COLUMNS, **settings):
        folder = tmp_path / 'l\'été "2024" [a]*'
        for name, content in files.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            if callable(content):
                content(folder / name)
            else:
                (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
        with duckdb.connect() as session:
            for name, value in settings.items():
                session.execute(f"set {name} = ?", [value])
            session.execute("create table month_ends as select date '2024-03-28' as month_end")
            loader = Loader(session, "vendor", tmp_path / "scratch")
            loader.load(folder, [table])
            write_and_read.accounts = {name: dict(+counts) for (_, name), counts in loader.accounts.items()}
            rows = session.execute(f"select {columns} from vendor.{table} order by all").fetchall()
        return rows, [f"{finding.severity}: {finding.message}" for finding in loader.findings]

    return write_and_read
