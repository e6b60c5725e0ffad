# T is 2024-01-31, and the next T 2024-02-29.
anchors:
  - &bond {portfolio_id: p, rebalance_key: 1, selection: dow_jones, gics_sector: Energy, country_of_risk: US,
           par_amount: 5, as_of_date: 2024-01-25, scheduled_date: 2024-01-31, next_scheduled_date: 2024-02-29,
           dated_date: 2020-01-01, maturity_date: 2030-01-01}
  - &snapshots
    input: ref('snapshot_keys')
    format: sql
    rows: select 1 as rebalance_key, range as bond_key, range as external_price_age_days from range(20)

unit_tests:
  - name: dow_jones_entry_cells
    description: A bond enters six months above its cell's minimum.
    model: dow_jones_universe
    given:
      - *snapshots
      - input: ref('candidate_terms')
        rows:
          - {<<: *bond, bond_key: 1, maturity_date: 2026-01-30}
          - {<<: *bond, bond_key: 2, maturity_date: 2026-01-31}
          - {<<: *bond, bond_key: 3, maturity_date: 2027-07-30}
          - {<<: *bond, bond_key: 4, maturity_date: 2027-07-31}
          - {<<: *bond, bond_key: 5, maturity_date: 2028-01-30}
          - {<<: *bond, bond_key: 6, maturity_date: 2028-01-31}
          - {<<: *bond, bond_key: 7, maturity_date: 2031-07-30}
          - {<<: *bond, bond_key: 8, maturity_date: 2031-07-31}
          - {<<: *bond, bond_key: 9, maturity_date: 2032-01-30}
          - {<<: *bond, bond_key: 10, maturity_date: 2032-01-31}
          - {<<: *bond, bond_key: 11, maturity_date: 2041-07-30}
          - {<<: *bond, bond_key: 12, maturity_date: 2041-07-31}
          - {<<: *bond, bond_key: 13, maturity_date: 2042-01-30}
          - {<<: *bond, bond_key: 14, maturity_date: 2042-01-31}
      - {input: ref('stg_analytics'), rows: []}
      - input: ref('sector_buckets')
      - input: ref('dow_jones_cells')
      - input: ref('selection_limits')
    expect:
      rows:
        - {bond_key: 1, entry_cell: 0}
        - {bond_key: 2, entry_cell: 2}
        - {bond_key: 3, entry_cell: 2}
        - {bond_key: 4, entry_cell: 0}
        - {bond_key: 5, entry_cell: 0}
        - {bond_key: 6, entry_cell: 5}
        - {bond_key: 7, entry_cell: 5}
        - {bond_key: 8, entry_cell: 0}
        - {bond_key: 9, entry_cell: 0}
        - {bond_key: 10, entry_cell: 10}
        - {bond_key: 11, entry_cell: 10}
        - {bond_key: 12, entry_cell: 0}
        - {bond_key: 13, entry_cell: 0}
        - {bond_key: 14, entry_cell: 30}

  - name: dow_jones_entry_price
    description: A bond needs a price of the last seven days to enter.
    model: dow_jones_universe
    given:
      - *snapshots
      - {input: ref('candidate_terms'), rows: [{<<: *bond, bond_key: 7}, {<<: *bond, bond_key: 8}]}
      - {input: ref('stg_analytics'), rows: []}
      - input: ref('sector_buckets')
      - input: ref('dow_jones_cells')
      - input: ref('selection_limits')
    expect:
      rows: [{bond_key: 7, is_priced: true}, {bond_key: 8, is_priced: false}]

  - name: dow_jones_staying
    description: A member stays while it has its cell's minimum at the next rebalance.
    model: dow_jones_universe
    given:
      - *snapshots
      - input: ref('candidate_terms')
        rows:
          - {<<: *bond, bond_key: 1, maturity_date: 2025-08-28}
          - {<<: *bond, bond_key: 2, maturity_date: 2025-08-29}
          - {<<: *bond, bond_key: 3, maturity_date: 2027-08-28}
          - {<<: *bond, bond_key: 4, maturity_date: 2027-08-29}
          - {<<: *bond, bond_key: 5, maturity_date: 2031-08-28}
          - {<<: *bond, bond_key: 6, maturity_date: 2031-08-29}
          - {<<: *bond, bond_key: 7, maturity_date: 2041-08-28}
          - {<<: *bond, bond_key: 8, maturity_date: 2041-08-29}
      - {input: ref('stg_analytics'), rows: []}
      - input: ref('sector_buckets')
      - input: ref('dow_jones_cells')
      - input: ref('selection_limits')
    expect:
      rows:
        - {bond_key: 1, longest_cell_kept: 0}
        - {bond_key: 2, longest_cell_kept: 2}
        - {bond_key: 3, longest_cell_kept: 2}
        - {bond_key: 4, longest_cell_kept: 5}
        - {bond_key: 5, longest_cell_kept: 5}
        - {bond_key: 6, longest_cell_kept: 10}
        - {bond_key: 7, longest_cell_kept: 10}
        - {bond_key: 8, longest_cell_kept: 30}

  - name: dow_jones_sectors
    description: Real estate is financial, and all but utilities are industrial.
    model: dow_jones_universe
    given:
      - *snapshots
      - input: ref('candidate_terms')
        rows:
          - {<<: *bond, bond_key: 1, gics_sector: Real Estate}
          - {<<: *bond, bond_key: 2, gics_sector: Utilities}
          - {<<: *bond, bond_key: 3, gics_sector: Energy}
      - {input: ref('stg_analytics'), rows: []}
      - input: ref('sector_buckets')
      - input: ref('dow_jones_cells')
      - input: ref('selection_limits')
    expect:
      rows:
        - {bond_key: 1, sector: Financial, places: 9}
        - {bond_key: 2, sector: Utility, places: 3}
        - {bond_key: 3, sector: Industrial, places: 12}

  - name: dow_jones_rank
    description: By liquidity, then size, then the later dated date, then the lower id.
    model: dow_jones_universe
    given:
      - *snapshots
      - input: ref('candidate_terms')
        rows:
          - {<<: *bond, bond_key: 1}
          - {<<: *bond, bond_key: 2}
          - {<<: *bond, bond_key: 3, dated_date: 2020-01-02}
          - {<<: *bond, bond_key: 4, par_amount: 6}
          - {<<: *bond, bond_key: 5, bond_id: one}
          - {<<: *bond, bond_key: 6, bond_id: both}
      - input: ref('stg_analytics')
        rows:
          - {bond_id: one, as_of_date: 2024-01-25, volume_3m: 3}
          - {bond_id: both, as_of_date: 2024-01-25, volume_1m: 1, volume_3m: 4}
          - {bond_id: both, as_of_date: 2024-01-26, volume_1m: 99}
      - input: ref('sector_buckets')
      - input: ref('dow_jones_cells')
      - input: ref('selection_limits')
    expect:
      rows:
        - {bond_key: 1, liquidity: 0, bond_rank: 5}
        - {bond_key: 2, liquidity: 0, bond_rank: 6}
        - {bond_key: 3, liquidity: 0, bond_rank: 4}
        - {bond_key: 4, liquidity: 0, bond_rank: 3}
        - {bond_key: 5, liquidity: 3, bond_rank: 1}
        - {bond_key: 6, liquidity: 2.5, bond_rank: 2}

  - name: dow_jones_new_issues
    description: Dated in the last three months and, if traded, before the 15th and with U.S. risk.
    model: dow_jones_universe
    given:
      - *snapshots
      - input: ref('candidate_terms')
        rows:
          - {<<: *bond, bond_key: 1, dated_date: 2023-10-31}
          - {<<: *bond, bond_key: 2, dated_date: 2023-11-01}
          - {<<: *bond, bond_key: 3, dated_date: 2024-01-15, country_of_risk: CA}
          - {<<: *bond, bond_key: 4, bond_id: traded, dated_date: 2024-01-14}
          - {<<: *bond, bond_key: 5, bond_id: traded, dated_date: 2024-01-15}
          - {<<: *bond, bond_key: 6, bond_id: traded, dated_date: 2024-01-14, country_of_risk: CA}
      - input: ref('stg_analytics')
        rows:
          - {bond_id: traded, as_of_date: 2024-01-20, volume_1m: 1}
      - input: ref('sector_buckets')
      - input: ref('dow_jones_cells')
      - input: ref('selection_limits')
    expect:
      rows:
        - {bond_key: 1, is_new_issue: false}
        - {bond_key: 2, is_new_issue: true}
        - {bond_key: 3, is_new_issue: true}
        - {bond_key: 4, is_new_issue: true}
        - {bond_key: 5, is_new_issue: false}
        - {bond_key: 6, is_new_issue: false}

  - name: dow_jones_bar_starts_in_october_2016
    description: Before then, only a bond just removed is barred.
    model: dow_jones_months
    given:
      - input: ref('rebalances')
        rows:
          - {rebalance_key: 1, family: sp2, scheduled_date: 2016-09-30}
          - {rebalance_key: 2, family: sp2, scheduled_date: 2016-10-31}
      - input: ref('dated_rules')
      - input: ref('selection_limits')
    expect:
      rows:
        - {rebalance_key: 1, bar_months: 1}
        - {rebalance_key: 2, bar_months: 3}
