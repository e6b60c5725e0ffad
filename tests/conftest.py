import itertools
import shutil

import pandas as pd
import pytest
from filelock import FileLock

from support import dbt
from support.engine import Engine
from support.market import HOSTILE_NAME, copy_sample


def _once(tmp_path_factory, name, make):
    """A folder that is made once, whichever worker first needs it."""
    base = tmp_path_factory.getbasetemp()
    folder = (base.parent if base.name.startswith("popen") else base) / name
    with FileLock(f"{folder}.lock"):
        if not (folder / "made").exists():
            shutil.rmtree(folder, ignore_errors=True)
            make(folder)
            (folder / "made").touch()
    dbt.parsed[:] = [folder / "target" / "partial_parse.msgpack"]
    return folder


@pytest.fixture(scope="session")
def sample(tmp_path_factory):
    """The output of a plain `dbt build`."""
    return _once(tmp_path_factory, "sample", lambda out: dbt.run(out, None, "build"))


@pytest.fixture(scope="session")
def desk(tmp_path_factory):
    """The output of a build of the sample as a data folder, with a user's own tables and some hostile names."""

    def make(out):
        data = copy_sample(out / dbt.AWKWARD)
        for table, column in (("issuers", "issuer_name"), ("bonds", "description")):
            rows = pd.read_csv(data / f"{table}.csv", dtype=str)
            rows.assign(**{column: HOSTILE_NAME}).to_csv(data / f"{table}.csv", index=False)
        (data / "index_definitions.csv").write_text(
            "index_id,index_name,screen,best_rating,worst_rating,sectors,maturity_above_years,maturity_up_to_years,"
            "issuer_cap,benchmark_id\nbbb_utilities,BBB utilities 3-7 years,sp2,BBB+,BBB-,Utilities,3,7,5%,sp2_ig\n"
        )
        dbt.run(out, data, "build")

    return _once(tmp_path_factory, "desk", make)


@pytest.fixture(scope="session")
def engine(desk, tmp_path_factory):
    """Makes an Engine for a Market or a data folder."""
    base, numbers = tmp_path_factory.mktemp("engines"), itertools.count()

    def make(market):
        out = base / str(next(numbers))
        out.mkdir()
        with pytest.MonkeyPatch.context() as patch:
            patch.setenv("BONDINDEX_DATA", str(market.write(out / "data") if hasattr(market, "write") else market))
            patch.setenv("BONDINDEX_OUT", str(out))
            patch.delenv("BONDINDEX_MAPPING", raising=False)
            made = Engine(desk, out)
            made.build("vendor_files")
            made.build("previous_publication")
        return made

    return make
