models:
  - name: fct_quality_value_scores
    config: {meta: {grain: [index_id, rebalance_date, bond_id]}}
    description: One row for each optimised index, rebalance and bond of its universe.
    columns:
      - name: index_id
        data_type: varchar
        description: '{{ doc("index_id") }}'
      - name: rebalance_date
        data_type: date
        description: '{{ doc("rebalance_date") }}'
      - name: bond_id
        data_type: varchar
        description: '{{ doc("bond_id") }}'
      - name: sector
        data_type: varchar
        description: The Northern Trust sector.
      - name: universe_weight
        data_type: double
        description: The bond's market-value weight in the universe on the reference date.
      - name: duration
        data_type: double
        description: The duration that the optimiser used, in years.
      - name: value_score
        data_type: double
        description: The value score. Null counts as average.
      - name: value_score_source
        data_type: varchar
        description: vendor, open (our approximation) or none.
      - name: quality_score
        data_type: double
        description: The quality score. Null counts as average.
      - name: quality_score_source
        data_type: varchar
        description: vendor, open (our approximation) or none.
      - name: alpha
        data_type: double
        description: The weighted sum of the two scores' z-values.
      - name: is_lowest_quintile
        data_type: boolean
        description: Whether the bond is barred as one of the lowest fifth of a non-financial sector.
