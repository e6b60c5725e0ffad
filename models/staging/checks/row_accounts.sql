-- depends_on: {{ ref('vendor_files') }}
with staged as (
    select
        table_name,
        source_file as file_name,
        sum(read_count) as read_count,
        sum(if(unknown_bond_id is null, staged_count, 0)) as staged_count,
        sum(if(unknown_bond_id is null, 0, read_count)) as unknown_count
    from {{ ref('staged_counts') }}
    -- A table that was merged with the archive has more than tonight's rows, so that step counted them.
    anti join {{ closed('merged_tables') }} using (table_name)
    group by table_name, source_file
),

price_repeats as (
    select 'prices' as table_name, file_name, count(*) as repeat_count
    from (
        select source_file as file_name from {{ ref('repeated_prices') }}
        qualify row_number() over (partition by bond_id, price_date order by source_file) > 1
    ) as later_copies
    anti join {{ closed('merged_tables') }} as merged on merged.table_name = 'prices'
    group by file_name
),

zeros as (
    select 'prices' as table_name, source_file as file_name, count(*) as zero_count from {{ ref('zero_prices') }}
    where is_blank
    group by source_file
),

files as (
    select * exclude (name), name as file_name from {{ source('bondindex_vendor', 'accounts') }}
)

-- The reader counts what it finds without DuckDB, and these are counted from the tables, so the sum can fail.
select
    table_name,
    file_name,
    files.found_count,
    (coalesce(staged.staged_count, 0) - coalesce(price_repeats.repeat_count, 0) + files.joined_count)::bigint
    - coalesce(zeros.zero_count, 0) as loaded_count,
    coalesce(files.filtered_count, 0) as filtered_count,
    (coalesce(staged.read_count - staged.unknown_count, 0) + files.joined_count - loaded_count)::bigint
    + files.archived_count - coalesce(zeros.zero_count, 0) as repeat_count,
    coalesce(files.settled_count, 0) as settled_count,
    (coalesce(files.skipped_count, 0) + coalesce(staged.unknown_count, 0))::bigint
    + coalesce(zeros.zero_count, 0) as skipped_count,
    coalesce(files.error_count, 0) as error_count
from files
full join staged using (table_name, file_name)
left join price_repeats using (table_name, file_name)
left join zeros using (table_name, file_name)
order by table_name, file_name
