"""Step 3 of 5: cells are joined, unpivoted and chosen, until they are the table's columns."""
