# WRDS Bond Returns: a row for each bond and month. Build with `max_price_age_days: 35`.
# The extract has no currency, country or dated date: its bonds are taken as U.S., in dollars, fixed and semiannual.
# They are public and 30/360, and are dated six months before their first coupon. rating_cat is S&P's rating, and dates
# move to the month's last business day.
tables:
  issuers:
    files: &files ["*.csv", "*.csv.gz"]
    columns:
      issuer_id: company_symbol
      country_of_incorporation: {constant: US}
  bonds:
    files: *files
    columns:
      bond_id: isin
      issuer_id: company_symbol
      currency: {constant: USD}
      coupon_rate: coupon
      dated_date: {from: first_interest_date, add_months: -6}
      first_coupon_date: first_interest_date
      maturity_date: maturity
      isin: isin
      cusip: {}
  amounts:
    files: *files
    columns:
      bond_id: isin
      effective_date: &month_end {from: date, move_to_month_end: true}
      amount_outstanding: {scale: 1000}
  ratings:
    files: *files
    where:
      rating_cat: {not: ""}
    agencies: {sp: rating_cat}
    columns:
      bond_id: isin
      effective_date: *month_end
  prices:
    files: *files
    columns:
      bond_id: isin
      price_date: *month_end
      price: price_ldm
