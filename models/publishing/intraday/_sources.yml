sources:
  - name: bondindex_intraday
    description: Loaded by the intraday_files model.
    tables:
      - name: intraday_prices
        description: Bid snapshots from the data folder.
      - name: fct_opening_positions
        description: The published positions for the next business day.
      - name: fct_index_levels
        description: The published closes.
