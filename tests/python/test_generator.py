import pandas as pd

from bondindex.generator.market import write_market
from support.dbt import ROOT


def test_the_sample_is_what_the_generator_writes(tmp_path):
    write_market(tmp_path, prefix="sample_")
    committed = sorted((ROOT / "seeds" / "sample").glob("*.csv"))
    assert [path.name for path in committed] == sorted(path.name for path in tmp_path.iterdir())
    for path in committed:
        # Another processor may round a price the other way.
        pd.testing.assert_frame_equal(pd.read_csv(path), pd.read_csv(tmp_path / path.name), rtol=1e-3)
    assert sum(path.stat().st_size for path in committed) < 4e6
