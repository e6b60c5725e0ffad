with vendor as (
    select * from {{ vendor_table('overrides') }}
),

standard as (
    select
        {{ standard_code('action', 'vendor.action') }} as action,
        vendor.effective_date,
        vendor.end_date,
        vendor.bond_id,
        vendor.index_id,
        {{ standard_code('family', 'vendor.family') }} as family,
        vendor.price,
        vendor.new_date,
        vendor.reason,
        vendor.source_file
    from vendor
)

{{ without_repeats('standard') }}
