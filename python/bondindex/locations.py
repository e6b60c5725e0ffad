"""Where the inputs, the outputs and the dbt project are."""

import hashlib
import os
import re
import tempfile
from pathlib import Path

PUBLISHED_FILE = "indices.duckdb"
INTRADAY_FILE = "intraday.duckdb"
STATUS_FILE = "status.json"
DELIVERY_FILE = "delivery.json"  # there from just before a publication until all its files are in place
REVIEW_FILE = "warnings_to_review.csv"
WAITING_FOLDER = "waiting"  # an output folder in small, with the publication that waits for approval
# The private databases that a build works in.
BUILD_FILE = "build.duckdb"
STORE_FILE = "store.duckdb"


def is_server(data: str) -> bool:
    """Or anything else that may hold a password, and so is never shown."""
    return "://" in data or "password=" in data.lower()


def data_location(given: str | os.PathLike[str] | None = None) -> str:
    """The absolute path of a folder or a DuckDB file, or a server's address. It is empty for the sample."""
    data = os.environ.get("BONDINDEX_DATA", "") if given is None else os.fspath(given)
    data = re.sub(r"^(postgres(?:ql)?:/)(?!/)", r"\1/", data)  # a Path loses one slash
    return str(Path(data).expanduser().absolute()) if data and not is_server(data) else data


def output_folder() -> Path:
    return Path(os.environ.get("BONDINDEX_OUT") or "output").absolute()


def history_folder() -> Path:
    """The output folder whose closed days a build starts from. `bondindex check` works elsewhere, and names it."""
    return Path(os.environ.get("BONDINDEX_HISTORY") or output_folder()).absolute()


def project_folder() -> Path:
    """The dbt project: the checkout, or the copy that a wheel installs beside this package."""
    packages = Path(__file__).resolve().parents[1]
    installed = packages / "bondindex_project"
    return installed if installed.is_dir() else packages.parent


def scratch_folder() -> Path:
    """For copies that a build makes and removes. The next build clears what a killed one left."""
    folder = output_folder() / "scratch"
    folder.mkdir(parents=True, exist_ok=True)
    return folder


def private_folder(out: Path) -> Path:
    """The output folder itself, unless its path has a question mark: DuckDB cannot keep a database's log there."""
    if "?" not in str(out.resolve()):
        return out
    folder = Path(tempfile.gettempdir()) / f"bondindex-{hashlib.sha256(bytes(out.resolve())).hexdigest()[:16]}"
    folder.mkdir(mode=0o700, exist_ok=True)
    return folder
