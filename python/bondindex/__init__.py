"""The Python side of the bond_indices dbt project: what iterates, and what handles files."""

__version__ = "1.1.0"
