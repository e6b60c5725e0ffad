models:
  - name: bond_analytics
    description: >-
      One row for each valuation: the vendor's yield and duration, or else ours.
  - name: computed_analytics
    description: >-
      One row for each row of yield_inputs: yields, modified durations and convexity.
  - name: yield_flows
    description: One row for each bond and remaining payment.
  - name: yield_inputs
    description: One row for each valuation that needs a computed yield, with its place among the bond's payments.
