"""Vendor files, as they come, to typed tables in DuckDB. Codes and meaning are checked later, in SQL.

A `mapping` says which files feed which of the `tables`. Each such source then goes through five steps, which have a
package each: `find`, `open`, `shape`, `type` and `account`. `opener` runs the first three, `load` runs them all, and
`step` serves dbt. `drafting` proposes a mapping for a folder that has none.
"""
