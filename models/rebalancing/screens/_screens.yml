# Written from the screens and seeds by `python -m dbt_bondindex.describe`. Edit those, and not this file.
anchors:
  - &rebalance_key {name: rebalance_key, description: "A number for the family and month, as in rebalances. A family's numbers are consecutive."}
  - &rebalance_date {name: rebalance_date, description: "The day after whose close the holdings take effect. The methodologies call it T."}
  - &bond_key {name: bond_key, description: "A number for the bond, in the order of bond_id. Every build numbers the bonds afresh."}
  - &terms_key {name: terms_key, description: "The row of bond_terms that holds the bond's terms at the time."}
  - &bond_version {name: bond_version, description: "The row of bond_history that holds the bond's amount and ratings on the reference date."}
  - &issuer_version {name: issuer_version, description: "The row of issuer_history that describes the issuing entity on the reference date."}
  - &parent_version {name: parent_version, description: "The row of issuer_history that gives the issuer's top parent and sector on the universe date."}
  - &price_age_days {name: price_age_days, description: "The age in days of the bond's last price, on the reference date."}
  - &external_price_age_days {name: external_price_age_days, description: "The age in days of the bond's last external price, on the reference date."}
  - &default_event_date {name: default_event_date, description: "The day of a default that stood at some time from the reference date to the rebalance."}
  - &oas_bp {name: oas_bp, description: "The option-adjusted spread in basis points: the vendor's, or else ours where there is a curve."}
  - &reference_usd_per_par {name: reference_usd_per_par, description: "The dollar value of one unit of par on the reference date, with accrued interest."}
  - &closing_usd_per_par {name: closing_usd_per_par, description: "The dollar value of one unit of par at the rebalance close, with accrued interest."}
  - &removal_date {name: removal_date, description: "The day on which the committee removes the bond, or a day far in the future if it does not."}
  - &family {name: family, description: "The index family: nt, sp2, sp_intl or sp500; or holdings, for portfolios. An index with conventions of its own has them added to the name, as in sp2:t+1:month_end."}
  - &next_rebalance_date {name: next_rebalance_date, description: "The family's next rebalance, which ends the holding period."}
  - &is_proforma {name: is_proforma, description: "Whether this is the coming rebalance, on the latest day's data."}
  - &is_closed {name: is_closed, description: "Whether the rebalance date was closed when this build began."}
  - &scheduled_date {name: scheduled_date, description: "The month's last business day. The rebalance falls on it unless the committee postpones it."}
  - &next_scheduled_date {name: next_scheduled_date, description: "The next month's last business day."}
  - &as_of_date {name: as_of_date, description: "The day on which the bond's data is read: the reference date, or the latest day if that is earlier."}
  - &settlement_lag {name: settlement_lag, description: "The days from the rebalance to its settlement."}
  - &bond_id {name: bond_id, description: "The bond, by the vendor's identifier."}
  - &issuer_id {name: issuer_id, description: "The issuing entity, by the vendor's identifier."}
  - &currency {name: currency, description: "The ISO code of the bond's currency."}
  - &coupon_rate {name: coupon_rate, description: "The annual coupon in percent, before any step or fixing."}
  - &dated_date {name: dated_date, description: "The day from which interest accrues."}
  - &maturity_date {name: maturity_date, description: "The day of final repayment. A perpetual has none."}
  - &issue_date {name: issue_date, description: "The day on which the issue became known."}
  - &first_coupon_date {name: first_coupon_date, description: "The day of the first coupon, if the vendor gives it."}
  - &coupon_frequency {name: coupon_frequency, description: "The number of coupons a year."}
  - &day_count {name: day_count, description: "The convention by which interest accrues, such as 30/360 or ACT/ACT."}
  - &coupon_type {name: coupon_type, description: "The kind of coupon: fixed, zero, step, floating, fixed_to_float or pik (paid in kind)."}
  - &float_date {name: float_date, description: "The day on which a fixed-to-float bond starts to float."}
  - &first_call_date {name: first_call_date, description: "The first day on which the issuer may call the bond at a scheduled price."}
  - &first_call_price {name: first_call_price, description: "The price per 100 of the first call."}
  - &registration {name: registration, description: "How the bond was offered: public, 144a_rights (144A with registration rights), 144a, reg_s or private."}
  - &market {name: market, description: "The market of issue: domestic, global or eurobond."}
  - &seniority {name: seniority, description: "Whether the bond is senior or subordinated."}
  - &tap_of {name: tap_of, description: "The bond that this one taps, or is exchanged into."}
  - &description {name: description, description: "The vendor's description of the bond."}
  - &isin {name: isin, description: "The bond's ISIN. No level depends on it."}
  - &cusip {name: cusip, description: "The bond's CUSIP. No level depends on it."}
  - &last_coupon_date {name: last_coupon_date, description: "The day of the last coupon before maturity, if the vendor gives it."}
  - &float_frequency {name: float_frequency, description: "The number of coupons a year from the float date, if the vendor gives it."}
  - &float_day_count {name: float_day_count, description: "The day count convention from the float date, if the vendor gives it."}
  - &is_priced_at_mid {name: is_priced_at_mid, description: "Whether the bond is valued midway between bid and ask, as those in S&P International's currencies are."}
  - &features {name: features, description: "The bond's features, such as callable or convertible, joined by |."}
  - &tap_of_key {name: tap_of_key, description: "The bond_key of the bond that this one taps, or is exchanged into."}
  - &effective_maturity_date {name: effective_maturity_date, description: "The float date of a fixed-to-float bond, and otherwise the maturity date."}
  - &funge_date {name: funge_date, description: "The day on which the bond merges into the one that tap_of names."}
  - &successor_issue_date {name: successor_issue_date, description: "The issue date of the bond that this one merges into on its funge date."}
  - &default_date {name: default_date, description: "The day of the bond's first default event, or a day far in the future if it has none."}
  - &repaid_date {name: repaid_date, description: "The day on which the bond matures or is fully redeemed."}
  - &end_date {name: end_date, description: "The first day on which the bond is repaid, merges into another, or is removed for good."}
  - &retired_date {name: retired_date, description: "The day on which the bond stops being eligible, because it is repaid or merges into another."}
  - &amount_outstanding {name: amount_outstanding, description: "The face amount outstanding on the reference date, in the bond's currency."}
  - &sp_notch {name: sp_notch, description: "S&P's rating as a notch, from 1 (AAA) to 22 (in default). Null if it does not rate the bond."}
  - &moodys_notch {name: moodys_notch, description: "Moody's rating as a notch, from 1 (Aaa) to 22 (in default). Null if it does not rate the bond."}
  - &fitch_notch {name: fitch_notch, description: "Fitch's rating as a notch, from 1 (AAA) to 22 (in default). Null if it does not rate the bond."}
  - &is_in_default {name: is_in_default, description: "Whether the bond is in default, by an event or by any agency's rating."}
  - &banded_maturity_date {name: banded_maturity_date, description: "The day that maturity bands count to: final maturity for Northern Trust, else effective maturity."}
  - &term_months {name: term_months, description: "The months from the scheduled rebalance to banded_maturity_date, rounded up."}
  - &issuer_type {name: issuer_type, description: "The kind of issuing entity: corporate, government, agency, supranational or securitized."}
  - &is_spv {name: is_spv, description: "Whether the issuing entity is a special purpose vehicle."}
  - &country_of_incorporation {name: country_of_incorporation, description: "The country in which the issuing entity is incorporated."}
  - &country_of_risk {name: country_of_risk, description: "The country in which the issuing entity's risk lies. Without one, its country of incorporation counts."}
  - &is_us_issued {name: is_us_issued, description: "Whether the issuing entity is incorporated in the U.S."}
  - &parent_id {name: parent_id, description: "The issuer's top parent, by the vendor's identifier."}
  - &parent_key {name: parent_key, description: "A number for the issuer's top parent, in the order of the identifiers."}
  - &parent_name {name: parent_name, description: "The name of the issuer's top parent."}
  - &equity_indices {name: equity_indices, description: "The equity indices and lists that the issuer or any of its owners is on, joined by |."}
  - &gics_sector {name: gics_sector, description: "The GICS sector. For a bond, that of its issuer's top parent counts."}
  - &notch {name: notch, description: "The composite rating under the screen's own method, from 1 (AAA) to 22 (in default)."}
  - &screen {name: screen, description: "The screen: a set of eligibility rules that several indices share."}
  - &tested_price_age_days {name: tested_price_age_days, description: "The age in days of the price that this screen reads."}
  - &oldest_price_days {name: oldest_price_days, description: "The greatest age of a price that this screen accepts, in days."}
  - &failed_rules {name: failed_rules, description: "The rules that the bond fails at this step, joined by |. Null if it passes them all."}
  - &least_amount {name: least_amount, description: "The least amount outstanding that this screen accepts for the bond."}
  - &tested_maturity_date {name: tested_maturity_date, description: "The day that this screen takes as the bond's maturity."}
  - &earliest_maturity_date {name: earliest_maturity_date, description: "The earliest maturity that this screen accepts at this rebalance."}
  - &latest_maturity_date {name: latest_maturity_date, description: "The latest maturity that this screen accepts at this rebalance."}
