exposures:
  - name: factsheets
    label: Factsheets
    type: dashboard
    description: The HTML site that `bondindex report` writes.
    owner: {name: bond_indices maintainers}
    depends_on:
      - ref('dim_indices')
      - ref('dim_bonds')
      - ref('fct_index_levels')
      - ref('fct_period_returns')
      - ref('fct_index_statistics')
      - ref('fct_index_breakdowns')
      - ref('fct_index_changes')
      - ref('fct_data_issues')
      - ref('fct_assumptions')
  - name: daily_files
    label: Daily files
    type: application
    description: The level, constituent and pro-forma files that each build writes for distribution.
    owner: {name: bond_indices maintainers}
    depends_on:
      - ref('fct_index_levels')
      - ref('fct_holdings_daily')
      - ref('fct_proforma')
  - name: explain_command
    label: bondindex explain
    type: application
    description: Says in words why a bond is in or out of an index.
    owner: {name: bond_indices maintainers}
    depends_on:
      - ref('fct_eligibility')
      - ref('fct_bond_snapshots')
      - ref('fct_bond_assumptions')
      - ref('dim_rules')
