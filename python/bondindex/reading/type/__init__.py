"""Step 4 of 5: text becomes dates, numbers, booleans and codes."""
