with accounts as (
    select
        *,
        loaded_count + filtered_count + repeat_count + settled_count + skipped_count + error_count as accounted_count
    from {{ ref('row_accounts') }}
),

failed as (
    select table_name as failed_table from {{ ref('vendor_files') }}
    where severity = 'error'
)

{{ finding('error', 'lost_rows', none, 'file_name',
    '{}: it has {} rows for {}, but {} are accounted for. Look for stray quotes, or save it again as CSV or Parquet.',
    ['file_name', 'found_count', 'table_name', 'accounted_count']) }}
from accounts
-- A file that could not be read has its own error.
anti join failed on failed.failed_table in (accounts.table_name, '')
where found_count <> accounted_count

union all
{{ finding('warning', 'unknown_bond', none, 'counts.table_name',
    '{} ({}): bond_id is not in bonds, so its rows are ignored (rows: {}; bonds: {}).',
    ['min(source_file)', "array_to_string(list_sort(list_distinct(list(unknown_bond_id)))[:3], ', ')",
    'sum(read_count)', 'count(distinct unknown_bond_id)']) }}
from {{ ref('staged_counts') }} as counts
where unknown_bond_id is not null
group by counts.table_name
