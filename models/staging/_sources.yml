sources:
  - name: bondindex_vendor
    description: >-
      The files in BONDINDEX_DATA, typed but with their codes as spelled. The vendor_files model loads them.
    tables:
      - name: issuers
        description: Issuing entities, with parent, countries and sector, from each date.
      - name: bonds
        description: Bond terms.
      - name: amounts
        description: Amounts outstanding, from each date.
      - name: ratings
        description: Bonds' agency ratings, from each date.
      - name: prices
        description: Clean prices.
      - name: issuer_ratings
        description: Issuers' agency ratings, for bonds that have none of their own.
      - name: issuer_sectors
        description: Sectors for issuers whose own rows have none.
      - name: yield_curves
        description: Government par yields, by currency, day and tenor.
      - name: call_schedules
        description: Call prices, from each date.
      - name: coupon_rates
        description: Coupon steps and floating-rate fixings.
      - name: events
        description: Calls, puts, tenders, sinks, defaults and cures.
      - name: analytics
        description: The vendor's yields, spreads, durations, volumes and scores.
      - name: fx_rates
        description: Spot and one-month forward rates, in dollars for a unit.
      - name: equity_members
        description: Membership of the equity indices, and of the user's own lists.
      - name: market_caps
        description: Parents' equity market values.
      - name: withholding_rates
        description: Withholding tax on interest, by country.
      - name: fundamentals
        description: Company reports, for the open quality score.
      - name: legacy_returns
        description: Monthly returns behind S&P International's early history.
      - name: official_levels
        description: Providers' levels, for reconciliation.
      - name: overrides
        description: The index committee's decisions.
      - name: index_definitions
        description: The user's own indices, in the catalog's columns.
      - name: holdings
        description: Portfolios' lists of bonds and par amounts.
      - name: origin
        description: One row, which says whether the data is invented.
      - name: accounts
        description: For each table and file, the rows found in it, and those that the reader did not pass on.
      - name: labels
        description: For each table and file, the file's own name for each column that a mapping renames.
