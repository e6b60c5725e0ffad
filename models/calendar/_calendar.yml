models:
  - name: build_span
    description: >-
      One row: the first and last day of the build.
  - name: monthly_dates
    description: >-
      One row for each family and month: its dates under the rules then in force.
  - name: period_days
    description: One row for each holding period, from one rebalance to the next, and each of its days.
  - name: rebalances
    description: One row for each family and rebalance in the build's span, and one for the coming rebalance.
  - name: valuation_days
    description: One row for each calendar and day on which levels are calculated.
