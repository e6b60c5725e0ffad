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
  - name: check_coupons
    description: >-
      Findings: coupon rates that wait for the next period, and a vendor's accrued interest that is not ours.
  - name: check_duplicates
    description: >-
      Findings: rows with one key and different values.
  - name: check_figures
    description: >-
      Findings: figures out of range or in the wrong units, in the other tables.
  - name: check_holdings
    description: >-
      Findings: days on which much of an index is unpriced, and held bonds whose issuer is in selective default.
  - name: check_identifiers
    description: >-
      Findings: wrong ISIN and CUSIP check digits, and identifiers that a spreadsheet damaged.
  - name: check_index_definitions
    description: >-
      Findings: index definitions that cannot be built.
  - name: check_indices
    description: >-
      Findings: skipped and empty indices, each with its cause.
  - name: check_lives
    description: >-
      Findings: events, amounts, ratings and parents that do not agree with each other.
  - name: check_members
    description: >-
      Findings: bonds that would be held but cannot be valued.
  - name: check_overrides
    description: >-
      Findings: committee decisions that cannot be carried out.
  - name: check_price_moves
    description: >-
      Findings: jumps, stale prices, thin and repeated days, and prices that outlive their bond.
  - name: check_prices
    description: >-
      Findings: prices and price dates out of range.
  - name: check_selections
    description: >-
      Findings: caps, buckets and optimiser limits that could not be met, and selections that lack their figures.
  - name: check_settings
    description: >-
      Findings: variables out of range, and a span with no days in it.
  - name: input_gate
    description: Fails, listing every input error, so that nothing is calculated from bad input.
  - name: input_issues
    description: One row for each finding about the inputs.
  - name: input_warnings
    description: One row for each warning about the inputs. `bondindex check` builds this far.
  - name: member_gate
    description: Fails, listing every bond that would be held but cannot be valued.
  - name: repeated_prices
    description: The rows of stg_prices that share a bond and day with another.
  - name: row_accounts
    description: >-
      One row for each table and file: what became of every row that was found in it.
  - name: settings
    description: One row for each dbt variable, with its value and the values it may take.
  - name: staged_counts
    description: >-
      One row for each table and file, and for each unknown bond in it: its rows as read, and without repeats.
