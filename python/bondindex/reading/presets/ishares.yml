# iShares holdings files. Each says its date above its header; for one that does not, set `as_of`. They have no ratings
# and no amounts outstanding (Par Value is the fund's holding), which every index but the fund itself needs.
# Location stands in for both countries. shape/ishares.py works out the columns that are not in the file.
tables:
  issuers:
    files: &files "*holdings*"
    where: &bonds {Asset Class: Fixed Income}
    keep: most_common
    columns:
      issuer_id: [Name, Location]
      issuer_name: Name
      country_of_incorporation: Location
      issuer_type:
        from: Sector
        map: {
          Treasury: government, Treasuries: government, Sovereign: government, Sovereigns: government,
          Government: government, Local Authority: government, Local Authorities: government, Municipal: government,
          Municipals: government, Agency: agency, Agencies: agency, Government Related: agency,
          Government-Related: agency, Government Guaranteed: agency, Government Sponsored: agency,
          Supranational: supranational, MBS: securitized, MBS Pass-Through: securitized,
          Agency Fixed Rate: securitized, Hybrid Arms: securitized, Hybrid ARM: securitized, CMO: securitized,
          Agency MBS: securitized, RMBS: securitized, CMBS: securitized, Agency CMBS: securitized,
          Non-Agency CMBS: securitized, ABS: securitized, Securitized: securitized, "*": ""
        }
  bonds:
    files: *files
    where: *bonds
    columns:
      bond_id: ISIN
      terms_date: {constant: $as_of}
      issuer_id: [Name, Location]
      description: Full Name
      currency: Market Currency
      coupon_rate: Coupon (%)
      coupon_type: Coupon Type
      registration: Registration
      dated_date: Accrual Date
      maturity_date: Maturity
      isin: ISIN
      cusip: {}
  prices:
    files: *files
    where: *bonds
    columns:
      bond_id: ISIN
      price_date: {constant: $as_of}
      price: Local Price
      accrued: Local Accrued
      is_dirty: Is Dirty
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
    where: {Asset Class: [Fixed Income, Cash, Money Market]}
    optional: true
    keep: sum
    columns:
      index_id: {from_file_name: true}
      as_of_date: {constant: $as_of}
      bond_id: ISIN
      par_amount: Par Value
