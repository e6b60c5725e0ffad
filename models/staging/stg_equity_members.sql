with vendor as (
    select * from {{ vendor_table('equity_members') }}
),

standard as (
    select
        {{ list_name('vendor.equity_index') }} as equity_index,
        vendor.issuer_id,
        vendor.start_date,
        vendor.end_date,
        vendor.source_file
    from vendor
)

{{ without_repeats('standard') }}
