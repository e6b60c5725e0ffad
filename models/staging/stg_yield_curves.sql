with vendor as (
    select * from {{ vendor_table('yield_curves') }}
),

standard as (
    select
        vendor.curve_date,
        {{ standard_code('currency', 'vendor.currency') }} as currency,
        vendor.tenor_years,
        vendor.par_yield_pct,
        vendor.source_file
    from vendor
)

{{ without_repeats('standard') }}
