# An iShares holdings file. It does not say its date: set `as_of`. It has no ratings and no amounts outstanding
# (Par Value is the fund's holding), which every index but the fund itself needs. Location stands in for both countries.
tables:
  issuers:
    files: &files "*holdings*"
    where: &bonds {Asset Class: Fixed Income}
    columns:
      issuer_id: [Name, Location]
      issuer_name: Name
      country_of_incorporation: Location
  bonds:
    files: *files
    where: *bonds
    columns:
      bond_id: ISIN
      issuer_id: [Name, Location]
      description: Name
      currency: Market Currency
      coupon_rate: Coupon (%)
      dated_date: Accrual Date
      maturity_date: Maturity
  prices:
    files: *files
    where: *bonds
    columns:
      bond_id: ISIN
      price_date: {constant: $as_of}
      accrued: {formula: "100 * [Market Value] / [Par Value] - [Price]"}
  analytics:
    files: *files
    where: *bonds
    columns:
      bond_id: ISIN
      as_of_date: {constant: $as_of}
      yield_pct: Yield to Worst (%)
      effective_duration: Duration
  holdings:
    files: *files
    where: *bonds
    optional: true
    keep: sum
    columns:
      index_id: {from_file_name: true}
      as_of_date: {constant: $as_of}
      bond_id: ISIN
      par_amount: Par Value
