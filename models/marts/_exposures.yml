exposures:
  - name: factsheets
    label: Factsheets
    type: dashboard
    description: The HTML site that `bondindex report` writes.
    owner: {name: bond_indices maintainers}
    depends_on:
      - ref('bond_indices', 'dim_indices')
      - ref('bond_indices', 'dim_bonds')
      - ref('bond_indices', 'dim_index_requirements')
      - ref('bond_indices', 'fct_proforma_changes')
      - ref('bond_indices', 'fct_quality_value_scores')
      - ref('bond_indices', 'dim_index_rules')
      - ref('bond_indices', 'fct_index_levels')
      - ref('bond_indices', 'fct_period_returns')
      - ref('bond_indices', 'fct_index_statistics')
      - ref('bond_indices', 'fct_index_breakdowns')
      - ref('bond_indices', 'fct_index_changes')
      - ref('bond_indices', 'fct_data_issues')
      - ref('bond_indices', 'fct_assumptions')
      - ref('bond_indices', 'fct_excess_returns')
      - ref('bond_indices', 'fct_index_key_rates')
      - ref('bond_indices', 'fct_tracking')
  - name: daily_files
    label: Daily files
    type: application
    description: The files that each build writes for the indices' clients.
    owner: {name: bond_indices maintainers}
    depends_on:
      - ref('bond_indices', 'fct_index_levels')
      - ref('bond_indices', 'fct_holdings_daily')
      - ref('bond_indices', 'fct_positions_daily')
      - ref('bond_indices', 'fct_bond_analytics')
      - ref('bond_indices', 'fct_index_changes')
      - ref('bond_indices', 'fct_corporate_actions')
      - ref('bond_indices', 'fct_proforma')
  - name: explain_command
    label: bondindex explain
    type: application
    description: Says in words why a bond is in or out of an index.
    owner: {name: bond_indices maintainers}
    depends_on:
      - ref('bond_indices', 'fct_eligibility')
      - ref('bond_indices', 'fct_rule_values')
      - ref('bond_indices', 'dim_index_rules')
      - ref('bond_indices', 'fct_bond_assumptions')
      - ref('bond_indices', 'dim_rules')
  - name: preview_command
    label: bondindex preview
    type: application
    description: Shows what the coming rebalance will change.
    owner: {name: bond_indices maintainers}
    depends_on:
      - ref('bond_indices', 'fct_proforma_changes')
      - ref('bond_indices', 'fct_proforma_statistics')
  - name: compare_command
    label: bondindex compare
    type: application
    description: Compares any two published indices, by the macros that make the active marts.
    owner: {name: bond_indices maintainers}
    depends_on:
      - ref('bond_indices', 'fct_index_levels')
      - ref('bond_indices', 'fct_index_statistics')
      - ref('bond_indices', 'fct_constituent_returns')
      - ref('bond_indices', 'eligibility')
