models:
  - name: fct_active_holdings
    config: {meta: {grain: [index_id, rebalance_date, bond_id]}}
    description: >-
      One row for each index with a benchmark, each rebalance that they share, the coming one too, and each bond that
      either holds. Groups are the benchmark's where it holds the bond.
    columns:
      - name: index_id
        data_type: varchar
        description: '{{ doc("index_id") }}'
      - name: benchmark_id
        data_type: varchar
        description: '{{ doc("benchmark_id") }}'
      - name: rebalance_date
        data_type: date
        description: '{{ doc("rebalance_date") }}'
      - name: end_date
        data_type: date
        description: '{{ doc("month_end_date") }}'
      - name: bond_id
        data_type: varchar
        description: '{{ doc("bond_id") }}'
      - name: parent_id
        data_type: varchar
        description: The issuer's top parent.
      - name: parent_name
        data_type: varchar
        description: The top parent's name.
      - name: sector
        data_type: varchar
        description: The parent's sector.
      - name: rating
        data_type: varchar
        description: The band of the composite rating.
      - name: maturity
        data_type: varchar
        description: The band of time to maturity.
      - name: currency
        data_type: varchar
        description: The bond's currency.
      - name: held_by
        data_type: varchar
        description: index, benchmark or both.
      - name: weight
        data_type: double
        description: The index's weight at the rebalance close.
      - name: benchmark_weight
        data_type: double
        description: The weight in the benchmark.
      - name: active_weight
        data_type: double
        description: The weight in the index less that in the benchmark.
      - name: contribution
        data_type: double
        description: The bond's contribution to the index's month, in dollars.
      - name: benchmark_contribution
        data_type: double
        description: The contribution to the benchmark's return.
      - name: effect
        data_type: double
        description: >-
          Active weight times the bond's return over the benchmark's. They sum to the active return in dollars.
      - name: failed_rules
        data_type: varchar[]
        description: Where only one holds the bond, the rules that it fails in the other. See dim_rules.
      - name: is_proforma
        data_type: boolean
        description: '{{ doc("is_proforma") }}'
