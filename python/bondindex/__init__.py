"""The Python side of the bond_indices dbt project.

The index's own thin layer is `index` (caps, chaining, selections) and `analytics` (yields, spreads, durations).
Files are handled by `reading`, `publishing`, `report`, `comparing` and `generator`. The command is `cli`.
"""

from bondindex import old_paths

__version__ = "1.2.0"

old_paths.install()
