models:
  - name: build_span
    description: >-
      One row: the first and last day of the build.
  - name: business_days
    description: >-
      One row for each calendar and open day, after the committee's closures, numbered for T-n arithmetic.
  - name: monthly_dates
    description: >-
      One row for each family and month: its dates under the rules then in force.
  - name: period_days
    description: One row for each holding period, from one rebalance to the next, and each of its days.
  - name: rebalances
    description: One row for each family and rebalance in the build's span, and one for the coming rebalance.
  - name: scheduled_days
    description: One row for each calendar and open day, by rule and the seed of exceptions, to the year 2200.
  - name: valuation_days
    description: One row for each calendar and day on which levels are calculated.
