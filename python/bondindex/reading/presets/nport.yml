# SEC Form N-PORT filings: a fund's long positions in corporate debt. They have no ratings, amounts outstanding or
# dated dates, and no terms but the coupon and maturity. An issuer without an LEI goes by its name.
# The reader works out bondId, fundId, closeDate, isConvertible and defaultChange: see shape/nport.py.
tables:
  issuers:
    <<: &holdings
      files: ["*.xml", "*.XML"]
      where: &debt {assetCat: DBT, issuerCat: CORP, payoffProfile: Long, units: PA}
      skip_incomplete: true
    keep: most_common
    columns:
      issuer_id: &issuer {first_of: [lei, name]}
      issuer_name: name
      country_of_incorporation: {from: invCountry, map: {N/A: XX, "": XX}}
  bonds:
    <<: *holdings
    keep: {last_by: repPdDate}
    columns:
      bond_id: bondId
      issuer_id: *issuer
      description: title
      currency: curCd
      coupon_rate: annualizedRt
      coupon_type: {from: couponKind, map: {Variable: floating, None: zero}}
      maturity_date: maturityDt
      features: {from: isConvertible, map: {Y: convertible, N: ""}}
      isin: isin
      cusip: cusip
  prices:
    <<: *holdings
    keep: {mean_weighted_by: balance}
    columns:
      bond_id: bondId
      price_date: closeDate
      price: {formula: "100 * [valUSD] * [exchangeRt] / [balance]"}
  holdings:
    <<: *holdings
    keep: sum
    columns:
      index_id: fundId
      as_of_date: closeDate
      bond_id: bondId
      par_amount: balance
  events:
    <<: *holdings
    optional: true
    where: {<<: *debt, defaultChange: [default, cure]}
    columns:
      bond_id: bondId
      event_date: closeDate
      event_type: defaultChange
