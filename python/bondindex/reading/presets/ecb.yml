# The ECB's reference rates, zipped or not: units for a euro. Dollars for a unit are a cross rate. It has no forwards.
tables:
  fx_rates:
    - files: &files "*eurofxref*"
      columns:
        rate_date: Date
        currency: {constant: EUR}
        usd_per_unit: USD
    - files: *files
      unpivot: {names: currency, values: usd_per_unit}
      columns:
        rate_date: Date
        usd_per_unit: {formula: "[USD] / [usd_per_unit]"}
