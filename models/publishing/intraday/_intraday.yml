models:
  - name: fct_intraday_levels
    description: >-
      One row for each of sp500 and sp500_ig and each snapshot: the indicative level. Published in intraday.duckdb.
  - name: intraday_files
    description: |
      Loads the published close and the bid snapshots. One row for each finding about a file.

      It reads the table intraday_prices as any vendor file is read, and copies the last levels and opening positions
      out of the published file.
  - name: intraday_gate
    description: Fails, listing every error in the snapshots.
  - name: intraday_publication
    description: |
      Replaces intraday.duckdb by rename.

      The levels are written to a new file first, so that a reader sees either the old ones or the new.
