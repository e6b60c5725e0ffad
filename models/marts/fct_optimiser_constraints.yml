models:
  - name: fct_optimiser_constraints
    config:
      meta:
        grain: [index_id, rebalance_date, constraint_name]
        open_rows: "rebalance_date > {listed_date} or {is_new_index}"
    description: One row for each optimised index, rebalance and constraint.
    columns:
      - name: index_id
        data_type: varchar
        description: '{{ doc("index_id") }}'
      - name: rebalance_date
        data_type: date
        description: '{{ doc("rebalance_date") }}'
      - name: is_proforma
        data_type: boolean
        description: Whether this is the coming rebalance.
      - name: constraint_name
        data_type: varchar
        description: bond (a multiple of the universe weight), issuer, sector, duration or turnover.
      - name: stated_limit
        data_type: double
        description: The limit in the methodology or the settings.
      - name: relaxation
        data_type: double
        description: What had to be added to the limit. Usually 0.
      - name: value_reached
        data_type: double
        description: >-
          The greatest value among the bonds, issuers or sectors. Null for turnover when nothing was held.
      - name: is_binding
        data_type: boolean
        description: Whether the value is at the relaxed limit.
      - name: index_alpha
        data_type: double
        description: The index's weighted alpha.
      - name: universe_alpha
        data_type: double
        description: The universe's weighted alpha.
      - name: index_duration
        data_type: double
        description: The index's weighted duration in years.
      - name: universe_duration
        data_type: double
        description: The universe's weighted duration in years.
