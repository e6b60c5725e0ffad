# How a night's tables are joined to the published ones. Every table that is published must be named here.

# Each build numbers these afresh. A row of `names` says what a number stands for, so that the published number for the
# same thing can take its place. {source} is the table named in `of`.
keys:
  bond_key: {of: bonds, names: "select bond_key, bond_id from {source}", also: [tap_of_key]}
  portfolio_key: {of: indices, names: "select distinct portfolio_key, portfolio_id from {source}"}
  terms_key: {of: bond_terms, names: "select terms_key, bond_id, from_date from {source}"}
  bond_version:
    of: bond_history
    names: select bond_version, bond_id, from_date from {source} join {bonds} using (bond_key)
  issuer_version:
    of: issuer_history
    names: select issuer_version, issuer_id, from_date from {source}
    also: [parent_version]
  period_key:
    of: rebalances
    names: select period_key, min(rebalance_date), min(family) from {source} where not is_proforma group by period_key
  basket_key:
    of: baskets
    names: select basket_key, screen, own_portfolio_id, portfolio_ids, currency, tax_rate from {source}
  profile_key:
    of: profile_verdicts
    names: >-
      select profile_key, md5(string_agg(portfolio_id || rules::varchar, '' order by portfolio_id)) from {source}
      group by profile_key
  failures:
    of: screen_failures
    within: screen
    names: select failures, screen, rules from {source}

# These have only tonight's rows.
replaced: [
  dim_bonds, dim_indices, dim_rules, dim_screen_rules, fct_active_returns, fct_bond_key_rates, fct_data_issues,
  fct_index_key_rates, fct_index_levels, fct_input_files, fct_late_changes, fct_opening_positions, fct_overrides,
  fct_period_returns, fct_proforma, fct_publication_inputs, fct_publications, fct_reconciliation, fct_restatements,
  fct_constituent_restatements, fct_tracking, fct_trades,
  fct_proforma_changes, fct_proforma_statistics, dim_index_rules, own_readers,
  defaults, events, feature_exclusions, indices, international_countries, international_currencies, rating_scale,
  screen_rules, screens, bond_attributes, issuer_attributes, past_ratings, portfolios,
]

# These keep the rows of every key that tonight lacks, as closed rows may point to them.
by_key:
  bonds: bond_key
  bond_terms: terms_key
  bond_history: bond_version
  issuer_history: issuer_version
  baskets: basket_key
  basket_portfolios: basket_key
  profile_verdicts: profile_key
  screen_failures: failures

# In these, tonight's rows take the place of the published ones that meet the condition. The other rows stand.
by_condition:
  # Days.
  price_date > {closed_date}: [price_blocks, price_edges, filled_prices, replaced_prices]
  valuation_date >= {window_date}: [daily_fx_rates, valuation_days, valuation_gaps]
  valuation_date not in (from closed_dates): [valuations, computed_analytics]
  until_date > {window_date}: [assumed_values]
  event_date > {closed_date} or portfolio_id not in (select portfolio_id from carried): [corporate_events]
  level_date > {closed_date} or index_id not in (select index_id from carried): [price_coverage]
  # What was decided at a rebalance.
  rebalance_date > {listed_date}: [unscreened_bonds]
  rebalance_key not in (from closed_rebalances): [snapshot_keys, parent_amounts, screened_bonds, committee_removals]
  rebalance_key not in (from closed_rebalances) or portfolio_id not in (select portfolio_id from carried):
    [committee_decisions, listed_bonds, own_verdicts, quality_value_alphas, selection_verdicts]
  rebalance_key not in (from closed_rebalances) or portfolio_key not in (select portfolio_key from carried):
    [portfolio_changes]
  rebalance_date > {listed_date} or index_id not in (select index_id from carried):
    [fct_assumptions, fct_caps, fct_constituent_digests, fct_funnel, fct_optimiser_constraints]
  statistic_date <> rebalance_date or rebalance_date > {closed_date} or index_id not in (select index_id from carried):
    [fct_index_statistics]
  statistic_date not in (select rebalance_date from closed_months) or statistic_date > {closed_date} or index_id not in (select index_id from carried):
    [fct_active_risk]
  # Months that are still running. Their closed days were carried through the models, and come back the same.
  rebalance_date >= {sealed_date}: [rebalances, fct_rebalance_schedule, positions, period_ends, issuer_weights]
  rebalance_date >= {sealed_date} or index_id not in (select index_id from carried): [
    index_rebalances, index_days, index_overlays, active_positions, fct_active_weights, fct_attribution,
    fct_excess_returns,
  ]
  rebalance_key in (select rebalance_key from running): [group_weights]
  period_key in (select period_key from running): [period_days, holding_segments, eventful_days, first_days, daily_gaps]

# Where tonight's rows are not simply those of the model.
rows:
  # A night's prices all go to the table that takes any row, as their neighbours are not yet known.
  price_blocks: from {price_blocks} limit 0
  price_edges: from {price_history}
  profile_verdicts: from {profile_verdicts} where not is_carried

# A new index's verdicts at closed rebalances come with rows of their own, whose profiles no other index judges.
also:
  screened_bonds: screen in (select screen from {portfolios} where is_back_tested)

# Only the next night reads these.
unread: [baskets, events, valuation_days]
