"""Closed days. docs/running.md says what they promise, and docs/architecture.md how they are kept.

`night` runs before the models. It has `delivery` merge tonight's files with the `archive`, and `carrying` copies
the closed results that the models go on from. Then `commit` has `splice` put the open rows into a copy of the published
file.
"""