models:
  - name: screen_any
    description: |
      Priced corporate bonds.
      One row for each rebalance and live bond, with a passes_ column for each rule. With the default settings, the
      rules of any are these:

      - The issuing entity is a corporation.
      - The bond was issued by the reference date.
      - The bond has an amount outstanding on the reference date.
      - By the rebalance date the bond is neither fully redeemed, nor merged into another bond that can take its place.
      - The index committee has not removed the bond.
      - The bond is not in default by event from the reference date to the rebalance, and no agency rates it in default.
      - Interest starts to accrue by the rebalance date.
      - The bond has an external price that is at most 7 days old on the reference date.
      - The bond has a maturity date or, if it is a perpetual, a call or float date.
    columns: [
      *rebalance_key, *rebalance_date, *bond_key, *terms_key, *bond_version, *issuer_version, *parent_version,
      *price_age_days, *external_price_age_days, *default_event_date, *oas_bp, *reference_usd_per_par,
      *closing_usd_per_par, *removal_date, *family, *next_rebalance_date, *is_proforma, *is_closed, *scheduled_date,
      *next_scheduled_date, *as_of_date, *settlement_lag, *bond_id, *issuer_id, *currency, *coupon_rate, *dated_date,
      *maturity_date, *issue_date, *first_coupon_date, *coupon_frequency, *day_count, *coupon_type, *float_date,
      *first_call_date, *first_call_price, *registration, *market, *seniority, *tap_of, *description, *isin, *cusip,
      *last_coupon_date, *float_frequency, *float_day_count, *is_priced_at_mid, *features, *tap_of_key,
      *effective_maturity_date, *funge_date, *successor_issue_date, *default_date, *repaid_date, *end_date,
      *retired_date, *amount_outstanding, *sp_notch, *moodys_notch, *fitch_notch, *is_in_default, *banded_maturity_date,
      *term_months, *issuer_type, *is_spv, *country_of_incorporation, *country_of_risk, *is_us_issued, *parent_id,
      *parent_key, *parent_name, *equity_indices, *gics_sector, *notch, *screen, *tested_price_age_days,
      *oldest_price_days, *failed_rules,
      {name: passes_corporate_issuer, description: "The issuing entity is a corporation."},
      {name: passes_issued, description: "The bond was issued by the reference date."},
      {name: passes_has_amount, description: "The bond has an amount outstanding on the reference date."},
      {name: passes_not_redeemed, description: "By the rebalance date the bond is neither fully redeemed, nor merged into another bond that can take its place."},
      {name: passes_committee_removal, description: "The index committee has not removed the bond."},
      {name: passes_not_in_default, description: "The bond is not in default by event from the reference date to the rebalance, and no agency rates it in default."},
      {name: passes_settled, description: "Interest starts to accrue by the rebalance date."},
      {name: passes_recent_price, description: "The bond has an external price that is at most 7 days old on the reference date."},
      {name: passes_has_maturity, description: "The bond has a maturity date or, if it is a perpetual, a call or float date."},
    ]
  - name: screen_dow_jones
    description: |
      Large U.S. investment grade bullet bonds.
      One row for each rebalance and live bond, with a passes_ column for each rule. With the default settings, the
      rules of dow_jones are these:

      - The issuing entity is a corporation.
      - The bond was issued by the reference date.
      - The bond has an amount outstanding on the reference date.
      - By the rebalance date the bond is neither fully redeemed, nor merged into another bond that can take its place.
      - The index committee has not removed the bond.
      - The bond is not in default by event from the reference date to the rebalance, and no agency rates it in default.
      - An agency that counts rates the bond. Its composite rating is the lowest of Moody's and S&P.
      - The bond has none of these features: bill, callable, certificate of deposit, contingent convertible, convertible, covered, eligible for the dividends-received deduction, equipment trust, equity backed, inflation linked, loan certificate, preferred, puttable, qualified dividend income, securitized, strip, structured, warrant.
      - Interest starts to accrue by the rebalance date.
      - The bond is in U.S. dollars.
      - The bond is publicly registered.
      - The coupon is fixed and above zero.
      - The composite rating is BBB- or better.
      - The issuer is incorporated in the U.S.
      - The issuer's parent has a sector.
      - The amount outstanding is at least USD 500 million.
      - The bond matures more than 1 month after the rebalance, and after the next one.
    columns: [
      *rebalance_key, *rebalance_date, *bond_key, *terms_key, *bond_version, *issuer_version, *parent_version,
      *price_age_days, *external_price_age_days, *default_event_date, *oas_bp, *reference_usd_per_par,
      *closing_usd_per_par, *removal_date, *family, *next_rebalance_date, *is_proforma, *is_closed, *scheduled_date,
      *next_scheduled_date, *as_of_date, *settlement_lag, *bond_id, *issuer_id, *currency, *coupon_rate, *dated_date,
      *maturity_date, *issue_date, *first_coupon_date, *coupon_frequency, *day_count, *coupon_type, *float_date,
      *first_call_date, *first_call_price, *registration, *market, *seniority, *tap_of, *description, *isin, *cusip,
      *last_coupon_date, *float_frequency, *float_day_count, *is_priced_at_mid, *features, *tap_of_key,
      *effective_maturity_date, *funge_date, *successor_issue_date, *default_date, *repaid_date, *end_date,
      *retired_date, *amount_outstanding, *sp_notch, *moodys_notch, *fitch_notch, *is_in_default, *banded_maturity_date,
      *term_months, *issuer_type, *is_spv, *country_of_incorporation, *country_of_risk, *is_us_issued, *parent_id,
      *parent_key, *parent_name, *equity_indices, *gics_sector, *notch, *screen, *tested_price_age_days,
      *oldest_price_days, *least_amount, *tested_maturity_date, *earliest_maturity_date, *failed_rules,
      {name: passes_corporate_issuer, description: "The issuing entity is a corporation."},
      {name: passes_issued, description: "The bond was issued by the reference date."},
      {name: passes_has_amount, description: "The bond has an amount outstanding on the reference date."},
      {name: passes_not_redeemed, description: "By the rebalance date the bond is neither fully redeemed, nor merged into another bond that can take its place."},
      {name: passes_committee_removal, description: "The index committee has not removed the bond."},
      {name: passes_not_in_default, description: "The bond is not in default by event from the reference date to the rebalance, and no agency rates it in default."},
      {name: passes_rated, description: "An agency that counts rates the bond. Its composite rating is the lowest of Moody's and S&P."},
      {name: passes_features, description: "The bond has none of these features: bill, callable, certificate of deposit, contingent convertible, convertible, covered, eligible for the dividends-received deduction, equipment trust, equity backed, inflation linked, loan certificate, preferred, puttable, qualified dividend income, securitized, strip, structured, warrant."},
      {name: passes_settled, description: "Interest starts to accrue by the rebalance date."},
      {name: passes_currency, description: "The bond is in U.S. dollars."},
      {name: passes_registration, description: "The bond is publicly registered."},
      {name: passes_coupon_type, description: "The coupon is fixed and above zero."},
      {name: passes_investment_grade, description: "The composite rating is BBB- or better."},
      {name: passes_country, description: "The issuer is incorporated in the U.S."},
      {name: passes_has_sector, description: "The issuer's parent has a sector."},
      {name: passes_min_amount, description: "The amount outstanding is at least USD 500 million."},
      {name: passes_maturity, description: "The bond matures more than 1 month after the rebalance, and after the next one."},
    ]
  - name: screen_holdings
    description: |
      The bonds and cash of its latest list.
      One row for each rebalance and live bond, with a passes_ column for each rule. With the default settings, the
      rules of holdings are these:

      - The portfolio's latest list has a positive par amount of the bond.
      - The bond is not fully redeemed by the rebalance date, nor funged into another more than 25 days before it.
      - The index committee has not removed the bond.
      - A portfolio's bond has a price at most a month older than an index accepts, and an FX rate.
    columns: [
      *rebalance_key, *rebalance_date, *bond_key, *terms_key, *bond_version, *issuer_version, *parent_version,
      *price_age_days, *external_price_age_days, *default_event_date, *oas_bp, *reference_usd_per_par,
      *closing_usd_per_par, *removal_date, *family, *next_rebalance_date, *is_proforma, *is_closed, *scheduled_date,
      *next_scheduled_date, *as_of_date, *settlement_lag, *bond_id, *issuer_id, *currency, *coupon_rate, *dated_date,
      *maturity_date, *issue_date, *first_coupon_date, *coupon_frequency, *day_count, *coupon_type, *float_date,
      *first_call_date, *first_call_price, *registration, *market, *seniority, *tap_of, *description, *isin, *cusip,
      *last_coupon_date, *float_frequency, *float_day_count, *is_priced_at_mid, *features, *tap_of_key,
      *effective_maturity_date, *funge_date, *successor_issue_date, *default_date, *repaid_date, *end_date,
      *retired_date, *amount_outstanding, *sp_notch, *moodys_notch, *fitch_notch, *is_in_default, *banded_maturity_date,
      *term_months, *issuer_type, *is_spv, *country_of_incorporation, *country_of_risk, *is_us_issued, *parent_id,
      *parent_key, *parent_name, *equity_indices, *gics_sector, *notch, *screen, *tested_price_age_days,
      *oldest_price_days, *failed_rules,
      {name: passes_in_holdings, description: "The portfolio's latest list has a positive par amount of the bond."},
      {name: passes_not_redeemed, description: "The bond is not fully redeemed by the rebalance date, nor funged into another more than 25 days before it."},
      {name: passes_committee_removal, description: "The index committee has not removed the bond."},
      {name: passes_has_value, description: "A portfolio's bond has a price at most a month older than an index accepts, and an FX rate."},
    ]
  - name: screen_nt_corp
    description: |
      Rated dollar corporates.
      One row for each rebalance and live bond, with a passes_ column for each rule. With the default settings, the
      rules of nt_corp are these:

      - The issuing entity is a corporation.
      - The bond was issued by the reference date.
      - The bond has an amount outstanding on the reference date.
      - By the rebalance date the bond is neither fully redeemed, nor merged into another bond that can take its place.
      - The index committee has not removed the bond.
      - The bond is not in default by event from the reference date to the rebalance, and no agency rates it in default.
      - An agency that counts rates the bond. Its composite rating is Northern Trust's average of Fitch, Moody's and S&P.
      - The bond has none of these features: certificate of deposit, contingent convertible, convertible, covered, eligible for the dividends-received deduction, equipment trust, inflation linked, preferred, qualified dividend income, retail, securitized, strip, warrant.
      - Interest starts to accrue by the rebalance date.
      - The bond has a price that is at most 7 days old on the reference date.
      - The bond is in U.S. dollars.
      - The bond is public or 144A, with or without registration rights.
      - The bond is not a eurobond.
      - The amount outstanding is at least USD 100 million.
      - The bond matures at least 1 year after the rebalance. A perpetual counts to its first call.
    columns: [
      *rebalance_key, *rebalance_date, *bond_key, *terms_key, *bond_version, *issuer_version, *parent_version,
      *price_age_days, *external_price_age_days, *default_event_date, *oas_bp, *reference_usd_per_par,
      *closing_usd_per_par, *removal_date, *family, *next_rebalance_date, *is_proforma, *is_closed, *scheduled_date,
      *next_scheduled_date, *as_of_date, *settlement_lag, *bond_id, *issuer_id, *currency, *coupon_rate, *dated_date,
      *maturity_date, *issue_date, *first_coupon_date, *coupon_frequency, *day_count, *coupon_type, *float_date,
      *first_call_date, *first_call_price, *registration, *market, *seniority, *tap_of, *description, *isin, *cusip,
      *last_coupon_date, *float_frequency, *float_day_count, *is_priced_at_mid, *features, *tap_of_key,
      *effective_maturity_date, *funge_date, *successor_issue_date, *default_date, *repaid_date, *end_date,
      *retired_date, *amount_outstanding, *sp_notch, *moodys_notch, *fitch_notch, *is_in_default, *banded_maturity_date,
      *term_months, *issuer_type, *is_spv, *country_of_incorporation, *country_of_risk, *is_us_issued, *parent_id,
      *parent_key, *parent_name, *equity_indices, *gics_sector, *notch, *screen, *tested_price_age_days,
      *oldest_price_days, *least_amount, *tested_maturity_date, *earliest_maturity_date, *failed_rules,
      {name: passes_corporate_issuer, description: "The issuing entity is a corporation."},
      {name: passes_issued, description: "The bond was issued by the reference date."},
      {name: passes_has_amount, description: "The bond has an amount outstanding on the reference date."},
      {name: passes_not_redeemed, description: "By the rebalance date the bond is neither fully redeemed, nor merged into another bond that can take its place."},
      {name: passes_committee_removal, description: "The index committee has not removed the bond."},
      {name: passes_not_in_default, description: "The bond is not in default by event from the reference date to the rebalance, and no agency rates it in default."},
      {name: passes_rated, description: "An agency that counts rates the bond. Its composite rating is Northern Trust's average of Fitch, Moody's and S&P."},
      {name: passes_features, description: "The bond has none of these features: certificate of deposit, contingent convertible, convertible, covered, eligible for the dividends-received deduction, equipment trust, inflation linked, preferred, qualified dividend income, retail, securitized, strip, warrant."},
      {name: passes_settled, description: "Interest starts to accrue by the rebalance date."},
      {name: passes_recent_price, description: "The bond has a price that is at most 7 days old on the reference date."},
      {name: passes_currency, description: "The bond is in U.S. dollars."},
      {name: passes_registration, description: "The bond is public or 144A, with or without registration rights."},
      {name: passes_market, description: "The bond is not a eurobond."},
      {name: passes_min_amount, description: "The amount outstanding is at least USD 100 million."},
      {name: passes_maturity, description: "The bond matures at least 1 year after the rebalance. A perpetual counts to its first call."},
    ]
  - name: screen_nt_ig
    description: |
      Investment grade dollar corporates of intermediate maturity.
      One row for each rebalance and live bond, with a passes_ column for each rule. With the default settings, the
      rules of nt_ig are these:

      - The issuing entity is a corporation.
      - The bond was issued by the reference date.
      - The bond has an amount outstanding on the reference date.
      - By the rebalance date the bond is neither fully redeemed, nor merged into another bond that can take its place.
      - The index committee has not removed the bond.
      - The bond is not in default by event from the reference date to the rebalance, and no agency rates it in default.
      - An agency that counts rates the bond. Its composite rating is Northern Trust's average of Fitch, Moody's and S&P.
      - The bond has none of these features: certificate of deposit, contingent convertible, convertible, covered, eligible for the dividends-received deduction, equipment trust, inflation linked, preferred, qualified dividend income, retail, securitized, strip, warrant.
      - Interest starts to accrue by the rebalance date.
      - The bond has an external price that is at most 7 days old on the reference date.
      - The bond is in U.S. dollars.
      - The bond is public, or 144A with registration rights.
      - The bond is not a eurobond.
      - The bond is not a floating-rate note.
      - The composite rating is BBB- or better.
      - The amount outstanding is at least USD 250 million.
      - The bond matures at least 2 years and less than 10 years after the rebalance.
      - A fixed-to-float bond starts to float at least 2 years after the rebalance.
    columns: [
      *rebalance_key, *rebalance_date, *bond_key, *terms_key, *bond_version, *issuer_version, *parent_version,
      *price_age_days, *external_price_age_days, *default_event_date, *oas_bp, *reference_usd_per_par,
      *closing_usd_per_par, *removal_date, *family, *next_rebalance_date, *is_proforma, *is_closed, *scheduled_date,
      *next_scheduled_date, *as_of_date, *settlement_lag, *bond_id, *issuer_id, *currency, *coupon_rate, *dated_date,
      *maturity_date, *issue_date, *first_coupon_date, *coupon_frequency, *day_count, *coupon_type, *float_date,
      *first_call_date, *first_call_price, *registration, *market, *seniority, *tap_of, *description, *isin, *cusip,
      *last_coupon_date, *float_frequency, *float_day_count, *is_priced_at_mid, *features, *tap_of_key,
      *effective_maturity_date, *funge_date, *successor_issue_date, *default_date, *repaid_date, *end_date,
      *retired_date, *amount_outstanding, *sp_notch, *moodys_notch, *fitch_notch, *is_in_default, *banded_maturity_date,
      *term_months, *issuer_type, *is_spv, *country_of_incorporation, *country_of_risk, *is_us_issued, *parent_id,
      *parent_key, *parent_name, *equity_indices, *gics_sector, *notch, *screen, *tested_price_age_days,
      *oldest_price_days, *least_amount, *tested_maturity_date, *earliest_maturity_date, *latest_maturity_date,
      *failed_rules,
      {name: passes_corporate_issuer, description: "The issuing entity is a corporation."},
      {name: passes_issued, description: "The bond was issued by the reference date."},
      {name: passes_has_amount, description: "The bond has an amount outstanding on the reference date."},
      {name: passes_not_redeemed, description: "By the rebalance date the bond is neither fully redeemed, nor merged into another bond that can take its place."},
      {name: passes_committee_removal, description: "The index committee has not removed the bond."},
      {name: passes_not_in_default, description: "The bond is not in default by event from the reference date to the rebalance, and no agency rates it in default."},
      {name: passes_rated, description: "An agency that counts rates the bond. Its composite rating is Northern Trust's average of Fitch, Moody's and S&P."},
      {name: passes_features, description: "The bond has none of these features: certificate of deposit, contingent convertible, convertible, covered, eligible for the dividends-received deduction, equipment trust, inflation linked, preferred, qualified dividend income, retail, securitized, strip, warrant."},
      {name: passes_settled, description: "Interest starts to accrue by the rebalance date."},
      {name: passes_recent_price, description: "The bond has an external price that is at most 7 days old on the reference date."},
      {name: passes_currency, description: "The bond is in U.S. dollars."},
      {name: passes_registration, description: "The bond is public, or 144A with registration rights."},
      {name: passes_market, description: "The bond is not a eurobond."},
      {name: passes_coupon_type, description: "The bond is not a floating-rate note."},
      {name: passes_investment_grade, description: "The composite rating is BBB- or better."},
      {name: passes_min_amount, description: "The amount outstanding is at least USD 250 million."},
      {name: passes_maturity, description: "The bond matures at least 2 years and less than 10 years after the rebalance."},
      {name: passes_float_date, description: "A fixed-to-float bond starts to float at least 2 years after the rebalance."},
    ]
  - name: screen_nt_quality_value
    description: |
      Investment grade dollar corporates of short and intermediate maturity.
      One row for each rebalance and live bond, with a passes_ column for each rule. With the default settings, the
      rules of nt_quality_value are these:

      - The issuing entity is a corporation.
      - The bond was issued by the reference date.
      - The bond has an amount outstanding on the reference date.
      - By the rebalance date the bond is neither fully redeemed, nor merged into another bond that can take its place.
      - The index committee has not removed the bond.
      - The bond is not in default by event from the reference date to the rebalance, and no agency rates it in default.
      - An agency that counts rates the bond. Its composite rating is Northern Trust's average of Fitch, Moody's and S&P.
      - The bond has none of these features: certificate of deposit, covered, eligible for the dividends-received deduction, equipment trust, inflation linked, preferred, qualified dividend income, retail, securitized, strip.
      - Interest starts to accrue by the rebalance date.
      - The bond has an external price that is at most 7 days old on the reference date.
      - The bond is in U.S. dollars.
      - The bond is public, or 144A with registration rights.
      - The bond is not a eurobond.
      - The bond is not a floating-rate note.
      - The composite rating is BBB- or better.
      - The amount outstanding is at least USD 250 million.
      - The bond matures at least 1 year and less than 10 years after the rebalance. A fixed-to-float bond counts to its float date.
    columns: [
      *rebalance_key, *rebalance_date, *bond_key, *terms_key, *bond_version, *issuer_version, *parent_version,
      *price_age_days, *external_price_age_days, *default_event_date, *oas_bp, *reference_usd_per_par,
      *closing_usd_per_par, *removal_date, *family, *next_rebalance_date, *is_proforma, *is_closed, *scheduled_date,
      *next_scheduled_date, *as_of_date, *settlement_lag, *bond_id, *issuer_id, *currency, *coupon_rate, *dated_date,
      *maturity_date, *issue_date, *first_coupon_date, *coupon_frequency, *day_count, *coupon_type, *float_date,
      *first_call_date, *first_call_price, *registration, *market, *seniority, *tap_of, *description, *isin, *cusip,
      *last_coupon_date, *float_frequency, *float_day_count, *is_priced_at_mid, *features, *tap_of_key,
      *effective_maturity_date, *funge_date, *successor_issue_date, *default_date, *repaid_date, *end_date,
      *retired_date, *amount_outstanding, *sp_notch, *moodys_notch, *fitch_notch, *is_in_default, *banded_maturity_date,
      *term_months, *issuer_type, *is_spv, *country_of_incorporation, *country_of_risk, *is_us_issued, *parent_id,
      *parent_key, *parent_name, *equity_indices, *gics_sector, *notch, *screen, *tested_price_age_days,
      *oldest_price_days, *least_amount, *tested_maturity_date, *earliest_maturity_date, *latest_maturity_date,
      *failed_rules,
      {name: passes_corporate_issuer, description: "The issuing entity is a corporation."},
      {name: passes_issued, description: "The bond was issued by the reference date."},
      {name: passes_has_amount, description: "The bond has an amount outstanding on the reference date."},
      {name: passes_not_redeemed, description: "By the rebalance date the bond is neither fully redeemed, nor merged into another bond that can take its place."},
      {name: passes_committee_removal, description: "The index committee has not removed the bond."},
      {name: passes_not_in_default, description: "The bond is not in default by event from the reference date to the rebalance, and no agency rates it in default."},
      {name: passes_rated, description: "An agency that counts rates the bond. Its composite rating is Northern Trust's average of Fitch, Moody's and S&P."},
      {name: passes_features, description: "The bond has none of these features: certificate of deposit, covered, eligible for the dividends-received deduction, equipment trust, inflation linked, preferred, qualified dividend income, retail, securitized, strip."},
      {name: passes_settled, description: "Interest starts to accrue by the rebalance date."},
      {name: passes_recent_price, description: "The bond has an external price that is at most 7 days old on the reference date."},
      {name: passes_currency, description: "The bond is in U.S. dollars."},
      {name: passes_registration, description: "The bond is public, or 144A with registration rights."},
      {name: passes_market, description: "The bond is not a eurobond."},
      {name: passes_coupon_type, description: "The bond is not a floating-rate note."},
      {name: passes_investment_grade, description: "The composite rating is BBB- or better."},
      {name: passes_min_amount, description: "The amount outstanding is at least USD 250 million."},
      {name: passes_maturity, description: "The bond matures at least 1 year and less than 10 years after the rebalance. A fixed-to-float bond counts to its float date."},
    ]
  - name: screen_sp2
    description: |
      Rated dollar corporates with a fixed coupon schedule.
      One row for each rebalance and live bond, with a passes_ column for each rule. With the default settings, the
      rules of sp2 are these:

      - The issuing entity is a corporation.
      - The bond was issued by the reference date.
      - The bond has an amount outstanding on the reference date.
      - By the rebalance date the bond is neither fully redeemed, nor merged into another bond that can take its place.
      - The index committee has not removed the bond.
      - The bond is not in default by event from the reference date to the rebalance, and no agency rates it in default.
      - An agency that counts rates the bond. Its composite rating is the lowest of Fitch, Moody's and S&P.
      - The bond has none of these features: bill, certificate of deposit, contingent convertible, convertible, covered, eligible for the dividends-received deduction, equipment trust, equity backed, inflation linked, loan certificate, preferred, qualified dividend income, securitized, strip, structured, warrant.
      - Interest starts to accrue by the rebalance date.
      - The bond has an external price that is at most 7 days old on the reference date.
      - The bond is in U.S. dollars.
      - The bond is public or 144A, with or without registration rights.
      - The bond is not a floating-rate note.
      - Moody's does not rate the bond C.
      - The amount outstanding is at least USD 250 million, or USD 100 million for high yield.
      - The bond matures more than 1 month after the rebalance, and after the next one. A fixed-to-float bond counts to its float date, which must be at least 1 month away.
    columns: [
      *rebalance_key, *rebalance_date, *bond_key, *terms_key, *bond_version, *issuer_version, *parent_version,
      *price_age_days, *external_price_age_days, *default_event_date, *oas_bp, *reference_usd_per_par,
      *closing_usd_per_par, *removal_date, *family, *next_rebalance_date, *is_proforma, *is_closed, *scheduled_date,
      *next_scheduled_date, *as_of_date, *settlement_lag, *bond_id, *issuer_id, *currency, *coupon_rate, *dated_date,
      *maturity_date, *issue_date, *first_coupon_date, *coupon_frequency, *day_count, *coupon_type, *float_date,
      *first_call_date, *first_call_price, *registration, *market, *seniority, *tap_of, *description, *isin, *cusip,
      *last_coupon_date, *float_frequency, *float_day_count, *is_priced_at_mid, *features, *tap_of_key,
      *effective_maturity_date, *funge_date, *successor_issue_date, *default_date, *repaid_date, *end_date,
      *retired_date, *amount_outstanding, *sp_notch, *moodys_notch, *fitch_notch, *is_in_default, *banded_maturity_date,
      *term_months, *issuer_type, *is_spv, *country_of_incorporation, *country_of_risk, *is_us_issued, *parent_id,
      *parent_key, *parent_name, *equity_indices, *gics_sector, *notch, *screen, *tested_price_age_days,
      *oldest_price_days, *least_amount, *tested_maturity_date, *earliest_maturity_date, *failed_rules,
      {name: passes_corporate_issuer, description: "The issuing entity is a corporation."},
      {name: passes_issued, description: "The bond was issued by the reference date."},
      {name: passes_has_amount, description: "The bond has an amount outstanding on the reference date."},
      {name: passes_not_redeemed, description: "By the rebalance date the bond is neither fully redeemed, nor merged into another bond that can take its place."},
      {name: passes_committee_removal, description: "The index committee has not removed the bond."},
      {name: passes_not_in_default, description: "The bond is not in default by event from the reference date to the rebalance, and no agency rates it in default."},
      {name: passes_rated, description: "An agency that counts rates the bond. Its composite rating is the lowest of Fitch, Moody's and S&P."},
      {name: passes_features, description: "The bond has none of these features: bill, certificate of deposit, contingent convertible, convertible, covered, eligible for the dividends-received deduction, equipment trust, equity backed, inflation linked, loan certificate, preferred, qualified dividend income, securitized, strip, structured, warrant."},
      {name: passes_settled, description: "Interest starts to accrue by the rebalance date."},
      {name: passes_recent_price, description: "The bond has an external price that is at most 7 days old on the reference date."},
      {name: passes_currency, description: "The bond is in U.S. dollars."},
      {name: passes_registration, description: "The bond is public or 144A, with or without registration rights."},
      {name: passes_coupon_type, description: "The bond is not a floating-rate note."},
      {name: passes_rating_floor, description: "Moody's does not rate the bond C."},
      {name: passes_min_amount, description: "The amount outstanding is at least USD 250 million, or USD 100 million for high yield."},
      {name: passes_maturity, description: "The bond matures more than 1 month after the rebalance, and after the next one. A fixed-to-float bond counts to its float date, which must be at least 1 month away."},
    ]
  - name: screen_sp500
    description: |
      Dollar bonds of S&P 500 companies and their subsidiaries.
      One row for each rebalance and live bond, with a passes_ column for each rule. With the default settings, the
      rules of sp500 are these:

      - The issuing entity is a corporation.
      - The bond was issued by the reference date.
      - The bond has an amount outstanding on the reference date.
      - By the rebalance date the bond is neither fully redeemed, nor merged into another bond that can take its place.
      - The index committee has not removed the bond.
      - The bond is not in default by event from the reference date to the rebalance, and no agency rates it in default.
      - An agency that counts rates the bond. Its composite rating is the lowest of Fitch, Moody's and S&P.
      - The bond has none of these features: contingent convertible (from 2020-09-30), convertible, preferred.
      - The bond has an external price that is at most 7 days old on the reference date.
      - The issuer or one of its owners is in the S&P 500.
      - The issuer is not a special purpose vehicle.
      - The bond is in U.S. dollars.
      - The bond is public or 144A, with or without registration rights.
      - The bond is not a eurobond.
      - The coupon is fixed, zero, stepped or fixed-to-float.
      - A fixed-to-float bond is callable by its float date.
      - Moody's does not rate the bond C.
      - The amount outstanding is at least USD 250 million, or USD 100 million for high yield.
      - The bond matures at least 1 month after the rebalance, and after the next one. A fixed-to-float bond counts to its float date.
    columns: [
      *rebalance_key, *rebalance_date, *bond_key, *terms_key, *bond_version, *issuer_version, *parent_version,
      *price_age_days, *external_price_age_days, *default_event_date, *oas_bp, *reference_usd_per_par,
      *closing_usd_per_par, *removal_date, *family, *next_rebalance_date, *is_proforma, *is_closed, *scheduled_date,
      *next_scheduled_date, *as_of_date, *settlement_lag, *bond_id, *issuer_id, *currency, *coupon_rate, *dated_date,
      *maturity_date, *issue_date, *first_coupon_date, *coupon_frequency, *day_count, *coupon_type, *float_date,
      *first_call_date, *first_call_price, *registration, *market, *seniority, *tap_of, *description, *isin, *cusip,
      *last_coupon_date, *float_frequency, *float_day_count, *is_priced_at_mid, *features, *tap_of_key,
      *effective_maturity_date, *funge_date, *successor_issue_date, *default_date, *repaid_date, *end_date,
      *retired_date, *amount_outstanding, *sp_notch, *moodys_notch, *fitch_notch, *is_in_default, *banded_maturity_date,
      *term_months, *issuer_type, *is_spv, *country_of_incorporation, *country_of_risk, *is_us_issued, *parent_id,
      *parent_key, *parent_name, *equity_indices, *gics_sector, *notch, *screen, *tested_price_age_days,
      *oldest_price_days, *least_amount, *tested_maturity_date, *earliest_maturity_date, *failed_rules,
      {name: passes_corporate_issuer, description: "The issuing entity is a corporation."},
      {name: passes_issued, description: "The bond was issued by the reference date."},
      {name: passes_has_amount, description: "The bond has an amount outstanding on the reference date."},
      {name: passes_not_redeemed, description: "By the rebalance date the bond is neither fully redeemed, nor merged into another bond that can take its place."},
      {name: passes_committee_removal, description: "The index committee has not removed the bond."},
      {name: passes_not_in_default, description: "The bond is not in default by event from the reference date to the rebalance, and no agency rates it in default."},
      {name: passes_rated, description: "An agency that counts rates the bond. Its composite rating is the lowest of Fitch, Moody's and S&P."},
      {name: passes_features, description: "The bond has none of these features: contingent convertible (from 2020-09-30), convertible, preferred."},
      {name: passes_recent_price, description: "The bond has an external price that is at most 7 days old on the reference date."},
      {name: passes_in_sp500, description: "The issuer or one of its owners is in the S&P 500."},
      {name: passes_not_spv, description: "The issuer is not a special purpose vehicle."},
      {name: passes_currency, description: "The bond is in U.S. dollars."},
      {name: passes_registration, description: "The bond is public or 144A, with or without registration rights."},
      {name: passes_market, description: "The bond is not a eurobond."},
      {name: passes_coupon_type, description: "The coupon is fixed, zero, stepped or fixed-to-float."},
      {name: passes_callable_before_float, description: "A fixed-to-float bond is callable by its float date."},
      {name: passes_rating_floor, description: "Moody's does not rate the bond C."},
      {name: passes_min_amount, description: "The amount outstanding is at least USD 250 million, or USD 100 million for high yield."},
      {name: passes_maturity, description: "The bond matures at least 1 month after the rebalance, and after the next one. A fixed-to-float bond counts to its float date."},
    ]
  - name: screen_sp500_sp_rated
    description: |
      Dollar bonds of S&P 500 companies and their subsidiaries on S&P's rating alone.
      One row for each rebalance and live bond, with a passes_ column for each rule. With the default settings, the
      rules of sp500_sp_rated are these:

      - The issuing entity is a corporation.
      - The bond was issued by the reference date.
      - The bond has an amount outstanding on the reference date.
      - By the rebalance date the bond is neither fully redeemed, nor merged into another bond that can take its place.
      - The index committee has not removed the bond.
      - The bond is not in default by event from the reference date to the rebalance, and no agency rates it in default.
      - An agency that counts rates the bond. Its composite rating is that of S&P.
      - The bond has none of these features: contingent convertible (from 2020-09-30), convertible, preferred.
      - The bond has an external price that is at most 7 days old on the reference date.
      - The issuer or one of its owners is in the S&P 500.
      - The issuer is not a special purpose vehicle.
      - The bond is in U.S. dollars.
      - The bond is public or 144A, with or without registration rights.
      - The bond is not a eurobond.
      - The coupon is fixed, zero, stepped or fixed-to-float.
      - A fixed-to-float bond is callable by its float date.
      - The amount outstanding is at least USD 250 million, or USD 100 million for high yield.
      - The bond matures at least 1 month after the rebalance, and after the next one. A fixed-to-float bond counts to its float date.
    columns: [
      *rebalance_key, *rebalance_date, *bond_key, *terms_key, *bond_version, *issuer_version, *parent_version,
      *price_age_days, *external_price_age_days, *default_event_date, *oas_bp, *reference_usd_per_par,
      *closing_usd_per_par, *removal_date, *family, *next_rebalance_date, *is_proforma, *is_closed, *scheduled_date,
      *next_scheduled_date, *as_of_date, *settlement_lag, *bond_id, *issuer_id, *currency, *coupon_rate, *dated_date,
      *maturity_date, *issue_date, *first_coupon_date, *coupon_frequency, *day_count, *coupon_type, *float_date,
      *first_call_date, *first_call_price, *registration, *market, *seniority, *tap_of, *description, *isin, *cusip,
      *last_coupon_date, *float_frequency, *float_day_count, *is_priced_at_mid, *features, *tap_of_key,
      *effective_maturity_date, *funge_date, *successor_issue_date, *default_date, *repaid_date, *end_date,
      *retired_date, *amount_outstanding, *sp_notch, *moodys_notch, *fitch_notch, *is_in_default, *banded_maturity_date,
      *term_months, *issuer_type, *is_spv, *country_of_incorporation, *country_of_risk, *is_us_issued, *parent_id,
      *parent_key, *parent_name, *equity_indices, *gics_sector, *notch, *screen, *tested_price_age_days,
      *oldest_price_days, *least_amount, *tested_maturity_date, *earliest_maturity_date, *failed_rules,
      {name: passes_corporate_issuer, description: "The issuing entity is a corporation."},
      {name: passes_issued, description: "The bond was issued by the reference date."},
      {name: passes_has_amount, description: "The bond has an amount outstanding on the reference date."},
      {name: passes_not_redeemed, description: "By the rebalance date the bond is neither fully redeemed, nor merged into another bond that can take its place."},
      {name: passes_committee_removal, description: "The index committee has not removed the bond."},
      {name: passes_not_in_default, description: "The bond is not in default by event from the reference date to the rebalance, and no agency rates it in default."},
      {name: passes_rated, description: "An agency that counts rates the bond. Its composite rating is that of S&P."},
      {name: passes_features, description: "The bond has none of these features: contingent convertible (from 2020-09-30), convertible, preferred."},
      {name: passes_recent_price, description: "The bond has an external price that is at most 7 days old on the reference date."},
      {name: passes_in_sp500, description: "The issuer or one of its owners is in the S&P 500."},
      {name: passes_not_spv, description: "The issuer is not a special purpose vehicle."},
      {name: passes_currency, description: "The bond is in U.S. dollars."},
      {name: passes_registration, description: "The bond is public or 144A, with or without registration rights."},
      {name: passes_market, description: "The bond is not a eurobond."},
      {name: passes_coupon_type, description: "The coupon is fixed, zero, stepped or fixed-to-float."},
      {name: passes_callable_before_float, description: "A fixed-to-float bond is callable by its float date."},
      {name: passes_min_amount, description: "The amount outstanding is at least USD 250 million, or USD 100 million for high yield."},
      {name: passes_maturity, description: "The bond matures at least 1 month after the rebalance, and after the next one. A fixed-to-float bond counts to its float date."},
    ]
  - name: screen_sp_intl
    description: |
      Investment grade corporates of developed countries in nine other currencies.
      One row for each rebalance and live bond, with a passes_ column for each rule. With the default settings, the
      rules of sp_intl are these:

      - The issuing entity is a corporation.
      - The bond was issued by the reference date.
      - The bond has an amount outstanding on the reference date.
      - By the rebalance date the bond is neither fully redeemed, nor merged into another bond that can take its place.
      - The index committee has not removed the bond.
      - The bond is not in default by event from the reference date to the rebalance, and no agency rates it in default.
      - An agency that counts rates the bond, or else the bond that it taps. Its composite rating is the lowest of Moody's and S&P.
      - The bond has none of these features: callable, contingent convertible, convertible, covered, government guaranteed, inflation linked, mortgage secured, puttable, sinking fund, warrant.
      - Interest starts to accrue by the rebalance date.
      - With daily prices, the selection applies the family's own pricing rule. Otherwise the bond has an external price that is at most 7 days old.
      - The issuer's country of risk is one of these: AT, AU, BE, CA, CH, DE, DK, ES, FI, FR, GB, HK, IE, IL, IT, JP, KR, LU, NL, NO, NZ, PT, SE, SG.
      - The bond is in one of these currencies: AUD, CAD, CHF, EUR, GBP, JPY, NOK, NZD, SEK.
      - The bond is a eurobond or global issue if it is in EUR or GBP, and otherwise a domestic one.
      - The amount outstanding is at least AUD 1 billion, CAD 1 billion, CHF 1 billion, EUR 1 billion, GBP 500 million, JPY 150 billion, NOK 1 billion, NZD 1 billion, SEK 1 billion.
      - The bond is not a private placement.
      - The coupon is fixed and above zero.
      - The composite rating is BBB- or better.
      - The bond matures more than 1 year after the next rebalance.
    columns: [
      *rebalance_key, *rebalance_date, *bond_key, *terms_key, *bond_version, *issuer_version, *parent_version,
      *price_age_days, *external_price_age_days, *default_event_date, *oas_bp, *reference_usd_per_par,
      *closing_usd_per_par, *removal_date, *family, *next_rebalance_date, *is_proforma, *is_closed, *scheduled_date,
      *next_scheduled_date, *as_of_date, *settlement_lag, *bond_id, *issuer_id, *currency, *coupon_rate, *dated_date,
      *maturity_date, *issue_date, *first_coupon_date, *coupon_frequency, *day_count, *coupon_type, *float_date,
      *first_call_date, *first_call_price, *registration, *market, *seniority, *tap_of, *description, *isin, *cusip,
      *last_coupon_date, *float_frequency, *float_day_count, *is_priced_at_mid, *features, *tap_of_key,
      *effective_maturity_date, *funge_date, *successor_issue_date, *default_date, *repaid_date, *end_date,
      *retired_date, *amount_outstanding, *sp_notch, *moodys_notch, *fitch_notch, *is_in_default, *banded_maturity_date,
      *term_months, *issuer_type, *is_spv, *country_of_incorporation, *country_of_risk, *is_us_issued, *parent_id,
      *parent_key, *parent_name, *equity_indices, *gics_sector, *notch, *screen, *tested_price_age_days,
      *oldest_price_days, *least_amount, *tested_maturity_date, *earliest_maturity_date, *failed_rules,
      {name: passes_corporate_issuer, description: "The issuing entity is a corporation."},
      {name: passes_issued, description: "The bond was issued by the reference date."},
      {name: passes_has_amount, description: "The bond has an amount outstanding on the reference date."},
      {name: passes_not_redeemed, description: "By the rebalance date the bond is neither fully redeemed, nor merged into another bond that can take its place."},
      {name: passes_committee_removal, description: "The index committee has not removed the bond."},
      {name: passes_not_in_default, description: "The bond is not in default by event from the reference date to the rebalance, and no agency rates it in default."},
      {name: passes_rated, description: "An agency that counts rates the bond, or else the bond that it taps. Its composite rating is the lowest of Moody's and S&P."},
      {name: passes_features, description: "The bond has none of these features: callable, contingent convertible, convertible, covered, government guaranteed, inflation linked, mortgage secured, puttable, sinking fund, warrant."},
      {name: passes_settled, description: "Interest starts to accrue by the rebalance date."},
      {name: passes_recent_price, description: "With daily prices, the selection applies the family's own pricing rule. Otherwise the bond has an external price that is at most 7 days old."},
      {name: passes_country, description: "The issuer's country of risk is one of these: AT, AU, BE, CA, CH, DE, DK, ES, FI, FR, GB, HK, IE, IL, IT, JP, KR, LU, NL, NO, NZ, PT, SE, SG."},
      {name: passes_currency, description: "The bond is in one of these currencies: AUD, CAD, CHF, EUR, GBP, JPY, NOK, NZD, SEK."},
      {name: passes_market, description: "The bond is a eurobond or global issue if it is in EUR or GBP, and otherwise a domestic one."},
      {name: passes_min_amount, description: "The amount outstanding is at least AUD 1 billion, CAD 1 billion, CHF 1 billion, EUR 1 billion, GBP 500 million, JPY 150 billion, NOK 1 billion, NZD 1 billion, SEK 1 billion."},
      {name: passes_registration, description: "The bond is not a private placement."},
      {name: passes_coupon_type, description: "The coupon is fixed and above zero."},
      {name: passes_investment_grade, description: "The composite rating is BBB- or better."},
      {name: passes_maturity, description: "The bond matures more than 1 year after the next rebalance."},
    ]
