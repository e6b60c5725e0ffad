# Someone else's project, which installs bond_indices as a package. tests/end_to_end/test_installs.py builds it.
name: fund
profile: fund

flags:
  send_anonymous_usage_stats: false
