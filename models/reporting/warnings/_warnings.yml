models:
  - name: check_coupons
    description: >-
      Findings: coupon rates that wait for the next period, and a vendor's accrued interest that is not ours.
  - name: check_feeds
    description: >-
      Warnings of a feed that fails for one index: repeated prices, members that leave for want of a figure, and bonds
      that a blank keeps out.
  - name: doubts
    description: >-
      One row for each warning that doubts a figure, with the most that it moves a level or misplaces of a list. It is
      material above 25 bp, or above 5%.
  - name: check_exchange_rates
    description: >-
      Findings: exchange rates that are carried for too long.
  - name: check_holdings
    description: >-
      Findings: days on which much of an index is unpriced, and held bonds whose issuer is in selective default.
  - name: check_indices
    description: >-
      Findings: skipped and empty indices, each with its cause.
  - name: check_lives
    description: >-
      Findings: events, amounts, ratings and parents that do not agree with each other.
  - name: check_price_jumps
    description: Warnings of prices that move too far for the bond's rating and duration, given the market's move.
  - name: check_price_moves
    description: >-
      Findings: stale prices, thin and repeated days, and prices that outlive their bond.
  - name: check_publication
    description: >-
      Findings: published levels that this build changes or drops.
  - name: check_selections
    description: >-
      Findings: caps, buckets and optimiser limits that could not be met, and selections that lack their figures.
  - name: check_terms
    description: Warnings about unlikely coupon rates, and new terms that move a bond's coupon dates.
  - name: check_sizes
    description: Warnings about unlikely amounts outstanding, redeemed fractions and holdings.
  - name: input_warnings
    description: One row for each warning about the inputs. `bondindex check` builds this far.
  - name: check_valuations
    description: Warnings about analytics that cannot be solved, lack a curve or differ from the vendor's.
  - name: check_portfolios
    description: Warnings about what a portfolio leaves out, and about benchmarks.
  - name: check_unlikely
    description: Warnings of figures that are far from their past or their neighbours, and of bad curves.
