# Someone else's project, which installs bond_indices as a package. tests/end_to_end/test_installs.py builds it.
name: fund
profile: fund

flags:
  send_anonymous_usage_stats: false

vars:
  start_date: 2020-01-01  # the fund's own, which reaches the package too
  bond_indices:
    price_jump_fraction: 0.3
    vendor_models: {issuers: my_issuers, bonds: my_bonds, amounts: my_amounts, ratings: my_ratings, prices: prices}

models:
  fund:
    +materialized: table
