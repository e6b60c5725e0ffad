models:
  - name: fct_funnel
    config:
      meta:
        grain: [index_id, rebalance_date, rule]
        open_rows: "rebalance_date > {listed_date} or {is_new_index}"
    description: >-
      One row for each index, rebalance (the coming one too) and rule that keeps out a live bond. A bond is live from
      its issue until 50 days after its end.
    columns:
      - name: index_id
        data_type: varchar
        description: '{{ doc("index_id") }}'
      - name: rebalance_date
        data_type: date
        description: '{{ doc("rebalance_date") }}'
      - name: rule
        data_type: varchar
        description: The rule, as in dim_rules.
      - name: live_count
        data_type: integer
        description: The bonds that were screened.
      - name: removed_count
        data_type: integer
        description: Those that fail this rule.
      - name: alone_count
        data_type: integer
        description: Those that fail no other rule.
      - name: member_count
        data_type: integer
        description: Those that the index holds.
      - name: is_proforma
        data_type: boolean
        description: Whether this is the coming rebalance.
