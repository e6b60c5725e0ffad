"""Vendor files, as they come, to typed tables in DuckDB. Codes and meaning are checked later, in SQL."""
