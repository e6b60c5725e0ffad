models:
  - name: price_blocks
    description: One row for each price that the indices use, with its neighbours in a block of 64 days.
  - name: price_counts
    description: >-
      One row for each file, price date and currency, and for each file and unknown bond, which has no date: how many
      prices it has.
  - name: price_edges
    description: One row for each bond's first and last price in a block, with its neighbours in the blocks around it.
  - name: price_history
    description: One row for each price that the indices use, beside the one before it and the days to its neighbours.
  - name: replaced_prices
    description: >-
      One row for each bond and day whose price is not the vendor's own: the committee's, or that of the bond it was
      funged into.
