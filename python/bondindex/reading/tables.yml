# The vendor tables: each column's kind, and what it needs. docs/your-data.md says what they mean.
#
# Kinds: id, text, date, timestamp, boolean; number (a lone comma is a decimal mark); amount (it may mark thousands);
# fraction (15% is 0.15).
# Needs: key and value (never blank); column (may be blank); observation (a blank one drops its row);
# advice (no level rests on it, so an unreadable one is a blank with a warning).
issuers:
  issuer_id: id key
  effective_date: date
  issuer_name: text advice
  parent_id: id
  country_of_incorporation: text value
  country_of_risk: text
  issuer_type: text
  is_spv: boolean
  gics_sector: text
bonds:
  bond_id: id key
  issuer_id: id value
  currency: text value
  coupon_rate: number value
  dated_date: date
  maturity_date: date column
  issue_date: date
  first_coupon_date: date
  coupon_frequency: text
  day_count: text
  coupon_type: text
  float_date: date
  first_call_date: date
  first_call_price: number
  registration: text
  market: text
  seniority: text
  features: text
  tap_of: id
  funge_date: date
  description: text advice
  isin: text advice
  cusip: text advice
  last_coupon_date: date
  float_frequency: text
  float_day_count: text
  terms_date: date
  float_margin_bp: amount
  min_piece: amount advice
  increment: amount advice
amounts:
  bond_id: id key
  effective_date: date key
  amount_outstanding: amount observation
ratings:
  bond_id: id key
  agency: text key
  effective_date: date key
  rating: text column
prices:
  bond_id: id key
  price_date: date key
  price: number observation
  ask_price: number
  is_external: boolean
  accrued: number advice
  is_dirty: boolean
issuer_ratings:
  issuer_id: id key
  agency: text key
  effective_date: date key
  rating: text column
issuer_sectors:
  issuer_id: id key
  gics_sector: text column
coupon_rates:
  bond_id: id key
  effective_date: date key
  coupon_rate: number value
events:
  bond_id: id key
  event_date: date key
  event_type: text key
  price: number
  fraction: fraction
analytics:
  bond_id: id key
  as_of_date: date key
  yield_pct: number
  oas_bp: amount
  effective_duration: number
  volume_1m: amount
  volume_3m: amount
  value_score: number
  quality_score: number
fx_rates:
  rate_date: date key
  currency: text key
  usd_per_unit: number observation
  forward_1m: number
yield_curves:
  curve_date: date key
  currency: text key
  tenor_years: number key
  par_yield_pct: number observation
call_schedules:
  bond_id: id key
  call_date: date key
  call_price: number value
  call_style: text
equity_members:
  equity_index: text key
  issuer_id: id key
  start_date: date key
  end_date: date
market_caps:
  issuer_id: id key
  as_of_date: date key
  market_cap: amount observation
withholding_rates:
  country: text key
  effective_date: date key
  rate: fraction value
fundamentals:
  issuer_id: id key
  period_end: date key
  filing_date: date
  revenue: amount
  operating_income: amount
  operating_cash_flow: amount
  total_assets: amount
  total_liabilities: amount
  net_debt_to_ebitda: number
legacy_returns:
  month_end: date key
  currency: text key
  total_return: fraction value
official_levels:
  index_id: id key
  level_date: date key
  level: amount observation
overrides:
  action: text key
  effective_date: date key
  reason: text value
  end_date: date
  bond_id: id
  index_id: id
  family: text
  price: number
  new_date: date
index_definitions:
  index_id: id key
  index_name: text value
  ticker: text
  screen: text
  underlying_id: id
  currency: text
  return_type: text
  base_date: date
  base_value: amount
  launch_date: date
  best_rating: text
  worst_rating: text
  maturity_above_years: number
  maturity_up_to_years: number
  min_amount: amount
  min_oas_bp: amount
  domicile: text
  sectors: text
  excluded_sectors: text
  equity_index: text
  excluded_equity_index: text
  selection: text
  max_bonds: amount
  weighting: text
  issuer_cap: fraction
  currency_cap: fraction
  benchmark_id: id
  family: text
  rating_method: text
  rating_agencies: text
  tilt: text
  rebalance_months: text
  settlement_days: amount
  month_end_accrual: boolean
  reference_days: amount
  entry_side: text
index_rules:
  index_id: id key
  rule: text key
  condition: text value
  description: text advice
  effective_date: date
index_caps:
  index_id: id key
  group_by: text key
  group_name: text
  cap: fraction value
  effective_date: date
index_blends:
  index_id: id key
  component_id: id key
  weight: fraction value
  effective_date: date
issuer_attributes:
  issuer_id: id key
  effective_date: date
  attributes: text
bond_attributes:
  bond_id: id key
  effective_date: date
  attributes: text
holdings:
  index_id: id key
  as_of_date: date key
  bond_id: id key
  par_amount: amount observation
accepted_warnings:
  check_name: text key
  row_key: text key
  warning_date: date
  reason: text value
withdrawals:
  table_name: text key
  row_key: text key
  reason: text
intraday_prices:
  bond_id: id key
  snapshot_time: timestamp key
  price: number observation
