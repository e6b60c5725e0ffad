"""Step 5 of 5: each row is loaded, or its fate is counted and explained."""
