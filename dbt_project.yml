name: bond_indices
profile: bond_indices
require-dbt-version: [">=1.11.0", "<1.12.0"]

# Unit tests are parsed only for `--target unit`, so that a production build does not pay for them.
model-paths:
  - models
  - "{{ 'tests/unit' if target.name == 'unit' else 'tests/none' }}"
seed-paths: [seeds/methodology, seeds/reference]
# A package's overview page would replace that of the project which installs it.
docs-paths:
  - models
  - "{{ 'docs/site' if target.profile_name == 'bond_indices' else 'docs/none' }}"
test-paths: [tests/data]
clean-targets: [target]

flags:
  send_anonymous_usage_stats: false
  # The debug log repeats all the SQL that target/compiled has, and costs a tenth of a small build.
  log_level_file: info

on-run-start: "{{ bond_indices.refuse_to_defer() }}{{ bond_indices.start_build() }}{{ bond_indices.drop_changed_relations() }}"
on-run-end: "{{ bond_indices.report_build(results) }}"

# Described in docs/running.md.
vars:
  vendor_schema: null
  vendor_models: null
  indices: null
  start_date: null
  end_date: null
  for_date: null
  max_price_age_days: 7
  value_month_ends: false
  nt_exclude_equity_like: true
  qv_duration_band_years: 0.25
  qv_value_weight: 0.5
  qv_quality_weight: 0.5
  fundamentals_lag_days: 90
  price_jump_fraction: 0.2
  missing_prices_fraction: 0.2
  par_call_months: 6
  oas_mean_reversion: 0.03
  oas_volatility: 0.01
  stop_on_warnings: null
  needs_approval: null
  open_days: null
  reopen_from: null
  reopen_lists: false
  replace: false

models:
  bond_indices:
    +materialized: table
    +schema: engine
    staging:
      +docs: {node_color: "#6b7f99"}
      checks:
        +docs: {node_color: "#b5651d"}
        +tags: [plumbing]  # which the lineage graph leaves out until it is asked
      code_spellings: {+tags: [plumbing]}
      closed:
        +tags: [plumbing]
        +post-hook: "{{ bond_indices.raise_refusal() }}"
      given_settings: {+tags: [plumbing]}
      settings: {+tags: [plumbing]}
      vendor_files:
        +tags: [plumbing]
        +pre-hook: {sql: "{{ bond_indices.prepare_reading('bondindex_vendor') }}", transaction: false}
    valuation:
      analytics:
        computed_analytics:
          +database: "{{ 'store' if target.profile_name == 'bond_indices' else target.database }}"
    rebalancing:
      weighting:
        cap_factors:
          +post-hook: "{{ bond_indices.raise_refusal() }}"
    reporting:
      history:
        +tags: [plumbing]
        previous_lists:
          +post-hook: "{{ bond_indices.raise_refusal() }}"
      warnings:
        +docs: {node_color: "#b5651d"}
        +tags: [plumbing]
    marts:
      +schema: null
      +access: public
      +contract: {enforced: true}
      +persist_docs: {relation: true, columns: true}
      +docs: {node_color: "#1b7a5a"}
    # A project that installs this one as a package keeps the marts in its own database.
    publishing:
      +tags: [plumbing]
      publication:
        +enabled: "{{ target.profile_name == 'bond_indices' }}"
        +pre-hook: "set variable is_whole_build = {{ bond_indices.is_whole_build() }}"
        +post-hook: "{{ bond_indices.raise_refusal() }}"
      intraday:
        +enabled: "{{ target.profile_name == 'bond_indices' }}"
        +tags: [intraday]
        intraday_files:
          +pre-hook: "{{ bond_indices.prepare_reading('bondindex_intraday') }}"
        intraday_publication:
          +pre-hook: "set variable is_close = {{ bond_indices.is_close() }}"
          +post-hook: "{{ bond_indices.raise_refusal() }}"

seeds:
  bond_indices:
    +schema: engine
    +full_refresh: true
    iso_codes: {+tags: [plumbing]}
    price_move_limits: {+tags: [plumbing]}
    spellings: {+tags: [plumbing]}
    warnings: {+tags: [plumbing]}

data_tests:
  bond_indices:
    +tags: [plumbing]
