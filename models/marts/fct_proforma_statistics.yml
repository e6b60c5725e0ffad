models:
  - name: fct_proforma_statistics
    config: {meta: {grain: [index_id], open_rows: all}}
    description: >-
      One row for each index with a coming rebalance. The figures before it are of today's bonds, without cash, and
      those after it are of the pro-forma. Both are at the latest close, and are averaged as in fct_index_statistics.
    columns:
      - name: index_id
        data_type: varchar
        description: '{{ doc("index_id") }}'
      - name: rebalance_date
        data_type: date
        description: '{{ doc("rebalance_date") }}'
      - name: reference_date
        data_type: date
        description: '{{ doc("reference_date") }}'
      - name: announcement_date
        data_type: date
        description: '{{ doc("announcement_date") }}'
      - name: as_of_date
        data_type: date
        description: >-
          The day whose data decided the list: the reference date, or the latest day before it.
      - name: valuation_date
        data_type: date
        description: The latest close, at which everything here is valued.
      - name: is_locked
        data_type: boolean
        description: >-
          Whether the reference date has passed, so that only redemptions, defaults and the committee can change the
          list.
      - name: addition_count
        data_type: integer
        description: The bonds that will enter.
      - name: deletion_count
        data_type: integer
        description: The bonds that will leave, with those that have become cash since the last rebalance.
      - name: bond_count_before
        data_type: integer
        description: The bonds held now.
      - name: bond_count_after
        data_type: integer
        description: The bonds of the pro-forma.
      - name: market_value_usd_before
        data_type: double
        description: The dirty value of the bonds held now, in dollars.
      - name: market_value_usd_after
        data_type: double
        description: The dirty value of the pro-forma, in dollars.
      - name: yield_pct_before
        data_type: double
        description: >-
          The average yield now, in percent: the vendor's, or else our yield to worst.
      - name: yield_pct_after
        data_type: double
        description: The same for the pro-forma.
      - name: duration_before
        data_type: double
        description: >-
          The average duration now, in years: the vendor's, or else ours.
      - name: duration_after
        data_type: double
        description: The same for the pro-forma.
      - name: oas_bp_before
        data_type: double
        description: The average option-adjusted spread now, in basis points.
      - name: oas_bp_after
        data_type: double
        description: The same for the pro-forma.
      - name: turnover
        data_type: double
        description: >-
          One-way turnover from today's weights, without cash. A bond that is known to be redeemed by the rebalance
          counts as cash. Null at the first rebalance, or if either side is empty.
