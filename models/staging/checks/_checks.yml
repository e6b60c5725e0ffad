models:
  - name: check_accounts
    description: >-
      Findings: files whose rows do not add up, and rows for unknown bonds.
  - name: check_bonds
    description: >-
      Findings: bond terms that cannot be right, and references to unknown issuers.
  - name: check_codes
    description: >-
      Findings: unknown codes and ratings.
  - name: check_duplicates
    description: >-
      Findings: rows with one key and different values.
  - name: check_figures
    description: >-
      Findings: figures out of range or in the wrong units, in the other tables.
  - name: check_identifiers
    description: >-
      Findings: wrong ISIN and CUSIP check digits, and identifiers that a spreadsheet damaged.
  - name: check_index_definitions
    description: >-
      Findings: index definitions that cannot be built.
  - name: check_overrides
    description: >-
      Findings: committee decisions that cannot be carried out.
  - name: check_prices
    description: >-
      Findings: prices and price dates out of range, unlikely asks, and prices of 0.
  - name: check_settings
    description: >-
      Findings: variables out of range, and a span with no days in it.
  - name: input_gate
    description: Fails, listing every input error, so that nothing is calculated from bad input.
    columns:
      - name: is_passed
        description: True. With errors, the model fails instead.
  - name: input_issues
    description: One row for each finding about the inputs.
  - name: repeated_prices
    description: The rows of stg_prices that share a bond and day with another.
  - name: row_accounts
    description: >-
      One row for each table and file: what became of every row that was found in it.
  - name: staged_counts
    description: >-
      One row for each table and file, and for each unknown bond in it: its rows as read, and without repeats.
  - name: check_closing
    description: >-
      Findings: definitions and settings that closed days do not allow, and indices that have ended.
  - name: check_methodologies
    description: "Findings: families, months, rules, caps and blends of the user's own indices that cannot be built."
  - name: own_expressions
    description: >-
      One row for each rule and tilt, with the fields that it reads, and one for each fault in them. It parses the user's
      SQL, and makes the macros in the schema bondindex_own by which later models run it.
  - name: check_slips
    description: >-
      Findings: rates, amounts and prices that cannot be right. Each is an error until it is vouched for or closed.
