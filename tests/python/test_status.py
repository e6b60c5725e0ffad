import json

import duckdb

from bondindex.publishing.status import record_start


def test_a_build_starts_from_the_last_date_even_while_the_file_is_open_for_writing(tmp_path):
    record_start(tmp_path)
    assert json.loads((tmp_path / "status.json").read_text())["last_date"] is None
    with duckdb.connect(tmp_path / "indices.duckdb") as analyst:
        analyst.execute("create table fct_publications as select 3 as publication_number, date '2024-03-08' last_date")
        analyst.execute("checkpoint")
        record_start(tmp_path)
    found = json.loads((tmp_path / "status.json").read_text())
    assert (found["outcome"], found["last_date"], found["publication_number"]) == ("failed", "2024-03-08", 3)
