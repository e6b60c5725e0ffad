models:
  - name: fct_bond_key_rates
    config: {meta: {grain: [bond_id, tenor_years], open_rows: all}}
    description: >-
      One row for each bond with a curve and key rate, on the latest day. A bond's rows sum to its effective_duration.
    columns:
      - name: bond_id
        data_type: varchar
        description: '{{ doc("bond_id") }}'
      - name: valuation_date
        data_type: date
        description: The day.
      - name: tenor_years
        data_type: double
        description: >-
          The key rate: 0.5, 2, 5, 10, 20 or 30 years.
      - name: duration
        data_type: double
        description: The part of the effective duration that is due to par yields around that tenor.
