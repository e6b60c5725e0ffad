"""Corporate bond indices from vendor tables: `build` makes them, and `open` reads them as DataFrames.

The rest is the Python side of the bond_indices dbt project. The index's own thin layer is `index` (caps, chaining,
selections) and `analytics` (yields, spreads, durations). Files are handled by `reading`, `publishing`, `report`,
`comparing` and `generator`. The command is `cli`.
"""

from importlib import import_module
from typing import TYPE_CHECKING

__version__ = "1.2.0"

if TYPE_CHECKING:
    from bondindex.api import BuildError as BuildError
    from bondindex.api import Publication as Publication
    from bondindex.api import UserError as UserError
    from bondindex.api import build as build
    from bondindex.api import open as open
else:
    # Every dbt process imports this package, so pandas and DuckDB are loaded only when one of these is first used.
    _OFFERED = ("BuildError", "Publication", "UserError", "build", "open")

    def __getattr__(name: str) -> object:
        if name in _OFFERED:
            return getattr(import_module("bondindex.api"), name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return sorted({*globals(), *_OFFERED})
