# The U.S. Treasury's daily par yield curve rates, as downloaded: a column for each tenor, in files for any years.
# Files may overlap, and tenors may come and go. The inflation-linked curve, which has the same file name, is refused.
tables:
  yield_curves:
    files: ["*[Tt]reasury*", "*yield-curve*"]
    date_order: month_first
    unpivot: {names: tenor_years, values: par_yield_pct}
    columns:
      curve_date: Date
      currency: {constant: USD}
      tenor_years:
        map: {
          1 Mo: "0.0833333333", 1.5 Mo: "0.125", 1.5 Month: "0.125", 2 Mo: "0.1666666667", 3 Mo: "0.25",
          4 Mo: "0.3333333333", 6 Mo: "0.5", 1 Yr: "1", 2 Yr: "2", 3 Yr: "3", 5 Yr: "5", 7 Yr: "7", 10 Yr: "10",
          20 Yr: "20", 30 Yr: "30"
        }
