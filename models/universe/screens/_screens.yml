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
  - name: screen_sp500_sp_rated
    description: S&P 500 Bond on S&P's notch alone. One row for each rebalance and live bond, with the rules it fails.
  - name: screen_sp_intl
    description: S&P International. One row for each rebalance and live bond, with the rules it fails.
