# Every name and number in these files is invented. `make sample` writes them.
invented: true
tables:
  amounts: {files: sample_amounts.csv}
  analytics: {files: sample_analytics.csv}
  bonds: {files: sample_bonds.csv}
  call_schedules: {files: sample_call_schedules.csv}
  coupon_rates: {files: sample_coupon_rates.csv}
  equity_members: {files: sample_equity_members.csv}
  events: {files: sample_events.csv}
  fundamentals: {files: sample_fundamentals.csv}
  fx_rates: {files: sample_fx_rates.csv}
  issuer_attributes: {files: sample_issuer_attributes.csv}
  issuers: {files: sample_issuers.csv}
  market_caps: {files: sample_market_caps.csv}
  prices: {files: sample_prices.csv}
  ratings: {files: sample_ratings.csv}
  withholding_rates: {files: sample_withholding_rates.csv}
  yield_curves: {files: sample_yield_curves.csv}
