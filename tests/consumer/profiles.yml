fund:
  target: dev
  outputs:
    dev:
      type: duckdb
      path: fund.duckdb
      threads: 2
