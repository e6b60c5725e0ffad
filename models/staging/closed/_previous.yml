sources:
  - name: bondindex_previous
    description: The last publication, copied by the previous_publication model. Empty before the first.
    tables:
      - name: dim_indices
        description: The indices that were published. The mart of this name describes the columns.
        columns:
          - {name: index_id, data_type: varchar}
          - {name: screen, data_type: varchar}
          - {name: is_user_defined, data_type: boolean}
      - name: fct_index_levels
        description: The levels that were published. The mart of this name describes the columns.
        columns:
          - {name: index_id, data_type: varchar}
          - {name: level_date, data_type: date}
          - {name: total_return_level, data_type: double}
          - {name: price_return_level, data_type: double}
          - {name: interest_return_level, data_type: double}
      - name: fct_publications
        description: Earlier publications. The mart of this name describes the columns.
        columns:
          - {name: publication_number, data_type: integer}
          - {name: last_date, data_type: date}
          - {name: format_version, data_type: integer}
          - {name: code_version, data_type: varchar}
          - {name: code_fingerprint, data_type: varchar}
          - {name: settings, data_type: varchar}
          - {name: changed_inputs, data_type: "varchar[]"}
          - {name: is_invented, data_type: boolean}
          - {name: first_date, data_type: date}
          - {name: open_after, data_type: date}
          - {name: closed_date, data_type: date}
          - {name: built_at, data_type: timestamp}
          - {name: published_at, data_type: timestamp}
          - {name: approved_by, data_type: varchar}
      - name: fct_publication_inputs
        description: Their input fingerprints. The mart of this name describes the columns.
        columns:
          - {name: publication_number, data_type: integer}
          - {name: table_name, data_type: varchar}
          - {name: row_count, data_type: bigint}
          - {name: fingerprint, data_type: varchar}
          - {name: found_count, data_type: bigint}
          - {name: loaded_count, data_type: bigint}
          - {name: filtered_count, data_type: bigint}
          - {name: repeat_count, data_type: bigint}
          - {name: settled_count, data_type: bigint}
          - {name: skipped_count, data_type: bigint}
      - name: fct_restatements
        description: Their restatements. The mart of this name describes the columns.
        columns:
          - {name: publication_number, data_type: integer}
          - {name: index_id, data_type: varchar}
          - {name: level_date, data_type: date}
          - {name: series, data_type: varchar}
          - {name: old_level, data_type: double}
          - {name: new_level, data_type: double}
          - {name: difference, data_type: double}
          - {name: changed_inputs, data_type: "varchar[]"}
      - name: fct_data_issues
        description: The warnings that were published. The mart of this name describes the columns.
        columns:
          - {name: check_name, data_type: varchar}
          - {name: key, data_type: varchar}
          - {name: is_material, data_type: boolean}
      - name: fct_constituent_restatements
        description: >-
          Their changes to lists. The mart of this name describes the columns.
        columns:
          - {name: publication_number, data_type: integer}
          - {name: index_id, data_type: varchar}
          - {name: rebalance_date, data_type: date}
          - {name: bond_id, data_type: varchar}
          - {name: change, data_type: varchar}
          - {name: old_par_amount, data_type: double}
          - {name: new_par_amount, data_type: double}
          - {name: old_awf, data_type: double}
          - {name: new_awf, data_type: double}
          - {name: old_weight, data_type: double}
          - {name: new_weight, data_type: double}
          - {name: changed_inputs, data_type: "varchar[]"}
      - name: fct_constituent_digests
        description: >-
          A digest of each published list. The mart of this name describes the columns.
        columns:
          - {name: index_id, data_type: varchar}
          - {name: rebalance_date, data_type: date}
          - {name: digest, data_type: varchar}
      - name: fct_constituents
        description: >-
          Only the lists that may have changed, copied by the previous_lists model. The mart of this name describes the columns.
        columns:
          - {name: index_id, data_type: varchar}
          - {name: rebalance_date, data_type: date}
          - {name: bond_id, data_type: varchar}
          - {name: par_amount, data_type: double}
          - {name: awf, data_type: double}
          - {name: weight, data_type: double}
      - name: fct_late_changes
        description: Their late rows.
        columns:
          - {name: publication_number, data_type: integer}
          - {name: table_name, data_type: varchar}
          - {name: row_key, data_type: varchar}
          - {name: row_date, data_type: date}
          - {name: old_values, data_type: varchar}
          - {name: new_values, data_type: varchar}
          - {name: outcome, data_type: varchar}
          - {name: counts_from, data_type: date}
          - {name: source_file, data_type: varchar}
