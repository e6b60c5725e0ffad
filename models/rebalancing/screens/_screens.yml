models:
  - name: screen_dow_jones
    description: The Dow Jones universe. One row for each rebalance and live bond, with the rules it fails.
  - name: screen_nt_corp
    description: Northern Trust US Corporate. One row for each rebalance and live bond, with the rules it fails.
  - name: screen_nt_ig
    description: Northern Trust Investment Grade. One row for each rebalance and live bond, with the rules it fails.
  - name: screen_nt_quality_value
    description: The Quality Value universe. One row for each rebalance and live bond, with the rules it fails.
  - name: screen_sp2
    description: S&P U.S. Corporate II. One row for each rebalance and live bond, with the rules it fails.
  - name: screen_sp500
    description: S&P 500 Bond. One row for each rebalance and live bond, with the rules it fails.
    columns:
      - name: screen
        description: This screen's name.
      - name: notch
        description: >-
          The composite rating: the lowest.
      - name: failed_rules
        description: The rules that it fails, joined by |.
      - name: passes_corporate_issuer
        description: The issuing entity is a corporation.
      - name: passes_issued
        description: The bond was issued by the reference date.
      - name: passes_has_amount
        description: The bond has an amount outstanding on the reference date.
      - name: passes_not_redeemed
        description: >-
          The bond is not fully redeemed by the rebalance date, nor funged unless into a bond too new to take its place.
      - name: passes_committee_removal
        description: The index committee has not removed the bond.
      - name: passes_not_in_default
        description: >-
          The bond is not in default by event from the reference date to the rebalance, and no agency rates it in
          default.
      - name: passes_rated
        description: An agency that the index counts rates the bond.
      - name: passes_features
        description: The bond has no feature that the index excludes.
      - name: passes_recent_price
        description: The bond has a recent enough price; all but Northern Trust's broad index need an external one.
      - name: passes_in_sp500
        description: The issuer's parent is in the S&P 500.
      - name: passes_not_spv
        description: The issuer is not a special purpose vehicle.
      - name: passes_currency
        description: The bond is in dollars or, for S&P International, in one of its nine currencies.
      - name: passes_registration
        description: The bond is public or, where the index allows it, 144A (or Reg S, for S&P International).
      - name: passes_market
        description: The bond is no eurobond; for S&P International, it is domestic unless in euros or sterling.
      - name: passes_coupon_type
        description: >-
          The coupon does not float; S&P 500 also excludes PIK, and Dow Jones and S&P International all but fixed.
      - name: passes_callable_before_float
        description: A fixed-to-float bond is callable by its float date.
      - name: passes_rating_floor
        description: Moody's does not rate the bond C.
      - name: passes_min_amount
        description: The amount outstanding is at least the screen's minimum.
      - name: passes_maturity
        description: The bond matures within the screen's range.
  - name: screen_sp500_sp_rated
    description: S&P 500 Bond on S&P's notch alone. One row for each rebalance and live bond, with the rules it fails.
  - name: screen_sp_intl
    description: S&P International. One row for each rebalance and live bond, with the rules it fails.
  - name: screen_holdings
    description: Portfolios. One row for each rebalance and live bond, with what stops a portfolio holding it.
