sources:
  - name: bondindex_intraday
    description: Loaded by the intraday_files model.
    tables:
      - name: intraday_prices
        description: Bid snapshots from the data folder.
        columns:
          - {name: bond_id, data_type: varchar, description: '{{ doc("bond_id") }}'}
          - {name: snapshot_time, data_type: timestamp, description: The time of the snapshot.}
          - {name: price, data_type: double, description: '{{ doc("bid_price") }}'}
          - {name: source_file, data_type: varchar, description: '{{ doc("source_file") }}'}
          - {name: verdict, data_type: varchar, description: '{{ doc("verdict") }}'}
      - name: fct_opening_positions
        description: The published positions for the next business day. The mart of this name describes the columns.
        columns:
          - {name: index_id, data_type: varchar}
          - {name: bond_id, data_type: varchar}
          - {name: close_date, data_type: date}
          - {name: trading_date, data_type: date}
          - {name: held_par, data_type: double}
          - {name: close_price, data_type: double}
          - {name: close_value, data_type: double}
          - {name: opening_value, data_type: double}
      - name: fct_index_levels
        description: The published closes. The mart of this name describes the columns.
        columns:
          - {name: index_id, data_type: varchar}
          - {name: level_date, data_type: date}
          - {name: total_return_level, data_type: double}
          - {name: price_return_level, data_type: double}
          - {name: interest_return_level, data_type: double}
