models:
  - name: build_span
    description: >-
      One row: the first and last day of the build, and the first day of a price that includes accrued interest.
  - name: monthly_dates
    description: >-
      One row for each family and month: its dates under the rules then in force.
  - name: period_days
    config: {meta: {open_rows: "period_key in (select period_key from running)"}}
    description: One row for each holding period, from one rebalance to the next, and each of its days.
  - name: rebalances
    config: {meta: {open_rows: "rebalance_date >= {sealed_date}"}}
    description: One row for each family and rebalance in the build's span, and one for the coming rebalance.
    columns:
      - name: settlement_days
        description: The calendar days to settlement. Null if every day settles on itself.
      - name: month_end_date
        description: The scheduled date, if it counts as its month's last day for settlement.
      - name: next_month_end_date
        description: The same for the next rebalance.
      - name: settlement_lag
        description: The days from the rebalance to its settlement.
      - name: rebalance_key
        description: A number for the family and month. A family's are consecutive.
      - name: family
        description: '{{ doc("family") }}'
      - name: calendar
        description: sifma or weekdays.
      - name: scheduled_date
        description: The month's last business day.
      - name: rebalance_date
        description: '{{ doc("rebalance_date") }}'
      - name: reference_date
        description: '{{ doc("reference_date") }}'
      - name: announcement_date
        description: '{{ doc("announcement_date") }}'
      - name: dow_jones_announcement_date
        description: The same, for Dow Jones.
      - name: universe_date
        description: The day as of which parents and equity indices are read.
      - name: postponement_reason
        description: The committee's, if the rebalance is later than scheduled.
      - name: previous_rebalance_date
        description: The family's last.
      - name: next_rebalance_date
        description: Its next, which ends the period.
      - name: next_scheduled_date
        description: The next month's last business day.
      - name: is_proforma
        description: Whether it lies beyond the data.
      - name: is_first
        description: Whether it is the first in the build.
      - name: as_of_date
        description: The reference date, or the latest day if that is earlier.
      - name: closing_date
        description: The rebalance date, or the latest day if that is earlier.
      - name: is_locked
        description: Whether its data is all in.
      - name: held_until_date
        description: The period's last day so far.
      - name: period_key
        description: The days to the next rebalance. Families with the same days share one.
      - name: is_real_estate_financials
        description: Whether Real Estate still counts as Financials.
  - name: valuation_days
    config: {meta: {open_rows: "valuation_date >= {window_date}"}}
    description: One row for each calendar and day on which levels are calculated.
