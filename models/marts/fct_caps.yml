models:
  - name: fct_caps
    config:
      meta:
        grain: [index_id, rebalance_date, group_by, group_name]
        open_rows: "rebalance_date > {listed_date} or {is_new_index}"
    description: >-
      One row for each capped index, rebalance and group: its limit, and its weight before and after the caps. A cap on
      each group shows the 20 largest, and every group that is named, is at its limit, or was above it. A month in which
      an index only keeps its members has no rows, as no cap is applied.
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
      - name: group_by
        data_type: varchar
        description: issuer, sector, country, currency, or the name of another field.
      - name: group_name
        data_type: varchar
        description: The top parent's id, or the field's value. Bonds that have none form the group (blank).
      - name: stated_limit
        data_type: double
        description: The lowest cap that the definition gives the group.
      - name: limit_used
        data_type: double
        description: The same, times the least factor that lets all the index's caps hold. That is usually 1.
      - name: uncapped_weight
        data_type: double
        description: The group's weight after any tilt and before the caps, on the day that weights are set.
      - name: capped_weight
        data_type: double
        description: Its weight after the caps, on that day.
      - name: is_binding
        data_type: boolean
        description: Whether the group is at the limit used.
