with vendor as (
    select * from {{ vendor_table('events') }}
),

standard as (
    select
        vendor.bond_id,
        vendor.event_date,
        {{ standard_code('event_type', 'vendor.event_type') }} as event_type,
        coalesce(vendor.price, 100) as price,
        coalesce(vendor.fraction, 1) as fraction,
        vendor.source_file
    from vendor
)

{{ without_repeats('standard') }}
