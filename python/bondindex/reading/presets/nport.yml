# SEC Form N-PORT filings: a fund's long positions in corporate debt. They have no ratings, amounts outstanding or
# dated dates, and no terms but the coupon and maturity. An issuer without an LEI goes by its name.
tables:
  issuers:
    <<: &holdings
      files: ["*.xml", "*.XML"]
      where: {assetCat: DBT, issuerCat: CORP, payoffProfile: Long, units: PA}
      blanks: ["000000000", "00000000000000000000"]
      skip_incomplete: true
    keep: most_common
    columns:
      issuer_id: &issuer {first_of: [lei, name]}
      issuer_name: name
      country_of_incorporation: invCountry
  bonds:
    <<: *holdings
    keep: {last_by: repPdDate}
    columns:
      bond_id: &bond {first_of: [isin, cusip]}
      issuer_id: *issuer
      description: title
      currency: curCd
      coupon_rate: annualizedRt
      coupon_type: {from: couponKind, map: {Variable: floating, None: zero}}
      maturity_date: maturityDt
  prices:
    <<: *holdings
    keep: {mean_weighted_by: balance}
    columns:
      bond_id: *bond
      price_date: repPdDate
      price: {formula: "100 * [valUSD] * [exchangeRt] / [balance]"}
  holdings:
    <<: *holdings
    keep: sum
    columns:
      index_id: {from: seriesId, map: {"": fund}}
      as_of_date: repPdDate
      bond_id: *bond
      par_amount: balance
