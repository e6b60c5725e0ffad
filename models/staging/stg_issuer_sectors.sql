with vendor as (
    select * from {{ vendor_table('issuer_sectors') }}
),

standard as (
    select
        vendor.issuer_id,
        {{ standard_code('gics_sector', 'vendor.gics_sector') }} as gics_sector,
        vendor.source_file
    from vendor
)

{{ without_repeats('standard') }}
