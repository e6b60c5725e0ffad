"""Step 2 of 5: a file of any format becomes rows of cells that DuckDB can scan, with a header and a count."""
