models:
  - name: price_blocks
    config: {meta: {open_rows: "price_date > {closed_date}"}}
    description: One row for each price that the indices use, with its neighbours in a block of 64 days.
    columns:
      - {name: bond_key, description: '{{ doc("bond_key") }}'}
      - {name: price_date, description: '{{ doc("price_date") }}'}
      - {name: price, description: '{{ doc("price") }}'}
      - {name: is_external, description: '{{ doc("is_external") }}'}
      - name: previous_price
        description: The price on the row before. It is this bond's only where days_since is not null.
      - name: days_since
        description: The days since the bond's previous price. Null for its first price in the block.
      - name: days_to_next
        description: The days until the bond's next price. Null for its last in the block, or if it has dirty prices.
  - name: price_counts
    description: >-
      One row for each file, price date and currency, and for each file and unknown bond, which has no date: how many
      prices it has, how many of those are not blanks written as 0, and how many look like another unit.
  - name: price_span
    description: >-
      One row: the days that the prices cover. It alone decides the build's last day, which a stray few prices beyond
      the last full day do not move.
    columns:
      - {name: first_date, description: The day of the first price.}
      - {name: last_full_date, description: 'The last day with more than a stray few prices, up to for_date.'}
      - {name: last_date, description: 'The last day of the build: last_full_date, unless end_date says otherwise.'}
      - {name: usual_count, description: How many prices a day usually has. Null unless stray days follow.}
  - name: replaced_prices
    config: {meta: {open_rows: "price_date > {closed_date}"}}
    description: >-
      One row for each bond and day whose price is not the vendor's own: the committee's, or that of the bond it was
      funged into.
  - name: zero_prices
    description: The vendor's prices of 0. Each is_blank, and so no price, unless its bond is in default that day.
