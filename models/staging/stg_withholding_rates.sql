with vendor as (
    select * from {{ vendor_table('withholding_rates') }}
),

standard as (
    select
        {{ standard_code('country', 'vendor.country') }} as country,
        vendor.effective_date,
        vendor.rate,
        vendor.source_file
    from vendor
)

{{ without_repeats('standard') }}
