"""Yields, spreads and durations from prices, as pure functions over arrays. docs/site/valuation.md defines them.

For each valuation, `flows` lays out what the bond pays, `yields` and `spreads` solve for it, and `lattice` values
its calls. `figures` runs them over arrays, on the curves that `curves` bootstraps, and `tables` serves dbt.
"""
