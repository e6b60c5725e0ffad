models:
  - name: fct_corporate_actions
    config: {meta: {grain: [index_id, action_date, bond_id, action, event_date]}}
    description: >-
      One row for each index, bond and payment, default, cure, exchange or committee decision. Each is on the index's
      first day on or after it.
    columns:
      - name: index_id
        data_type: varchar
        description: '{{ doc("index_id") }}'
      - name: action_date
        data_type: date
        description: The day at whose close the index counts it.
      - name: bond_id
        data_type: varchar
        description: The bond. Null for a postponement or a closure.
      - name: action
        data_type: varchar
        description: >-
          coupon, call, put, tender, sink, maturity, default, cure or exchange; the committee's add, exclude, set_price,
          remove, postpone or close; or correction, for a change to a redemption of a closed day. A bond's redemptions
          of one day share a row, with their names joined by |.
      - name: event_date
        data_type: date
        description: The day on which it took effect, which may be a weekend or a holiday.
      - name: currency
        data_type: varchar
        description: The bond's currency, which the amounts are in.
      - name: affected_par
        data_type: double
        description: The index's par that was redeemed or removed, or else the par that it held just before.
      - name: price
        data_type: double
        description: The clean price per 100 of a redemption or a removal, or the price that the committee set.
      - name: principal_paid
        data_type: double
        description: The principal that the index received.
      - name: interest_paid
        data_type: double
        description: The coupon, or the accrued interest that came with a redemption, before tax.
      - name: successor_id
        data_type: varchar
        description: The bond that an exchanged one funges into, and whose price it now takes.
      - name: end_date
        data_type: date
        description: The last day of the committee's decision, if it has one.
      - name: new_date
        data_type: date
        description: The day to which a rebalance is postponed.
      - name: reason
        data_type: varchar
        description: '{{ doc("override_reason") }}'
