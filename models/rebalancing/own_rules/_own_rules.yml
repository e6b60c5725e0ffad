models:
  - name: bond_fields
    description: >-
      One row for each screen, rebalance and live bond, with all that a user's condition, tilt or cap may read but
      is_member.
  - name: past_ratings
    config: {meta: {open_rows: all}}
    description: For each way of combining ratings and each row of bond_history, the best rating so far and that at issue.
  - name: parent_amounts
    config: {meta: {open_rows: "{is_open_list}"}}
    description: For each rebalance, parent and currency, the amount of its bonds that are issued and not yet retired.
  - name: issuer_attributes
    config: {meta: {open_rows: all}}
    description: The user's own facts about issuers, a typed column for each, with the days on which each row holds.
  - name: bond_attributes
    config: {meta: {open_rows: all}}
    description: The user's own facts about bonds, a typed column for each, with the days on which each row holds.
  - name: rule_failures
    description: >-
      One row for each portfolio, open rebalance and bond that fails one of the user's rules, as a member or as a
      newcomer.
  - name: closed_members
    description: The closed holdings of each portfolio that remembers its members or is in a blend.
  - name: remembered_members
    description: >-
      One row for each member of a portfolio whose months depend on each other, and one without a bond for each month.
      is_kept marks a month between its rebalance months.
