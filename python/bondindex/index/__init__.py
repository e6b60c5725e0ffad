"""The few index rules that iterate, and so are not SQL. All are pure functions, and none touches a file.

`caps` caps weights and `chaining` turns returns into levels. `dow_jones` and `quality_value` are the selections that
remember earlier months, and `optimiser` solves one month of the second.
"""
