"""Running dbt, for the command and for `bondindex.build`."""
