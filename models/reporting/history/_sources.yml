sources:
  - name: bondindex_previous
    description: The last publication, copied by the previous_publication model. Empty before the first.
    tables:
      - name: fct_index_levels
        description: The levels that were published.
      - name: fct_publications
        description: Earlier publications.
      - name: fct_publication_inputs
        description: Their input fingerprints.
      - name: fct_restatements
        description: Their restatements.
      - name: fct_data_issues
        description: The warnings that were published.
