-- depends_on: {{ ref('warning_gate') }}
-- depends_on: {{ ref('restatement_causes') }}
{% for mart in [
    'fct_assumptions', 'fct_bond_assumptions', 'fct_funnel', 'fct_input_files', 'fct_price_coverage',
    'fct_proforma_changes', 'fct_proforma_statistics', 'fct_corporate_actions', 'fct_positions_daily',
    'fct_bond_fields', 'fct_bond_key_rates', 'fct_excess_returns', 'fct_index_key_rates',
    'fct_active_holdings', 'fct_active_returns', 'fct_active_risk', 'fct_active_weights', 'fct_attribution',
    'fct_constituent_returns', 'fct_late_changes', 'fct_rule_values', 'fct_tracking', 'fct_trades', 'dim_screen_rules',
    'dim_bonds', 'dim_indices', 'dim_rules', 'fct_bond_analytics', 'fct_bond_daily', 'fct_bond_snapshots',
    'fct_constituents', 'fct_data_issues', 'fct_eligibility', 'fct_holdings_daily', 'fct_index_breakdowns',
    'fct_index_changes', 'fct_index_levels', 'fct_index_statistics', 'fct_opening_positions',
    'fct_optimiser_constraints', 'fct_overrides', 'fct_period_returns', 'fct_proforma', 'fct_publication_inputs',
    'fct_publications', 'fct_quality_value_scores', 'fct_rebalance_schedule', 'fct_reconciliation', 'fct_restatements',
    'dim_index_rules', 'fct_caps', 'fct_constituent_digests', 'fct_constituent_restatements'
] %}
    {% if not loop.first %}union all{% endif %}
    select '{{ ref(mart).schema }}' as schema_name, '{{ ref(mart).identifier }}' as mart_name
{% endfor %}
