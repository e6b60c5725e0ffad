unit_tests:
  - name: ratings_lose_their_marks
    description: An unknown spelling has no notch, which check_codes reports.
    model: stg_ratings
    given:
      - {input: ref('vendor_files'), rows: []}
      - input: source('bondindex_vendor', 'ratings')
        rows:
          - {bond_id: B0, agency: "S&P", rating: AAA}
          - {bond_id: B1, agency: "S&P", rating: Aaa}
          - {bond_id: B2, agency: "S&P", rating: "BBB+ *-"}
          - {bond_id: B3, agency: "S&P", rating: "BBB-*-"}
          - {bond_id: B4, agency: "S&P", rating: "(P)Baa1"}
          - {bond_id: B5, agency: "S&P", rating: BBB-u}
          - {bond_id: B6, agency: "S&P", rating: BBB(EXP)}
          - {bond_id: B7, agency: "S&P", rating: A- (Negative)}
          - {bond_id: B8, agency: "S&P", rating: Ca}
          - {bond_id: B9, agency: "S&P", rating: C}
          - {bond_id: B10, agency: "S&P", rating: D}
          - {bond_id: B11, agency: "S&P", rating: SD}
          - {bond_id: B12, agency: "S&P", rating: RD}
          - {bond_id: B13, agency: "S&P", rating: NR}
          - {bond_id: B14, agency: "S&P", rating: WR}
          - {bond_id: B15, agency: "S&P", rating: WD}
          - {bond_id: B16, agency: "S&P", rating: N.A.}
          - {bond_id: B17, agency: "S&P", rating: null}
          - {bond_id: B18, agency: "S&P", rating: BBB++}
          - {bond_id: B19, agency: "S&P", rating: AAAA}
      - input: ref('code_spellings')
        rows:
          - {domain: agency, spelling: sp, code: sp}
          - {domain: rating, spelling: AAA, code: 1}
          - {domain: rating, spelling: A-, code: 7}
          - {domain: rating, spelling: BBB+, code: 8}
          - {domain: rating, spelling: BAA1, code: 8}
          - {domain: rating, spelling: BBB, code: 9}
          - {domain: rating, spelling: BBB-, code: 10}
          - {domain: rating, spelling: CA, code: 20}
          - {domain: rating, spelling: C, code: 21}
          - {domain: rating, spelling: D, code: 22}
          - {domain: rating, spelling: SD, code: 22}
          - {domain: rating, spelling: RD, code: 22}
          - {domain: rating, spelling: NR, code: 0}
          - {domain: rating, spelling: WR, code: 0}
          - {domain: rating, spelling: WD, code: 0}
          - {domain: rating, spelling: NA, code: 0}
    expect:
      rows:
        - {bond_id: B0, agency: sp, notch: 1}
        - {bond_id: B1, agency: sp, notch: 1}
        - {bond_id: B2, agency: sp, notch: 8}
        - {bond_id: B3, agency: sp, notch: 10}
        - {bond_id: B4, agency: sp, notch: 8}
        - {bond_id: B5, agency: sp, notch: 10}
        - {bond_id: B6, agency: sp, notch: 9}
        - {bond_id: B7, agency: sp, notch: 7}
        - {bond_id: B8, agency: sp, notch: 20}
        - {bond_id: B9, agency: sp, notch: 21}
        - {bond_id: B10, agency: sp, notch: 22}
        - {bond_id: B11, agency: sp, notch: 22}
        - {bond_id: B12, agency: sp, notch: 22}
        - {bond_id: B13, agency: sp, notch: 0}
        - {bond_id: B14, agency: sp, notch: 0}
        - {bond_id: B15, agency: sp, notch: 0}
        - {bond_id: B16, agency: sp, notch: 0}
        - {bond_id: B17, agency: sp, notch: 0}
        - {bond_id: B18, agency: sp, notch: null}
        - {bond_id: B19, agency: sp, notch: null}

  - name: bonds_take_their_defaults
    description: Exact repeats become one row.
    model: stg_bonds
    given:
      - {input: ref('vendor_files'), rows: []}
      - input: source('bondindex_vendor', 'bonds')
        rows:
          - {bond_id: A, dated_date: 2020-01-02}
          - {bond_id: A, dated_date: 2020-01-02}
      - {input: ref('code_spellings'), rows: []}
      - input: ref('international_currencies')
      - input: ref('usual_terms')
      - {input: "source('bondindex_closed', 'coupon_terms')", rows: []}
    expect:
      rows:
        - {bond_id: A, coupon_frequency: 2, day_count: 30/360, coupon_type: fixed,
           registration: public, market: domestic}

  - name: fundamentals_wait_for_their_filing
    description: Without a filing date, a report counts after a lag.
    model: stg_fundamentals
    given:
      - {input: ref('vendor_files'), rows: []}
      - input: source('bondindex_vendor', 'fundamentals')
        rows:
          - {issuer_id: A, period_end: 2023-12-31}
          - {issuer_id: B, period_end: 2023-12-31, filing_date: 2024-02-01}
    expect:
      rows:
        - {issuer_id: A, filing_date: 2024-03-30}
        - {issuer_id: B, filing_date: 2024-02-01}
