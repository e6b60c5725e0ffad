with vendor as (
    select * from {{ vendor_table('legacy_returns') }}
),

standard as (
    select
        last_day(vendor.month_end) as month_end,
        {{ standard_code('currency', 'vendor.currency') }} as currency,
        vendor.total_return,
        vendor.source_file
    from vendor
)

{{ without_repeats('standard') }}
