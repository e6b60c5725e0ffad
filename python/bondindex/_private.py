"""The databases that a build works in."""

import hashlib
import tempfile
from pathlib import Path

BUILD_FILE = "build.duckdb"
STORE_FILE = "store.duckdb"


def private_folder(out: Path) -> Path:
    """The output folder itself, unless its path has a question mark: DuckDB cannot keep a database's log there."""
    if "?" not in str(out.resolve()):
        return out
    folder = Path(tempfile.gettempdir()) / f"bondindex-{hashlib.sha256(bytes(out.resolve())).hexdigest()[:16]}"
    folder.mkdir(mode=0o700, exist_ok=True)
    return folder
