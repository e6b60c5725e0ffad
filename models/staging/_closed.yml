# The vendor_files model makes these tables from the columns below, and fills each that has `rows` by that query on the
# published file. With `if_published`, it stays empty where that file is of a release without the table named.
# Bonds are named by their ids, as every build numbers them afresh.
sources:
  - name: bondindex_closed
    description: >-
      What the last publication has closed, as far back as this build looks, and what the archive did with late rows.
      Without closed days, every table but `night` is empty.
    config: {tags: [plumbing]}
    tables:
      - name: night
        description: One row, which says where this build starts.
        columns:
          - {name: publication_number, data_type: integer, description: The number that a new publication would get.}
          - {name: has_archive, data_type: boolean, description: Whether this output folder has closed days before.}
          - {name: closed_date, data_type: date, description: "The last closed day, or the start of time."}
          - {name: listed_date, data_type: date, description: The last day whose lists stand.}
          - {name: window_date, data_type: date, description: The models' first day. Null if none is closed.}
          - {name: sealed_date, data_type: date, description: Months that start before this day are not written again.}
          - {name: is_back_test, data_type: boolean, description: Whether a new index needs all history.}
      - name: merged_tables
        description: One row for each vendor table that was merged with the archive.
        columns:
          - {name: table_name, data_type: varchar}
          - {name: row_count, data_type: bigint}
          - {name: changed_count, data_type: bigint, description: "Tonight's new, changed and withdrawn rows."}
      - name: late_rows
        description: Tonight's rows of fct_late_changes.
        columns:
          - {name: table_name, data_type: varchar}
          - {name: row_key, data_type: varchar}
          - {name: row_date, data_type: date}
          - {name: old_values, data_type: varchar}
          - {name: new_values, data_type: varchar}
          - {name: outcome, data_type: varchar}
          - {name: counts_from, data_type: date}
          - {name: source_file, data_type: varchar}
      - name: changed_rows
        description: The rows that count differently tonight on days that were published.
        columns:
          - {name: table_name, data_type: varchar}
          - {name: row_key, data_type: varchar}
          - {name: counts_from, data_type: date}
          - {name: bond_id, data_type: varchar}
          - {name: issuer_id, data_type: varchar}
          - {name: is_for_lists, data_type: boolean, description: Whether it can move a level only through a list.}
      - name: stated_amounts
        description: The latest version of every amount in the archive, at the vendor's own date.
        columns:
          - {name: bond_id, data_type: varchar}
          - {name: effective_date, data_type: date}
          - {name: amount_outstanding, data_type: double}
      - name: ended_indices
        description: The indices that are no longer defined, each with the last day that was published of it.
        columns:
          - {name: index_id, data_type: varchar}
          - {name: end_date, data_type: date}
          - {name: delivery, data_type: integer, description: The publication in which it ended.}
      - name: late_defaults
        description: The late ratings that start or end a D, each with the vendor's date and the day that it counts from.
        columns:
          - {name: bond_id, data_type: varchar}
          - {name: issuer_id, data_type: varchar}
          - {name: stated_date, data_type: date}
          - {name: counts_from, data_type: date}
      - name: indices
        description: The indices that were built before, whose closed results are therefore carried.
        config:
          meta:
            rows: >-
              from (from published.main_engine.indices union all by name select null::boolean as is_taxed)
              where built_since < getvariable('publication_number')
        columns:
          - {name: index_id, data_type: varchar}
          - {name: portfolio_id, data_type: varchar}
          - {name: family, data_type: varchar}
          - {name: currency, data_type: varchar}
          - {name: return_type, data_type: varchar}
          - {name: is_taxed, data_type: boolean, description: Null in the file of an earlier release.}
          - {name: built_since, data_type: integer}
          - {name: end_date, data_type: date}
      - name: coupon_terms
        description: The coupon cycle of each bond on the last closed day that had levels.
        config:
          meta:
            rows: >-
              from published.main_engine.bond_terms
              where from_date <= getvariable('closed_date') and getvariable('closed_date') < until_date
                and getvariable('closed_date') >= (select min(level_date) from published.fct_index_levels)
              qualify row_number() over (partition by bond_id order by from_date desc) = 1
        columns:
          - {name: bond_id, data_type: varchar}
          - {name: currency, data_type: varchar}
          - {name: coupon_frequency, data_type: integer}
          - {name: day_count, data_type: varchar}
      - name: held_currencies
        description: The first closed list of each bond whose currency tonight's terms spell otherwise.
        config:
          meta:
            rows: >-
              select bond_id, bonds.currency, min(rebalance_date) as first_date
              from published.main_engine.positions
              join (
                from published.main_engine.bonds semi join bondindex_vendor.bonds as given
                  on bonds.bond_id = given.bond_id and bonds.currency <> given.currency
              ) as bonds using (bond_key)
              where rebalance_date <= getvariable('listed_date') group by all
        columns:
          - {name: bond_id, data_type: varchar}
          - {name: currency, data_type: varchar}
          - {name: first_date, data_type: date}
