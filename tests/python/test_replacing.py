import resource

import duckdb
import pytest

from bondindex.publishing import PublishingError
from bondindex.publishing.database import replacing


def test_a_disk_that_fills_while_publishing_leaves_the_old_file(tmp_path):
    published = tmp_path / "indices.duckdb"
    published.write_text("old")
    limits = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (2_000_000, limits[1]))
    try:
        with (
            pytest.raises(PublishingError, match="Is the disk full"),
            duckdb.connect() as session,
            replacing(session, published, "draft"),
        ):
            session.execute("create table draft.levels as select random() from range(2000000)")
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("indices.duckdb", "old")]
