with vendor as (
    select * from {{ vendor_table('ratings') }}
),

standard as (
    select
        vendor.bond_id,
        {{ standard_code('agency', 'vendor.agency') }} as agency,
        vendor.effective_date,
        {{ rating_notch('vendor.rating') }} as notch,
        nullif({{ is_selective_default('vendor.rating') }}, false) as is_selective_default,
        vendor.source_file
    from vendor
)

{{ without_repeats('standard') }}
