models:
  - name: fct_rebalance_schedule
    config: {meta: {grain: [family, rebalance_date], open_rows: "rebalance_date >= {sealed_date}"}}
    description: One row for each family and rebalance that has taken effect. The coming one is in fct_proforma.
    columns:
      - name: family
        data_type: varchar
        description: '{{ doc("family") }}'
      - name: rebalance_date
        data_type: date
        description: '{{ doc("rebalance_date") }}'
      - name: reference_date
        data_type: date
        description: '{{ doc("reference_date") }}'
      - name: announcement_date
        data_type: date
        description: '{{ doc("announcement_date") }}'
      - name: dow_jones_announcement_date
        data_type: date
        description: The Dow Jones index's own announcement date. Null outside sp2.
      - name: universe_date
        data_type: date
        description: The day as of which parents, sectors and equity membership are read.
      - name: scheduled_date
        data_type: date
        description: >-
          The month's last business day, from which maturities are measured even if the rebalance is postponed.
      - name: next_rebalance_date
        data_type: date
        description: The day until whose close the holdings are kept.
      - name: postponement_reason
        data_type: varchar
        description: The committee's reason for a postponement.
