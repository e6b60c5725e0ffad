# Bloomberg-style exports: terms_YYYY-MM-DD and prices_YYYY-MM-DD, and optionally calls, an issuer snapshot and
# fundamentals. The terms have no ratings. An empty rule, or first_of, takes a column where the file has it.
# The ticker is the issuer, and countries are in Bloomberg's codes. VARIABLE means fixed-to-float, the euro markets mean
# Reg S, and PRIV PLACEMENT means 144A in dollars and private in other currencies. Each file's terms hold from the date in
# its name, and so does a status such as DEFAULTED.
tables:
  issuers:
    files: terms*
    where: &corporates {class: Corp}
    keep: last_file
    columns:
      issuer_id: ticker
      country_of_incorporation: {from: country, codes: bloomberg}
  bonds:
    files: terms*
    where: *corporates
    keep: last_file
    columns:
      bond_id: isin
      terms_date: {from_file_name: true}
      issuer_id: ticker
      description: security
      isin: isin
      cusip: {}
      first_call_date: {}
      first_call_price: {}
      float_date: {}
      float_margin_bp: {first_of: [float_margin_bp, flt_spread]}
      coupon_rate: coupon
      coupon_type: {from: cpn_type, map: {VARIABLE: fixed_to_float}}
      coupon_frequency: cpn_freq
      day_count: dcc
      issue_date: start_date
      dated_date: acc_first
      first_coupon_date: cpn_first
      maturity_date: maturity
      seniority: rank
      registration:
        from: type
        map: {
          PRIV PLACEMENT: PRIV PLACEMENT, EURO-DOLLAR: reg_s, EURO MTN: reg_s, EURO NON-DOLLAR: reg_s,
          EURO-ZONE: reg_s, EUROBOND: reg_s, "*": public
        }
      market: {from: type, map: {US DOMESTIC: domestic, DOMESTIC MTN: domestic, PRIV PLACEMENT: domestic}}
      features:
        from: mty_typ
        map: {AT MATURITY: "", NORMAL: "", CALL/PUT: callable|puttable, CALL/SINK: callable|sinking_fund, PERP/CALL: callable}
  amounts:
    files: terms*
    where: *corporates
    columns:
      bond_id: isin
      effective_date: {from_file_name: true}
      amount_outstanding: {from: amt_out, scale: 1000000}
  prices:
    files: prices*
    where: *corporates
    columns:
      bond_id: isin
      price_date: date
      price: bidPrice
      ask_price: askPrice
      accrued: {}
  call_schedules:
    files: call_schedule_*
    optional: true
    columns:
      bond_id: isin
      call_style: {first_of: [call_style, call_discrete], map: {Y: on_the_day, N: any_day}}
  issuer_ratings:
    files: "*snapshot*"
    optional: true
    agencies: {sp: rtg_sp, moodys: rtg_moody, fitch: rtg_fitch}
    columns:
      issuer_id: &ticker {from: ticker, first_word: true}
      effective_date: asof
  issuer_sectors:
    files: "*snapshot*"
    optional: true
    keep: last_file
    columns:
      issuer_id: *ticker
  fundamentals:
    files: fundamentals*
    optional: true
    columns:
      issuer_id: *ticker
      period_end: date
      filing_date: {}
      revenue: {}
      operating_income: oper_inc
      operating_cash_flow: cfo
      total_assets: tot_asset
      total_liabilities: tot_liab
      net_debt_to_ebitda: nd_to_ebitda
