with vendor as (
    select * from {{ vendor_table('fx_rates') }}
),

standard as (
    select
        vendor.rate_date,
        {{ standard_code('currency', 'vendor.currency') }} as currency,
        vendor.usd_per_unit,
        vendor.forward_1m,
        vendor.source_file
    from vendor
)

{{ without_repeats('standard') }}
