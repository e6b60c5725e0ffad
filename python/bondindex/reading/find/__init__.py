"""Step 1 of 5: which files feed a table, in a folder or an archive."""
